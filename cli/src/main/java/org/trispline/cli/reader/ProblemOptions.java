package org.trispline.cli.reader;

import static org.trispline.cli.option.Option.*;
import static org.trispline.cli.option.Option.ENERGY;
import static org.trispline.cli.option.Option.SYMMETRY;
import static org.trispline.cli.option.Option.WEAK;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trispline.InputException;
import org.trispline.ScalarField;
import org.trispline.assembly.Coefficient;
import org.trispline.cli.option.Names;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Elasticity;
import org.trispline.problem.Heat;
import org.trispline.problem.Poisson;
import org.trispline.problem.Problem;
import org.trispline.problem.Projection;
import org.trispline.problem.Wave;

/** Reads the options that describe the equation, its data and its boundary conditions. */
public final class ProblemOptions {
    private static final List<Option> PLATE_CONDITIONS = List.of(CLAMPED, SUPPORTED, GUIDED, SYMMETRY, FREE);
    public static final List<Option> CONDITIONS =
            List.of(DIRICHLET, NEUMANN, ROBIN, CLAMPED, SUPPORTED, GUIDED, SYMMETRY, FREE);
    private static final String ALL = "all";

    private final Settings settings;
    private final Mesh mesh;
    private final DataOptions data;

    private ProblemOptions(Settings settings, Mesh mesh) {
        this.settings = settings;
        this.mesh = mesh;
        data = new DataOptions(settings, mesh);
    }

    /** The mesh for the problem. */
    public static Mesh mesh(Settings settings) {
        LikelySlips.refuseMovingParts(settings);
        Mesh mesh = PlaceOptions.withConditions(MeshOptions.mesh(settings), settings);
        AmbiguousConditions.refuse(settings, mesh);
        return mesh;
    }

    public static Problem read(Settings settings, Mesh mesh) {
        Problem problem = FormOptions.areUsed(settings) ? FormOptions.read(settings, mesh) : builtIn(settings, mesh);
        ForgottenNames.refuse(settings, problem);
        return problem;
    }

    private static Problem builtIn(Settings settings, Mesh mesh) {
        settings.refuse(
                "the built-in equations are real. State yours with --weak and no --pde, as in --weak"
                        + " \"dot(grad(u),grad(v)) - k^2*u*v\" --weak \"-i*k*u*v @ boundary\".",
                Option.COMPLEX,
                Option.BLOCH);
        if (!isFlow(settings) && !settings.all(FIELD).stream().allMatch(Names::isReal)) {
            settings.refuse(
                    "a built-in equation has its own field: state yours with --weak or --energy, and no --pde.", FIELD);
        }
        settings.refuse(
                "this belongs to an equation stated with --weak or --energy. For a built-in one, use --capacity.",
                MASS);
        if (isFlow(settings)) {
            return new FlowOptions(settings, mesh).problem();
        }
        settings.refuse("this belongs to a fluid: add --pde flow.", Option.VISCOSITY, Option.VELOCITY, Option.CREEPING);
        boolean moves = isPlate(settings) || isElastic(settings);
        String pde = pde(settings);
        int orderInTime = orderInTime(settings);
        if (orderInTime == 0) {
            settings.refuse(
                    "this belongs to a problem in time: add " + (moves ? "--time." : "--pde heat or --pde wave."),
                    INITIAL,
                    TIME,
                    STEPS,
                    SCHEME);
        }
        if (orderInTime < 2) {
            settings.refuse(
                    moves
                            ? "this belongs to a body in motion: add --time."
                            : "this belongs to a second derivative in time: use --pde wave.",
                    INITIAL_RATE,
                    DAMPING);
        }
        if (!moves) {
            settings.refuse(
                    "this belongs to plates: add --pde biharmonic.",
                    Arrays.stream(Option.values()).filter(Option::isForPlates).toArray(Option[]::new));
        }
        if (!isElastic(settings)) {
            settings.refuse(
                    "this belongs to elastic bodies: add --pde elasticity or --pde shell.",
                    Arrays.stream(Option.values())
                            .filter(option -> option.isForBodies() && !(option == SYMMETRY && moves))
                            .toArray(Option[]::new));
        }
        ProblemOptions reader = new ProblemOptions(settings, mesh);
        if (isElastic(settings)) {
            Elasticity body = new ElasticOptions(settings, mesh).body();
            return orderInTime == 0
                    ? body
                    : TimeOptions.read(
                            TimeOptions.damped(Wave.equation(body, TimeOptions.endTime(settings)), settings)
                                    .weakForm(),
                            settings);
        }
        if (orderInTime > 0) {
            return TimeOptions.read(FormOptions.addTo(reader.inTime().weakForm(), settings, mesh), settings);
        }
        Problem problem = switch (pde) {
            case "biharmonic" -> new PlateOptions(settings, mesh).plate();
            case "projection" -> Projection.l2(reader.function());
            case "interpolation" -> Projection.local(reader.function());
            default -> reader.poisson();
        };
        return settings.all(WEAK, ENERGY, FIX, FIELD).isEmpty()
                ? problem
                : FormOptions.addTo(problem.weakForm(), settings, mesh);
    }

