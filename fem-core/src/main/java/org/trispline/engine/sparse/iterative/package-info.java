/** Krylov methods and their preconditioners. Callers reach them through {@code LinearSolver}. */
package org.trispline.engine.sparse.iterative;
