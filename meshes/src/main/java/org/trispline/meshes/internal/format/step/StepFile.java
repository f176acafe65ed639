package org.trispline.meshes.internal.format.step;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.trispline.InputException;
import org.trispline.engine.support.Numbers;

/** The instances of an exchange file, by number. It knows the syntax, and no entity. */
final class StepFile {
    private static final int DEEPEST = 32;

    /** A value such as {@code #12}. */
    record Reference(long id) {}

    /** A value such as {@code .T.}, {@code $} or {@code 'name'}, without its dots or quotes. */
    record Word(String text) {}

    final Path path;
    private final Map<Long, Entity> entities = new LinkedHashMap<>();
    private final String text;
    private int position;
    private int line = 1;

    StepFile(Path path, String text) {
        this.path = path;
        this.text = text;
        while (true) {
            if (peek() == '#') {
                instance();
            } else {
                String keyword = word();
                if (keyword.equals("END-ISO-10303-21")) {
                    break;
                }
                if (peek() == '(') {
                    list(0);
                }
            }
            expect(';');
        }
    }

    Collection<Entity> all() {
        return entities.values();
    }

    Entity resolve(Reference reference, Entity user) {
        Entity entity = entities.get(reference.id());
        if (entity == null) {
            throw user.damaged("refers to #" + reference.id() + ", which the file does not hold");
        }
        return entity;
    }

    InputException error(int at, String message) {
        return new InputException(path + ", line " + at + ": " + message);
    }

    private void instance() {
        int first = line;
        long id = reference().id();
        expect('=');
        Map<String, List<Object>> parts = new LinkedHashMap<>();
        boolean complex = peek() == '(';
        position += complex ? 1 : 0;
        do {
            parts.put(word(), list(0));
        } while (complex && peek() != ')');
        position += complex ? 1 : 0;
        if (entities.put(id, new Entity(this, id, first, parts)) != null) {
            throw error(first, "#" + id + " is defined twice. Export the model again.");
        }
    }

    private List<Object> list(int depth) {
        expect('(');
        if (depth > DEEPEST) {
            throw unexpected("a value");
        }
        List<Object> values = new ArrayList<>();
        while (peek() != ')') {
            if (!values.isEmpty()) {
                expect(',');
            }
            values.add(value(depth));
        }
        position++;
        return values;
    }

    private Object value(int depth) {
        char first = peek();
        if (first == '(') {
            return list(depth + 1);
        }
        if (first == '#') {
            return reference();
        }
        if (first == '\'' || first == '"') {
            int start = position + 1;
            // A doubled quote reads as the end of one string and the start of the next.
            while (position < text.length() && text.charAt(position) == first) {
                skipPast(String.valueOf(first), 1);
            }
            return new Word(text.substring(start, position - 1));
        }
        String word = word();
        if (peek() == '(') {
            // A typed value, as in LENGTH_MEASURE(1.), stands for its content.
            List<Object> content = list(depth + 1);
            return content.size() == 1 ? content.get(0) : content;
        }
        if (isWord(word)) {
            return new Word(word.replace(".", ""));
        }
        return Numbers.parse(word)
                .orElseThrow(() -> error(line, "'" + word + "' is no number. Export the model again."));
    }

    private static boolean isWord(String word) {
        return word.equals("$")
                || word.equals("*")
                || (word.length() > 2 && word.startsWith(".") && word.endsWith("."));
    }

    private Reference reference() {
        position++;
        String digits = word();
        if (digits.length() > 18 || !digits.chars().allMatch(c -> c >= '0' && c <= '9')) {
            throw error(line, "'#" + digits + "' is no instance's number. Export the model again.");
        }
        return new Reference(Long.parseLong(digits));
    }

    /** Some writers break lines at a fixed column, also inside a word. */
    private String word() {
        peek();
        StringBuilder word = new StringBuilder();
        for (; position < text.length(); position++) {
            char c = text.charAt(position);
            if (c == '\n') {
                line++;
            } else if (Character.isLetterOrDigit(c) || "_-+.$*!".indexOf(c) >= 0) {
                word.append(c);
            } else {
                break;
            }
        }
        if (word.isEmpty()) {
            throw unexpected("a name or a value");
        }
        return word.toString().toUpperCase(Locale.ROOT);
    }

    private void expect(char wanted) {
        if (peek() != wanted) {
            throw unexpected("'" + wanted + "'");
        }
        position++;
    }

    /** The next character after blanks and comments. */
    private char peek() {
        while (position < text.length()) {
            char c = text.charAt(position);
            if (c == '/' && text.startsWith("/*", position)) {
                skipPast("*/", 2);
            } else if (c <= ' ' || Character.isSpaceChar(c)) {
                line += c == '\n' ? 1 : 0;
                position++;
            } else {
                return c;
            }
        }
        throw error(line, "the file ends before END-ISO-10303-21. It was cut short: copy or export it again.");
    }

    private void skipPast(String closing, int opening) {
        int end = text.indexOf(closing, position + opening);
        if (end < 0) {
            throw error(line, "a string or a comment is never closed. Copy or export the file again.");
        }
        for (; position < end + closing.length(); position++) {
            line += text.charAt(position) == '\n' ? 1 : 0;
        }
    }

    private InputException unexpected(String wanted) {
        char found = peek();
        return error(line, "expected " + wanted + ", but found '" + found + "'. Export the model again.");
    }
}
