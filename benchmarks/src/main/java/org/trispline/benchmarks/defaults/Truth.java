package org.trispline.benchmarks.defaults;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import com.fasterxml.jackson.databind.JsonNode;

/** The right value at a JSON pointer. An error is measured against that value, or the floor if that is larger. */
record Truth(String pointer, double value, double floor) {
    /** Infinite where the result has no number. */
    double error(JsonNode result) {
        JsonNode found = result.at(pointer);
        return found.isNumber() ? abs(found.doubleValue() - value) / max(abs(value), floor) : Double.POSITIVE_INFINITY;
    }
}
