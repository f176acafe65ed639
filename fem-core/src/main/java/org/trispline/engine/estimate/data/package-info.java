/**
 * What a mesh makes of a problem's data before any solve: the features that hide between its nodes, the jumps inside
 * its triangles, and the mesh that shows them all.
 */
package org.trispline.engine.estimate.data;
