package org.trispline.report.internal.chart;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.trispline.engine.support.Numbers;
import org.trispline.report.internal.drawing.Superscripts;

/** A logarithmic axis from 10^low to 10^high, which lie at {@code start} and {@code end} in a scene. */
record LogAxis(double low, double high, double start, double end) {
    private static final double LEAST_DECADES = 0.6;
    private static final int MAX_LABELS = 9;

    /** Covers positive values, with margins as shares of their range. */
    static LogAxis covering(DoubleStream values, double below, double above, double start, double end) {
        DoubleSummaryStatistics range = values.map(Math::log10).summaryStatistics();
        double min = range.getCount() == 0 ? 0 : range.getMin();
        double max = range.getCount() == 0 ? 1 : range.getMax();
        double span = Math.max(LEAST_DECADES, max - min);
        double middle = (min + max) / 2;
        return new LogAxis(middle - span * (0.5 + below), middle + span * (0.5 + above), start, end);
    }

    double position(double value) {
        return start + (Math.log10(value) - low) * unitsADecade();
    }

    double unitsADecade() {
        return (end - start) / (high - low);
    }

    /** Powers of ten, thinned out on a long axis; on a short one, 2 and 5 times them too. */
    List<Ticks.Tick> ticks() {
        List<Ticks.Tick> ticks = new ArrayList<>();
        boolean isShort = high - low < 2;
        int stride = (int) Math.ceil((high - low) / MAX_LABELS);
        for (int decade = (int) Math.floor(low); decade <= high; decade++) {
            for (int digit : isShort ? new int[] {1, 2, 5} : new int[] {1}) {
                double value = digit * Math.pow(10, decade);
                if (covers(value) && decade % stride == 0) {
                    String power = (digit == 1 ? "" : digit + "×") + Superscripts.powerOfTen(decade);
                    ticks.add(new Ticks.Tick(
                            position(value), isShort && low > -3 && high < 5 ? Numbers.rounded(value, 1) : power));
                }
            }
        }
        return ticks;
    }

    /** The positions of unlabelled marks: every digit where there is room, else every decade. */
    double[] minorPositions() {
        DoubleStream.Builder positions = DoubleStream.builder();
        int digits = Math.abs(unitsADecade()) > 45 ? 9 : 1;
        for (int decade = (int) Math.floor(low); decade <= high; decade++) {
            for (int digit = 1; digit <= digits; digit++) {
                if (covers(digit * Math.pow(10, decade))) {
                    positions.add(position(digit * Math.pow(10, decade)));
                }
            }
        }
        return positions.build().toArray();
    }

    private boolean covers(double value) {
        return Math.log10(value) >= low && Math.log10(value) <= high;
    }
}
