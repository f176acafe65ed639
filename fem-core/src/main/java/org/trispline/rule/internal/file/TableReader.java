package org.trispline.rule.internal.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.support.Rows;
import org.trispline.engine.support.table.NumberTable;
import org.trispline.rule.Orbit;
import org.trispline.rule.Rule;
import org.trispline.rule.RuleFile;
import org.trispline.rule.internal.Rounding;
import org.trispline.rule.internal.Symmetry;

/** Tries each meaning of a table's columns, and takes the one that the numbers bear out. */
public final class TableReader {
    private static final List<Double> WEIGHT_SUMS = List.of(1.0, 0.5, 2.0);

    /** Tables copied from programs and papers have comments after their numbers, and brackets. */
    private static final Pattern COMMENT_AFTER_NUMBERS =
            Pattern.compile("(?m)^([^\"#%!/\\d\\n]*+\\d[^\"#%!\\n]*?)(?:#(?![¡¿]?\\p{Lu}++[/!?]|NV)|[%!]|//).*$");

    private static final Pattern BRACKETS = Pattern.compile("[()\\[\\]{}']");
    private static final Pattern SLASH = Pattern.compile("(?<! ) *+/ *+");

    /** They may also mix separators, as in "(0.2, 0.2) 0.5". Commas go last, as they may be decimal signs. */
    private static final List<String> MIXED_SEPARATORS = List.of("[;|&]", "[,;|&]");

    private final RuleTable table;
    private final int digits;
    private final double slack;

    private TableReader(RuleTable table) {
        this.table = table;
        this.digits = table.digits();
        this.slack = Rounding.sumTolerance(digits, table.size());
    }

    /** The rule in a table's text; {@code place} names it in messages. */
    public static RuleFile read(String place, String text) {
        String plain = COMMENT_AFTER_NUMBERS.matcher(text).replaceAll("$1");
        plain = SLASH.matcher(BRACKETS.matcher(plain).replaceAll(" ")).replaceAll("/");
        try {
            return read(table(place, plain));
        } catch (InputException refusal) {
            for (String separators : MIXED_SEPARATORS) {
                try {
                    return new TableReader(RuleTable.whole(table(place, plain.replaceAll(separators, " ")))).read();
                } catch (InputException again) {
                    refusal.addSuppressed(again);
                }
            }
            throw refusal;
        }
    }

    private static NumberTable table(String place, String text) {
        return new NumberTable(place, text, Numerals::number, cells -> false);
    }

    /** Columns are ignored only if need be. */
    private static RuleFile read(NumberTable table) {
        try {
            return new TableReader(RuleTable.whole(table)).read();
        } catch (InputException asAWhole) {
            RuleFile file = new TableReader(RuleTable.part(table).orElseThrow(() -> asAWhole)).read();
            return new RuleFile(file.rule(), file.reading() + "; the other columns are ignored", file.digits());
        }
    }

    private String inFile(List<Integer> columns) {
        return columns.stream()
                .map(column -> String.valueOf(table.inFile(column)))
                .collect(Collectors.joining(", "));
    }

    private RuleFile read() {
        List<ColumnRoles> possible = ColumnRoles.possible(table);
        if (possible.isEmpty()) {
            throw table.fault(
                    0,
                    "it has " + table.width() + (table.width() == 1 ? " number" : " numbers")
                            + ". Give two Cartesian or three barycentric coordinates and a weight");
        }
        for (boolean asOrbits : new boolean[] {false, true}) {
            List<RuleFile> readings = new ArrayList<>();
            boolean credible = false;
            for (ColumnRoles columns : possible) {
                Optional<RuleFile> reading =
                        rowOffThePlane(columns).isEmpty() ? reading(columns, asOrbits) : Optional.empty();
                if (reading.isPresent()) {
                    readings.add(reading.get());
                    credible |= !columns.isGuess() || reading.get().check().degree() >= 1;
                }
            }
            if (credible) {
                return likeliest(readings);
            }
        }
        throw refusal(possible);
    }

    /** A wrong reading hardly ever integrates anything, so the highest degree decides. */
    private RuleFile likeliest(List<RuleFile> readings) {
        if (readings.size() == 1) {
            return readings.get(0);
        }
        RuleFile best = readings.stream()
                .max(Comparator.comparingInt(reading -> reading.check().degree()))
                .orElseThrow();
        for (RuleFile other : readings) {
            if (!other.rule().equals(best.rule())
                    && other.check().degree() >= best.check().degree()) {
                throw new InputException(table.place() + " can be read in two ways: " + best.reading() + "; or "
                        + other.reading() + ". Add a header line such as 'x y w' or 'w l1 l2 l3'.");
            }
        }
        return best;
    }

    /** The first row whose barycentric coordinates do not sum to one. */
    private OptionalInt rowOffThePlane(ColumnRoles columns) {
        return IntStream.range(0, table.size())
                .filter(row -> columns.isBarycentric() && Math.abs(coordinateSum(columns, row) - 1) > slack)
                .findFirst();
    }

