package org.trispline.engine.space;

import org.trispline.Point;

/** Two boundary edges that are apart in the mesh but that a map lays on one another, and a physical point of both. */
public record Slit(int edge, int otherEdge, Point place) {}
