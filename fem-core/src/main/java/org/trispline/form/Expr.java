package org.trispline.form;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.ScalarField;
import org.trispline.engine.lower.ExprAccess;
import org.trispline.engine.lower.ExprParts;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.syntax.SourcePosition;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;

/**
 * An immutable expression in fields, test functions and data: a number, a vector or a matrix at each point. Shapes are
 * checked as it is built. {@link Forms} has the derivatives and functions, and {@link Scope} reads text. Two expressions
 * are equal if they give the same graph of scalar operations.
 */
public class Expr {
    static {
        ExprAccess.FRIEND.grant(new ExprInternals());
    }

    private final Shape shape;
    final List<Expr> operands;
    final @Nullable SourcePosition place;
    private final Rule rule;
    private final boolean complex;
    private final @Nullable Supplier<String> text;

    /** Makes an expression's entries from those of its operands, as nodes of the lowering's graph. */
    @FunctionalInterface
    interface Rule {
        int[] apply(Lowering lowering, int[][] operands);
    }

    Expr(Shape shape, List<Expr> operands, Rule rule) {
        this(shape, operands, rule, null, null);
    }

    Expr(Shape shape, List<Expr> operands, Rule rule, @Nullable SourcePosition place, @Nullable Supplier<String> text) {
        this.shape = shape;
        this.operands = List.copyOf(operands);
        this.rule = rule;
        complex = operands.stream().anyMatch(Expr::isComplex);
        this.place = place;
        this.text = text;
    }

    public static Expr of(double number) {
        return new Expr(Shape.SCALAR, List.of(), (lowering, none) -> new int[] {lowering.graph.constant(number)});
    }

    /** A formula, a spline or any other function. */
    public static Expr of(ScalarField function) {
        return of(List.of(function), mesh -> new int[0]);
    }

    /** A function given anew on parts of a mesh: {@code choice} gives each triangle its position in the list. */
    public static Expr of(List<? extends ScalarField> functions, Function<Mesh, int[]> choice) {
        return Data.piecewise(List.copyOf(functions), choice);
    }

    public Shape shape() {
        return shape;
    }

    /** Whether it holds i or a complex field, outside of re, im, abs, arg and norm. */
    public boolean isComplex() {
        return complex;
    }

    public Expr plus(Expr other) {
        return Algebra.combine(this, "+", other);
    }

    public Expr plus(double number) {
        return plus(of(number));
    }

    public Expr minus(Expr other) {
        return Algebra.combine(this, "-", other);
    }

    public Expr minus(double number) {
        return minus(of(number));
    }

    /** The product with a number, or the matrix product. */
    public Expr times(Expr other) {
        return Algebra.combine(this, "*", other);
    }

    public Expr times(double number) {
        return times(of(number));
    }

    public Expr over(Expr divisor) {
        return Algebra.combine(this, "/", divisor);
    }

    public Expr over(double divisor) {
        return over(of(divisor));
    }

    public Expr power(Expr exponent) {
        return Algebra.combine(this, "^", exponent);
    }

    public Expr power(double exponent) {
        return power(of(exponent));
    }

    public Expr squared() {
        return power(2);
    }

    public Expr negate() {
        return times(-1);
    }

    /** The condition, of value 1 or 0, that a comparison holds: one of {@code < <= > >= == !=}. */
    public Expr is(String comparison, Expr other) {
        if (!List.of("<", "<=", ">", ">=", "==", "!=").contains(comparison)) {
            throw new InputException("'" + comparison + "' is no comparison: use <, <=, >, >=, == or !=.");
        }
        return Algebra.combine(this, comparison, other);
    }

    /** A vector's entry or a matrix's row, counted from 1 as in text. */
    public Expr get(int index) {
        return Algebra.entry(this, index);
    }

    /** The scalar entries, row after row. */
    public List<Expr> entries() {
        return shape.rank() == 0
                ? List.of(this)
                : IntStream.rangeClosed(1, shape.rows())
                        .mapToObj(this::get)
                        .flatMap(row -> row.entries().stream())
                        .toList();
    }

    /** The real numbers that it consists of: the entries, or their real parts followed by their imaginary parts. */
    public List<Expr> parts() {
        return isComplex()
                ? Stream.concat(Forms.re(this).entries().stream(), Forms.im(this).entries().stream())
                        .toList()
                : entries();
    }

    /** The vector or matrix that {@link #get} took this from, or else this expression. */
    public Expr whole() {
        return this;
    }

    /** Sums over this one's last index and the other's first. */
    public Expr dot(Expr other) {
        return Algebra.dot(this, other);
    }

    /** The sum of the products of all entries. */
    public Expr inner(Expr other) {
        return Algebra.inner(this, other);
    }

    /** The same values, under a name such as "The source" in messages about values that are not finite. */
    public Expr named(String role) {
        return new Guarded(this, role, false);
    }

    /** The same values, refused under this name where a number is not positive or a 2 by 2 matrix not positive definite. */
    public Expr positive(String role) {
        return new Guarded(this, role, true);
    }

    /** The fields that occur, themselves or by their test functions. */
    public List<Field> fields() {
        return ExprParts.fieldsOf(List.of(this));
    }

    /**
     * The expression as data for a built-in problem: a {@link Formula} if it is one.
     *
     * @throws org.trispline.InputException if it is no single real number, or holds a field
     */
    public ScalarField asData() {
        return ExprField.of(this);
    }

    /**
     * As {@link #asData}, at a time if one is given, and with two derivatives: a {@link Formula} or a
     * {@link org.trispline.JetField}. It is empty if the expression holds a function whose derivatives are not known.
     */
    public Optional<ScalarField> asDifferentiable(OptionalDouble time) {
        return ExprField.differentiable(this, time);
    }

    /** Whether it holds a function that is no formula, such as a spline or a table. */
    public boolean holdsData() {
        Lowering lowering = new Lowering(fields());
        return lowering.reads(Symbol::isDatum, lowering.entries(this));
    }

    int[] lower(Lowering lowering, int[][] lowered) {
        return rule.apply(lowering, lowered);
    }

    /** The same values, remembering where they were written. */
    Expr at(SourcePosition where, @Nullable String wholeText) {
        return new Expr(
                shape, List.of(this), (lowering, same) -> same[0], where, wholeText == null ? null : () -> wholeText);
    }

    Optional<String> text() {
        return Optional.ofNullable(text).map(Supplier::get);
    }

    /** A refusal that points at this expression, if it was read from text. */
    InputException refusal(String problem) {
        return place == null
                ? new InputException(Character.toUpperCase(problem.charAt(0)) + problem.substring(1))
                : place.error(problem);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        if (!(other instanceof Expr expression) || !shape.equals(expression.shape)) {
            return false;
        }
        Lowering lowering = new Lowering(ExprParts.fieldsOf(List.of(this, expression)));
        return Arrays.equals(lowering.entries(this), lowering.entries(expression));
    }

    @Override
    public final int hashCode() {
        return shape.hashCode();
    }

    /** The text that was read, or else the shape. */
    @Override
    public String toString() {
        return text().orElseGet(shape::toString);
    }
}
