package org.trispline.engine.sparse.direct;

import java.util.ArrayList;
import java.util.List;

/** One thread's fronts that are free to be used again. */
final class SpareFronts {
    private final List<Front> spare = new ArrayList<>();

    /** A zero front. */
    Front open(int size) {
        Front front = spare.isEmpty() ? new Front() : spare.remove(bestFor(size));
        front.open(size);
        return front;
    }

    void add(Front front) {
        spare.add(front);
    }

    /** The smallest that is large enough, or else the largest: taking any would let all grow to the largest size. */
    private int bestFor(int size) {
        int best = 0;
        for (int i = 1; i < spare.size(); i++) {
            int capacity = spare.get(i).capacity();
            int bestCapacity = spare.get(best).capacity();
            if (bestCapacity < size ? capacity > bestCapacity : capacity >= size && capacity <= bestCapacity) {
                best = i;
            }
        }
        return best;
    }
}
