/** Multifrontal factorisations and their substitutions. Callers reach them through {@code LinearSolver}. */
package org.trispline.engine.sparse.direct;
