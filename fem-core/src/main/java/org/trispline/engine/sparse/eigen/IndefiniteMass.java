package org.trispline.engine.sparse.eigen;

/** Ends a search in M's inner product, which has turned out to be none. The search starts again in K's. */
final class IndefiniteMass extends RuntimeException {
    IndefiniteMass() {
        super(null, null, false, false);
    }
}
