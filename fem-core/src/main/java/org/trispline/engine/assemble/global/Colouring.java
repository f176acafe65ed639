package org.trispline.engine.assemble.global;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.trispline.engine.space.Numbering;
import org.trispline.engine.support.Parallel;

/**
 * Cuts the Hilbert curve into blocks of triangles, and colours them so that blocks of one colour share no unknown.
 * Colours run one after another, so every sum is taken in the same order whatever the number of threads.
 */
public final class Colouring {
    /** The colour of the blocks that found no other; they run one at a time. */
    private static final int OVERFLOW = Long.SIZE;

    private final Numbering numbering;
    private final int triangleCount;
    private final int blockSize;
    private final int[] colours;

    /** Works through an array of triangles, which it may overwrite. */
    @FunctionalInterface
    public interface Worker {
        void run(int[] triangles);
    }

    /** If all triangles share an unknown, their blocks run {@code inTurn}. */
    Colouring(Numbering numbering, int triangleCount, boolean inTurn) {
        this.numbering = numbering;
        this.triangleCount = triangleCount;
        blockSize = Math.min(512, Math.max(32, Integer.highestOneBit(triangleCount / 16)));
        colours = new int[Parallel.rangeCount(triangleCount, blockSize)];
        long[] coloursAtVertex = new long[numbering.ownerCount()];
        for (int block = 0; block < colours.length; block++) {
            colours[block] = inTurn ? OVERFLOW : Long.numberOfTrailingZeros(~mark(block, coloursAtVertex, 0));
            mark(block, coloursAtVertex, colours[block] == OVERFLOW ? 0 : 1L << colours[block]);
        }
    }

    /** Adds colours to the block's vertices, and returns all that they have. */
    private long mark(int block, long[] coloursAtVertex, long added) {
        long present = 0;
        for (int slot = block * blockSize; slot < end(block); slot++) {
            for (int corner = 0; corner < 3; corner++) {
                int owner = numbering.owner(slot, corner);
                coloursAtVertex[owner] |= added;
                present |= coloursAtVertex[owner];
            }
        }
        return present;
    }

    private int end(int block) {
        return Math.min(triangleCount, (block + 1) * blockSize);
    }

    public int blockSize() {
        return blockSize;
    }

    public void run(Supplier<Worker> workers) {
        Queue<Worker> idle = new ConcurrentLinkedQueue<>();
        int last = IntStream.of(colours).max().orElse(0);
        for (int colour = 0; colour <= last; colour++) {
            int[] blocks = blocksOf(colour);
            Parallel.ranges(blocks.length, colour == OVERFLOW ? blocks.length : 1, () -> (from, to) -> {
                Worker reused = idle.poll();
                Worker worker = reused == null ? workers.get() : reused;
                for (int i = from; i < to; i++) {
                    run(blocks[i], worker);
                }
                idle.add(worker);
            });
        }
    }

    private int[] blocksOf(int colour) {
        return IntStream.range(0, colours.length)
                .filter(block -> colours[block] == colour)
                .toArray();
    }

    private void run(int block, Worker worker) {
        int[] triangles = new int[end(block) - block * blockSize];
        for (int i = 0; i < triangles.length; i++) {
            triangles[i] = numbering.triangle(block * blockSize + i);
        }
        worker.run(triangles);
    }
}
