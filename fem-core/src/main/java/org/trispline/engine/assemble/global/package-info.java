/**
 * From element values to the global system: the unknowns of all fields, the sparsity pattern, and adding to it in
 * parallel.
 */
package org.trispline.engine.assemble.global;
