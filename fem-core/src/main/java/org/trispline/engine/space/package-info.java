/**
 * A space as the later layers see it, triangle by triangle: the numbering of unknowns, the geometry, and shape
 * functions tabulated at nodes.
 */
package org.trispline.engine.space;
