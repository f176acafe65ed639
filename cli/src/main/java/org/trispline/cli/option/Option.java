package org.trispline.cli.option;

import static org.trispline.cli.option.Command.*;
import static org.trispline.cli.option.Declaration.Parts.*;
import static org.trispline.cli.option.Declaration.Trait.*;
import static org.trispline.cli.option.Topic.*;

import java.util.Locale;

/**
 * Every option, under the name that it has on the command line and in problem files. One entry here gives it to its
 * commands, their help and problem files; a class of the package {@code reader} then gives it its meaning.
 */
public enum Option {
    MESH(DOMAIN.option("M", "A mesh or polygon file, or square:N, lshape:N, disk:N, annulus:N")
            .with(READS_FILES)),
    OUTLINE(DOMAIN.option("TEXT", "In place of --mesh, exact curves: \"rectangle(0,0,2,1); circle(1,0.5,0.25)\"")
            .with(REPEATABLE)),
    SURFACE(DOMAIN.option("X;Y;Z", "The domain is this surface over the mesh or outline: formulas, or a G+Smo file")
            .with(READS_FILES)),
    FACE(DOMAIN.option("K", "Which face of a STEP model, as mesh lists them; default: the largest")),
    SIZE(DOMAIN.option("H", "Edge length for meshing a polygon: a number or a formula in x, y")),
    REFINE(DOMAIN.option("K", "Uniform refinements")),
    TAG(DOMAIN.option("NAME=COND", "Names the edges that meet a condition, such as y==0")
            .with(REPEATABLE)),
    REGION(DOMAIN.option("NAME=COND", "Names the triangles that meet a condition")
            .with(REPEATABLE)),
    CIRCLE(DOMAIN.option("TAG[=X,Y,R]", "Makes the tag's edges exact circular arcs")
            .with(REPEATABLE)
            .parts(COMMAS)),
    PERIODIC(DOMAIN.option("TAG=TAG", "Joins two parts of the boundary by a translation or a rotation")
            .with(REPEATABLE)),
    JOIN_GAPS(DOMAIN.flag("Closes slits and narrow gaps between parts that should be one")),
    AS_IS(DOMAIN.flag("Takes the domain as it is, where it could also mean another: slits and gaps stay open")),
    MAP(DOMAIN.option("X;Y[;W]", "Map from the mesh to the domain: (X, Y), or (X, Y)/W")),

    ELEMENT(SPACE.option(
                    "E",
                    "ct1, ct2, ..., ps1, ..., p0, ..., ctp1, ...; default: ct1, or ct2 if needed; study takes a list of E[:C]")
            .parts(COMMAS)
            .also(RULES_LIST, RULES_SHOW, RULES_CHECK, RULES_BUILD)),
    CONTINUITY(SPACE.option("C", "dg, c0, hermite, c1 or c2; default: the element's, or what the problem needs")),
    BASIS(SPACE.option("B", "Of coefficients and matrices: hermite, or bspline for the B-splines of ps1")),

    LET(NAMES.option("NAME=E", "Names a number or an expression, for every formula of the command")
            .with(REPEATABLE)
            .parts(VECTORS)),
    DATA(NAMES.option("NAME=FILE[:PART]", "A function from a saved solution, or from a table of x, y and a value")
            .with(REPEATABLE, READS_FILES)),
    SWEEP(NAMES.option("NAME=V,V,...", "One solve for each value of a name, each from the last; V may be FROM:TO:STEP")
            .with(NAMED)
            .parts(COMMAS)
            .only(SOLVE, EIGEN)),
    FOLLOW(NAMES.option("NAME=FROM:TO", "Follows the solutions around folds, until the name leaves this interval")
            .with(NAMED)
            .only(SOLVE)),

