/** Follows the solutions of a steady equation as a parameter varies: by arc length, around folds and past bifurcations. */
package org.trispline.engine.solve.path;
