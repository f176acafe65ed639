/**
 * Scalar expressions as a graph of shared operations: building, differentiating and evaluating them in batches.
 * Formulas and weak forms both end here.
 */
package org.trispline.engine.graph;