    FIELD(FORMS.option(
                    "NAME[:N][=EL[:C]]",
                    "An unknown, of N components, on its own element or real; default: one scalar u")
            .with(REPEATABLE)
            .also(Command.MESH)),
    COMPLEX(FORMS.flag("The fields are complex: forms may use i, re, im, conj, abs and arg")
            .also(Command.MESH)),
    BLOCH(FORMS.option("TAG=ANGLE", "Across the periodic seam from this tag, the fields gain the factor exp(i*ANGLE)")
            .with(REPEATABLE)),
    WEAK(FORMS.option("E[@WHERE]", "An integral of the weak form; together they are zero for every test function")
            .with(REPEATABLE)),
    ENERGY(FORMS.option("E[@WHERE]", "An integral whose first variation is added to the weak form")
            .with(REPEATABLE)),
    FIX(FORMS.option("LEFT=E[@WHERE]", "Fixes u, u[2], dot(u,n) or dn(u); by default on the whole boundary")
            .with(REPEATABLE)
            .parts(VECTORS)),

    PDE(EQUATION.option(
            "P", "poisson (default), biharmonic, heat, wave, elasticity, shell, flow; projection, interpolation")),
    DIFFUSION(EQUATION.option("[REGION=]F", "a in -div(a grad u) + c u = f, or a tensor XX;XY;YY")
            .with(REPEATABLE)
            .parts(FORMULAS)),
    REACTION(EQUATION.option("[REGION=]F", "c in that equation").with(REPEATABLE)),
    SOURCE(EQUATION.option("[REGION=]F", "f in that equation").with(REPEATABLE)),
    CONVECTION(EQUATION.option("BX;BY[;BZ]", "Adds b.grad u to that equation")),
    CAPACITY(EQUATION.option(
                    "[REGION=]F", "The weight of the derivative in time, or of the mass in an eigenvalue problem")
            .with(REPEATABLE)),
    DAMPING(EQUATION.option("A;B", "Damps a wave or a plate in motion by A*mass + B*stiffness")),
    POINT_LOAD(EQUATION.option("X,Y[,Z],P", "A source or force at a point; NAME,P takes the mesh's points of that name")
            .with(REPEATABLE)
            .parts(NUMBERS)),

    DIRICHLET(CONDITIONS.option("[TAG=]F", "u = F; F may be 'exact'").with(REPEATABLE)),
    NEUMANN(CONDITIONS.option("[TAG=]F", "a du/dn = F").with(REPEATABLE)),
    ROBIN(CONDITIONS.option("[TAG=]A;F", "a du/dn + A u = F").with(REPEATABLE).parts(FORMULAS)),
    BOUNDARY(CONDITIONS.option("B", "How values are imposed: auto (default), strong or nitsche")),

    CLAMPED(PLATES.option("TAG[=U;SLOPE]", "A clamped edge").with(REPEATABLE)),
    SUPPORTED(PLATES.option("TAG[=U;MOMENT]", "A simply supported edge").with(REPEATABLE)),
    GUIDED(PLATES.option("TAG", "An edge of zero slope that is free to move").with(REPEATABLE)),
    FREE(PLATES.option("TAG[=FORCE;MOMENT]", "A free edge").with(REPEATABLE)),
    POINT_SUPPORT(PLATES.option("X,Y[,Z]", "A column; a name takes the mesh's points of that name")
            .with(REPEATABLE)
            .parts(NUMBERS)),
    RIGIDITY(PLATES.option("[REGION=]F", "The bending stiffness D, or D11;D12;D22;D66; default 1")
            .with(REPEATABLE)
            .parts(FORMULAS)),
    IN_PLANE(PLATES.option("NXX;NXY;NYY", "Finds the buckling factors of these forces; compression is positive")
            .only(EIGEN, STUDY)),
    POISSON_RATIO(PLATES.option("[REGION=]NU", "Poisson's ratio; default 0. A plate takes one number")
            .with(REPEATABLE)),

