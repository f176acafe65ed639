package org.trispline.linear;

import org.trispline.InputException;

/** The discrete problem has fewer eigenvalues of the wanted kind than were asked for. A finer space may have enough. */
public final class TooFewEigenvaluesException extends InputException {
    public TooFewEigenvaluesException(String message) {
        super(message);
    }
}
