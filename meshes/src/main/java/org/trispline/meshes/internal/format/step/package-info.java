/** Reads the faces of a STEP model (ISO 10303-21, with the geometry of AP203, AP214 and AP242). */
package org.trispline.meshes.internal.format.step;
