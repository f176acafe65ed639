package org.trispline.engine.text;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text in captioned groups, for a terminal, Markdown, LaTeX and HTML. Every cell is escaped. */
public record TextTable(List<Column> columns, List<Group> groups) {
    private static final Pattern SCIENTIFIC = Pattern.compile("(-?[\\d.]+)e\\+?(-?)0*(\\d+)");

    /** LaTeX moves a tabular to a new page only as a whole. */
    private static final int ROWS_A_PAGE = 44;

    /** A heading in plain text and as LaTeX source. Numbers are set flush right. */
    public record Column(String heading, String latex, boolean numeric) {
        public static Column words(String heading) {
            return new Column(heading, heading, false);
        }

        public static Column numbers(String heading) {
            return new Column(heading, heading, true);
        }
    }

    /** Rows under a caption, which may be empty. */
    public record Group(String caption, List<List<String>> rows) {}

    /** Columns aligned across all groups, each group under its caption and the headings. */
    public String text() {
        int[] widths = widths(Escape::line);
        return groups.stream()
                .map(group -> (group.caption.isEmpty() ? "" : Escape.line(group.caption) + "\n")
                        + withHeadings(group)
                                .map(row -> String.join("  ", padded(row, widths, Escape::line))
                                                .stripTrailing() + "\n")
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("\n"));
    }

    public String markdown() {
        int[] widths = widths(Escape::markdown);
        String rule = IntStream.range(0, widths.length)
                .mapToObj(i -> "-".repeat(widths[i] + 1) + (columns.get(i).numeric ? ":" : "-"))
                .collect(Collectors.joining("|", "|", "|\n"));
        StringBuilder out = new StringBuilder();
        for (Group group : groups) {
            out.append(group.caption.isEmpty() ? "" : "### " + Escape.markdown(group.caption) + "\n\n");
            List<List<String>> rows = withHeadings(group).toList();
            for (int i = 0; i < rows.size(); i++) {
                out.append("| ")
                        .append(String.join(" | ", padded(rows.get(i), widths, Escape::markdown)))
                        .append(" |\n");
                out.append(i == 0 ? rule : "");
            }
            out.append('\n');
        }
        return out.toString();
    }

    /** Tabulars that need no package, each short enough for a page. */
    public String latex() {
        String open = "\\begin{tabular}{" + joined(column -> column.numeric ? "r" : "l", "") + "}\n\\hline\n"
                + joined(Column::latex, " & ") + " \\\\\n\\hline\n";
        String close = "\\end{tabular}\n";
        StringBuilder out = new StringBuilder(open);
        int lines = 0;
        for (Group group : groups) {
            for (int from = 0; from < group.rows.size(); from += ROWS_A_PAGE) {
                List<List<String>> rows = group.rows.subList(from, Math.min(group.rows.size(), from + ROWS_A_PAGE));
                if (lines > 0 && lines + rows.size() > ROWS_A_PAGE) {
                    out.append(close).append('\n').append(open);
                    lines = 0;
                }
                if (!group.caption.isEmpty()) {
                    out.append("\\multicolumn{" + columns.size() + "}{l}{\\textit{" + Escape.latex(group.caption)
                            + "}} \\\\\n");
                }
                rows.forEach(row -> out.append(latexRow(row)));
                out.append("\\hline\n");
                lines += rows.size() + 1;
            }
        }
        return out.append(close).toString();
    }

    /** Rows that meet the condition are marked. */
    public String html(Predicate<List<String>> flagged) {
        StringBuilder out = new StringBuilder("<div class=\"table\"><table>\n");
        for (Group group : groups) {
            out.append("<tbody>\n");
            if (!group.caption.isEmpty()) {
                out.append("<tr class=\"group\"><th colspan=\"" + columns.size() + "\">" + Escape.xml(group.caption)
                        + "</th></tr>\n");
            }
            List<List<String>> rows = withHeadings(group).toList();
            for (int i = 0; i < rows.size(); i++) {
                out.append(flagged.test(rows.get(i)) ? "<tr class=\"flagged\">" : "<tr>");
                out.append(htmlCells(rows.get(i), i == 0 ? "th" : "td")).append("</tr>\n");
            }
            out.append("</tbody>\n");
        }
        return out.append("</table></div>\n").toString();
    }

    private String latexRow(List<String> row) {
        return IntStream.range(0, row.size())
                .mapToObj(i -> {
                    String cell = row.get(i);
                    Matcher number = SCIENTIFIC.matcher(cell);
                    if (columns.get(i).numeric && number.matches()) {
                        return number.replaceFirst("\\$$1\\\\cdot10^{$2$3}\\$");
                    }
                    return Escape.latex(columns.get(i).numeric ? cell.replace('-', '−') : cell);
                })
                .collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    private String htmlCells(List<String> row, String tag) {
        return IntStream.range(0, row.size())
                .mapToObj(i -> "<" + tag + (columns.get(i).numeric ? ">" : " class=\"words\">") + Escape.xml(row.get(i))
                        + "</" + tag + ">")
                .collect(Collectors.joining());
    }

    private String joined(Function<Column, String> part, String separator) {
        return columns.stream().map(part).collect(Collectors.joining(separator));
    }

    /** Nothing for a group without rows. */
    private Stream<List<String>> withHeadings(Group group) {
        List<String> headings = columns.stream().map(Column::heading).toList();
        return group.rows.isEmpty() ? Stream.empty() : Stream.concat(Stream.of(headings), group.rows.stream());
    }

    private int[] widths(Function<String, String> escape) {
        int[] widths = new int[columns.size()];
        groups.stream().flatMap(this::withHeadings).forEach(row -> {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], escape.apply(row.get(i)).length());
            }
        });
        return widths;
    }

    private List<String> padded(List<String> row, int[] widths, Function<String, String> escape) {
        return IntStream.range(0, widths.length)
                .mapToObj(i -> {
                    String cell = escape.apply(row.get(i));
                    String padding = " ".repeat(widths[i] - cell.length());
                    return columns.get(i).numeric ? padding + cell : cell + padding;
                })
                .toList();
    }
}
