package org.trispline.estimate.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.trispline.assembly.sum.PlacedForm;
import org.trispline.form.weak.Term;
import org.trispline.mesh.Mesh;

public final class DataResolution {
    public record Finding(Optional<String> hidden, Optional<String> jump) {}
    public static Finding inspect(PlacedForm placed, List<Term> others) { return new Finding(Optional.empty(), Optional.empty()); }
    public record Resolved(Mesh mesh, Finding finding) {}
    public static Resolved resolve(PlacedForm placed, List<Term> others, Function<Mesh, PlacedForm> place, int mostTriangles) { return new Resolved(placed.unknowns.mesh(), inspect(placed, others)); }
}
