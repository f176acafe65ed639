package org.trispline.engine.space;

/** A function that is given on triangles of its own, which bound it where samples could not. */
public interface Faceted {
    Facets facets();
}
