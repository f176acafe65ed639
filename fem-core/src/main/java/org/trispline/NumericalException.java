package org.trispline;

/** A computation that cannot give a trustworthy number, such as a solve with a singular matrix. */
public class NumericalException extends RuntimeException {
    public NumericalException(String message) {
        super(message);
    }

    public NumericalException(String message, Throwable cause) {
        super(message, cause);
    }
}
