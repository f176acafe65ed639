package org.trispline.engine.support.table;

import java.util.List;

/**
 * One record of a table.
 *
 * @param line where it starts, counted from 1
 * @param cells without quotes and padding
 * @param marked whether it starts with a sign that may begin a comment
 */
public record Row(int line, List<String> cells, boolean marked) {
    /** Empty beyond the row's end. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The cells that are not empty. */
    public List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** Whether the row is empty, a line drawn across the table, or the mark that ends a DOS file. */
    boolean isFiller() {
        for (String cell : cells) {
            boolean ruler = cell.length() > 1 && cell.chars().allMatch(sign -> "-=:+`".indexOf(sign) >= 0);
            if (!(cell.isEmpty() || ruler || cell.equals("\u001a"))) {
                return false;
            }
        }
        return true;
    }
}
