package org.trispline.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.ScalarField;
import org.trispline.assembly.Coefficient;
import org.trispline.engine.support.Numbers;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Tangential;
import org.trispline.form.Where;
import org.trispline.problem.BoundaryCondition.Kind;

/** What defines an elastic body, and its weak form. Only a fresh copy is ever changed. */
final class ElasticData {
    final Kinematics kinematics;
    private final boolean planeStrain;
    private final Field u;
    private final Expr v;

    Coefficient young = Coefficient.of(1);
    Coefficient poissonRatio = Coefficient.of(0);
    Coefficient thickness = Coefficient.of(1);
    Coefficient capacity = Coefficient.of(1);
    boolean large;
    List<Load> forces = List.of();
    List<Load> pressures = List.of();
    List<BoundaryCondition> conditions = List.of();
    List<Where> pointSupports = List.of();

    Function<Equation, Equation> additions = Function.identity();

    @Nullable
    Expr exact;

    ElasticData(Kinematics kinematics, boolean planeStrain) {
        this.kinematics = kinematics;
        this.planeStrain = planeStrain;
        u = kinematics.u;
        v = Forms.test(u);
    }

    ElasticData copy() {
        ElasticData copy = new ElasticData(kinematics, planeStrain);
        copy.young = young;
        copy.poissonRatio = poissonRatio;
        copy.thickness = thickness;
        copy.capacity = capacity;
        copy.large = large;
        copy.forces = forces;
        copy.pressures = pressures;
        copy.conditions = conditions;
        copy.pointSupports = pointSupports;
        copy.additions = additions;
        copy.exact = exact;
        return copy;
    }

    Equation weakForm(TimeTerms time) {
        Expr mass = capacity.expression().positive("The density").times(thickness());
        Equation equation = time.addTo(stiffness(time).mass(mass.times(u.dot(v))), mass, u);
        for (Load force : forces) {
            equation = equation.plus(force.value().named("The force").dot(v).negate(), force.where());
        }
        for (Load pressure : pressures) {
            equation = equation.plus(
                    pressure.value()
                            .named("The pressure")
                            .times(pressed(pressure.where()).dot(v)),
                    pressure.where());
        }
        return exact == null ? equation : equation.exact(u, exact);
    }

    /** The elastic terms, and the supports. */
    private Equation stiffness(TimeTerms time) {
        if (large && time.dampsStiffness()) {
            throw new InputException(
                    "Damping in proportion to the stiffness would brake a large rotation: give B = 0.");
        }
        Equation equation = large
                ? Equation.energy(internalWork(u, u).over(2))
                : Equation.weak(time.ofStiffness(moved -> internalWork(moved, v), u));
        for (Where support : pointSupports) {
            equation = equation.fix(u, support);
        }
        return additions.apply(BoundaryCondition.addAll(equation, conditions, Kind.FREE, Kind.FREE, this::add));
    }

    /** The work of one displacement's stresses on another's strains. */
    private Expr internalWork(Expr stressed, Expr strained) {
        Expr work = membrane(stressed).inner(kinematics.strain(strained, large));
        return kinematics == Kinematics.SHELL
                ? work.minus(moment(stressed).inner(kinematics.bending(strained, large)))
                : work;
    }

    private Equation add(Equation start, BoundaryCondition condition, Where where) {
        Kind kind = condition.kind();
        Equation equation =
                kind == Kind.FREE ? start : start.fix(kind == Kind.GUIDED ? u.dot(kinematics.conormal()) : u, where);
        if (kinematics != Kinematics.SHELL || kind == Kind.FREE || kind == Kind.SUPPORTED) {
            return equation;
        }
        equation = equation.fix(Forms.dn(u).dot(Tangential.NORMAL), where);
        // Once an edge has turned within its plane of symmetry, the old normal no longer measures its slope.
        return large && kind == Kind.GUIDED ? equation.fix(Forms.dn(u).dot(kinematics.tangent()), where) : equation;
    }

    /** The outward area vector that a pressure acts on. It follows the body, except on a shell's edge. */
    private Expr pressed(Where where) {
        if (where.kind() == Where.Kind.REGION) {
            return large ? kinematics.area(u) : Tangential.NORMAL;
        }
        Expr along = kinematics.deformed(u).times(Forms.vector(Forms.N.get(2).negate(), Forms.N.get(1)));
        boolean follows = large && kinematics == Kinematics.PLANE;
        return thickness()
                .times(follows ? Forms.vector(along.get(2), along.get(1).negate()) : kinematics.conormal());
    }

