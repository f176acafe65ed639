package org.trispline.meshes.internal.format.step;

import java.util.List;
import java.util.Map;

/**
 * The units of a shape.
 *
 * @param metres the length of its unit of length, or NaN if it states none
 * @param radians the size of its unit of angle
 * @param uncertainty the distance, in its own unit, within which points are equal, or 0 if it states none
 */
record Units(double metres, double radians, double uncertainty) {
    private static final String ASSIGNED = "GLOBAL_UNIT_ASSIGNED_CONTEXT";
    private static final String UNCERTAIN = "GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT";
    private static final String MEASURE = "MEASURE_WITH_UNIT";
    private static final int MOST_CONVERSIONS = 8;

    private static final Map<String, Double> PREFIXES =
            Map.of("$", 1.0, "KILO", 1e3, "DECI", 0.1, "CENTI", 0.01, "MILLI", 1e-3, "MICRO", 1e-6, "NANO", 1e-9);

    /** The first units that a file states. */
    static Units of(StepFile file) {
        return file.all().stream()
                .filter(entity -> entity.is(ASSIGNED))
                .findFirst()
                .map(Units::of)
                .orElse(new Units(Double.NaN, 1, 0));
    }

    static Units of(Entity context) {
        double metres = Double.NaN;
        double radians = 1;
        for (Entity unit : listed(context, ASSIGNED)) {
            metres = unit.is("LENGTH_UNIT") ? size(unit, 0) : metres;
            radians = unit.is("PLANE_ANGLE_UNIT") ? size(unit, 0) : radians;
        }
        // Files give the degree to ten digits or fewer.
        radians = Math.abs(Math.toDegrees(radians) - 1) < 1e-4 ? Math.toRadians(1) : radians;
        double uncertainty = 0;
        for (Entity measure : listed(context, UNCERTAIN)) {
            Entity unit = measure.get(MEASURE, 0, 1).entity();
            if (unit.is("LENGTH_UNIT") && metres > 0) {
                uncertainty = measure.get(MEASURE, 0, 0).number() * size(unit, 0) / metres;
            }
        }
        return new Units(metres, radians, uncertainty);
    }

    private static List<Entity> listed(Entity context, String type) {
        return context.is(type) ? context.get(type, 2, 0).entities() : List.of();
    }

    /** In metres or radians. */
    private static double size(Entity unit, int depth) {
        if (unit.is("CONVERSION_BASED_UNIT") && depth < MOST_CONVERSIONS) {
            Entity measure = unit.get("CONVERSION_BASED_UNIT", 1, 1).entity();
            return measure.get(MEASURE, 0, 0).positive()
                    * size(measure.get(MEASURE, 0, 1).entity(), depth + 1);
        }
        Double prefix =
                unit.is("SI_UNIT") ? PREFIXES.get(unit.get("SI_UNIT", 1, 0).word()) : null;
        if (prefix == null) {
            throw unit.error(unit + " is a unit that is not known. Export the model in millimetres and radians.");
        }
        return prefix;
    }

    /** The length of this unit in another. */
    double in(Units other) {
        return Double.isNaN(metres / other.metres) ? 1 : metres / other.metres;
    }
}
