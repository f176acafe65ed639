/** Orders unknowns by nested dissection, so that a factor stays sparse. */
package org.trispline.engine.sparse.ordering;
