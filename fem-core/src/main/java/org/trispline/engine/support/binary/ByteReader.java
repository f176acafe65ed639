package org.trispline.engine.support.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.trispline.InputException;

/** Reads what {@link ByteWriter} writes. No count or index is trusted, and a wrong one is refused with its place. */
public final class ByteReader {
    private final ByteBuffer bytes;

    public ByteReader(byte[] file, int from, int to) {
        bytes = ByteBuffer.wrap(file, from, to - from).order(ByteOrder.LITTLE_ENDIAN);
    }

    public int integer() {
        requireRoom(1, Integer.BYTES);
        return bytes.getInt();
    }

    /** An integer from 0 up to, but without, a bound. */
    public int index(int bound) {
        int index = integer();
        require(index >= 0 && index < bound, "a number is out of range");
        return index;
    }

    public boolean flag() {
        return index(2) == 1;
    }

    public double real() {
        requireRoom(1, Double.BYTES);
        return bytes.getDouble();
    }

    public int[] indices(int bound) {
        int[] indices = new int[count(Integer.BYTES)];
        for (int i = 0; i < indices.length; i++) {
            indices[i] = index(bound);
        }
        return indices;
    }

    public double[] reals() {
        double[] values = new double[count(Double.BYTES)];
        bytes.asDoubleBuffer().get(values);
        bytes.position(bytes.position() + Double.BYTES * values.length);
        return values;
    }

    public String text() {
        byte[] text = new byte[count(1)];
        bytes.get(text);
        return new String(text, UTF_8);
    }

    public <T> List<T> list(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        for (int left = count(Integer.BYTES); left > 0; left--) {
            items.add(item.get());
        }
        return List.copyOf(items);
    }

    public void requireEnd() {
        require(!bytes.hasRemaining(), "more follows the end");
    }

    public void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new InputException("At byte " + bytes.position() + ", " + otherwise + ". Write the file again.");
        }
    }

    private int count(int bytesEach) {
        int count = integer();
        requireRoom(count, bytesEach);
        return count;
    }

    private void requireRoom(int count, int bytesEach) {
        require(count >= 0 && count <= bytes.remaining() / bytesEach, "more is announced than follows");
    }
}
