package org.trispline.engine.assemble.global;

/** Receives element matrices, row after row, or element vectors: each triangle's in its lane of the entries. */
@FunctionalInterface
public interface ElementSink {
    /** A component is negative where the integrand has no such function. */
    void accept(int testComponent, int trialComponent, int[] triangles, int count, double[][] entries);

    /** The same for matrices whose test and trial functions belong to different triangles. */
    default void acceptAcross(
            int testComponent, int trialComponent, int[] ofTest, int[] ofTrial, int count, double[][] entries) {
        throw new UnsupportedOperationException("Only a global matrix couples triangles");
    }
}
