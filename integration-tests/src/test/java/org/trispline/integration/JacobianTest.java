package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.space;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.contract.IrregularMeshes;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.assemble.sum.Log;
import org.trispline.engine.assemble.sum.Sum;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.lower.weak.Statement;
import org.trispline.engine.lower.weak.WeakForm;
import org.trispline.engine.solve.FieldSpaces;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.ps.PowellSabin;
import org.trispline.quadrature.Quadrature;
import org.trispline.space.GeometryMap;
import org.trispline.space.SplineSpace;

/** The assembled Jacobian against differences of the assembled residual, with each operator around random expressions. */
class JacobianTest {
    private static final Field P = Field.scalar("p");
    private static final Field W = Field.vector("w", 2).on(PowellSabin.of(1), "c0");
    private static final Scope SCOPE = Scope.of(P, W);

    /** Differences are spoilt by round-off where a function has flattened out, and by truncation where it bends sharply. */
    private static final List<Double> STEPS = List.of(1e-5, 1e-4);

    private static final double RATE_FACTOR = 0.7;

    /** In each, S stands for a random number in (-1, 1), V for a vector, M for a matrix and F for a number without derivatives. */
    private static final List<String> NUMBERS = List.of(
            "S + S",
            "S - S",
            "-S*S",
            "S/(2 + S)",
            "S^3",
            "(2 + S)^S",
            "pow(2 + S, 1.5)",
            "sin(S)",
            "cos(S)",
            "tan(S)",
            "cot(2 + S)",
            "sec(S)",
            "csc(2 + S)",
            "asin(S/2)",
            "acos(S/2)",
            "atan(S)",
            "atan2(S, 2 + S)",
            "sinh(S)",
            "cosh(S)",
            "tanh(S)",
            "sech(S)",
            "asinh(S)",
            "acosh(3 + S)",
            "atanh(S/2)",
            "exp(S)",
            "log(2 + S)",
            "log10(2 + S)",
            "log2(2 + S)",
            "sqrt(2 + S)",
            "cbrt(2 + S)",
            "hypot(S, 2 + S)",
            "erf(S)",
            "abs(S - 2)",
            "sign(S + 2)*S",
            "floor(S/3 + 1.5)*S",
            "ceil(S/3 + 0.5)*S",
            "mod(3 + S/2, 2)",
            "min(S, 2 + S)",
            "max(S, 2 + S)",
            "if(S < 2 && !(S >= 2) || x == 7, S, S)",
            "(x > 0.5)*S + (S != 9)*(y <= 0.4)*S",
            "random(2)*S*h",
            "dx(F)*S",
            "dy(F)*S",
            "dt(F)*S",
            "grad(F)[2]*S",
            "div(F*w)",
            "curl(F)[1]*S",
            "curl(F*w)",
            "hess(p^2)[1][2]*S",
            "lap(sin(p))",
            "dn(F)*S + nx*ny*S",
            "dot(V, n)",
            "dot(V, V)",
            "inner(M, M)",
            "outer(V, V)[1][2]",
            "cross(V, V)",
            "cross([S, S, S], [S, S, 1])[2]",
            "norm(V + [3, 0])",
            "sym(M)[1][2]*S",
            "tr(M*M)",
            "det(M)",
            "inv(M + 3*I)[2][1]",
            "(transpose(M)*V)[1]");

    private static String fill(String pattern, Random random) {
        return Pattern.compile("\\b[SVMF]\\b")
                .matcher(pattern)
                .replaceAll(hole -> "("
                        + switch (hole.group()) {
                            case "V" -> fill("[S, S]", random);
                            case "M" -> fill(random.nextBoolean() ? "[V, V]" : "grad(w)/20", random);
                            case "F" ->
                                List.of("p*w[1]", "sin(p + x)*w[2]", "exp(p)*y").get(random.nextInt(3));
                            default ->
                                "tanh(" + leaf(random, 7) + (random.nextBoolean() ? "*" : " + ") + leaf(random, 9)
                                        + ")";
                        }
                        + ")");
    }

