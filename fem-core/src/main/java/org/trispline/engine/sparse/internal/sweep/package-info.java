/** Block Gauss–Seidel sweeps over a sparse matrix, threaded so that their bits do not depend on the thread count. */
package org.trispline.engine.sparse.internal.sweep;
