/** Sums of terms as matrices and vectors: which rule each term gets, and a log of what that cost. */
package org.trispline.engine.assemble.sum;
