package org.trispline.meshes.internal.format.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.support.IntList;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.MeshBuilder;
import org.trispline.meshes.internal.outline.Label;

/** A mesh as a file lists it: nodes, cells of any shape and order, and their groups. */
public final class FileMesh {
    /** A damaged file's count must not take much memory. */
    static final int MOST_ANNOUNCED = 1 << 20;

    public final FileNodes nodes = new FileNodes();

    private final List<CellRun> runs = new ArrayList<>();
    private int cellCount;
    private int announced;

    /** The cells of each region, as pairs of a first cell and the one after a last. */
    private final Map<Label, IntList> regions = new LinkedHashMap<>();

    private final Map<Label, IntList> tags = new LinkedHashMap<>();

    /** Nodes that have a purpose in the file and none in the mesh. */
    private final BitSet spare = new BitSet();

    private IntList lastRegion = new IntList();
    private int lastRegionNumber;
    private final List<Consumer<MeshBuilder>> notes = new ArrayList<>();

    /** Puts a file's name before the message of any refusal. */
    public static <T> T naming(Path file, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException refusal) {
            throw new InputException(file + ": " + refusal.getMessage(), refusal);
        }
    }

    public static InputException unusable(FilePlace place, String found) {
        return place.error("the mesh has " + found + ", and only triangles and quadrilaterals in a plane can be used."
                + " Mesh it again in 2D, with an order of at most " + CellShape.MAX_ORDER + ".");
    }

    /** Lets the next run of cells be stored without growing. */
    public void expectCells(int count) {
        announced = Math.min(count, MOST_ANNOUNCED);
    }

    /** Adds a triangle or a quadrilateral that messages call by {@code number}, and returns its index. */
    public int addCell(CellShape shape, int[] listed, long number) {
        if (shape.nodeCount() == 4) {
            // Writers that know only quadrilaterals repeat a corner of a triangle.
            int[] distinct = IntStream.range(0, 4)
                    .filter(i -> listed[i] != listed[(i + 1) % 4])
                    .map(i -> listed[i])
                    .toArray();
            if (distinct.length == 3) {
                return addCell(CellShape.TRIANGLE, distinct, number);
            }
        }
        if (runs.isEmpty() || !lastRun().takes(shape)) {
            runs.add(new CellRun(shape, Math.max(1, announced)));
            announced = 0;
        }
        CellRun run = lastRun();
        run.add(listed, number);
        for (int i = run.builderNodes(); i < listed.length; i++) {
            spare.set(listed[i]);
        }
        return cellCount++;
    }

    /** Whether the last cell was added with these nodes. */
    public boolean isLastCell(CellShape shape, int[] listed) {
        return hasCells() && lastRun().takes(shape) && lastRun().endsWith(listed);
    }

    private CellRun lastRun() {
        return runs.get(runs.size() - 1);
    }

    public boolean hasCells() {
        return cellCount > 0;
    }

    /** Leaves these nodes out with no warning, unless a cell has them. */
    public void spare(int... listed) {
        Arrays.stream(listed).forEach(spare::set);
    }

    public void region(Label region, int cell) {
        region(region, cell, cell + 1);
    }

    public void region(int number, int cell) {
        region(number, cell, cell + 1);
    }

    /** Puts the cells from one index up to, but without, another into a region. */
    public void region(int number, int from, int to) {
        // Cells mostly come region by region.
        if (lastRegion.isEmpty() || number != lastRegionNumber) {
            lastRegion = regions.computeIfAbsent(new Label.Numbered(number), unused -> new IntList());
            lastRegionNumber = number;
        }
        extend(lastRegion, from, to);
    }

    public void region(Label region, int from, int to) {
        extend(regions.computeIfAbsent(region, unused -> new IntList()), from, to);
    }

    private static void extend(IntList ranges, int from, int to) {
        if (!ranges.isEmpty() && ranges.get(ranges.size() - 1) == from) {
            ranges.removeLast();
        } else {
            ranges.add(from);
        }
        ranges.add(to);
    }

    public void tag(Label tag, int a, int b) {
        IntList ends = tags.computeIfAbsent(tag, unused -> new IntList());
        ends.add(a);
        ends.add(b);
    }

    public void tag(int number, int a, int b) {
        tag(new Label.Numbered(number), a, b);
    }

    /** Keeps a call to the builder that involves no node and no cell, such as the naming of a group. */
    public void note(Consumer<MeshBuilder> call) {
        notes.add(call);
    }

    public void warn(String warning) {
        note(builder -> builder.warn(warning));
    }

    public void ambiguity(String question) {
        note(builder -> builder.ambiguity(question));
    }

    public Mesh build(Path file) {
        return naming(file, () -> {
            MeshBuilder builder = Mesh.builder();
            notes.forEach(call -> call.accept(builder));
            if (nodes.anyHasHeight()) {
                nodes.layFlat(runs.stream()
                                .flatMapToInt(run -> Arrays.stream(run.nodes, 0, run.width * run.count))
                                .toArray())
                        .ifPresent(builder::warn);
            }
            int[] vertices = addVertices(builder);
            addGroups(builder, vertices, addTriangles(builder, vertices));
            return builder.build();
        });
    }

    /** Returns the builder's vertex of each node that gets one. */
    private int[] addVertices(MeshBuilder builder) {
        if (!spare.isEmpty()) {
            BitSet needed = new BitSet();
            runs.forEach(run -> run.markBuilderNodes(needed));
            tags.values().forEach(ends -> Arrays.stream(ends.toArray()).forEach(needed::set));
            spare.andNot(needed);
        }
        int[] vertices = new int[nodes.count()];
        for (int i = 0; i < vertices.length; i++) {
            if (!spare.get(i)) {
                vertices[i] = builder.vertex(nodes.coordinate(i, 0), nodes.coordinate(i, 1), nodes.number(i));
            }
        }
        return vertices;
    }

    /** Returns each cell's first triangle, and then the number of triangles. */
    private int[] addTriangles(MeshBuilder builder, int[] vertices) {
        int[] first = new int[cellCount + 1];
        CellTriangles triangles = new CellTriangles(builder, nodes, vertices);
        int cell = 0;
        for (CellRun run : runs) {
            triangles.add(run);
            for (int end = cell + run.count, each = run.shape.corners() - 2; cell < end; cell++) {
                first[cell + 1] = first[cell] + each;
            }
        }
        int split = first[cellCount] - cellCount;
        if (split > 0) {
            builder.warn("Split " + split + (split == 1 ? " quadrilateral" : " quadrilaterals")
                    + " into two triangles each.");
        }
        return first;
    }

    private void addGroups(MeshBuilder builder, int[] vertices, int[] firstTriangles) {
        regions.forEach((region, ranges) -> {
            for (int i = 0; i < ranges.size(); i += 2) {
                for (int t = firstTriangles[ranges.get(i)], end = firstTriangles[ranges.get(i + 1)]; t < end; t++) {
                    region.region(builder, t);
                }
            }
        });
        tags.forEach((tag, ends) -> {
            for (int i = 0; i < ends.size(); i += 2) {
                tag.tag(builder, vertices[ends.get(i)], vertices[ends.get(i + 1)]);
            }
        });
    }
}
