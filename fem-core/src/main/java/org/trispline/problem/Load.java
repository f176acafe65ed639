package org.trispline.problem;

import org.trispline.form.Expr;
import org.trispline.form.Where;

/** A force or a pressure, and where it acts. */
record Load(Expr value, Where where) {}