    /** The first seven depend on the fields. */
    private static String leaf(Random random, int among) {
        return List.of("p", "w[1]", "w[2]", "dx(p)/5", "dy(w[1])/5", "dt(p)", "hess(p)[2][2]/50", "x", "t")
                .get(random.nextInt(among));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void theJacobianIsTheResidualsDerivative(int part) {
        Random random = new Random(part);
        Mesh mesh = IrregularMeshes.jittered(1, part);
        SplineSpace plain = space("ct1", "c1", mesh);
        SplineSpace space = part == 3
                ? plain.mapped(GeometryMap.of(Formula.parse("x + 0.1*y^2"), Formula.parse("y + 0.1*x*y")))
                : plain;
        for (int i = part; i < NUMBERS.size(); i += 4) {
            String number = fill(NUMBERS.get(i), random);
            boolean onEdges = NUMBERS.get(i).matches(".*\\b(n|dn)\\b.*");
            boolean energy = !number.contains("dt") && random.nextBoolean();
            String tested = List.of("test(p)", "dy(test(w)[2])", "lap(test(p))", "test(w)[1]")
                    .get(random.nextInt(4));
            Statement statement = Statement.EMPTY
                    .with(P)
                    .with(W)
                    .with(new Statement.Integral(
                            Statement.Use.WEAK, SCOPE.parse("1e-9*(p*test(p) + dot(w, test(w)))"), Where.DOMAIN))
                    .with(new Statement.Integral(
                            energy ? Statement.Use.ENERGY : Statement.Use.WEAK,
                            SCOPE.parse("(" + number + ")*" + (energy ? "p" : tested)),
                            onEdges ? Where.BOUNDARY : Where.DOMAIN));
            WeakForm form = new WeakForm(statement);
            double misfit = misfit(new DiscreteForm(form, FieldSpaces.of(form, space)), random);
            assertTrue(misfit < 1e-7, misfit + " for " + number);
        }
    }

    private static double misfit(DiscreteForm placed, Random random) {
        Assembly assembly = new Assembly(placed.unknowns, placed.lowering, Quadrature.auto(), new Log());
        Sum residual = assembly.sum(placed.terms, term -> SplitTerm.residual(term, placed.lowering));
        double[] at = random.doubles(placed.unknowns.size(), -0.5, 0.5).toArray();
        double[] direction = random.doubles(at.length, -0.5, 0.5).toArray();
        DoubleFunction<State> moved = step -> {
            double[] values = IntStream.range(0, at.length)
                    .mapToDouble(i -> at[i] + step * direction[i])
                    .toArray();
            double[] rates =
                    Arrays.stream(values).map(value -> RATE_FACTOR * value).toArray();
            return State.at(0.3, 0.3).with(placed.unknowns.split(values), placed.unknowns.split(rates), RATE_FACTOR);
        };
        double[] derived = residual.derivative(false).matrix(moved.apply(0)).times(direction);
        return STEPS.stream()
                .mapToDouble(step -> misfit(derived, shift -> residual.vector(moved.apply(shift)), step))
                .min()
                .orElseThrow();
    }

    private static double misfit(double[] derived, DoubleFunction<double[]> residual, double step) {
        List<double[]> near = IntStream.of(-2, -1, 1, 2)
                .mapToObj(steps -> residual.apply(steps * step))
                .toList();
        return IntStream.range(0, derived.length)
                        .mapToDouble(i -> Math.abs(
                                (8 * (near.get(2)[i] - near.get(1)[i]) - near.get(3)[i] + near.get(0)[i]) / (12 * step)
                                        - derived[i]))
                        .max()
                        .orElseThrow()
                / Arrays.stream(derived).map(Math::abs).max().orElseThrow();
    }
}
