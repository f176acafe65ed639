package org.trispline.engine.space;

import java.util.List;
import java.util.Optional;
import org.trispline.mesh.Mesh;
import org.trispline.rule.Form;
import org.trispline.rule.Rule;
import org.trispline.rule.Rules;
import org.trispline.space.Element;
import org.trispline.space.Gluing;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.Split;

/** The element of an unknown number: one constant, which all triangles share. */
final class NumberElement implements Element {
    static final NumberElement INSTANCE = new NumberElement();

    private final LocalBasis one = LocalBasis.of(Split.none(), 0, new double[][] {{1}});

    private NumberElement() {}

    @Override
    public String name() {
        return "real";
    }

    @Override
    public LocalBasis basis() {
        return one;
    }

    @Override
    public List<String> gluings() {
        return List.of(DG);
    }

    @Override
    public Gluing gluing(String name, Mesh mesh) {
        return Gluing.none(one);
    }

    @Override
    public Optional<Rule> macroRule(Form form) {
        return Optional.of(Rules.symmetric(1));
    }
}
