package org.trispline.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.InputException;

/** The seams of one mesh together. */
final class Seams {
    private Seams() {}

    /** Joining the same two sides again, in either order, changes nothing. */
    static Mesh add(Mesh mesh, Seam seam) {
        int[] partners = partners(mesh);
        if (IntStream.range(0, seam.size()).allMatch(pair -> partners[seam.fromEdge(pair)] == seam.toEdge(pair))) {
            return mesh;
        }
        for (int pair = 0; pair < seam.size(); pair++) {
            for (int e : new int[] {seam.fromEdge(pair), seam.toEdge(pair)}) {
                if (partners[e] >= 0) {
                    throw new InputException("The edge at " + mesh.edgePoint(e, 0.5) + " is joined to the one at "
                            + mesh.edgePoint(partners[e], 0.5) + " already, so " + seam
                            + " cannot join it to another: let each side stand in one pair.");
                }
            }
        }
        List<Seam> seams = new ArrayList<>(mesh.meshLabels.seams());
        seams.add(seam);
        return mesh.with(mesh.meshLabels.withSeams(seams));
    }

    static List<Seam> checked(Mesh mesh) {
        if (mesh.isCurved()) {
            mesh.meshLabels.seams().forEach(seam -> seam.requireMatch(mesh));
        }
        return mesh.meshLabels.seams();
    }

    /** By edge, the one that it is joined to, or -1. */
    static int[] partners(Mesh mesh) {
        int[] partners = new int[mesh.edgeCount()];
        Arrays.fill(partners, -1);
        for (Seam seam : mesh.meshLabels.seams()) {
            for (int pair = 0; pair < seam.size(); pair++) {
                partners[seam.fromEdge(pair)] = seam.toEdge(pair);
                partners[seam.toEdge(pair)] = seam.fromEdge(pair);
            }
        }
        return partners;
    }

    /** Gives the two edges of each pair one place to be cut at, where that of either is not its middle. */
    static void align(Mesh mesh, double[] parameters) {
        for (Seam seam : mesh.meshLabels.seams()) {
            for (int pair = 0; pair < seam.size(); pair++) {
                int leading = parameters[seam.fromEdge(pair)] != 0.5 ? seam.fromEdge(pair) : seam.toEdge(pair);
                int following = seam.fromEdge(pair) + seam.toEdge(pair) - leading;
                parameters[following] = seam.runsAlong(mesh, pair) ? parameters[leading] : 1 - parameters[leading];
            }
        }
    }
}
