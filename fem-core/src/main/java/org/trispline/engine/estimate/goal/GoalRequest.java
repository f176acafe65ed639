package org.trispline.engine.estimate.goal;

import java.util.Optional;
import org.trispline.form.Expr;
import org.trispline.form.Where;

/** An integral that a caller wants of a solution, or a value at a point. */
public record GoalRequest(Expr integrand, Where where, Optional<String> name, boolean watched) {}
