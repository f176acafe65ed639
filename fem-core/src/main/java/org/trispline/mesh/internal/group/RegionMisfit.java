package org.trispline.mesh.internal.group;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.engine.mesh.Cuts;
import org.trispline.engine.support.IntList;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.internal.condition.PointSet;
import org.trispline.mesh.internal.condition.TrianglePart;

/** How the regions of one mesh differ from the sets that their conditions describe. */
public final class RegionMisfit {
    /** A region fits if it is wrong by less than this part of its area, as one with the bound 0.5 + 1e-9 is. */
    private static final double FITS = 1e-7;

    /** The doubtful cells that a region's border may be resolved into, and the least and most for one triangle. */
    private static final int CELLS = 2048;

    private static final int LEAST_EFFORT = 2;
    private static final int MOST_EFFORT = 100;

    private static final double[][] NEAR_SIDES = {
        {1e-4, 1e-4}, {0.9998, 1e-4}, {1e-4, 0.9998}, {0.5, 1e-4}, {0.4999, 0.4999}, {1e-4, 0.5}
    };

    /** By triangle, summed over the regions; empty while all fit. */
    private double[] areas = {};

    private final List<String> warnings = new ArrayList<>();
    private final Set<String> misfitting = new HashSet<>();
    private final BitSet onCuts = new BitSet();
    private final Mesh mesh;

    public RegionMisfit(Mesh mesh, Groups regions) {
        this.mesh = mesh;
        for (int e : mesh.hasTag(Cuts.TAG) ? mesh.edges(Cuts.TAG) : new int[0]) {
            onCuts.set(mesh.edgeVertex(e, 0));
            onCuts.set(mesh.edgeVertex(e, 1));
        }
        for (Groups.Group region : regions.all()) {
            if (region.condition != null) {
                measure(region, region.condition.sets().apply(mesh));
            }
        }
    }

    public List<String> warnings() {
        return warnings;
    }

    public double[] areas() {
        return Arrays.copyOf(areas, mesh.triangleCount());
    }

    public boolean misfits(String region) {
        return misfitting.contains(region);
    }

    private void measure(Groups.Group region, IntFunction<PointSet> sets) {
        IntList doubtful = new IntList();
        PointSet.Cover[] covers = Blocks.covers(mesh, sets.apply(0));
        for (int t = 0; t < covers.length; t++) {
            if (!covers[t].isUniform()
                    && !followsCut(t, sets.apply(t))
                    && !sets.apply(t).cover(cell(t).hull()).isUniform()) {
                doubtful.add(t);
            }
        }
        BitSet members = new BitSet();
        double held = 0;
        for (int t : region.members) {
            members.set(t);
            held += mesh.triangle(t).area();
        }
        int effort = Math.max(LEAST_EFFORT, Math.min(MOST_EFFORT, CELLS / Math.max(1, doubtful.size())));
        double[] wrong = new double[doubtful.size()];
        double gained = 0;
        double lost = 0;
        int cut = 0;
        for (int i = 0; i < wrong.length; i++) {
            int t = doubtful.get(i);
            wrong[i] = Math.max(0, cell(t).wrongShare(sets.apply(t), members.get(t), effort))
                    * mesh.triangle(t).area();
            gained += members.get(t) ? wrong[i] : 0;
            lost += members.get(t) ? 0 : wrong[i];
            cut += wrong[i] > 0 ? 1 : 0;
        }
        if (gained + lost > FITS * held) {
            areas = areas();
            for (int i = 0; i < wrong.length; i++) {
                areas[doubtful.get(i)] += wrong[i];
            }
            misfitting.add(region.name);
            warnings.add("The border of region '" + region.name + "' cuts " + cut
                    + (cut == 1 ? " triangle" : " triangles")
                    + ", each taken or left by its centre. So the region gains an area of " + Numbers.rounded(gained, 3)
                    + " and loses " + Numbers.rounded(lost, 3) + ": it has " + Numbers.rounded(held, 3)
                    + " where its condition describes " + Numbers.rounded(held + lost - gained, 3)
                    + (mesh.surface().isPresent() ? ", all in the surface's parameters" : "")
                    + ". Refine or adapt the mesh, or use one that follows the border.");
        }
    }

    /** Whether a triangle touches a cut and lies on one side. Bounds could not show that beside an arc. */
    private boolean followsCut(int t, PointSet set) {
        if (IntStream.range(0, 3).noneMatch(corner -> onCuts.get(mesh.vertex(t, corner)))) {
            return false;
        }
        boolean inside = set.surrounds(RegionCondition.centre(mesh, t));
        return Arrays.stream(NEAR_SIDES).allMatch(at -> set.surrounds(mesh.point(t, at[0], at[1])) == inside);
    }

    private TrianglePart cell(int t) {
        Point a = mesh.point(mesh.vertex(t, 0));
        Point b = mesh.point(mesh.vertex(t, 1));
        Point c = mesh.point(mesh.vertex(t, 2));
        double cross = (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
        double height = cross / EdgeProbes.chord(mesh, mesh.edge(t, 0));

        return TrianglePart.of(at -> mesh.point(t, at.x(), at.y()), !mesh.isCurved(t), Math.abs(height));
    }
}
