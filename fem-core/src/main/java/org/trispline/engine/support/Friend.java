package org.trispline.engine.support;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lets the engine reach package-private parts of an exported class, which Java has no modifier for. That class grants an
 * implementation of the interface {@code T} in its static initialiser.
 */
public final class Friend<T> {
    private final Class<?> owner;
    private volatile @Nullable T access;

    public Friend(Class<?> owner) {
        this.owner = owner;
    }

    public void grant(T implementation) {
        access = implementation;
    }

    public T get() {
        if (access == null) {
            try {
                MethodHandles.lookup().ensureInitialized(owner);
            } catch (IllegalAccessException notPublic) {
                throw new IllegalStateException(notPublic);
            }
        }
        return Objects.requireNonNull(access);
    }
}
