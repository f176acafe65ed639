package org.trispline.meshes.internal.format.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.trispline.meshes.internal.trim.Frame;

/** Finds a file's faces, each as often as an assembly places it. Lengths are in the unit of the outermost shape. */
final class StepModel {
    /**
     * A face where it stands.
     *
     * @param placement from the coordinates that it is written in to the model's
     * @param reversed whether its shell turns it over
     */
    record PlacedFace(Entity face, Frame placement, Units units, boolean reversed) {}

    /** Places a shape in another, between two frames. */
    private record Use(Entity shape, Entity from, Entity to) {}

    /** The solids and shells, which do nothing but hold faces. */
    private static final String[] HOLDERS = {
        "MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP", "SHELL_BASED_SURFACE_MODEL",
        "FACE_BASED_SURFACE_MODEL", "CONNECTED_FACE_SET", "CLOSED_SHELL", "OPEN_SHELL"
    };

    private static final String[] FACES = {"ADVANCED_FACE", "FACE_SURFACE"};
    private static final String RELATION = "REPRESENTATION_RELATIONSHIP";
    private static final String PLACED_RELATION = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";

    /** Real models nest far less deeply, so that more means a loop of references. */
    private static final int DEEPEST = 64;

    private static final int MOST_FACES = 1_000_000;

    /** By shape, those that share its coordinates, itself included. */
    private final Map<Entity, List<Entity>> groups = new LinkedHashMap<>();

    private final Map<Entity, List<Use>> uses = new HashMap<>();
    private final Set<Entity> used = new HashSet<>();
    private final List<PlacedFace> faces = new ArrayList<>();

    private StepModel() {}

    static List<PlacedFace> faces(StepFile file) {
        StepModel model = new StepModel();
        Map<Entity, Entity> products = new HashMap<>();
        Map<Entity, Entity> parents = new HashMap<>();
        for (Entity entity : file.all()) {
            if (entity.is("SHAPE_DEFINITION_REPRESENTATION")
                    && entity.get(0).optional().isPresent()) {
                Entity definition = entity.get(0).entity();
                if (definition.is("PRODUCT_DEFINITION_SHAPE")) {
                    definition
                            .get(2)
                            .optional()
                            .ifPresent(product -> products.put(entity.get(1).entity(), product));
                }
            } else if (entity.is("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION")) {
                Entity usage = entity.get(1).entity().get(2).entity();
                if (usage.is("NEXT_ASSEMBLY_USAGE_OCCURRENCE")) {
                    parents.put(entity.get(0).entity(), usage.get(3).entity());
                }
            } else if (entity.is("MAPPED_ITEM")) {
                model.used.add(entity.get(1).entity().get(1).entity());
            } else if (entity.type().contains("SHAPE_REPRESENTATION") && isShape(entity)) {
                model.group(entity);
            }
        }
        for (Entity entity : file.all()) {
            if (entity.is("SHAPE_REPRESENTATION_RELATIONSHIP", PLACED_RELATION)) {
                Entity first = entity.get(RELATION, 0, 2).entity();
                // The first shape is the part as a rule, but some programs write the assembly first.
                model.relate(
                        entity,
                        parents.containsKey(entity) && parents.get(entity).equals(products.get(first)));
            }
        }
        model.groups.values().stream()
                .distinct()
                .filter(group -> group.stream().noneMatch(model.used::contains))
                .forEach(group -> model.addShapes(group.get(0), Frame.STANDARD, 0));
        if (model.faces.isEmpty()) {
            file.all().stream()
                    .filter(entity -> entity.is(FACES))
                    .forEach(face -> model.faces.add(new PlacedFace(face, Frame.STANDARD, Units.of(file), false)));
        }
        return model.faces;
    }

    private static boolean isShape(Entity entity) {
        return entity.is("REPRESENTATION") || entity.type().endsWith("SHAPE_REPRESENTATION");
    }

