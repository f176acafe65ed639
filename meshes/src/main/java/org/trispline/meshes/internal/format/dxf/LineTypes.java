package org.trispline.meshes.internal.format.dxf;

import java.util.Arrays;
import java.util.regex.Pattern;

/** Tells the line types that mark axes, hidden edges and other positions from those of an outline. */
final class LineTypes {
    /** The names of AutoCAD, ISO 128 and JIS, perhaps after that of the drawing from which they were bound. */
    private static final Pattern AUXILIARY = Pattern.compile("(.*[|$])?(AM_)?"
            + "(CENT(ER|RE)|HIDDEN|PHANTOM|DASHDOT|DIVIDE|BORDER|(ACAD_)?ISO(0[2-9]|1[0-5])W|JIS_0[289]_).*");

    private LineTypes() {}

    /** Under any name, a pattern of long dashes with short ones or dots is a chain line. */
    static boolean isAuxiliary(String name, DxfFile file) {
        DxfItem definition = file.lineTypes.get(name);
        return AUXILIARY.matcher(name).matches()
                || (definition != null
                        && Arrays.stream(definition.numbers(74)).allMatch(symbol -> symbol == 0)
                        && Arrays.stream(definition.numbers(49))
                                        .filter(dash -> dash >= 0)
                                        .distinct()
                                        .count()
                                > 1);
    }
}
