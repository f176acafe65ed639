package org.trispline.cli.option;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.engine.support.Numbers;

/** Reads the values of --sweep, and the interval of --follow. */
final class SweptValues {
    private static final int MOST = 100_000;

    /** A range takes in its end if it misses that by this share of a step. */
    private static final double SLACK = 1e-9;

    private SweptValues() {}

    static List<Double> of(Setting sweep) {
        Setting values = sweep.named().value();
        if (sweep.option() == Option.SWEEP) {
            return values.list().stream().flatMap(SweptValues::range).toList();
        }
        List<Double> ends = numbers(values, 2, "FROM:TO, such as 0:10");
        if (ends.get(0).doubleValue() == ends.get(1).doubleValue()) {
            throw sweep.refusal("the interval is empty. Give two different ends.");
        }
        return ends;
    }

    /** In decimals, so that 0:1:0.1 holds 0.3 and not 0.30000000000000004. */
    private static Stream<Double> range(Setting item) {
        if (!item.text().contains(":")) {
            return Stream.of(item.number());
        }
        List<Double> parts = numbers(item, 3, "FROM:TO:STEP, such as 0:10:2");
        double way = parts.get(1) - parts.get(0);
        double count = Math.abs(way / parts.get(2));
        if (!(count < MOST) || (parts.get(2) < 0 && way > 0)) {
            throw item.refusal("steps of " + Numbers.brief(parts.get(2)) + " do not lead from "
                    + Numbers.brief(parts.get(0)) + " to " + Numbers.brief(parts.get(1)) + " in at most " + MOST
                    + " values. Give another step.");
        }
        BigDecimal from = BigDecimal.valueOf(parts.get(0));
        BigDecimal step = BigDecimal.valueOf(Math.copySign(parts.get(2), way));
        return IntStream.rangeClosed(0, (int) (count + SLACK))
                .mapToObj(i -> count - i < SLACK
                        ? parts.get(1)
                        : Double.valueOf(
                                from.add(step.multiply(BigDecimal.valueOf(i))).doubleValue()));
    }

    private static List<Double> numbers(Setting item, int count, String form) {
        List<Setting> parts = item.split(':');
        if (parts.size() != count) {
            throw item.refusal("write '" + item.text() + "' as " + form + ".");
        }
        return parts.stream().map(Setting::number).toList();
    }
}
