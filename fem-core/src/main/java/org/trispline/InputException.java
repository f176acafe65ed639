package org.trispline;

/** Input that has no meaning. The message names the cause, the place and the remedy. */
public class InputException extends RuntimeException {
    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
