package org.trispline.meshes.internal.trim;

import org.trispline.Point3;

/** A curve in space. A closed one takes any parameter, and repeats itself. */
public interface SpaceCurve {
    Point3 point(double t);

    Point3 velocity(double t);

    /** The parameter of a point on or close to the curve. */
    double parameter(Point3 point);

    /** The length of one round in the parameter, or 0 if the curve is open. */
    default double period() {
        return 0;
    }

    /** The parameters in one round at which a derivative may jump. */
    default double[] breaks() {
        return new double[0];
    }

    /** The points {@code origin + t * direction}. */
    record Line(Point3 origin, Point3 direction) implements SpaceCurve {
        @Override
        public Point3 point(double t) {
            return origin.plus(direction.times(t));
        }

        @Override
        public Point3 velocity(double t) {
            return direction;
        }

        @Override
        public double parameter(Point3 point) {
            return point.minus(origin).dot(direction) / direction.dot(direction);
        }
    }

    /** An ellipse or a circle, with its half-axes along a frame's x and y. */
    record Ellipse(Frame frame, double a, double b) implements SpaceCurve {
        @Override
        public Point3 point(double t) {
            return frame.point(new Point3(a * Math.cos(t), b * Math.sin(t), 0));
        }

        @Override
        public Point3 velocity(double t) {
            return frame.vector(new Point3(-a * Math.sin(t), b * Math.cos(t), 0));
        }

        @Override
        public double parameter(Point3 point) {
            Point3 local = frame.local(point);
            return Math.atan2(local.y() / b, local.x() / a);
        }

        @Override
        public double period() {
            return 2 * Math.PI;
        }
    }

    /** The branch that crosses a frame's positive x axis. */
    record Hyperbola(Frame frame, double a, double b) implements SpaceCurve {
        @Override
        public Point3 point(double t) {
            return frame.point(new Point3(a * Math.cosh(t), b * Math.sinh(t), 0));
        }

        @Override
        public Point3 velocity(double t) {
            return frame.vector(new Point3(a * Math.sinh(t), b * Math.cosh(t), 0));
        }

        @Override
        public double parameter(Point3 point) {
            double sinh = frame.local(point).y() / b;
            return Math.copySign(Math.log(Math.abs(sinh) + Math.hypot(1, sinh)), sinh);
        }
    }

    /** A parabola with its vertex at a frame's origin, and its focus on the x axis. */
    record Parabola(Frame frame, double focus) implements SpaceCurve {
        @Override
        public Point3 point(double t) {
            return frame.point(new Point3(focus * t * t, 2 * focus * t, 0));
        }

        @Override
        public Point3 velocity(double t) {
            return frame.vector(new Point3(2 * focus * t, 2 * focus, 0));
        }

        @Override
        public double parameter(Point3 point) {
            return frame.local(point).y() / (2 * focus);
        }
    }
}
