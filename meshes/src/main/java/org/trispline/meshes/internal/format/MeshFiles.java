package org.trispline.meshes.internal.format;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.support.InputFiles;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.support.OutputFiles;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.internal.format.cells.FreeFemReader;
import org.trispline.meshes.internal.format.cells.MeditReader;
import org.trispline.meshes.internal.format.cells.TriangleReader;
import org.trispline.meshes.internal.format.dxf.DxfReader;
import org.trispline.meshes.internal.format.gis.GeoJsonReader;
import org.trispline.meshes.internal.format.gis.WktReader;
import org.trispline.meshes.internal.format.gismo.GismoReader;
import org.trispline.meshes.internal.format.gmsh.GmshReader;
import org.trispline.meshes.internal.format.input.FileMesh;
import org.trispline.meshes.internal.format.input.MeshSource;
import org.trispline.meshes.internal.format.input.Tokens;
import org.trispline.meshes.internal.format.input.XmlElement;
import org.trispline.meshes.internal.format.input.XmlParser;
import org.trispline.meshes.internal.format.step.StepReader;
import org.trispline.meshes.internal.format.svg.SvgReader;
import org.trispline.meshes.internal.format.vtk.LegacyVtkReader;
import org.trispline.meshes.internal.format.vtk.XmlVtkReader;
import org.trispline.meshes.internal.trim.FaceOutline;
import org.trispline.store.SavedSolution;

/** Tells the file formats apart by their content. */
public final class MeshFiles {
    private static final int SVG_MEGABYTES = 10;
    private static final int DXF_MEGABYTES = 20;

    private static final Pattern VTK_XML = Pattern.compile("<VTKFile\\b");

    private static final Pattern GISMO = Pattern.compile("<xml[\\s>]");

    private static final Pattern SVG = Pattern.compile("[<:]svg\\b");

    private static final Pattern GMSH_SECTION = Pattern.compile("(?im)^\\s*+\\$(meshformat|nod)\\s*$");

    private MeshFiles() {}

    /** Reads a mesh, or meshes an outline. */
    public static Mesh read(Path file, MeshRequest request) {
        requireSmallDrawing(file);
        Tokens in = new Tokens(file);
        Mesh mesh = mesh(source(in, request), file, request);
        Stream.concat(mesh.tagNames().stream(), mesh.regionNames().stream())
                .forEach(name -> InputFiles.requireDecoded(file.toString(), name));
        return mesh;
    }

    /** The faces of a STEP model, or the patches in space of a G+Smo file. Other files have none, and are not read. */
    public static FaceChoice faces(Path file) {
        Tokens start = Tokens.startOf(file);
        MeshSource source = StepReader.recognises(start)
                ? StepReader.read(new Tokens(file))
                : isGismo(start) ? xml(new Tokens(file)) : null;
        return new FaceChoice(source instanceof MeshSource.Faces model ? model.faces() : List.of());
    }

    /** A patch of a G+Smo file, flat or not, in its own parameters. */
    public static Surface surface(Path file, OptionalInt patch) {
        Tokens in = new Tokens(file);
        if (!isGismo(in)) {
            throw new InputException(file + " is no G+Smo XML file: give one with a NURBS patch."
                    + (StepReader.recognises(in)
                            ? " A STEP face has its own outline, so give the file as --mesh."
                            : ""));
        }
        return FaceChoice.chosen(file, GismoReader.patches(XmlParser.read(in)), patch)
                .surface();
    }

    private static boolean isGismo(Tokens in) {
        return GISMO.matcher(in.content.head()).find();
    }

    /** Looks only at the file's start, as reading it whole would take the memory that the limit saves. */
    private static void requireSmallDrawing(Path file) {
        double megabytes = file.toFile().length() / 1e6;
        if (megabytes > SVG_MEGABYTES) {
            Tokens start = Tokens.startOf(file);
            String first = start.hasMore() ? start.keyword("a word") : "";
            boolean svg =
                    first.startsWith("<") && SVG.matcher(start.content.head()).find();
            if (svg || (megabytes > DXF_MEGABYTES && DxfReader.recognises(start, first))) {
                throw new InputException(file + " is larger than the limit of " + (svg ? SVG_MEGABYTES : DXF_MEGABYTES)
                        + " MB for such a drawing. Keep only its outline.");
            }
        }
    }

