package org.trispline.engine.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;

class GaussNodesTest {
    @Test
    void legendreRulesAgreeWithCommonsMath() {
        GaussIntegratorFactory factory = new GaussIntegratorFactory();
        for (int count = 1; count <= 40; count++) {
            GaussIntegrator expected = factory.legendre(count, 0, 1);
            GaussNodes found = new GaussNodes(count, 0);
            assertEquals(count, found.count());
            for (int i = 0; i < count; i++) {
                assertEquals(expected.getPoint(count - 1 - i), found.node(i), 1e-15);
                assertEquals(expected.getWeight(count - 1 - i), found.weight(i), 3e-15);
            }
        }
    }
}
