package org.trispline.engine.syntax;

import java.util.List;
import java.util.Optional;
import org.trispline.InputException;

/** What the {@link Parser} makes of the parts of a text. A refusal needs no place: the parser adds it. */
public interface Meaning<T> {
    /** Whether square brackets make vectors and pick their entries. */
    boolean hasTensors();

    T number(double value);

    /** The value of a name, as it was typed and in lower case, unless it is a function or unknown. */
    Optional<T> name(String typed, String lowerCase);

    /** The standard spelling of a function's name. */
    Optional<String> function(String lowerCase);

    int arity(String function);

    /** What to write in place of an unknown name. */
    String hint(String typed, String lowerCase);

    T call(String function, List<T> arguments);

    /** Applies one of {@code + - * / ^ && ||} or a comparison. */
    T combine(T left, String symbol, T right);

    /** Applies {@code -} or {@code !}. */
    T prefix(String symbol, T operand);

    boolean mayBeCondition(T value);

    default T list(List<T> items) {
        throw new InputException("there are no vectors here. Use round brackets.");
    }

    default T entry(T whole, T index) {
        return list(List.of(whole));
    }

    /** Lets a value remember where it stands. */
    default T at(SourcePosition place, T value) {
        return value;
    }
}
