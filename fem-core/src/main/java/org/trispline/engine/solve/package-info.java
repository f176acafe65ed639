/**
 * Solvers for any weak form: linear, by Newton's method, in time, and for eigenvalues. Callers reach it through {@code
 * Equation}.
 */
package org.trispline.engine.solve;