    static String pde(Settings settings) {
        return settings.lastOr(PDE, "poisson")
                .oneOf(
                        "poisson",
                        "biharmonic",
                        "heat",
                        "wave",
                        "elasticity",
                        "shell",
                        "flow",
                        "projection",
                        "interpolation");
    }

    static boolean isPlate(Settings settings) {
        return pde(settings).equals("biharmonic");
    }

    static boolean isFlow(Settings settings) {
        return pde(settings).equals("flow");
    }

    static boolean isElastic(Settings settings) {
        return List.of("elasticity", "shell").contains(pde(settings));
    }

    /** That of the built-in equation. */
    private static int orderInTime(Settings settings) {
        return switch (pde(settings)) {
            case "heat" -> 1;
            case "wave" -> 2;
            default -> (isPlate(settings) || isElastic(settings)) && settings.has(TIME) ? 2 : 0;
        };
    }

    /** The problem for a reader: its equation, the options as given, and what holds where none was. */
    public static Map<String, String> statement(Settings settings, Problem problem, boolean eigenvalues) {
        if (FormOptions.areUsed(settings) || isElastic(settings) || isFlow(settings)) {
            return settings.statement();
        }
        Map<String, String> rows = new LinkedHashMap<>();
        String weight = settings.has(CAPACITY) ? "capacity · " : "";
        String right = settings.has(IN_PLANE)
                ? "− λ ∇·(in-plane ∇u)"
                : eigenvalues
                        ? "λ " + weight + "u"
                        : settings.has(SOURCE) || (settings.has(EXACT) && !exactIsData(settings)) ? "source" : "0";
        boolean plate = isPlate(settings);
        String operator = (plate
                        ? settings.has(RIGIDITY) ? "∇·∇·(rigidity ∇∇u)" : "Δ²u"
                        : settings.has(DIFFUSION) ? "− ∇·(diffusion ∇u)" : "− Δu")
                + (settings.has(CONVECTION) ? " + convection · ∇u" : "")
                + (settings.has(REACTION) ? " + reaction · u" : "");
        int order = eigenvalues ? 0 : orderInTime(settings);
        String rate = order == 0 ? "" : weight + (order == 1 ? "∂u/∂t " : "∂²u/∂t² ") + (plate ? "+ " : "");
        String equation = order == 2 && settings.has(DAMPING)
                ? weight + "(∂²u/∂t² + A ∂u/∂t) + L(u + B ∂u/∂t) = " + right + ", with damping A;B and Lu = " + operator
                : rate + operator + " = " + right;
        rows.put("equation", problem instanceof Projection ? "u ≈ exact" : equation);
        rows.putAll(settings.statement());
        if (!(problem instanceof Projection)
                && settings.all(POINT_SUPPORT, FIX).isEmpty()
                && settings.all(CONDITIONS.toArray(Option[]::new)).isEmpty()) {
            rows.put("whole boundary", plate ? "clamped" : settings.has(EXACT) && !eigenvalues ? "u = exact" : "u = 0");
        }
        return rows;
    }

    private ScalarField function() {
        String reason = "a projection takes its function from --exact, and nothing else.";
        settings.refuse(reason, CONDITIONS.toArray(Option[]::new));
        settings.refuse(
                reason, DIFFUSION, REACTION, SOURCE, CONVECTION, CAPACITY, POINT_LOAD, BOUNDARY, WEAK, ENERGY, FIX);
        return data.value(EXACT).orElseGet(() -> settings.required(EXACT)).data();
    }

    private Problem inTime() {
        double end = TimeOptions.endTime(settings);
        if (orderInTime(settings) == 1) {
            return Heat.equation(poisson(), end);
        }
        Wave wave = isPlate(settings)
                ? Wave.equation(new PlateOptions(settings, mesh).plate(), end)
                : Wave.equation(poisson(), end);
        return TimeOptions.damped(wave, settings);
    }

