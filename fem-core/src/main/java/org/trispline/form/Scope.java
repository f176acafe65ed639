package org.trispline.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.trispline.InputException;
import org.trispline.engine.syntax.Parser;
import org.trispline.engine.syntax.SourcePosition;

/** The immutable set of fields and named expressions that text may use. */
public final class Scope {
    private static final Pattern NAME = Pattern.compile("[\\p{L}&&[^π]][[\\p{L}&&[^π]]0-9_]*");
    private static final Scope EMPTY = new Scope(List.of(), Map.of(), false);

    private final List<Field> fields;
    private final Map<String, Expr> names;

    private final boolean onSurface;

    private Scope(List<Field> fields, Map<String, Expr> names, boolean onSurface) {
        this.onSurface = onSurface;
        this.fields = fields;
        this.names = names;
    }

    /** A scope with these fields. If there is just one, but for numbers, {@code v} is its test function. */
    public static Scope of(Field... fields) {
        Scope scope = EMPTY;
        for (Field field : fields) {
            scope = scope.let(field.name(), field);
        }
        return new Scope(List.of(fields), scope.names, false);
    }

    /** The scope in which text has z and {@code normal}, and its derivatives are {@link Tangential}. */
    public Scope onSurface() {
        return new Scope(fields, names, true);
    }

    /** The scope in which text has i although no field is complex, unless that name is taken. */
    public Scope withImaginaryUnit() {
        return names.containsKey("i") ? this : let("i", Forms.IMAGINARY_UNIT);
    }

    /** Names an expression. The name wins over a built-in one, and its letter case matters. */
    public Scope let(String name, Expr value) {
        if (names.containsKey(checkedName(name))) {
            throw new InputException("The name '" + name + "' is given twice: choose another one.");
        }
        Map<String, Expr> longer = new LinkedHashMap<>(names);
        longer.put(name, value);
        return new Scope(fields, longer, onSurface);
    }

    public Scope let(String name, double value) {
        return let(name, Expr.of(value));
    }

    /** Names a text, which may use the names so far. */
    public Scope let(String name, String text) {
        return let(name, parse(text));
    }

    /**
     * Reads an expression.
     *
     * @throws org.trispline.InputException with the column and a remedy, if the text has no meaning or its shapes do not fit
     */
    public Expr parse(String text) {
        Expr whole = Parser.parse(text, new FormMeaning(fields, names, onSurface));
        return whole.at(Objects.requireNonNullElse(whole.place, new SourcePosition(text, 0)), text);
    }

    public List<Field> fields() {
        return fields;
    }

    static String checkedName(String name) {
        if (!NAME.matcher(name).matches() || List.of("and", "or", "not").contains(name.toLowerCase(Locale.ROOT))) {
            throw new InputException(
                    "'" + name + "' cannot be a name: begin with a letter, and go on with letters, digits or '_'.");
        }
        return name;
    }
}
