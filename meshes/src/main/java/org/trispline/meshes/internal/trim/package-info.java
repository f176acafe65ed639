/** Lays a face that is given by a surface and edges in space out in a parameter plane. It knows no file format. */
package org.trispline.meshes.internal.trim;