    private double coordinateSum(ColumnRoles columns, int row) {
        return columns.coordinates().stream()
                .mapToDouble(column -> table.value(row, column))
                .sum();
    }

    private Optional<RuleFile> reading(ColumnRoles columns, boolean asOrbits) {
        int last = columns.coordinates().size() - 1;
        double[] xi = table.column(columns.coordinates().get(last - 1));
        double[] eta = table.column(columns.coordinates().get(last));
        double[] weights = table.column(columns.weight());
        String frame =
                columns.isBarycentric() ? "barycentric nodes" : "Cartesian nodes on the triangle (0,0), (1,0), (0,1)";
        if (!columns.isBarycentric() && hasMean(xi, weights, -1.0 / 3) && hasMean(eta, weights, -1.0 / 3)) {
            frame = "Cartesian nodes on the triangle (-1,-1), (1,-1), (-1,1)";
            Arrays.setAll(xi, i -> (xi[i] + 1) / 2);
            Arrays.setAll(eta, i -> (eta[i] + 1) / 2);
        }
        if (isMostlyOutside(xi, eta)) {
            return Optional.empty();
        }
        String description =
                frame + " in columns " + inFile(columns.coordinates()) + (asOrbits ? ", one for each orbit" : "")
                        + ", with weights in column " + inFile(List.of(columns.weight()));
        for (double sum : WEIGHT_SUMS) {
            double[] scaled = Arrays.stream(weights).map(weight -> weight / sum).toArray();
            Optional<Rule> rule = asOrbits ? fromOrbits(xi, eta, scaled) : fromNodes(xi, eta, scaled);
            if (rule.isPresent()) {
                String total = sum == 0.5 ? "1/2" : Numbers.brief(sum);
                return Optional.of(new RuleFile(rule.get(), description + " that sum to " + total, digits));
            }
        }
        return Optional.empty();
    }

    private boolean hasMean(double[] values, double[] weights, double mean) {
        return Math.abs(Rows.dot(values, weights) / Arrays.stream(weights).sum() - mean) <= slack;
    }

    private boolean isMostlyOutside(double[] xi, double[] eta) {
        long outside = IntStream.range(0, xi.length)
                .filter(i -> Math.min(1 - xi[i] - eta[i], Math.min(xi[i], eta[i])) < -slack)
                .count();
        return 2 * outside > xi.length;
    }

    private Optional<Rule> fromNodes(double[] xi, double[] eta, double[] weights) {
        return Math.abs(Arrays.stream(weights).sum() - 1) <= slack
                ? Optional.of(Rule.of(table.place(), xi, eta, weights))
                : Optional.empty();
    }

    /** Printed tables list one node of each orbit. A line that repeats an orbit shows that this is no such table. */
    private Optional<Rule> fromOrbits(double[] xi, double[] eta, double[] weights) {
        double near = Rounding.ofOneNumber(digits);
        List<Orbit> orbits = new ArrayList<>();
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            Orbit orbit = Symmetry.orbitThrough(xi[i], eta[i], weights[i], near);
            if (orbits.stream().anyMatch(other -> Symmetry.areNear(other, orbit, near))) {
                return Optional.empty();
            }
            orbits.add(orbit);
            sum += orbit.size() * orbit.weight();
        }
        return Math.abs(sum - 1) <= slack ? Optional.of(Rule.of(table.place(), orbits)) : Optional.empty();
    }

    /** Explains what is wrong with the meaning that comes closest. */
    private InputException refusal(List<ColumnRoles> possible) {
        ColumnRoles columns = possible.stream()
                .max(Comparator.comparingInt(each -> rowOffThePlane(each).orElse(Integer.MAX_VALUE)))
                .orElseThrow();
        OptionalInt row = rowOffThePlane(columns);
        if (row.isPresent()) {
            return table.fault(
                    row.getAsInt(),
                    "the barycentric coordinates in columns " + inFile(columns.coordinates()) + " sum to "
                            + Numbers.brief(coordinateSum(columns, row.getAsInt())) + ". They must sum to 1");
        }
        double sum = Arrays.stream(table.column(columns.weight())).sum();
        if (WEIGHT_SUMS.stream().noneMatch(usual -> Math.abs(sum / usual - 1) <= slack)) {
            return new InputException(table.place() + ": the weights in column " + inFile(List.of(columns.weight()))
                    + " sum to "
                    + Numbers.brief(sum) + ". They must sum to 1, 1/2 or 2: look for a missing node or a wrong digit"
                    + (columns.named() ? "." : ", or name the columns in a header line such as 'x y w'."));
        }
        return new InputException(table.place() + ": most nodes lie outside the triangle (0,0), (1,0), (0,1). "
                + "Give them on that triangle, or as barycentric coordinates.");
    }
}
