package org.trispline.engine.assemble.global;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Numbering;
import org.trispline.engine.support.Lazy;
import org.trispline.linear.SparseMatrix;
import org.trispline.mesh.Mesh;

/**
 * The unknowns of several components, each in its own space on one mesh. All that belong to a vertex, an edge or a
 * triangle are consecutive. With one component they are simply those of its space. Unknown numbers come last.
 */
public final class Unknowns {
    private final List<GluedSpace> spaces;
    private final List<GluedSpace> distinct;
    private final Numbering numbering;

    /** By component, the system's number of each of its unknowns; empty with one component. */
    private final int[][] numbers;

    private final int size;

    private @Nullable Sparsity sparsity;
    private @Nullable Border border;
    private @Nullable Colouring colouring;

    private final Lazy<Adjacent> adjacent = new Lazy<>(() -> new Adjacent(mesh()));
    private final boolean couplesNeighbours;

    public Unknowns(List<GluedSpace> spaceOfComponent) {
        this(spaceOfComponent, false);
    }

    /** With {@code couplesNeighbours}, matrices have room for the unknowns of triangles that share an edge. */
    public Unknowns(List<GluedSpace> spaceOfComponent, boolean couplesNeighbours) {
        this.couplesNeighbours = couplesNeighbours;
        spaces = List.copyOf(spaceOfComponent);
        distinct = spaces.stream().distinct().toList();
        numbering = spaces.size() == 1
                ? spaces.get(0).numbering()
                : Numbering.stacked(
                        mesh(),
                        spaces.stream()
                                .filter(space -> !space.isNumber())
                                .map(GluedSpace::layout)
                                .toList());
        numbers = new int[spaces.size() == 1 ? 0 : spaces.size()][];
        int[] next = new int[numbers.length == 0 ? 0 : numbering.ownerCount()];
        Arrays.setAll(next, numbering::firstUnknown);
        int last = numbering.size();
        for (int component = 0; component < numbers.length; component++) {
            numbers[component] =
                    spaces.get(component).isNumber() ? new int[] {last++} : number(spaces.get(component), next);
        }
        size = last;
    }

    /** Gives a space's unknowns the next free numbers of their owners. */
    private int[] number(GluedSpace space, int[] next) {
        Numbering own = space.numbering();
        int[] result = new int[space.size()];
        for (int owner = 0; owner < own.ownerCount(); owner++) {
            int place = own.incidentPlace(own.incidenceStart(owner));
            boolean interior = space.layout().interior() > 0 && place == own.ownersPerTriangle() - 1;
            int shared = numbering.owner(
                    own.incidentSlot(own.incidenceStart(owner)), interior ? numbering.ownersPerTriangle() - 1 : place);
            for (int unknown = own.firstUnknown(owner); unknown < own.firstUnknown(owner + 1); unknown++) {
                result[unknown] = next[shared]++;
            }
        }
        return result;
    }

    public Mesh mesh() {
        return spaces.get(0).mesh();
    }

    public int componentCount() {
        return spaces.size();
    }

    public GluedSpace space(int component) {
        return spaces.get(component);
    }

    /** Each space once. */
    public List<GluedSpace> spaces() {
        return distinct;
    }

    /** The position of a component's space in {@link #spaces}. */
    public int spaceIndex(int component) {
        return distinct.indexOf(spaces.get(component));
    }

    /** The space whose geometry all components use: the smoothest, and of those the one of highest degree. */
    public GluedSpace geometry() {
        return distinct.stream()
                .filter(space -> !space.isNumber())
                .max(Comparator.comparing(GluedSpace::continuity)
                        .thenComparingInt(space -> space.element().degree()))
                .orElseThrow();
    }

    /** The space on whose pieces all components are polynomials. */
    public GluedSpace finest() {
        return distinct.stream()
                .filter(space -> !space.isNumber())
                .max(Comparator.<GluedSpace>comparingInt(space -> space.split(0).pieceCount())
                        .thenComparingInt(space -> space.element().degree()))
                .orElseThrow();
    }

    public int maxDegree() {
        return distinct.stream()
                .mapToInt(space -> space.element().degree())
                .max()
                .orElseThrow();
    }

    public int size() {
        return size;
    }

    /** Whether the basis functions of all spaces have a denominator on a triangle. */
    public boolean areWeighted(int triangle) {
        return distinct.stream().allMatch(space -> space.isWeighted(triangle));
    }

