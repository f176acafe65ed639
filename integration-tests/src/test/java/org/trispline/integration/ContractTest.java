package org.trispline.integration;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.trispline.contract.SpaceContract;
import org.trispline.ps.PowellSabin;
import org.trispline.space.Elements;

class ContractTest {
    @TestFactory
    Stream<DynamicTest> everySpaceOnAnIrregularMesh() {
        return Stream.of("ct1", "ct2", "ct3", "ps1", "ps2", "ps3")
                .map(Elements::named)
                .flatMap(element -> element.gluings().stream()
                        .filter(gluing -> !(element.name().matches("ps[23]") && gluing.equals("c1")))
                        .flatMap(gluing -> SpaceContract.of(element, gluing).tests().stream()));
    }

    @TestFactory
    Stream<DynamicTest> lagrange() {
        return Stream.of("p0 dg", "p1 c0", "p3 c0", "p3 dg", "p8 dg", "ctp1 dg", "ctp2 c0")
                .map(words -> words.split(" ", -1))
                .flatMap(words -> SpaceContract.of(Elements.named(words[0]), words[1]).tests().stream());
    }

    /** The gluings' code is the same for every order, and the fourth is slow, so it is tried with one. */
    @TestFactory
    Stream<DynamicTest> cloughTocherOfTheFourthOrder() {
        return SpaceContract.of(Elements.named("ct4"), "c1").tests().stream();
    }

    @TestFactory
    Stream<DynamicTest> powellSabinC1OnAnAlignedMesh() {
        return Stream.of(1, 2, 3, 4)
                .map(r -> SpaceContract.onAlignedMesh(PowellSabin.of(r), "c1").tests())
                .flatMap(List::stream);
    }
}
