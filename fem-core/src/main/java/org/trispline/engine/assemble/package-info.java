/** Integrates lowered terms over triangles, edges and points, into matrices and vectors. */
package org.trispline.engine.assemble;