    YOUNG(BODIES.option("[REGION=]F", "Young's modulus; default 1").with(REPEATABLE)),
    THICKNESS(BODIES.option("[REGION=]F", "The thickness; in the plane, by default 1")
            .with(REPEATABLE)),
    PLANE(BODIES.option("P", "stress (default) or strain")),
    LARGE(BODIES.flag("Allows large displacements and rotations")),
    FORCE(BODIES.option("E[@WHERE]", "A vector for each area or length, or at a point")
            .with(REPEATABLE)
            .parts(VECTORS)),
    PRESSURE(BODIES.option("F[@WHERE]", "A pressure against n on edges, or against the normal of a shell")
            .with(REPEATABLE)),
    SYMMETRY(BODIES.option("TAG", "An edge on a plane of symmetry").with(REPEATABLE)),
    BUCKLING(BODIES.flag("Finds the factors on the loads at which the body buckles")
            .only(EIGEN)),

    VISCOSITY(FLOWS.option("[REGION=]F", "The dynamic viscosity; default 1. --capacity is the density, default 0")
            .with(REPEATABLE)),
    VELOCITY(FLOWS.option("[TAG=]E", "The velocity on edges; a tag alone is a wall. Other edges are open")
            .with(REPEATABLE)
            .parts(ENTRIES)),
    CREEPING(FLOWS.flag("Leaves out the convection, for Stokes flow with a density")),

    EXACT(STATES.option("[FIELD=]E", "A known solution: gives the source, the boundary data and the errors")
            .with(REPEATABLE)
            .parts(ENTRIES)),
    INITIAL(STATES.option("[FIELD=]E", "The state at t = 0, or the first guess of Newton's method")
            .with(REPEATABLE)
            .parts(ENTRIES)),
    INITIAL_RATE(STATES.option("[FIELD=]E", "The velocity at t = 0, under a second derivative in time")
            .with(REPEATABLE)
            .parts(ENTRIES)),
    TIME(STATES.option("T", "The end time; default 1. It sets a plate in motion")),
    STEPS(STATES.option("N", "Equal time steps, in place of adaptive ones; study takes a list")
            .parts(COMMAS)),
    SCHEME(STATES.option("S", "The time steps: auto (default), damped or conserving")),

    COUNT(MODES.option("K", "The number of eigenvalues; eigen's default is 6")),
    NEAR(MODES.option("L", "Finds the eigenvalues nearest to L, which may be complex, in place of the lowest")
            .only(EIGEN)),
    MASS(MODES.option("E[@WHERE]", "The right side b of a(u, v) = L b(u, v); default: the L2 product")
            .with(REPEATABLE)
            .also(ASSEMBLE)),
    EIGENVALUES(MODES.option("L,L,...", "The known lowest eigenvalues, to study their errors")
            .parts(COMMAS)
            .only(STUDY)),

    LEVELS(ACCURACY.option("K", "The number of meshes; default 4").only(STUDY)),
    TOLERANCE(ACCURACY.option("T", "The relative error allowed, 0.01 by default; in time, that of each step")
            .only(SOLVE, EIGEN)),
    KEEP_MESH(ACCURACY.flag("Solves on just this mesh and element, and only warns of errors over 1%")
            .only(SOLVE, EIGEN)),
    ADAPT(ACCURACY.flag("Refines where the estimated error is largest")),
    MAX_UNKNOWNS(ACCURACY.option("N", "The budget of refinement; default 200000, or 20000 for --adapt")),

    RULE(METHODS.option(
                    "[FORM=]R[@WHERE]",
                    "auto, macro, theorem, composite[:DEG], symmetric:DEG, weighted[:R], a name or a file")
            .with(REPEATABLE, READS_FILES)
            .also(ASSEMBLE, Command.MESH, RULES_SHOW)),
    COMPARE(METHODS.option("R,R,...", "One series for each rule")
            .with(READS_FILES)
            .parts(COMMAS)
            .only(STUDY)),
    SOLVER(METHODS.option("S", "auto (default), direct, two-level, cg, gmres or petsc")),
    PETSC_LAUNCH(METHODS.option("COMMAND", "The command that starts Python under MPI")
            .with(RUNS_CODE)),
    REPEAT(METHODS.option("K", "Assembles K times from scratch and reports the fastest")
            .only(ASSEMBLE)),

