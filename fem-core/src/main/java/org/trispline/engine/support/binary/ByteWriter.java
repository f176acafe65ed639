package org.trispline.engine.support.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Writes what {@link ByteReader} reads: little-endian numbers, and lists that begin with their length. */
public final class ByteWriter {
    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    private long flushed;

    /** Writes one item of a list. */
    @FunctionalInterface
    public interface ItemWriter<T> {
        void write(T item) throws IOException;
    }

    public ByteWriter(OutputStream out) {
        this.out = out;
    }

    public void integer(int value) throws IOException {
        withRoom().putInt(value);
    }

    public void flag(boolean value) throws IOException {
        integer(value ? 1 : 0);
    }

    public void real(double value) throws IOException {
        withRoom().putDouble(value);
    }

    public void integers(int[] values) throws IOException {
        integer(values.length);
        for (int value : values) {
            integer(value);
        }
    }

    public void reals(double[] values) throws IOException {
        integer(values.length);
        for (double value : values) {
            real(value);
        }
    }

    public void text(String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        integer(bytes.length);
        for (byte one : bytes) {
            withRoom().put(one);
        }
    }

    public <T> void list(List<T> items, ItemWriter<T> each) throws IOException {
        integer(items.size());
        for (T item : items) {
            each.write(item);
        }
    }

    /** Hands all to the stream, and returns the number of bytes so far. */
    public long flush() throws IOException {
        out.write(buffer.array(), 0, buffer.position());
        flushed += buffer.position();
        buffer.clear();
        return flushed;
    }

    private ByteBuffer withRoom() throws IOException {
        if (buffer.remaining() < Double.BYTES) {
            flush();
        }
        return buffer;
    }
}
