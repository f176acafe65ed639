/**
 * The formats of rule files: orbits, and tables of nodes and weights. Callers use {@link org.trispline.rule.RuleFile}.
 */
package org.trispline.rule.internal.file;
