/**
 * The kernels that integrate a term: across many triangles at once where they share their nodes, and one triangle, side
 * or point at a time elsewhere.
 */
package org.trispline.engine.assemble.kernel;
