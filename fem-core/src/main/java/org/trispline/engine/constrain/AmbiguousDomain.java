package org.trispline.engine.constrain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.engine.lower.weak.Statement;
import org.trispline.engine.mesh.SurfaceSlits;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Slit;
import org.trispline.form.Where;
import org.trispline.mesh.Ambiguities;
import org.trispline.mesh.Mesh;

/** Refuses a domain with two likely meanings, unless the problem's conditions say which is meant. */
public final class AmbiguousDomain {
    private AmbiguousDomain() {}

    public static void refuse(Statement statement, GluedSpace space) {
        Mesh mesh = space.mesh();
        Ambiguities open = mesh.ambiguities();
        if (!open.messages().isEmpty()) {
            throw new InputException(open.messages().get(0));
        }
        if (open.links().isEmpty()
                && (open.asIs() || (!space.isMapped() && mesh.surface().isEmpty()))) {
            return;
        }
        BitSet unnamed = unnamedBoundary(statement, mesh);
        List<String> links = open.links().stream()
                .filter(link -> Stream.of(link.fromTag(), link.toTag())
                        .allMatch(tag -> Arrays.stream(mesh.edges(tag)).anyMatch(unnamed::get)))
                .map(link -> link.fromTag() + "=" + link.toTag())
                .toList();
        if (!links.isEmpty()) {
            throw new InputException("The mesh file links sides as periodic, but they are neither joined nor given a"
                    + " condition. " + joining(links) + Ambiguities.AS_IS);
        }
        if (open.asIs()) {
            return;
        }
        for (Slit slit : space.slits()) {
            if (unnamed.get(slit.edge()) && unnamed.get(slit.otherEdge())) {
                throw closed("map", slit.place(), List.of(pair(mesh, slit.edge(), slit.otherEdge())));
            }
        }
        List<SurfaceSlits.Contact> contacts = mesh.surface().isEmpty()
                ? List.of()
                : SurfaceSlits.among(mesh, unnamed.stream().toArray());
        if (!contacts.isEmpty()) {
            throw closed(
                    "surface",
                    contacts.get(0).place(),
                    contacts.stream()
                            .map(one -> pair(
                                    mesh, Math.min(one.edge(), one.otherEdge()), Math.max(one.edge(), one.otherEdge())))
                            .distinct()
                            .toList());
        }
    }

    private static String pair(Mesh mesh, int edge, int other) {
        return tagAt(mesh, edge) + "=" + tagAt(mesh, other);
    }

    private static InputException closed(String what, Object place, List<String> pairs) {
        return new InputException("The " + what + " closes on itself at " + place + ", which leaves a slit"
                + " between two sides that have no condition of their own. " + joining(pairs) + Ambiguities.AS_IS);
    }

    private static String joining(List<String> pairs) {
        return "To join them, add "
                + pairs.stream().map(pair -> "--periodic " + pair).collect(Collectors.joining(" "))
                + " (Mesh.withSeam in Java).";
    }

    /** The boundary edges on no seam, which no condition and no term names by a tag. */
    private static BitSet unnamedBoundary(Statement statement, Mesh mesh) {
        BitSet edges = new BitSet();
        Arrays.stream(Where.BOUNDARY.edges(mesh)).forEach(edges::set);
        Stream.concat(
                        statement.fixes().stream().map(fix -> fix.where().on(mesh, true)),
                        statement.integrals().stream().map(term -> term.where().on(mesh, false)))
                .filter(where -> where.kind() == Where.Kind.TAG && !where.name().equals("all"))
                .forEach(where -> Arrays.stream(where.edges(mesh)).forEach(edges::clear));
        return edges;
    }

    /** The smallest tag that holds an edge. */
    private static String tagAt(Mesh mesh, int edge) {
        return mesh.tagNames().stream()
                .filter(tag -> Arrays.binarySearch(mesh.edges(tag), edge) >= 0)
                .min(Comparator.comparingInt(tag -> mesh.edges(tag).length))
                .orElse("TAG");
    }
}
