/**
 * Where the error of one number comes from: singular points, residuals weighted by an adjoint solution, data that the
 * mesh does not follow, and round-off.
 */
package org.trispline.engine.estimate.goal;
