package org.trispline.cli.command;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.trispline.accuracy.Estimate;
import org.trispline.cli.output.Json;
import org.trispline.form.Shape;

/** A field or a quantity at one probe, an integral, or a field's flux. Imaginary parts follow all the real ones. */
record Value(String name, int probe, Shape shape, List<Estimate> entries) {
    /** For each entry of the shape, its number or its two parts. */
    <T> List<List<T>> grouped(Function<Estimate, T> each) {
        return byEntry(entries.stream().map(each).toList(), shape.size());
    }

    String heading(int entry) {
        String plain = name + index(shape, entry % shape.size());
        return entries.size() == shape.size() ? plain : (entry < shape.size() ? "re " : "im ") + plain;
    }

    /** Sorts real parts, and any imaginary parts after them, by entry. */
    static <T> List<List<T>> byEntry(List<T> parts, int size) {
        return IntStream.range(0, size)
                .mapToObj(entry -> IntStream.iterate(entry, at -> at < parts.size(), at -> at + size)
                        .mapToObj(parts::get)
                        .toList())
                .toList();
    }

    static List<List<Double>> numbers(List<Value> values, ToDoubleFunction<Estimate> part) {
        return values.stream()
                .flatMap(value -> value.grouped(part::applyAsDouble).stream())
                .toList();
    }

    static Json json(Shape shape, List<List<Double>> entries) {
        return switch (shape.rank()) {
            case 0 -> components(entries);
            case 1 -> list(entries);
            default -> Json.list(rows(shape, entries), Value::list);
        };
    }

    /** One component is a number, and several are a list. A complex number is the list of its two parts. */
    static Json components(List<List<Double>> numbers) {
        return numbers.size() == 1 ? number(numbers.get(0)) : list(numbers);
    }

    private static Json list(List<List<Double>> numbers) {
        return Json.list(numbers, Value::number);
    }

    private static Json number(List<Double> parts) {
        return parts.size() == 1 ? Json.of(parts.get(0).doubleValue()) : Json.numbers(parts);
    }

    boolean diverges() {
        return entries.stream().anyMatch(Check::diverges);
    }

    static <T> List<List<T>> rows(Shape shape, List<T> entries) {
        return IntStream.range(0, shape.rows())
                .mapToObj(row -> entries.subList(row * shape.columns(), (row + 1) * shape.columns()))
                .toList();
    }

    private static String index(Shape shape, int entry) {
        String row = "[" + (entry / shape.columns() + 1) + "]";
        return shape.rank() == 0 ? "" : shape.rank() == 1 ? row : row + "[" + (entry % shape.columns() + 1) + "]";
    }
}
