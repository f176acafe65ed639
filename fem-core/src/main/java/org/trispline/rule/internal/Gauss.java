package org.trispline.rule.internal;

import java.util.ArrayList;
import java.util.List;
import org.trispline.engine.support.GaussNodes;
import org.trispline.rule.Orbit;
import org.trispline.rule.Rule;

/** Triangle rules made from Gauss rules on a segment. */
public final class Gauss {
    private Gauss() {}

    /** The product rule of a square with one side collapsed into the third corner. */
    public static Rule collapsed(int degree) {
        int n = degree / 2 + 1;
        GaussNodes across = new GaussNodes(n, 0);
        GaussNodes up = new GaussNodes(n, 1);
        double[] xi = new double[n * n];
        double[] eta = new double[n * n];
        double[] weights = new double[n * n];
        for (int at = 0; at < n * n; at++) {
            eta[at] = up.node(at / n);
            xi[at] = across.node(at % n) * (1 - eta[at]);
            weights[at] = up.weight(at / n) * across.weight(at % n);
        }
        return Rule.of("collapsed-gauss", xi, eta, weights);
    }

    /** The collapsed rule averaged over the symmetries. It has one mirror already, so its nodes only triple. */
    public static Rule symmetrised(String name, int degree) {
        int n = degree / 2 + 1;
        if (n == 1) {
            return Rule.of(name, List.of(Orbit.centre(1)));
        }
        GaussNodes across = new GaussNodes(n, 0);
        GaussNodes up = new GaussNodes(n, 1);
        List<Orbit> orbits = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            double width = 1 - up.node(i);
            for (int j = n / 2; j < n; j++) {
                double weight = up.weight(i) * across.weight(j) / 3;
                orbits.add(
                        2 * j + 1 == n
                                ? Orbit.median(width / 2, weight)
                                : new Orbit(across.node(j) * width, up.node(i), weight));
            }
        }
        return Rule.of(name, orbits);
    }
}
