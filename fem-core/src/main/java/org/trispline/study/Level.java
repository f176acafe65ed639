package org.trispline.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * One solve of a series. {@code orders} compares with the level before, in powers of h; under adaptive refinement, h
 * stands for one over the root of the unknowns, and on one mesh for the time step. It lacks a quantity on the first level,
 * or where an error is zero. {@code steps} is zero in a steady problem, and their length {@code step} is given where
 * the study refines it.
 * {@code probes} has every component at each point in turn, and only a single component has an {@code integral}. There are
 * {@code imaginaryParts} only for the eigenvalues of a form that is not self-adjoint.
 */
public record Level(
        Summary summary,
        Map<Quantity, Double> errors,
        Map<Quantity, Double> orders,
        OptionalDouble integral,
        List<Double> probes,
        List<Double> eigenvalues,
        List<Double> imaginaryParts,
        OptionalDouble condition,
        Map<String, Double> readings,
        int steps,
        OptionalDouble step) {
    public Level {
        errors = Collections.unmodifiableMap(new TreeMap<>(errors));
        orders = Collections.unmodifiableMap(new TreeMap<>(orders));
        probes = List.copyOf(probes);
        eigenvalues = List.copyOf(eigenvalues);
        imaginaryParts = List.copyOf(imaginaryParts);
        readings = Collections.unmodifiableMap(new LinkedHashMap<>(readings));
    }
}
