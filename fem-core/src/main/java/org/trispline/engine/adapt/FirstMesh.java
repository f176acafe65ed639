package org.trispline.engine.adapt;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.Point;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.estimate.Roughness;
import org.trispline.engine.estimate.data.DataResolution;
import org.trispline.engine.estimate.goal.SingularPoint;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Location;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;
import org.trispline.space.SplineSpace;

/**
 * The space in which refinement begins, from what is known before any solve: it follows the data, is graded toward
 * singular points, and has a higher order if it may. It spends at most a part of the budget on that.
 */
final class FirstMesh {
    private static final int LEAST_TRIANGLES = 24;
    private static final int MOST_GRADING = 16;

    /** The shares of the budget that following the data, and then grading, may add. */
    private static final double DATA_SHARE = 0.15;

    private static final double GRADING_SHARE = 0.1;

    /** The next order has about this many times the unknowns. It must leave half of the budget. */
    private static final double RAISING = 3.7;

    /** The space has this many times the unknowns that an answer needs at least. */
    private static final int ROOM = 8;

    final RefinementLoop loop;
    final SplineSpace given;
    final SplineSpace space;
    final APriori aPriori;
    final int budget;

    /** Whether a higher order was on offer, but not taken. */
    final boolean holdsBack;

    final boolean isRaised;

    private final AdaptiveProblem<?> adaptive;
    private final double mostTriangles;
    private Mesh mesh;

    /** When to take a higher order that is on offer. */
    enum Raising {
        /** Unless a plate's curvature jumps or a front melts, which the higher order follows badly. */
        USUALLY,
        /** A few more triangles are likely to do, and cost far less. */
        NOT_YET,
        ALWAYS
    }

    FirstMesh(AdaptiveProblem<?> adaptive, Spaces offered, APriori given, AccuracyTarget accuracy, Raising raising) {
        this.adaptive = adaptive;
        this.given = given.space;
        int unknowns = given.placed.unknowns.size();
        budget = accuracy.budget(unknowns);
        loopOf(offered::on).requireWithinBudget(given.space);
        mesh = given.placed.unknowns.mesh();
        double perTriangle = (double) unknowns / mesh.triangleCount();
        DataResolution.Finding data = given.data;
        DiscreteForm placed = given.placed;
        if (!given.seesAllData()) {
            DataResolution.Resolved resolved = DataResolution.resolve(
                    placed,
                    adaptive.otherTerms(placed),
                    adaptive.times(),
                    finer -> adaptive.placedIn(offered.on(finer)),
                    (int) (mesh.triangleCount() + DATA_SHARE * budget / perTriangle));
            Optional<SplineSpace> following = loopOf(offered::on).spaceOn(resolved.mesh());
            data = following.isPresent() ? resolved.finding() : data;
            placed = following.map(adaptive::placedIn).orElse(placed);
            mesh = placed.unknowns.mesh();
        }
        boolean jumps = Roughness.curvatureJumps(placed);
        Optional<Spaces> higher =
                offered.raised().filter(unused -> RAISING * perTriangle * mesh.triangleCount() <= budget / 2.0);
        holdsBack =
                (raising == Raising.NOT_YET || ((jumps || placed.form.storesSteeply()) && raising == Raising.USUALLY))
                        && higher.isPresent();
        Optional<Spaces> raised = holdsBack ? Optional.empty() : higher;
        isRaised = raised.isPresent();
        Function<Mesh, SplineSpace> spaces =
                jumps ? any -> onChords(raised.orElse(offered), any) : raised.orElse(offered)::on;
        loop = loopOf(spaces);
        double each = raised.isPresent() ? RAISING * perTriangle : perTriangle;
        double wanted = Math.min(budget / 4.0, ROOM * adaptive.leastUnknowns()) / each;
        while (mesh.triangleCount() < Math.max(wanted, Math.min(LEAST_TRIANGLES, budget / 8.0 / each))) {
            mesh = mesh.refine();
        }
        mostTriangles = mesh.triangleCount() + GRADING_SHARE * budget / each;
        SplineSpace plain = mesh == given.space.mesh() && raised.isEmpty() && !jumps ? given.space : spaces.apply(mesh);
        aPriori = new APriori(plain, adaptive.placedIn(plain), data, adaptive.times());
        grade(plain, accuracy.tolerance());
        space = mesh == plain.mesh()
                ? plain
                : loop.spaceOn(mesh).filter(graded -> count(graded) <= budget).orElse(plain);
    }

