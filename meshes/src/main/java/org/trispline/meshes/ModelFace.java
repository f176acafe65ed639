package org.trispline.meshes;

import java.util.Optional;
import java.util.OptionalDouble;
import org.trispline.Point3;

/**
 * A face of a STEP model, or a patch in space, as {@link Meshes#faces} lists it.
 *
 * @param number what {@link Meshing#face} takes, from 1
 * @param kind its surface, such as plane or cylinder
 * @param area empty if the face cannot be read
 * @param centre the middle of the box round its outline, by which to tell it from others
 * @param largest whether it is the first of the largest faces
 */
public record ModelFace(int number, String kind, OptionalDouble area, Optional<Point3> centre, boolean largest) {}
