package org.trispline.meshes.internal.format.gmsh;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.trispline.InputException;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.internal.format.gmsh.GmshEntities.Membership;
import org.trispline.meshes.internal.format.input.CellShape;
import org.trispline.meshes.internal.format.input.FileMesh;
import org.trispline.meshes.internal.format.input.Tokens;

/** Reads Gmsh's formats 1, 2.x, 4.0 and 4.1, as text or binary, whole or partitioned within one file. */
public final class GmshReader {

    private final Tokens tokens;
    private final FileMesh mesh = new FileMesh();
    private final PhysicalNames names = new PhysicalNames();
    private final GmshElements elements = new GmshElements(mesh, names);
    private final GmshEntities entities = new GmshEntities();
    private final Partitions partitions = new Partitions();
    private final PeriodicLinks links = new PeriodicLinks();
    private GmshInput in;
    private boolean asIs;
    private boolean hasElements;

    private GmshReader(Tokens tokens) {
        this.tokens = tokens;
        in = GmshInput.firstVersion(tokens);
    }

    public static Mesh read(Tokens tokens) {
        GmshReader reader = new GmshReader(tokens);
        while (tokens.hasMore()) {
            if (tokens.peek() == '$') {
                reader.section();
            } else {
                tokens.toLineEnd();
            }
        }
        if (!reader.hasElements) {
            throw tokens.error(
                    "the file ends with no $Elements. It is cut short or was never meshed: export it again.");
        }
        return reader.finish();
    }

    private Mesh finish() {
        if (!mesh.hasCells()) {
            throw new InputException(
                    tokens.file + " holds no triangles. "
                            + (names.anyFilled()
                                    ? "Gmsh saves only the elements of physical groups: add a Physical Surface, and mesh in 2D (gmsh -2)."
                                    : "Define a surface, put it in a Physical Surface if there are other groups, and mesh in 2D (gmsh -2)."));
        }
        elements.finish();
        Optional<String> partial = partitions.ambiguity(mesh.nodes);
        partial.ifPresent(mesh::ambiguity);
        names.apply(mesh, partial.isEmpty());
        Mesh read = links.addTo(mesh.build(tokens.file), mesh.nodes);
        return asIs ? read.asIs() : read;
    }

    private void section() {
        String title = tokens.word("a section").substring(1);
        String name = title.toLowerCase(Locale.ROOT);
        String end = "$End" + title;
        switch (name) {
            case "meshformat" -> in = GmshInput.stated(tokens);
            case "physicalnames" -> names.read(tokens);
            case "entities" -> entities(false);
            case "partitionedentities" -> entities(true);
            case "nod", "nodes", "parametricnodes" -> nodes(name);
            case "elm", "elements" -> elements(name);
            case "periodic" -> links.read(in);
            case "trisplineasis" -> asIs = true;
            default -> {
                tokens.skipPast("$end" + name, "the end of a section");
                return;
            }
        }
        if (!tokens.word(end).equalsIgnoreCase(end)) {
            throw tokens.unexpected(end);
        }
    }

    private void entities(boolean partitioned) {
        if (hasElements) {
            throw tokens.error("the entities follow the elements that use them. Put $Entities first.");
        }
        if (partitioned) {
            entities.readPartitioned(in, partitions);
        } else {
            entities.read(in);
        }
    }

    private void requireFormat(String section) {
        if (in.version == 1 && !section.equals("nod") && !section.equals("elm")) {
            throw tokens.error("$MeshFormat is missing before this section. Export the mesh again.");
        }
    }

    private void nodes(String section) {
        requireFormat(section);
        if (in.version < 4) {
            listedNodes(section.equals("parametricnodes"));
            return;
        }
        int blocks = blockCount("nodes");
        for (int block = 0; block < blocks; block++) {
            int dimension = blockEntity().dimension();
            int parameters = in.integer("0 or 1 for parametric nodes") == 0 ? 0 : dimension;
            long[] numbers = new long[in.count("nodes")];
            mesh.nodes.expect(numbers.length);
            for (int i = 0; in.version == 4.1 && i < numbers.length; i++) {
                numbers[i] = in.id("a node number");
            }
            for (long number : numbers) {
                node(in.version == 4.1 ? number : in.id("a node number"));
                in.skipReals(parameters, "a parameter");
            }
        }
    }

    private void listedNodes(boolean parametric) {
        int count = tokens.count("nodes");
        mesh.nodes.expect(count);
        in.beginData();
        for (int i = 0; i < count; i++) {
            node(in.id("a node number"));
            if (parametric) {
                int dimension = in.integer("an entity's dimension");
                in.integer("an entity's number");
                in.skipReals(dimension % 3, "a parameter");
            }
        }
    }

    private void node(long number) {
        mesh.nodes.add(tokens, number, in.real("a coordinate"), in.real("a coordinate"), in.real("a coordinate"));
    }

    private int blockCount(String things) {
        in.beginData();
        int blocks = in.count("blocks");
        in.count(things);
        if (in.version == 4.1) {
            in.size("the lowest number");
            in.size("the highest number");
        }
        return blocks;
    }

    private GmshKey blockEntity() {
        int first = in.integer("a block's entity");
        int second = in.integer("a block's entity");
        return in.version == 4.1 ? new GmshKey(first, second) : new GmshKey(second, first);
    }

    private void elements(String section) {
        requireFormat(section);
        hasElements = true;
        if (in.version < 4) {
            listedElements();
            return;
        }
        int blocks = blockCount("elements");
        for (int block = 0; block < blocks; block++) {
            Membership membership = entities.of(blockEntity());
            int type = in.integer("an element type");
            int count = in.count("elements");
            if (count > 0) {
                long first = in.id("an element number");
                elements.readBlock(in, first, count, GmshTypes.shape(tokens, type, first), membership);
            }
            partitions.add(membership.partition());
        }
    }

    private void listedElements() {
        int left = tokens.count("elements");
        in.beginData();
        while (left > 0) {
            if (in.binary) {
                int type = in.integer("an element type");
                int run = tokens.checkedCount(in.integer("a number of elements"), "elements");
                int tags = in.integer("a number of tags");
                for (int i = 0; i < run; i++, left--) {
                    listedElement(in.id("an element number"), type, tags);
                }
            } else {
                long number = in.id("an element number");
                int type = in.integer("an element type");
                listedElement(number, type, in.version == 1 ? 3 : in.integer("a number of tags"));
                left--;
            }
        }
    }

    /** The tags are the physical group, the entity, the number of partitions and those partitions. */
    private void listedElement(long number, int type, int tags) {
        CellShape shape = GmshTypes.shape(tokens, type, number);
        int group = tags > 0 ? in.integer("a tag") : 0;
        int entity = tags > 1 ? in.integer("a tag") : 0;
        for (int i = 2; i < tags; i++) {
            int tag = in.integer("a tag");
            if (i > 2 && shape.dimension() == 2) {
                partitions.add(tag);
            }
        }
        elements.read(
                in,
                number,
                shape,
                group == 0
                        ? entities.of(new GmshKey(shape.dimension(), entity))
                        : new Membership(entity, List.of(Math.abs(group))));
    }
}
