/** Hands systems to PETSc in other processes. Callers reach it through {@code LinearSolver}. */
package org.trispline.engine.sparse.petsc;
