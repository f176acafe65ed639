package org.trispline.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns blocks of Markdown into one program, and collects what they say it will print. */
final class Manual {
    private static final Pattern BLOCK = Pattern.compile(
            "^```(java|sh|toml)\\n(.*?)^```\\n(\\n[^\\n`#|].*?(?=\\n\\n|\\z))?", Pattern.DOTALL | Pattern.MULTILINE);
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");
    private static final Pattern COMMAND = Pattern.compile("\\./trispline (.*?)(?:\\s+# (.*))?");
    private static final Pattern RESULT =
            Pattern.compile("(?:System\\.out\\.println\\(|(?:double|int|boolean|String) (\\w+) = ).*;\\s+// (.*)");
    private static final Pattern VALUE_IN_PROSE = Pattern.compile("(?<=\\bis )-?\\d+\\.\\d{3,}");
    private static final String IMPORTS = Stream.of(
                    "",
                    ".accuracy",
                    ".assembly",
                    ".ct",
                    ".form",
                    ".formula",
                    ".linear",
                    ".measure",
                    ".mesh",
                    ".mesh.curve",
                    ".mesh.surface",
                    ".meshes",
                    ".meshes.outline",
                    ".problem",
                    ".ps",
                    ".quadrature",
                    ".report",
                    ".rule",
                    ".space",
                    ".spline",
                    ".store",
                    ".study")
            .map(name -> "import org.trispline" + name + ".*;\n")
            .collect(Collectors.joining(
                    "",
                    "import java.nio.file.Path;\nimport java.util.List;\nimport java.util.Map;\nimport static org.trispline.form.Forms.*;\n",
                    ""));

    private final Path folder;
    private final List<String> programs = new ArrayList<>();
    private final List<String> statements = new ArrayList<>();
    private final List<StatedValues> stated = new ArrayList<>();

    /** The program will run in this folder. */
    Manual(Path folder) {
        this.folder = folder;
    }

    /** Adds a page's blocks, but for Java that another page has already. */
    void add(Path page) throws IOException {
        for (MatchResult block : BLOCK.matcher(Files.readString(page)).results().toList()) {
            String code = block.group(2);
            String values = VALUE_IN_PROSE
                    .matcher(String.valueOf(block.group(3)))
                    .results()
                    .map(MatchResult::group)
                    .collect(Collectors.joining(" "));
            if (block.group(1).equals("toml") && code.startsWith("# ")) {
                Files.writeString(folder.resolve(code.substring(2, code.indexOf('\n'))), code);
            } else if (block.group(1).equals("sh")) {
                add(printing(page, values, commands(page, code)));
            } else if (block.group(1).equals("java") && !programs.contains(code)) {
                programs.add(code);
                add(printing(page, values, java(page, code)));
            }
        }
    }

    void add(String code) {
        statements.add("{\n" + code + "\n}");
    }

    int programCount() {
        return programs.size();
    }

    List<StatedValues> stated() {
        return stated;
    }

    /** The source of a class {@code Programs}. */
    String source() {
        return IMPORTS + "class Programs {\npublic static void main(String[] arguments) throws Exception {\n"
                + String.join("\n", statements) + "\n}\nstatic void run(String... line) {\n"
                + "if (org.trispline.cli.Main.run(List.of(line), System.out, System.err) != 0) {\n"
                + "throw new AssertionError(List.of(line));\n}}}\n";
    }

    private String java(Path page, String code) {
        return code.lines()
                .map(line -> {
                    Matcher result = RESULT.matcher(line);
                    if (!result.matches()) {
                        return line;
                    }
                    String print = result.group(1) == null ? "" : "\nSystem.out.println(" + result.group(1) + ");";
                    return printing(page, result.group(2), line + print);
                })
                .collect(Collectors.joining("\n"));
    }

    private String commands(Path page, String code) {
        return code.replace("\\\n", " ")
                .lines()
                .map(COMMAND::matcher)
                .filter(Matcher::matches)
                .map(command ->
                        printing(page, command.group(2) == null ? "" : command.group(2), call(command.group(1))))
                .collect(Collectors.joining("\n"));
    }

    private static String call(String arguments) {
        return WORD.matcher(arguments)
                .results()
                .map(word -> '"' + (word.group(1) == null ? word.group(2) : word.group(1)) + '"')
                .collect(Collectors.joining(", ", "run(", ");"));
    }

    /** Puts the code's output between two marks, where the values that the remark states will be looked for. */
    private String printing(Path page, String remark, String code) {
        StatedValues values = new StatedValues(page, remark, "<<" + stated.size() + ">>");
        if (values.isEmpty()) {
            return code;
        }
        stated.add(values);
        String mark = "System.out.println(\"" + values.mark() + "\");";
        return mark + "\n" + code + "\n" + mark;
    }
}
