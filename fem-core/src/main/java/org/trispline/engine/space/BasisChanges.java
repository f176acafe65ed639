package org.trispline.engine.space;

import java.util.Arrays;
import org.trispline.engine.support.Rows;

/** The {@link BasisChange} of many triangles, one in each lane of its rows. */
public final class BasisChanges {
    /** By entry, then lane. */
    public final double[][] entries;

    private final BasisChange pattern;
    private final double[][] factors;
    private final double[] initialEntries;

    public BasisChanges(BasisChange pattern, int lanes) {
        this.pattern = pattern;
        entries = new double[pattern.entryCount()][lanes];
        factors = new double[pattern.factorCount()][lanes];
        initialEntries = pattern.initialEntries();
        reset(lanes);
    }

    public void load(TriangleMap map, int lane) {
        if (!pattern.isIdentity()) {
            double[] values = map.changeFactors();
            for (int i = 0; i < values.length; i++) {
                factors[i][lane] = values[i];
            }
        }
    }

    /** Computes the entries of the first {@code count} lanes. */
    public void fill(int count) {
        if (!pattern.isIdentity()) {
            reset(count);
            pattern.fill(factors, entries, count);
        }
    }

    /** Writes the shape coefficients that these values of the unknowns give, once the entries are filled. */
    public void apply(double[][] unknowns, double[][] shapes, int count) {
        for (int row = 0; row < shapes.length; row++) {
            int first = pattern.rowStart(row);
            Rows.multiply(entries[first], unknowns[pattern.column(first)], shapes[row], count);
            for (int entry = first + 1; entry < pattern.rowStart(row + 1); entry++) {
                Rows.addProduct(1, entries[entry], unknowns[pattern.column(entry)], shapes[row], count);
            }
        }
    }

    private void reset(int count) {
        for (int entry = 0; entry < entries.length; entry++) {
            Arrays.fill(entries[entry], 0, count, initialEntries[entry]);
        }
    }
}
