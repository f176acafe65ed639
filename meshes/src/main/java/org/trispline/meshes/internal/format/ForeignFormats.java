package org.trispline.meshes.internal.format;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.trispline.InputException;
import org.trispline.engine.support.OutputFiles;
import org.trispline.meshes.internal.format.input.Tokens;

/** Recognises formats that are not read, so that the refusal can say how to convert them. */
final class ForeignFormats {
    private static final String MESHIO = "Convert it with meshio: meshio convert %s mesh.vtu";

    /** An extension counts where the signature lies behind a long comment. The remedy may have a place for the file's name. */
    private record Format(String name, String signature, String extensions, String remedy) {}

    private static final List<Format> FORMATS = List.of(
            new Format("an XDMF file", "<Xdmf\\b", "xdmf|xmf", MESHIO),
            new Format("a DOLFIN XML file", "<dolfin\\b", "dolfin", MESHIO),
            new Format("an Exodus (NetCDF) file", "\\ACDF[\\x01\\x02\\x05]", "exo|ex2", MESHIO),
            new Format(
                    "an HDF5 file, as Exodus, MED, CGNS and XDMF use",
                    "\\A\\x89HDF",
                    "h5|med|cgns",
                    MESHIO + " (for XDMF, name the .xdmf file)"),
            new Format(
                    "an MFEM mesh",
                    "^MFEM (\\w+ )?mesh v",
                    "mfem",
                    "Convert it with MFEM's Mesh::PrintVTK, or with the VTK export of its mesh-explorer"),
            new Format("an Abaqus input file", "^[ \\t]*\\*(heading|node|part|preprint)\\b", "inp", MESHIO),
            new Format("a Nastran file", "^(BEGIN BULK|CEND\\b|SOL +\\d|GRID\\*?[ ,\\t]+\\d)", "bdf|nas", MESHIO),
            new Format("an SU2 mesh", "^NDIME\\s*=", "su2", MESHIO),
            new Format(
                    "a Gmsh geometry, not yet a mesh",
                    "^[ \\t]*(Point\\s*\\(\\w+\\)\\s*=|SetFactory\\s*\\()",
                    "geo",
                    "Mesh it: gmsh -2 %s"),
            new Format("a binary Medit mesh", "\\A\\x01\\x00[\\x01-\\x04]\\x00", "meshb", MESHIO),
            new Format("a binary DXF file", "\\AAutoCAD Binary DXF", "dxb", "Save it as ASCII DXF"),
            new Format("an IGES model", "\\A.{72}S[ 0]{6}1\\s*$", "igs|iges", "Export it as STEP"),
            new Format("a DWG drawing", "\\AAC10\\d\\d", "dwg", "Save it as ASCII DXF"),
            new Format("compressed", "\\A(\\x1f\\x8b|PK\\x03\\x04)", "gz|zip|svgz|stpz", "Unpack it first"));

    private ForeignFormats() {}

    static boolean recognises(Tokens in) {
        return find(in).isPresent();
    }

    static InputException refusal(Tokens in) {
        return find(in).map(format -> new InputException(in.file + " is " + format.name() + ", which cannot be read. "
                        + format.remedy().formatted(in.file.getFileName()) + "."))
                .orElseGet(() -> new InputException(in.file + " is in no known format: give a Gmsh, VTK, FreeFEM, Medit"
                        + " or Triangle mesh, an outline as DXF, SVG, WKT, GeoJSON or G+Smo XML, or a STEP model."));
    }

    private static Optional<Format> find(Tokens in) {
        String head = in.content.head();
        String extension = OutputFiles.extension(in.file);
        return FORMATS.stream()
                .filter(format -> Pattern.compile("(?im)" + format.signature())
                        .matcher(head)
                        .find())
                .findFirst()
                .or(() -> FORMATS.stream()
                        .filter(format -> extension.matches(format.extensions()))
                        .findFirst());
    }
}
