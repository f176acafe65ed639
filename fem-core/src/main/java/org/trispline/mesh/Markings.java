package org.trispline.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.mesh.internal.group.Groups;

/** All that a mesh holds beside its geometry. The warnings are those that stay true when it is refined. */
record Markings(
        Groups tags,
        Groups regions,
        Map<String, List<Point>> points,
        List<Seam> seams,
        List<String> warnings,
        Ambiguities ambiguities) {
    Markings {
        seams = List.copyOf(seams);
        warnings = List.copyOf(warnings);
    }

    Markings withTags(Groups changed) {
        return new Markings(changed, regions, points, seams, warnings, ambiguities);
    }

    Markings withRegions(Groups changed) {
        return new Markings(tags, changed, points, seams, warnings, ambiguities);
    }

    Markings withSeams(List<Seam> changed) {
        return new Markings(tags, regions, points, changed, warnings, ambiguities);
    }

    Markings withAmbiguities(Ambiguities changed) {
        return new Markings(tags, regions, points, seams, warnings, changed);
    }

    Markings withWarning(String warning) {
        List<String> longer = new ArrayList<>(warnings);
        longer.add(warning);
        return new Markings(tags, regions, points, seams, longer, ambiguities);
    }

    List<Point> points(String name) {
        List<Point> found = points.get(name);
        if (found == null) {
            String remedy =
                    points.isEmpty() ? "It names none: give X,Y" : "Use one of: " + String.join(", ", points.keySet());
            throw new InputException("The mesh has no point '" + name + "'. " + remedy + ".");
        }
        return List.copyOf(found);
    }
}