    private List<Entity> group(Entity shape) {
        return groups.computeIfAbsent(shape, alone -> new ArrayList<>(List.of(alone)));
    }

    private void relate(Entity relation, boolean assemblyFirst) {
        Entity first = relation.get(RELATION, 0, assemblyFirst ? 3 : 2).entity();
        Entity second = relation.get(RELATION, 0, assemblyFirst ? 2 : 3).entity();
        List<Entity> group = group(first);
        List<Entity> other = group(second);
        if (relation.is(PLACED_RELATION)) {
            Entity motion = relation.get(PLACED_RELATION, 4, 0).entity();
            if (!motion.is("ITEM_DEFINED_TRANSFORMATION")) {
                throw motion.error(motion + " is a kind of placement that is not read. Export the part on its own.");
            }
            Entity from = motion.get(assemblyFirst ? 3 : 2).entity();
            Entity to = motion.get(assemblyFirst ? 2 : 3).entity();
            boolean exchanged = items(first).contains(to)
                    && items(second).contains(from)
                    && !items(first).contains(from);
            uses.computeIfAbsent(second, unused -> new ArrayList<>())
                    .add(exchanged ? new Use(first, to, from) : new Use(first, from, to));
            used.add(first);
        } else if (!group.contains(second)) {
            group.addAll(other);
            other.forEach(shape -> groups.put(shape, group));
        }
    }

    private static List<Entity> items(Entity shape) {
        return shape.get("REPRESENTATION", 0, 1).entities();
    }

    private static Units units(Entity shape) {
        return Units.of(shape.get("REPRESENTATION", 0, 2).entity());
    }

    /** Adds a shape and those that share its coordinates. */
    private void addShapes(Entity first, Frame placement, int depth) {
        for (Entity shape : group(first)) {
            Units units = units(shape);
            Frame own = placement.scaled(units.in(units(first)));
            for (Entity item : items(shape)) {
                if (item.is("MAPPED_ITEM")) {
                    Entity map = item.get(1).entity();
                    addUse(
                            new Use(
                                    map.get(1).entity(),
                                    map.get(0).entity(),
                                    item.get(2).entity()),
                            own,
                            units,
                            depth);
                } else {
                    addItem(item, own, units, false, 0);
                }
            }
            uses.getOrDefault(shape, List.of()).forEach(use -> addUse(use, own, units, depth));
        }
    }

    private void addUse(Use use, Frame outer, Units units, int depth) {
        if (depth > DEEPEST || faces.size() > MOST_FACES) {
            throw use.shape().damaged("is a part of itself");
        }
        StepGeometry plain = new StepGeometry(Frame.STANDARD);
        Frame inner = plain.frame(use.to())
                .scaled(units(use.shape()).in(units))
                .after(plain.frame(use.from()).inverse());
        addShapes(use.shape(), outer.after(inner), depth + 1);
    }

    private void addItem(Entity item, Frame placement, Units units, boolean reversed, int depth) {
        if (depth > DEEPEST) {
            throw item.damaged("holds itself");
        }
        if (item.is(FACES)) {
            faces.add(new PlacedFace(item, placement, units, reversed));
        } else if (item.is("ORIENTED_CLOSED_SHELL", "ORIENTED_OPEN_SHELL", "ORIENTED_FACE")) {
            addItem(
                    item.get(2).entity(),
                    placement,
                    units,
                    reversed == item.get(3).flag(),
                    depth + 1);
        } else if (item.is(HOLDERS)) {
            for (Entity.Value value : item.values()) {
                List<Entity> held = value.content() instanceof List
                        ? value.entities()
                        : value.optional().stream().toList();
                held.forEach(inner -> addItem(inner, placement, units, reversed, depth + 1));
            }
        } else if (depth > 0) {
            throw item.error(
                    item + " stands where a face or a shell belongs, and is not read. Export the model again.");
        }
    }
}
