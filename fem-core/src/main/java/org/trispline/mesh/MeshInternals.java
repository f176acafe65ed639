package org.trispline.mesh;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.engine.mesh.Contour;
import org.trispline.engine.mesh.Cuts;
import org.trispline.engine.mesh.MeshAccess;
import org.trispline.engine.support.binary.ByteReader;
import org.trispline.engine.support.binary.ByteWriter;
import org.trispline.mesh.internal.condition.Stretch;
import org.trispline.mesh.internal.group.Groups;

/** What the engine may do with a mesh. */
final class MeshInternals implements MeshAccess {
    @Override
    public Cuts.Cut cutAlong(
            Mesh mesh, Contour contour, Cuts.Extent extent, Predicate<Point> fixed, Cuts.Limits limits) {
        return new ContourCutting(contour, extent, fixed, limits).cut(mesh);
    }

    @Override
    public Mesh cutAt(Mesh mesh, Map<Integer, Double> parameters) {
        Map<Integer, List<Stretch>> stretches = new TreeMap<>();
        parameters.forEach((e, at) -> stretches.put(e, List.of(new Stretch(0, at, true), new Stretch(at, 1, false))));
        return new EdgeSplitting(mesh, stretches).mesh();
    }

    @Override
    public Mesh withoutTag(Mesh mesh, String tag) {
        return mesh.with(mesh.meshLabels.withTags(mesh.meshLabels.tags().without(tag)));
    }

    @Override
    public Mesh asModelFace(Mesh mesh, double tolerance) {
        return mesh.with(mesh.meshLabels.withSurface(mesh.surface(), OptionalDouble.of(tolerance)));
    }

    @Override
    public OptionalDouble modelTolerance(Mesh mesh) {
        return mesh.meshLabels.modelTolerance();
    }

    @Override
    public Map<String, ScalarField> regionConditions(Mesh mesh) {
        Map<String, ScalarField> conditions = new LinkedHashMap<>();
        for (Groups.Group region : mesh.meshLabels.regions().all()) {
            if (region.condition != null) {
                region.condition.indicator().ifPresent(indicator -> conditions.put(region.name, indicator));
            }
        }
        return conditions;
    }

    @Override
    public void write(Mesh mesh, ByteWriter out) throws IOException {
        MeshBytes.write(mesh, out);
    }

    @Override
    public Mesh read(ByteReader in) {
        return MeshBytes.read(in);
    }
}
