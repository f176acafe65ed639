/** Shift-and-invert block Lanczos. Callers reach it through {@code Eigensolver}. */
package org.trispline.engine.sparse.eigen;
