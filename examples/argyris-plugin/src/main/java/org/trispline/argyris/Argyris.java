package org.trispline.argyris;

import java.util.List;
import java.util.Optional;
import org.trispline.mesh.Mesh;
import org.trispline.rule.Form;
import org.trispline.rule.Rule;
import org.trispline.rule.Rules;
import org.trispline.space.Continuity;
import org.trispline.space.Element;
import org.trispline.space.Gluing;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.SimplexSpline;
import org.trispline.spline.Split;

/** An element gives any basis, and says what neighbours share. The core finds the shape functions, and maps them. */
final class Argyris implements Element {
    private final int order;
    private final LocalBasis basis;

    Argyris(int order) {
        this.order = order;
        basis = LocalBasis.of(SimplexSpline.on(Split.none(), SimplexSpline.bernstein(order + 4)));
    }

    @Override
    public String name() {
        return "argyris" + order;
    }

    @Override
    public LocalBasis basis() {
        return basis;
    }

    @Override
    public List<String> gluings() {
        return List.of("c1", C0);
    }

    /** Second derivatives at the vertices, and first ones across the edges. */
    @Override
    public Gluing gluing(String name, Mesh mesh) {
        return name.equals(C0) ? Gluing.coefficients() : Gluing.derivatives(2, 1, Continuity.C1);
    }

    /** With one piece, a polynomial rule is a macro rule. The core checks it before it relies on it. */
    @Override
    public Optional<Rule> macroRule(Form form) {
        return Optional.of(Rules.symmetric(form.integrandDegree(degree())));
    }
}