    public boolean hasNumbers() {
        return size > numbering.size();
    }

    /** For each unknown, x and y of its place. A number has none, and takes that of the first unknown. */
    public double[] positions() {
        double[] places = numbering.positions();
        return hasNumbers()
                ? IntStream.range(0, 2 * size)
                        .mapToDouble(i -> places[i < places.length ? i : i % 2])
                        .toArray()
                : places;
    }

    public Numbering numbering() {
        return numbering;
    }

    /** The system's number for an unknown of a component's space. */
    public int number(int component, int unknown) {
        return numbers.length == 0 ? unknown : numbers[component][unknown];
    }

    /** Writes the system's numbers for a component's unknowns on a triangle. */
    public void unknowns(int component, int triangle, int[] out) {
        spaces.get(component).unknowns(triangle, out);
        for (int i = 0; numbers.length > 0 && i < out.length; i++) {
            out[i] = numbers[component][out[i]];
        }
    }

    public int[] unknowns(int component, int triangle) {
        int[] out = new int[spaces.get(component).localSize()];
        unknowns(component, triangle, out);
        return out;
    }

    /** The system's numbers for a component's values at the vertices; all its unknowns, if it has none there. */
    public int[] vertexValues(int component) {
        Numbering own = spaces.get(component).numbering();
        if (own.layout().perVertex() == 0) {
            return IntStream.range(0, own.size())
                    .map(unknown -> number(component, unknown))
                    .toArray();
        }
        return IntStream.range(0, own.ownerCount())
                .filter(owner -> own.incidentPlace(own.incidenceStart(owner)) < 3)
                .map(owner -> number(component, own.firstUnknown(owner)))
                .toArray();
    }

    /** Each component's coefficients. With one component that is the vector itself, not a copy. */
    public double[][] split(double[] vector) {
        double[][] parts = new double[spaces.size()][];
        Arrays.setAll(
                parts,
                component -> numbers.length == 0
                        ? vector
                        : Arrays.stream(numbers[component])
                                .mapToDouble(unknown -> vector[unknown])
                                .toArray());
        return parts;
    }

    /** Adds one component's coefficients to a vector of the system. */
    public void add(int component, double[] coefficients, double[] vector) {
        for (int unknown = 0; unknown < coefficients.length; unknown++) {
            vector[number(component, unknown)] += coefficients[unknown];
        }
    }

    public Adjacent adjacent() {
        return adjacent.get();
    }

    /** About how many unknowns part the mesh in two: those on a path of edges, or of the triangles along it. */
    public double separator() {
        return couplesNeighbours
                ? numbering.separator() + numbering.layout().size() * Math.sqrt(mesh().vertexCount())
                : numbering.separator();
    }

    public synchronized Sparsity sparsity() {
        if (sparsity == null) {
            sparsity = new Sparsity(mesh(), numbering, couplesNeighbours ? adjacent() : null);
        }
        return sparsity;
    }

    /** A matrix of zeros with the {@link #sparsity}, and with room for the numbers. */
    public SparseMatrix newMatrix() {
        return hasNumbers()
                ? border().around(sparsity().newMatrix())
                : sparsity().newMatrix();
    }

    private synchronized Border border() {
        if (border == null) {
            border = new Border(this);
        }
        return border;
    }

    /** Frees the pattern, which a result has no use for. */
    public synchronized void release() {
        sparsity = null;
        border = null;
    }

    public synchronized Colouring colouring() {
        if (colouring == null) {
            colouring = new Colouring(numbering, mesh().triangleCount(), hasNumbers());
        }
        return colouring;
    }

    /** One thread's means to add to a matrix of the {@link #sparsity}. */
    public ElementSink into(SparseMatrix matrix) {
        return hasNumbers() ? border().into(matrix, new Scatter(this, matrix)) : new Scatter(this, matrix);
    }

    /** One thread's means to add to a vector. */
    public ElementSink into(double[] vector) {
        return (component, none, triangles, count, entries) -> {
            int[] unknowns = new int[entries.length];
            for (int lane = 0; lane < count; lane++) {
                unknowns(component, triangles[lane], unknowns);
                for (int i = 0; i < unknowns.length; i++) {
                    vector[unknowns[i]] += entries[i][lane];
                }
            }
        };
    }
}
