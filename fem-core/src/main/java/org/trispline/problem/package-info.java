/**
 * Equations with their data and conditions, and what solving them gives. {@link org.trispline.problem.Equation} takes any
 * weak form. {@link org.trispline.problem.Poisson}, {@link org.trispline.problem.Plate} and others are built in.
 */
package org.trispline.problem;
