/**
 * Quadrature rules on the reference triangle: stored and named ones ({@link org.trispline.rule.Rules}), what they
 * integrate exactly ({@link org.trispline.rule.Exactness}), their files ({@link org.trispline.rule.RuleFile}), and the
 * search for new ones ({@link org.trispline.rule.RuleSearch}).
 */
package org.trispline.rule;