    private Expr thickness() {
        return thickness.expression().positive("The thickness");
    }

    /** Hooke's law. */
    private Expr stress(Expr strain) {
        for (ScalarField ratio : poissonRatio.fields()) {
            double value = ratio.constantValue().orElse(0);
            if (!(value > -1 && (planeStrain ? value < 0.5 : value <= 0.5))) {
                throw new InputException("No isotropic material has the Poisson's ratio " + Numbers.brief(value)
                        + (planeStrain && value == 0.5 ? " without a pressure of its own" : "")
                        + ": use a value between -1 and 0.5, such as 0.3.");
            }
        }
        Expr nu = poissonRatio.expression();
        Expr lateral = Expr.of(1).minus(nu.times(planeStrain ? 2 : 1));
        return young.expression()
                .positive("Young's modulus")
                .over(nu.plus(1).positive("One plus Poisson's ratio"))
                .times(strain.plus(nu.over(lateral.positive("What Poisson's ratio leaves of the stiffness"))
                        .times(Forms.tr(strain))
                        .times(Forms.I)));
    }

    private Expr membrane(Expr moved) {
        return thickness().times(stress(kinematics.strain(moved, large)));
    }

    /** It has the sign of a plate's. */
    private Expr moment(Expr moved) {
        return thickness().power(3).over(-12).times(stress(kinematics.bending(moved, large)));
    }

    Map<String, Expr> quantities() {
        Map<String, Expr> named = new LinkedHashMap<>();
        Expr mean = stress(kinematics.strain(u, large));
        if (kinematics == Kinematics.SHELL) {
            Expr atFace = moment(u).times(6).over(thickness().squared());
            named.put("membrane", inSpace(membrane(u)));
            named.put("moment", inSpace(moment(u)));
            named.put(
                    "mises",
                    Forms.call("max", mises(mean.plus(atFace), Expr.of(0)), mises(mean.minus(atFace), Expr.of(0))));
            return named;
        }
        Expr across =
                planeStrain ? poissonRatio.expression().times(Forms.tr(mean)).over(areaGain()) : Expr.of(0);
        named.put("stress", inSpace(mean));
        named.put("mises", mises(inSpace(mean), across));
        return named;
    }

    /** A tensor's Cartesian components, on the deformed body if displacements are large. */
    private Expr inSpace(Expr tensor) {
        Expr tangents = large ? kinematics.deformed(u) : kinematics.tangents;
        return tangents.times(tensor).times(Forms.transpose(tangents)).over(areaGain());
    }

    private Expr areaGain() {
        Expr tangents = kinematics.deformed(u);
        return large ? Forms.sqrt(Forms.det(Forms.transpose(tangents).times(tangents))) : Expr.of(1);
    }

    private static Expr mises(Expr stress, Expr across) {
        Expr xx = stress.get(1).get(1);
        Expr yy = stress.get(2).get(2);
        return Forms.norm(Forms.vector(
                        xx.minus(yy),
                        yy.minus(across),
                        across.minus(xx),
                        stress.get(1).get(2).times(Math.sqrt(6))))
                .over(Math.sqrt(2));
    }

    Equation buckling(Snapshot loaded) {
        if (large) {
            throw new InputException("Buckling factors come from the linear problem. Leave the large displacements out,"
                    + " or follow the path of the loads.");
        }
        Equation equation = stiffness(TimeTerms.NONE).mass(work(displacement(loaded), u, v));
        for (Load pressure : pressures) {
            if (kinematics == Kinematics.PLANE) {
                throw new InputException(
                        "A pressure on " + pressure.where() + " turns with the edge, and may make the body"
                                + " flutter. For a load that keeps its direction give a force; else follow the path, with large displacements.");
            }
            if (pressure.where().kind() == Where.Kind.REGION) {
                Expr turning = kinematics
                        .areaChange(u)
                        .dot(v)
                        .plus(kinematics.areaChange(v).dot(u));
                equation = equation.mass(pressure.value().times(turning).over(-2), pressure.where());
            }
        }
        return equation;
    }

    /** What the compression under one displacement does on the rotations of two others. */
    Expr work(Expr loaded, Expr first, Expr second) {
        return Forms.grad(first)
                .times(membrane(loaded))
                .inner(Forms.grad(second))
                .negate();
    }

    Expr displacement(Snapshot state) {
        List<Expr> components = state.splines(u).stream().map(Expr::of).toList();
        return Forms.vector(components.get(0), components.stream().skip(1).toArray(Expr[]::new));
    }
}
