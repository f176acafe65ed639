package org.trispline.meshes.internal.outline;

import java.util.List;
import org.trispline.mesh.MeshBuilder;

/** A tag or region that the mesher hands on to the mesh. */
public sealed interface Label {
    void tag(MeshBuilder builder, int a, int b);

    void region(MeshBuilder builder, int triangle);

    /** A name. That of a {@code ring}, a shell or a hole, is lost by a border that two parts share. */
    record Named(String name, boolean ring) implements Label {
        public Named(String name) {
            this(name, false);
        }

        @Override
        public void tag(MeshBuilder builder, int a, int b) {
            builder.tag(name, a, b);
        }

        @Override
        public void region(MeshBuilder builder, int triangle) {
            builder.region(name, triangle);
        }
    }

    /** The tags of shell number 1, 2 and so on. */
    static List<Label> ofShell(int number, boolean several) {
        return several
                ? List.of(new Named("outer", true), new Named("outer" + number, true))
                : List.of(new Named("outer", true));
    }

    /** The tags of hole number 1, 2 and so on. */
    static List<Label> ofHole(int number) {
        return List.of(new Named("holes", true), new Named("hole" + number, true));
    }

    record Numbered(int number) implements Label {

        @Override
        public void tag(MeshBuilder builder, int a, int b) {
            builder.tag(number, a, b);
        }

        @Override
        public void region(MeshBuilder builder, int triangle) {
            builder.region(number, triangle);
        }
    }
}
