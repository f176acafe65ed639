package org.trispline.argyris;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.trispline.contract.SpaceContract;
import org.trispline.space.Elements;

class ArgyrisTest {
    @TestFactory
    Stream<DynamicTest> keepsTheContract() {
        return Stream.of("argyris1", "argyris2")
                .flatMap(name -> SpaceContract.of(Elements.named(name), "c1").tests().stream());
    }
}
