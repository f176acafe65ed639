/**
 * How symmetric rules are found: the moment equations, their solver, and the moves between sets of orbits. Callers use
 * {@link org.trispline.rule.RuleSearch}. Stored rules are regenerated bit for bit, so the order of sums matters here.
 */
package org.trispline.rule.internal.search;
