/** Surfaces in space, as functions over a parameter plane. It knows no mesh. */
package org.trispline.mesh.surface;
