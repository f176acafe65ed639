package org.trispline.space.internal;

import org.trispline.Point;

/** A triangle's map at one point, and the chain rule from reference jets to physical ones there. */
public final class Jacobian {
    public static final int X = 0;
    public static final int Y = 6;
    public static final int W = 12;

    /** The reference jets of the homogeneous coordinates, which the caller writes; then those of x, y and the weight. */
    public final double[] jets = new double[18];

    private boolean curved;
    private boolean rational;
    private double determinant;
    private double xiX;
    private double xiY;
    private double etaX;
    private double etaY;

    /** Says whether the map has second derivatives, and whether it has a denominator. */
    public void describe(boolean isCurved, boolean isRational) {
        curved = isCurved;
        rational = isRational;
    }

    /** Takes in the {@link #jets} up to this order. */
    public void update(int order) {
        if (rational) {
            divideByWeight(jets, X, order);
            divideByWeight(jets, Y, order);
        }
        determinant = jets[X + 1] * jets[Y + 2] - jets[X + 2] * jets[Y + 1];
        double inverse = 1 / determinant;
        xiX = jets[Y + 2] * inverse;
        xiY = -jets[X + 2] * inverse;
        etaX = -jets[Y + 1] * inverse;
        etaY = jets[X + 1] * inverse;
    }

    public double determinant() {
        return determinant;
    }

    public double stretch() {
        return jets[X + 1] * jets[X + 1]
                + jets[X + 2] * jets[X + 2]
                + jets[Y + 1] * jets[Y + 1]
                + jets[Y + 2] * jets[Y + 2];
    }

    public double weight() {
        return rational ? jets[W] : 1;
    }

    public Point pushForward(double dxi, double deta) {
        return new Point(jets[X + 1] * dxi + jets[X + 2] * deta, jets[Y + 1] * dxi + jets[Y + 2] * deta);
    }

    public double pullBackXi(double dx, double dy) {
        return xiX * dx + xiY * dy;
    }

    public double pullBackEta(double dx, double dy) {
        return etaX * dx + etaY * dy;
    }

    /** Turns the reference jet of a combination of shape functions into the physical jet, in place. */
    public void toPhysical(double[] jet, int order, boolean weighted) {
        if (weighted) {
            divideByWeight(jet, 0, order);
        }
        if (order == 0) {
            return;
        }
        double dx = xiX * jet[1] + etaX * jet[2];
        double dy = xiY * jet[1] + etaY * jet[2];
        jet[1] = dx;
        jet[2] = dy;
        if (order == 1) {
            return;
        }
        double a = jet[3];
        double b = jet[4];
        double c = jet[5];
        if (curved) {
            a -= dx * jets[X + 3] + dy * jets[Y + 3];
            b -= dx * jets[X + 4] + dy * jets[Y + 4];
            c -= dx * jets[X + 5] + dy * jets[Y + 5];
        }
        double first = a * xiX + b * etaX;
        double second = b * xiX + c * etaX;
        jet[3] = first * xiX + second * etaX;
        jet[4] = first * xiY + second * etaY;
        jet[5] = (a * xiY + b * etaY) * xiY + (b * xiY + c * etaY) * etaY;
    }

    private void divideByWeight(double[] jet, int at, int order) {
        double inverse = 1 / jets[W];
        double value = jet[at] * inverse;
        jet[at] = value;
        if (order == 0) {
            return;
        }
        double inXi = (jet[at + 1] - value * jets[W + 1]) * inverse;
        double inEta = (jet[at + 2] - value * jets[W + 2]) * inverse;
        jet[at + 1] = inXi;
        jet[at + 2] = inEta;
        if (order > 1) {
            jet[at + 3] = (jet[at + 3] - 2 * inXi * jets[W + 1] - value * jets[W + 3]) * inverse;
            jet[at + 4] = (jet[at + 4] - inXi * jets[W + 2] - inEta * jets[W + 1] - value * jets[W + 4]) * inverse;
            jet[at + 5] = (jet[at + 5] - 2 * inEta * jets[W + 2] - value * jets[W + 5]) * inverse;
        }
    }
}
