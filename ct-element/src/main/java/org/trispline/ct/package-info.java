/** The Clough–Tocher family: degree 3r on three pieces, C^(2r−1) inside each triangle. Lagrange elements on that split, or on none. */
package org.trispline.ct;
