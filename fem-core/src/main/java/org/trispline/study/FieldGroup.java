package org.trispline.study;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.trispline.form.Field;
import org.trispline.problem.Snapshot;
import org.trispline.space.Element;
import org.trispline.space.Spline;

/** The fields whose errors are measured together: one of a system, or all. */
record FieldGroup(List<Field> fields, StudySettings settings) {
    List<Spline> splines(Snapshot state) {
        return fields.stream().flatMap(field -> state.splines(field).stream()).toList();
    }

    int energyOrder() {
        return fields.stream().mapToInt(settings::energyOrder).max().orElseThrow();
    }

    /** Its first field's. */
    Element element(Element usual) {
        return element(fields.get(0), usual);
    }

    private static Element element(Field field, Element usual) {
        return (field.isPressure() ? usual.divergences() : field.element()).orElse(usual);
    }

    /** The least of its fields' orders. */
    Map<Quantity, Integer> expectedOrders(Element usual) {
        Map<Quantity, Integer> expected = new EnumMap<>(Quantity.class);
        for (Field field : fields) {
            int degree = element(field, usual).degree();
            settings.quantities()
                    .forEach(quantity -> expected.merge(
                            quantity,
                            settings.expectedOrder(quantity.expectedOrder(degree, settings.energyOrder(field))),
                            Math::min));
        }
        return expected;
    }
}
