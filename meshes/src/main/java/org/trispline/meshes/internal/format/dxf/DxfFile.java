package org.trispline.meshes.internal.format.dxf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.trispline.InputException;
import org.trispline.meshes.internal.format.input.Tokens;

/** The entities, blocks and layers of a DXF file, which alternates lines of a group code and of a value. */
final class DxfFile {
    private static final int COMMENT = 999;
    private static final int MOST_LINES = 2_500_000;

    /** From AutoCAD 2007 on, the code page has no say in the file's encoding. */
    private static final String FIRST_IN_UTF_8 = "AC1021";

    final List<DxfItem> entities = new ArrayList<>();

    /** By name in upper case. */
    final Map<String, DxfItem> blocks = new HashMap<>();

    final Map<String, DxfItem> layers = new HashMap<>();

    final Map<String, DxfItem> lineTypes = new HashMap<>();

    /** Dictionaries and clipping filters, by handle in upper case. */
    private final Map<String, DxfItem> objects = new HashMap<>();

    private String section = "";

    /** Where entities go. */
    private List<DxfItem> owner = entities;

    private boolean hasEntities;

    DxfFile(Tokens in) {
        if (in.content.lines() > MOST_LINES) {
            throw new InputException(
                    in.file + " is longer than the limit of 2.5 million lines. Keep only its outline.");
        }
        DxfItem item = new DxfItem("", in);
        String variable = "";
        String version = "";
        while (!item.type.equals("EOF") && in.hasMore()) {
            int code = in.integer("a group code");
            if (!in.atLineEnd()) {
                throw in.error("a group code must stand alone on its line. Export the file again.");
            }
            String value = in.nextLine("a value");
            if (code == 0) {
                keep(item);
                item = new DxfItem(value, in.place());
            } else if (code != COMMENT) {
                item.fields.add(new DxfItem.Field(code, value));
            }
            version = variable.equalsIgnoreCase("$ACADVER") ? value.toUpperCase(Locale.ROOT) : version;
            if (variable.equalsIgnoreCase("$DWGCODEPAGE") && version.compareTo(FIRST_IN_UTF_8) < 0) {
                in.content.declareEncoding(value.replaceFirst("(?i)ANSI_1361", "johab")
                        .replaceFirst("(?i)ANSI_", "windows-")
                        .replaceFirst("(?i)DOS(?=9[345])", "windows-")
                        .replaceFirst("(?i)DOS", "cp"));
            }
            variable = code == 9 ? value : "";
        }
        keep(item);
        if (!hasEntities || !section.isEmpty()) {
            throw in.error("the file is cut short, or has no section ENTITIES. Copy or export it again.");
        }
    }

    Optional<DxfItem> object(String handle) {
        return Optional.ofNullable(objects.get(handle.toUpperCase(Locale.ROOT)));
    }

    private void keep(DxfItem item) {
        switch (item.type) {
            case "SECTION" -> section = item.key(2);
            case "ENDSEC" -> {
                hasEntities |= section.equals("ENTITIES");
                section = "";
                owner = entities;
            }
            case "LAYER" -> layers.put(item.key(2), item);
            case "LTYPE" -> lineTypes.put(item.key(2), item);
            case "DICTIONARY", "SPATIAL_FILTER" -> objects.put(item.key(5), item);
            case "BLOCK" -> {
                blocks.put(item.key(2), item);
                owner = item.members;
            }
            case "VERTEX" -> {
                if (owner.isEmpty() || !owner.get(owner.size() - 1).type.equals("POLYLINE")) {
                    throw item.error("a VERTEX follows no POLYLINE. Export the file again.");
                }
                owner.get(owner.size() - 1).members.add(item);
            }
            case "ENDBLK", "SEQEND" -> {}
            default -> {
                if (section.equals("ENTITIES") || section.equals("BLOCKS")) {
                    owner.add(item);
                }
            }
        }
    }
}
