/** The choice between the direct solver and an iteration. Callers reach it through {@code LinearSolver.auto}. */
package org.trispline.engine.sparse.auto;
