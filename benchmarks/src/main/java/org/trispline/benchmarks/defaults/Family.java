package org.trispline.benchmarks.defaults;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Problems of one kind, whose answers come from a closed form, a series or the literature. */
record Family(String name, Consumer<Trial> recipe) {
    static List<Family> steady() {
        return Stream.of(
                        Corners.FAMILIES,
                        ThinParts.FAMILIES,
                        Layers.FAMILIES,
                        Jumps.FAMILIES,
                        NarrowData.FAMILIES,
                        Elasticity.FAMILIES,
                        Plates.FAMILIES,
                        Surfaces.FAMILIES,
                        Waves.FAMILIES,
                        Eigenvalues.FAMILIES,
                        PointLoads.FAMILIES,
                        InnerEdges.FAMILIES,
                        Flows.FAMILIES,
                        UnknownNumbers.FAMILIES,
                        SixthOrder.FAMILIES,
                        ComplexProblems.FAMILIES,
                        OtherForms.FAMILIES)
                .flatMap(List::stream)
                .toList();
    }

    /** Their names begin with "time/". */
    static List<Family> inTime() {
        return Stream.of(
                        Membranes.FAMILIES,
                        MovingPlates.FAMILIES,
                        Reactions.FAMILIES,
                        Pulses.FAMILIES,
                        Melting.FAMILIES,
                        Spreading.FAMILIES,
                        Flows.IN_TIME,
                        Transport.FAMILIES)
                .flatMap(List::stream)
                .map(family -> new Family("time/" + family.name, family.recipe))
                .toList();
    }

    /** The problem depends on nothing but the seed, the family's name and the index. */
    Trial draw(long seed, int index) {
        long ofFamily = new SplittableRandom(seed).nextLong() ^ name.hashCode();
        Trial trial = new Trial(new Draw(new SplittableRandom(ofFamily).nextLong() + index));
        recipe.accept(trial);
        return trial;
    }
}
