package org.trispline.engine.assemble.global;

/** Receives element matrices, row after row, or element vectors: each triangle's in its lane of the entries. */
@FunctionalInterface
public interface ElementSink {
    /** A component is negative where the integrand has no such function. */
    void accept(int testComponent, int trialComponent, int[] triangles, int count, double[][] entries);
}