    /**
     * A plate's curvature can jump only across the chord of a curved interface. A stiff sliver beyond that would lock the
     * softer triangle, so the chord takes the curve's place, unless a condition or an integral lies on it.
     */
    private SplineSpace onChords(Spaces spaces, Mesh curved) {
        SplineSpace exact = spaces.on(curved);
        Mesh own = exact.mesh();
        DiscreteForm placed = adaptive.placedIn(exact);
        BitSet used = new BitSet();
        Stream.of(
                        placed.form.essentials().stream()
                                .map(essential -> essential.where().on(own, true)),
                        Stream.concat(placed.form.terms().stream(), adaptive.otherTerms(placed).stream())
                                .map(term -> term.where().on(own, false)))
                .flatMap(places -> places)
                .filter(where -> where.kind() == Where.Kind.TAG)
                .forEach(where -> Arrays.stream(where.edges(own)).forEach(used::set));
        Mesh straightened = own.withChords(edge -> !used.get(edge));
        return straightened == own ? exact : spaces.on(straightened);
    }

    private RefinementLoop loopOf(Function<Mesh, SplineSpace> spaces) {
        return new RefinementLoop(spaces, this::count, budget);
    }

    private int count(SplineSpace any) {
        return adaptive.placedIn(any).unknowns.size();
    }

    /** Returns whether the mesh changed. */
    private boolean take(Bisections plan) {
        Mesh finer = plan.carryOut();
        boolean taken = finer != mesh && finer.triangleCount() <= mostTriangles;
        mesh = taken ? finer : mesh;
        return taken;
    }

    /**
     * Grades toward each point until it would cost the root of the tolerance: the estimates show whether it needs more. A
     * plate's smallest triangles bring round-off, unless it is held there.
     */
    private void grade(SplineSpace plain, double tolerance) {
        mesh = plain.mesh();
        Bisections plan = new Bisections(mesh);
        Map<Point, Double> areas = new LinkedHashMap<>();
        boolean plate = aPriori.placed.order() >= 2;
        for (SingularPoint point : aPriori.singular) {
            double share =
                    Math.max(Math.pow(tolerance / 100, 0.5 / point.exponent()), plate && !point.held() ? 1e-3 : 0);
            if (point.vertex() == SingularPoint.NO_VERTEX) {
                Location place = GluedSpace.of(plain)
                        .locate(point.place().x(), point.place().y());
                areas.put(mesh.point(place.triangle(), place.xi(), place.eta()), share * mesh.area());
            } else {
                double halvings = Goal.log2(mesh.triangle(point.triangle()).area() / (share * mesh.area()));
                plan.gradeToward(point.vertex(), (int) Math.min(MOST_GRADING, halvings));
            }
        }
        take(plan);
        for (boolean changed = !areas.isEmpty(); changed; ) {
            Bisections atPoints = new Bisections(mesh);
            IntStream.range(0, mesh.triangleCount())
                    .filter(triangle -> isTooLarge(triangle, areas))
                    .forEach(triangle -> atPoints.halve(triangle, 1));
            changed = take(atPoints);
        }
    }

    private boolean isTooLarge(int triangle, Map<Point, Double> areas) {
        double area = mesh.triangle(triangle).area();
        return areas.entrySet().stream()
                .anyMatch(wish -> area > wish.getValue() && holds(triangle, wish.getKey(), area));
    }

    private boolean holds(int triangle, Point point, double area) {
        return IntStream.range(0, 3).allMatch(side -> {
            Point from = mesh.point(mesh.vertex(triangle, side));
            Point to = mesh.point(mesh.vertex(triangle, (side + 1) % 3));
            return (to.x() - from.x()) * (point.y() - from.y()) - (to.y() - from.y()) * (point.x() - from.x())
                    > -1e-6 * area;
        });
    }
}