    FORM(RULES.option("FORM", "integral, load, mass (default), stiffness or bending")
            .only(RULES_SHOW, RULES_BUILD)),
    DEGREE(RULES.option("D", "The degree of a polynomial rule").only(RULES_BUILD)),
    SEED(RULES.option("S", "The search's seed; default: that of the stored rule")
            .only(RULES_BUILD)),
    ATTEMPTS(RULES.option("N", "The search's effort").only(RULES_BUILD)),
    R(RULES.option("R", "The highest order to check; default 6").only(VERIFY)),

    PROBE(RESULTS.option("X,Y[,Z]", "Reports the value at a point; on a surface, at the nearest one")
            .with(REPEATABLE)
            .parts(NUMBERS)),
    QUANTITY(RESULTS.option("NAME=E", "A derived field, which is probed, written, and drawn by --show NAME")
            .with(REPEATABLE)
            .parts(VECTORS)),
    INTEGRAL(RESULTS.option("NAME=E[@WHERE]", "Reports an integral").with(REPEATABLE)),
    FLUX(RESULTS.option("WHERE", "Adds the flux or reaction at a tag or a point support to the table of a sweep")
            .with(REPEATABLE)
            .only(SOLVE)),
    HISTORY(RESULTS.option("PATH", "Probes and integrals over time or a sweep: a table (.csv) or chart (.png, .svg)")
            .with(REPEATABLE)
            .only(SOLVE, EIGEN)),
    OUT(RESULTS.option("PATH", "An output file; the extension picks the format")
            .with(REPEATABLE)
            .also(ASSEMBLE, Command.MESH, RULES_SHOW, RULES_BUILD)),
    SHOW(RESULTS.option(
                    "WHAT",
                    "A field or expression, deformed, mode:K, mesh, splits, control, rules[:FORM], basis:K, unknown:K")
            .with(REPEATABLE)
            .only(SOLVE, EIGEN, Command.MESH)),
    VIEW(RESULTS.option("AZIMUTH,ELEVATION", "Draws in space from this side, in degrees; default: chosen by the shape")
            .parts(NUMBERS)
            .only(SOLVE, EIGEN, Command.MESH)),
    APPLY_CONDITIONS(RESULTS.flag("Also writes A.mtx and b.mtx, with boundary conditions")
            .only(ASSEMBLE)),
    PENCIL(RESULTS.flag("Also writes KE.mtx and ME.mtx, the eigenvalue problem with boundary conditions")
            .only(ASSEMBLE)),
    CONDITION(
            RESULTS.flag("Reports the condition number of each level's matrix").only(STUDY)),
    COLUMNS(RESULTS.option(
                    "C,C,...", "The columns of the tables, such as unknowns,seconds,l2; they also choose the chart")
            .parts(COMMAS)
            .only(STUDY)),
    LUMPED(RESULTS.flag("Also writes L.mtx, the lumped mass").only(ASSEMBLE)),

    JSON(GENERAL.flag("Prints one JSON object and nothing else")),
    THREADS(GENERAL.option("N", "Default: all cores")),
    PLUGIN(GENERAL.option("PATH", "A jar with more elements, or a folder of such jars")
            .with(REPEATABLE, RUNS_CODE));

    @SuppressWarnings("ImmutableEnumChecker") // Its sets are immutable.
    final Declaration declaration;

    Option(Declaration declaration) {
        this.declaration = declaration;
    }

    /** The key in a problem file. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String flag() {
        return "--" + key();
    }

    /** The form of its value, such as {@code X,Y}. */
    public String label() {
        return declaration.label();
    }

    public boolean isForPlates() {
        return declaration.topic() == PLATES;
    }

    public boolean isForBodies() {
        return declaration.topic() == BODIES;
    }

    boolean sweeps() {
        return this == SWEEP || this == FOLLOW;
    }

    boolean has(Declaration.Trait trait) {
        return declaration.traits().contains(trait);
    }
}
