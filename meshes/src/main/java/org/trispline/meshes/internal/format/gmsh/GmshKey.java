package org.trispline.meshes.internal.format.gmsh;

/** Identifies an entity of a Gmsh model, or a physical group. Each dimension has its own numbers. */
record GmshKey(int dimension, int number) {}
