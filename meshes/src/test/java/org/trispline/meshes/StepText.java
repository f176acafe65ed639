package org.trispline.meshes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Writes small STEP files, one instance to a line. Each method returns a reference. */
final class StepText {
    private final StringBuilder data = new StringBuilder();
    private int count;

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is no dependency of the tests.
    String add(String pattern, Object... values) {
        data.append('#')
                .append(++count)
                .append('=')
                .append(pattern.formatted(values))
                .append(";\n");
        return "#" + count;
    }

    String point(double x, double y, double z) {
        return add("CARTESIAN_POINT('',(%s,%s,%s))", x, y, z);
    }

    String vertex(double x, double y, double z) {
        return add("VERTEX_POINT('',%s)", point(x, y, z));
    }

    String axes(String origin, String z, String x) {
        return add(
                "AXIS2_PLACEMENT_3D('',%s,%s,%s)", origin, add("DIRECTION('',(%s))", z), add("DIRECTION('',(%s))", x));
    }

    /** The model's axes, at a height. */
    String axes(double z) {
        return axes(point(0, 0, z), "0.,0.,1.", "1.,0.,0.");
    }

    /** A closed edge from a vertex, as it is used in a loop. */
    String round(String curve, String vertex, boolean forward) {
        return use(add("EDGE_CURVE('',%s,%s,%s,.T.)", vertex, vertex, curve), forward);
    }

    String use(String edge, boolean forward) {
        return add("ORIENTED_EDGE('',*,*,%s,%s)", edge, flag(forward));
    }

    /** The bound that is a level circle round the z axis, with its vertex at an angle. */
    String parallel(double radius, double z, double angle, boolean counterClockwise) {
        String vertex = vertex(radius * Math.cos(angle), radius * Math.sin(angle), z);
        return bound(round(add("CIRCLE('',%s,%s)", axes(z), radius), vertex, counterClockwise));
    }

    String bound(String... uses) {
        return add("FACE_BOUND('',%s,.T.)", add("EDGE_LOOP('',(%s))", String.join(",", uses)));
    }

    String vertexLoop(double x, double y, double z) {
        return add("FACE_BOUND('',%s,.T.)", add("VERTEX_LOOP('',%s)", vertex(x, y, z)));
    }

    String face(String surface, boolean sameSense, String... bounds) {
        return add("ADVANCED_FACE('it''s; #1',(%s),%s,%s)", String.join(",", bounds), surface, flag(sameSense));
    }

    /** A shape with some faces, in millimetres or inches, and in degrees. */
    String shape(boolean inches, List<String> items, String... faces) {
        String length = add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))");
        if (inches) {
            length = add(
                    "(CONVERSION_BASED_UNIT('INCH',%s) LENGTH_UNIT() NAMED_UNIT(*))",
                    add("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),%s)", length));
        }
        String degree = add(
                "(CONVERSION_BASED_UNIT('DEGREE',%s) NAMED_UNIT(*) PLANE_ANGLE_UNIT())",
                add(
                        "PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745329),%s)",
                        add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))")));
        String context = add(
                "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((%s))"
                        + " GLOBAL_UNIT_ASSIGNED_CONTEXT((%s,%s)) REPRESENTATION_CONTEXT('',''))",
                add("UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-3),%s,'','')", length), length, degree);
        String shells = Arrays.stream(faces)
                .map(face -> add("OPEN_SHELL('',(%s))", face))
                .collect(Collectors.joining(","));
        String model = add("SHELL_BASED_SURFACE_MODEL('',(%s))", shells);
        return add(
                "SHAPE_REPRESENTATION('',(%s),%s)",
                items.stream().reduce(model, (all, item) -> all + "," + item), context);
    }

    /** The file, with one more shape for any faces. */
    String file(String... faces) {
        if (faces.length > 0) {
            shape(false, List.of(), faces);
        }
        return "ISO-10303-21;\nHEADER; /* it's a comment */ FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC; DATA;\n" + data
                + "ENDSEC;\nEND-ISO-10303-21;\n";
    }

    private static String flag(boolean value) {
        return value ? ".T." : ".F.";
    }
}