    private Poisson poisson() {
        Poisson problem = withDiffusion(Poisson.equation()).reaction(data.coefficient(REACTION, 0, Setting::data));
        problem = data.source().map(problem::source).orElse(problem);
        problem = data.value(EXACT).map(Setting::data).map(problem::exact).orElse(problem);
        for (Setting velocity : settings.last(CONVECTION).stream().toList()) {
            List<Setting> parts = mesh.surface().isPresent() ? velocity.parts(3) : velocity.parts(2);
            problem = problem.convection(
                    parts.get(0).data(),
                    parts.get(1).data(),
                    parts.size() == 3 ? parts.get(2).data() : Formula.constant(0));
        }
        if (settings.has(CAPACITY)) {
            problem = problem.capacity(data.coefficient(CAPACITY, 1, Setting::data));
        }
        for (DataOptions.Load load : data.pointLoads()) {
            problem = problem.pointLoad(load.at(), load.strength());
        }
        problem = settings.has(FIX) ? problem.neumann(ALL) : problem;
        for (Setting condition : settings.all(DIRICHLET, NEUMANN, ROBIN)) {
            problem = withCondition(problem, condition);
        }
        return problem;
    }

    /** A scalar among tensors stands for that multiple of the identity. */
    private Poisson withDiffusion(Poisson problem) {
        if (settings.all(DIFFUSION).stream().noneMatch(setting -> setting.text().contains(";"))) {
            return problem.diffusion(data.coefficient(DIFFUSION, 1, Setting::data));
        }
        return problem.diffusion(tensorEntry(0), tensorEntry(1), tensorEntry(2));
    }

    private Coefficient tensorEntry(int entry) {
        return data.coefficient(DIFFUSION, entry == 1 ? 0 : 1, value -> {
            if (value.text().contains(";") && value.parts(1, 2, 3, 4).size() != 3) {
                throw value.refusal("a symmetric tensor has three parts: write XX;XY;YY.");
            }
            List<Setting> parts = value.parts(1, 3);
            return parts.size() == 3 ? parts.get(entry).data() : entry == 1 ? Formula.constant(0) : value.data();
        });
    }

    private Poisson withCondition(Poisson problem, Setting condition) {
        String tag = data.checkedTag(condition);
        Optional<Setting> given = data.onEdges(condition);
        if (condition.option() == ROBIN) {
            List<Setting> parts = given.orElse(condition).parts(2);
            ScalarField alpha = parts.get(0).data();
            return data.unlessExact(parts.get(1))
                    .map(g -> problem.robin(tag, alpha, g))
                    .orElseGet(() -> problem.robin(tag, alpha));
        }
        Optional<ScalarField> g = given.flatMap(data::unlessExact);
        return condition.option() == DIRICHLET
                ? g.map(value -> problem.dirichlet(tag, value)).orElseGet(() -> problem.dirichlet(tag))
                : g.map(value -> problem.neumann(tag, value)).orElseGet(() -> problem.neumann(tag));
    }

    /** With no equals sign, the text is a plate's tag, or else the whole boundary's data unless it names a tag. */
    public static String tag(Setting condition, Mesh mesh) {
        return condition.named().name().orElse(isTagAlone(condition, mesh) ? condition.text() : ALL);
    }

    static boolean isTagAlone(Setting condition, Mesh mesh) {
        return condition.named().name().isEmpty()
                && !condition.word().equals("exact")
                && (PLATE_CONDITIONS.contains(condition.option())
                        || (mesh.hasTag(condition.text()) && !isFormula(condition.text())));
    }

    private static boolean isFormula(String text) {
        try {
            Formula.parse(text);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    static boolean isExact(Setting value, Settings settings) {
        if (value.word().equals("exact") && !settings.has(EXACT)) {
            throw value.refusal("'exact' takes the data from a known solution: give one with --exact.");
        }
        if (value.word().equals("exact")
                && List.of(SOURCE, NEUMANN, ROBIN).contains(value.option())
                && exactIsData(settings)) {
            throw value.refusal("--exact is data here, and data give no source or flux. Write it out, as in dn(NAME).");
        }
        return value.word().equals("exact");
    }

    private static boolean exactIsData(Settings settings) {
        return settings.last(EXACT)
                .filter(exact -> exact.named().value().expression().holdsData())
                .isPresent();
    }
}
