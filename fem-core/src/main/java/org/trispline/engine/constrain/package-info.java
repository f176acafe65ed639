/**
 * Essential conditions for any form: strong ones as linear constraints on the unknowns, Nitsche's method with the flux
 * derived from the form, values at points, and periodic seams. Callers state conditions through {@code Equation.fix}.
 */
package org.trispline.engine.constrain;
