package org.trispline.engine.support;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed once, by the first thread that needs it. */
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> recipe;
    private volatile @Nullable T value;

    public Lazy(Supplier<T> recipe) {
        this.recipe = recipe;
    }

    @Override
    public T get() {
        T known = value;
        return known == null ? compute() : known;
    }

    private synchronized T compute() {
        T known = value;
        if (known == null) {
            known = recipe.get();
            value = known;
        }
        return known;
    }

    /** The value if it has been computed, or else the given one. */
    public T orElse(T other) {
        T known = value;
        return known == null ? other : known;
    }
}
