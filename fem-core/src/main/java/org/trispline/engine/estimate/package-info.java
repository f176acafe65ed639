/**
 * What can be told of a solution and its setting: error indicators, fluxes that balance, and warnings about data that
 * the space or the rules cannot follow.
 */
package org.trispline.engine.estimate;
