package org.trispline.form;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.lower.ComplexParts;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.rule.Rule;

/** The operations that tell the real part of an expression from its imaginary part. */
final class ComplexAlgebra {
    static final Expr UNIT = new Complex(
            Shape.SCALAR, List.of(), (lowering, none) -> new int[] {lowering.node(Symbol.Kind.IMAGINARY_UNIT)});

    private ComplexAlgebra() {}

    /** An expression that is complex whatever its operands are. */
    private static final class Complex extends Expr {
        Complex(Shape shape, List<Expr> operands, Rule rule) {
            super(shape, operands, rule);
        }

        @Override
        public boolean isComplex() {
            return true;
        }
    }

    /** The real or the imaginary part, which remembers what it was taken from. */
    private static final class Part extends Expr {
        Part(Expr a, int half) {
            super(a.shape(), List.of(a), (lowering, o) -> {
                if (lowering.reads(Symbol::isTest, o[0])) {
                    throw a.refusal("test functions are conjugated already, and cannot stand in conj, re, im, abs or"
                            + " arg. Write the term as for real fields, as in u*v.");
                }
                return Arrays.copyOfRange(
                        new ComplexParts(lowering).split(o[0]), half * o[0].length, (half + 1) * o[0].length);
            });
        }

        @Override
        public boolean isComplex() {
            return false;
        }

        @Override
        public Expr whole() {
            return operands.get(0).whole();
        }
    }

    static Expr re(Expr a) {
        return a.isComplex() ? new Part(a, 0) : a;
    }

    static Expr im(Expr a) {
        return a.isComplex() ? new Part(a, 1) : a.times(0);
    }

    static Expr conj(Expr a) {
        return a.isComplex() ? re(a).minus(UNIT.times(im(a))) : a;
    }

    /** A root or a logarithm. That of a negative constant is its principal value. */
    static Expr principal(String function, Expr a) {
        Expr plain = Algebra.function(function, List.of(a));
        Lowering lowering = new Lowering(a.fields());
        int[] nodes = lowering.entries(a);
        Graph graph = lowering.graph;
        if (!graph.isConstant(nodes[0])
                || !(graph.node(nodes[0]).value() < 0)
                || IntStream.of(nodes).skip(1).anyMatch(node -> node != graph.zero)) {
            return plain;
        }
        double size = -graph.node(nodes[0]).value();
        return function.equals("sqrt")
                ? UNIT.times(Math.sqrt(size))
                : UNIT.times(Math.PI).plus(Math.log(size));
    }
}
