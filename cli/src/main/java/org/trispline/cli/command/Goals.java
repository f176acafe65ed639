package org.trispline.cli.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.trispline.accuracy.Estimate;
import org.trispline.cli.reader.Readings;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Where;
import org.trispline.measure.Integral;

/** The numbers that a command reads from a state, as the integrals whose errors the library estimates. */
final class Goals {
    /** One entry of a named value. The probe is counted from 0, or is one of the two constants. */
    record Reading(String name, int probe, int entry) {
        static final int OVER_DOMAIN = -1;
        static final int NAMED_INTEGRAL = -2;
    }

    private final Map<Reading, List<Integral>> aimed = new LinkedHashMap<>();
    private final Map<Reading, List<Integral>> watched = new LinkedHashMap<>();

    /** {@code withIntegral} adds that of each component. */
    Goals(List<Field> fields, Readings readings, boolean withIntegral) {
        for (int probe = 0; probe < readings.probes().size(); probe++) {
            Where where = readings.probes().get(probe);
            for (Field field : fields) {
                add(aimed, field.name(), field, probe, where);
            }
            for (Map.Entry<String, Expr> quantity : readings.quantities().entrySet()) {
                add(
                        readings.unasked().contains(quantity.getKey()) ? watched : aimed,
                        quantity.getKey(),
                        quantity.getValue(),
                        probe,
                        where);
            }
        }
        if (withIntegral) {
            fields.forEach(field -> add(aimed, field.name(), field, Reading.OVER_DOMAIN, Where.DOMAIN));
        }
        readings.integrals().forEach((name, places) -> {
            for (Integral place : places) {
                List<Integral> parts = place.parts();
                for (int part = 0; part < parts.size(); part++) {
                    aimed.computeIfAbsent(new Reading(name, Reading.NAMED_INTEGRAL, part), any -> new ArrayList<>())
                            .add(parts.get(part));
                }
            }
        });
    }

    private static void add(Map<Reading, List<Integral>> goals, String name, Expr value, int probe, Where where) {
        List<Expr> entries = value.parts();
        for (int entry = 0; entry < entries.size(); entry++) {
            goals.put(
                    new Reading(name, probe, entry),
                    List.of(Integral.of(entries.get(entry)).over(where).named(name)));
        }
    }

    List<Integral> aimed() {
        return aimed.values().stream().flatMap(List::stream).toList();
    }

    List<Integral> watched() {
        return watched.values().stream().flatMap(List::stream).toList();
    }

    /** Sorts the estimates, which come for the aimed integrals and then the watched ones. */
    Map<Reading, Estimate> byReading(List<Estimate> estimates) {
        Iterator<Estimate> next = estimates.iterator();
        Map<Reading, Estimate> sorted = new HashMap<>();
        List.of(aimed, watched)
                .forEach(goals -> goals.forEach(
                        (key, parts) -> parts.forEach(part -> sorted.merge(key, next.next(), Goals::sum))));
        return sorted;
    }

    private static Estimate sum(Estimate a, Estimate b) {
        return new Estimate(
                a.value() + b.value(),
                a.error() + b.error(),
                a.status().compareTo(b.status()) > 0 ? a.status() : b.status());
    }
}
