/** Sparse matrices, and solvers for their systems and eigenvalues. */
package org.trispline.linear;
