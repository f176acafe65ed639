/** The methods behind {@code LinearSolver} and {@code Eigensolver}. */
package org.trispline.engine.sparse;
