package org.trispline.problem;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trispline.NumericalException;

/** A computation that could not reach its tolerance. It holds the result that was reached, on the last mesh. */
public final class InaccurateException extends NumericalException {
    private final transient @Nullable Solution solution;
    private final transient @Nullable Modes modes;

    InaccurateException(String message, @Nullable Solution solution, @Nullable Modes modes) {
        super(message);
        this.solution = solution;
        this.modes = modes;
    }

    /** The solution, if one was asked for. */
    public Optional<Solution> solution() {
        return Optional.ofNullable(solution);
    }

    /** The eigenpairs, if those were asked for. */
    public Optional<Modes> modes() {
        return Optional.ofNullable(modes);
    }
}