    private static Mesh mesh(MeshSource source, Path file, MeshRequest request) {
        if (source instanceof MeshSource.Faces model) {
            FaceOutline face = FaceChoice.chosen(file, model, request.face());
            return FileMesh.naming(file, () -> request.mesher().apply(face.graph()));
        }
        if (source instanceof MeshSource.Unmeshed unmeshed) {
            return FileMesh.naming(file, () -> request.meshed(unmeshed.outline()));
        }
        return request.ready(((MeshSource.Ready) source).mesh(), file.toString());
    }

    private static MeshSource source(Tokens in, MeshRequest request) {
        if (!in.hasMore()) {
            throw new InputException(in.file + " is empty: give a mesh or polygon file.");
        }
        if (StepReader.recognises(in)) {
            return StepReader.read(in);
        }
        String first = in.keyword("a word");
        in.rewind();
        if (!first.startsWith("$") && LegacyVtkReader.recognises(in)) {
            return new MeshSource.Ready(LegacyVtkReader.read(in));
        }
        if (first.equals("trispline")) {
            return new MeshSource.Ready(ofSavedSolution(in.file, request.mapped()));
        }
        if (first.startsWith("<")) {
            return xml(in);
        }
        if (DxfReader.recognises(in, first)) {
            return DxfReader.read(in);
        }
        // Nastran's comments start with a dollar sign too.
        if (first.startsWith("$")
                && (GMSH_SECTION.matcher(in.content.head()).find() || !ForeignFormats.recognises(in))) {
            return new MeshSource.Ready(GmshReader.read(in));
        }
        if (first.startsWith("{") || (first.startsWith("/") && in.text().contains("\"coordinates\""))) {
            return GeoJsonReader.read(in);
        }
        if (first.equals("meshversionformatted") || first.equals("dimension")) {
            return MeditReader.read(in);
        }
        if (WktReader.recognises(first)) {
            return WktReader.read(in, request.sized());
        }
        if (Numbers.parse(first).isPresent()) {
            return numeric(in, request.sized());
        }
        throw ForeignFormats.refusal(in);
    }

    private static Mesh ofSavedSolution(Path file, boolean mapped) {
        SavedSolution saved = SavedSolution.read(file);
        return !mapped && GluedSpace.of(saved.spline().space()).isMapped()
                ? saved.mesh()
                        .withAmbiguity(file + " was solved under a map, and this is its mesh before the map."
                                + " For the same domain, give the --map again.")
                : saved.mesh();
    }

    private static MeshSource xml(Tokens in) {
        if (VTK_XML.matcher(in.content.head()).find()) {
            return new MeshSource.Ready(XmlVtkReader.read(in));
        }
        if (in.content.head().contains("<Xdmf")) {
            throw ForeignFormats.refusal(in);
        }
        XmlElement root = XmlParser.read(in);
        if (root.name().matches("(.*:)?svg")) {
            return SvgReader.read(root);
        }
        if (GismoReader.recognises(root)) {
            return GismoReader.read(root);
        }
        throw ForeignFormats.refusal(in);
    }

    /** Triangle's headers may be shortened until they look like FreeFEM's, so only there does the extension count. */
    private static MeshSource numeric(Tokens in, boolean sized) {
        List<String> header = in.wordsOfLine();
        int width = in.wordsOfLine().size();
        in.rewind();
        String extension = OutputFiles.extension(in.file);
        if (header.size() == 4 || extension.equals("node") || extension.equals("poly")) {
            return TriangleReader.fromNodes(in, sized);
        }
        if (extension.equals("ele")
                || (header.size() == 3 && width > 3 && List.of("3", "6").contains(header.get(1)))) {
            return new MeshSource.Ready(TriangleReader.fromElements(in));
        }
        if (header.size() != 3) {
            throw ForeignFormats.refusal(in);
        }
        if (width == 4) {
            throw FileMesh.unusable(in, "FreeFEM's 3D vertices");
        }
        return new MeshSource.Ready(FreeFemReader.read(in));
    }
}
