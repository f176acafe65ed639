package org.trispline.report.internal;

/** Something at reference coordinates of a triangle, for one thread. */
@FunctionalInterface
public interface Sampler<T> {
    T on(int triangle, double[] xi, double[] eta);
}
