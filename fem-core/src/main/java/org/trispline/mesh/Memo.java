package org.trispline.mesh;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A value that is computed when it is first needed. Threads that race for it only compute it twice. */
final class Memo<T> {
    private volatile @Nullable T value;

    /** The source is passed apart, so that a call allocates no closure. */
    <S> T get(S source, Function<S, T> compute) {
        T known = value;
        if (known == null) {
            known = compute.apply(source);
            value = known;
        }
        return known;
    }
}
