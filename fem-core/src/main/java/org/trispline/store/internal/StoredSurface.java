package org.trispline.store.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.trispline.Point3;
import org.trispline.engine.graph.FormulaAccess;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.mesh.MeshAccess;
import org.trispline.engine.support.binary.ByteReader;
import org.trispline.engine.support.binary.ByteWriter;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.FormulaSurface;
import org.trispline.mesh.surface.NurbsSurface;
import org.trispline.mesh.surface.Surface;

/** A surface in a file. Formulas are stored as their operations, as a text may be missing or use names that are gone. */
final class StoredSurface {
    private static final String FORMULAS = "formulas";
    private static final String MODEL_FACE = "face";
    private static final String NURBS = "nurbs";

    /** The names belong to the format: an operation that is renamed must keep its old name here. */
    private static final Map<String, Op> OPERATIONS = Arrays.stream(Op.values())
            .filter(op -> op.arity() > 0 || op == Op.CONSTANT || op == Op.X || op == Op.Y)
            .collect(Collectors.toUnmodifiableMap(Op::name, Function.identity()));

    private StoredSurface() {}

    /** Writes the surface of a mesh that has one. */
    static void write(Mesh mesh, ByteWriter out) throws IOException {
        OptionalDouble tolerance = MeshAccess.get().modelTolerance(mesh);
        if (tolerance.isPresent()) {
            out.text(MODEL_FACE);
            out.real(tolerance.getAsDouble());
        }
        Surface surface = mesh.surface().orElseThrow();
        if (surface instanceof NurbsSurface nurbs) {
            out.text(NURBS);
            writeNurbs(nurbs, out);
        } else {
            out.text(FORMULAS);
            for (Formula coordinate : ((FormulaSurface) surface).coordinates()) {
                writeFormula(coordinate, out);
            }
        }
    }

    /** The mesh on the surface that is read. */
    static Mesh read(Mesh plane, ByteReader in) {
        String kind = in.text();
        if (!kind.equals(MODEL_FACE)) {
            return plane.on(read(kind, in));
        }
        double tolerance = in.real();
        return MeshAccess.get().asModelFace(plane.on(read(in.text(), in)), tolerance);
    }

    private static Surface read(String kind, ByteReader in) {
        in.require(kind.equals(NURBS) || kind.equals(FORMULAS), "the surface is of an unknown kind");
        return kind.equals(NURBS) ? readNurbs(in) : Surface.of(readFormula(in), readFormula(in), readFormula(in));
    }

    private static void writeNurbs(NurbsSurface nurbs, ByteWriter out) throws IOException {
        for (int axis = 0; axis < 2; axis++) {
            out.integer(nurbs.degree(axis));
            out.reals(nurbs.knots(axis));
        }
        out.list(nurbs.controlPoints(), point -> {
            out.real(point.x());
            out.real(point.y());
            out.real(point.z());
        });
        out.reals(nurbs.weights());
    }

    private static Surface readNurbs(ByteReader in) {
        return NurbsSurface.of(
                in.integer(),
                in.reals(),
                in.integer(),
                in.reals(),
                in.list(() -> new Point3(in.real(), in.real(), in.real())),
                in.reals());
    }

    private static void writeFormula(Formula formula, ByteWriter out) throws IOException {
        Graph graph = new Graph();
        out.text(formula.toString());
        out.list(graph.extract(FormulaAccess.get().include(graph, formula)), node -> {
            out.text(node.op().name());
            for (int k = 0; k < node.op().arity(); k++) {
                out.integer(node.operand(k));
            }
            if (node.op() == Op.CONSTANT) {
                out.real(node.value());
            }
        });
    }

    private static Formula readFormula(ByteReader in) {
        String text = in.text();
        List<Operation> nodes = new ArrayList<>();
        for (int left = in.index(Integer.MAX_VALUE); left > 0; left--) {
            nodes.add(readOperation(nodes.size(), in));
        }
        in.require(!nodes.isEmpty(), "a formula is empty");
        Graph graph = new Graph();
        return FormulaAccess.get().extract(graph, graph.include(nodes), text);
    }

    private static Operation readOperation(int earlier, ByteReader in) {
        String name = in.text();
        in.require(OPERATIONS.containsKey(name), "a formula has an unknown operation");
        Op op = Objects.requireNonNull(OPERATIONS.get(name));
        int[] operands = new int[3];
        for (int k = 0; k < operands.length; k++) {
            operands[k] = k < op.arity() ? in.index(earlier) : Operation.NONE;
        }
        return new Operation(op, operands[0], operands[1], operands[2], op == Op.CONSTANT ? in.real() : 0);
    }
}
