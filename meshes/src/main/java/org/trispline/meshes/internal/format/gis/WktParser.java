package org.trispline.meshes.internal.format.gis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.trispline.InputException;
import org.trispline.engine.support.Numbers;
import org.trispline.meshes.internal.format.gis.WktShape.ShapeKind;
import org.trispline.meshes.internal.format.input.Tokens;
import org.trispline.meshes.internal.outline.PlanarGraph;

/** Parses well-known text. JTS's parser knows no curves and no TIN, and not PostGIS's way of writing measures. */
final class WktParser {
    private static final int MAX_DEPTH = 50;
    private static final Pattern COMMENT_OR_SYSTEM = Pattern.compile("#[^\n]*+|(?i:SRID) *+= *+\\d++ *+;");
    private static final Pattern TYPE = Pattern.compile("([A-Z]+?)(ZM|Z|M)?");
    private static final String PUNCTUATION = "(),;";

    private final Path file;
    private final String text;
    private int position;
    private int line = 1;
    private int depth;

    /** The present token in upper case; empty at the end. */
    private String token = "";

    private WktParser(Tokens in) {
        file = in.file;
        text = COMMENT_OR_SYSTEM.matcher(in.text()).replaceAll("").replace('\u00A0', ' ');
        advance();
    }

    static boolean startsGeometry(String word) {
        String name = word.toUpperCase(Locale.ROOT).split("[(=]", 2)[0];
        return name.equals("SRID") || type(name).isPresent();
    }

    /** Several geometries in one file form a collection. */
    static WktShape parse(Tokens in) {
        WktParser parser = new WktParser(in);
        List<WktShape> found = new ArrayList<>();
        while (!parser.token.isEmpty()) {
            if (!parser.accept(",") && !parser.accept(";")) {
                found.add(parser.member(ShapeKind.GEOMETRYCOLLECTION, false));
            }
        }
        return found.size() == 1 ? found.get(0) : new WktShape(ShapeKind.GEOMETRYCOLLECTION, 1, found, List.of());
    }

    static InputException invalid(Path file, int line, String reason) {
        return new InputException(file + ", line " + line + ": this is not valid WKT (" + reason
                + "). Write closed rings, as in POLYGON ((0 0, 1 0, 0 1, 0 0)).");
    }

    private static Optional<ShapeKind> type(String word) {
        Matcher parts = TYPE.matcher(word);
        return parts.matches()
                ? Arrays.stream(ShapeKind.values())
                        .filter(type -> type.name().equals(parts.group(1)))
                        .findFirst()
                : Optional.empty();
    }

    /** In a {@code measured} geometry, a third number is a measure and no z. */
    private WktShape member(ShapeKind parent, boolean measured) {
        if (parent != ShapeKind.GEOMETRYCOLLECTION && (token.equals("(") || token.equals("EMPTY"))) {
            return body(parent.memberTypes().get(0), measured);
        }
        ShapeKind type = type(token)
                .filter(parent.memberTypes()::contains)
                .orElseThrow(() -> expected(
                        parent == ShapeKind.GEOMETRYCOLLECTION ? "a type such as POLYGON" : "a part of a " + parent));
        String axes = token.substring(type.name().length());
        advance();
        if (axes.isEmpty() && token.matches("ZM?|M")) {
            axes = token;
            advance();
        }
        WktShape shape = body(type, axes.isEmpty() ? measured : axes.equals("M"));
        if (type != ShapeKind.GEOMETRYCOLLECTION) {
            requireOneDimension(shape);
        }
        return shape;
    }

    private WktShape body(ShapeKind type, boolean measured) {
        WktShape shape = new WktShape(type, line, new ArrayList<>(), new ArrayList<>());
        if (accept("EMPTY")) {
            return shape;
        }
        require("(");
        if (++depth > MAX_DEPTH) {
            throw new InputException(
                    file + ": brackets nest more than " + MAX_DEPTH + " deep. Flatten the collections.");
        }
        do {
            if (type.memberTypes().isEmpty()) {
                shape.points().add(point(measured));
            } else if (type == ShapeKind.MULTIPOINT && Numbers.parse(token).isPresent()) {
                shape.members().add(new WktShape(ShapeKind.POINT, line, List.of(), List.of(point(measured))));
            } else {
                shape.members().add(member(type, measured));
            }
        } while (accept(","));
        require(")");
        depth--;
        return shape;
    }

    private Coordinate point(boolean measured) {
        double x = number();
        double y = number();
        double[] more = {Double.NaN, Double.NaN};
        for (int i = 0; i < more.length && !PUNCTUATION.contains(token); i++) {
            more[i] = accept("NAN") ? Double.NaN : number();
        }
        return measured ? new CoordinateXYZM(x, y, Double.NaN, more[0]) : new CoordinateXYZM(x, y, more[0], more[1]);
    }

    /** A stray number, as in "2 1 5" for "2 1.5", must not pass for a z, nor a lost comma make a z and a measure. */
    private void requireOneDimension(WktShape shape) {
        for (ToDoubleFunction<Coordinate> axis :
                List.<ToDoubleFunction<Coordinate>>of(Coordinate::getZ, Coordinate::getM)) {
            Optional<Coordinate> longer = shape.allPoints()
                    .filter(at -> !Double.isNaN(axis.applyAsDouble(at)))
                    .findFirst();
            if (longer.isPresent() && shape.allPoints().anyMatch(at -> Double.isNaN(axis.applyAsDouble(at)))) {
                throw invalid(
                        file,
                        shape.line(),
                        "The point " + PlanarGraph.place(longer.get())
                                + " has a third number or a fourth, and others have none");
            }
        }
    }

    private double number() {
        double value = Numbers.parse(token).orElseThrow(() -> expected("a number"));
        advance();
        return value;
    }

    private void require(String wanted) {
        if (!accept(wanted)) {
            throw expected("'" + wanted + "'");
        }
    }

    private boolean accept(String wanted) {
        boolean found = token.equals(wanted);
        if (found) {
            advance();
        }
        return found;
    }

    private InputException expected(String what) {
        if (token.isEmpty()) {
            return new InputException(file + ", line " + line + ": the file is cut short where " + what
                    + " should follow. Close its brackets, or export it again.");
        }
        return invalid(file, line, "expected " + what + " but found '" + Tokens.excerpt(token) + "'");
    }

    private void advance() {
        for (; position < text.length() && text.charAt(position) <= ' '; position++) {
            line += text.charAt(position) == '\n' && position + 1 < text.length() ? 1 : 0;
        }
        int start = position;
        while (position < text.length()
                && text.charAt(position) > ' '
                && PUNCTUATION.indexOf(text.charAt(position)) < 0) {
            position++;
        }
        position += position == start && position < text.length() ? 1 : 0;
        token = text.substring(start, position).toUpperCase(Locale.ROOT);
    }
}
