package org.trispline.report.internal.picture;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.trispline.Point3;
import org.trispline.mesh.Mesh;
import org.trispline.report.internal.Placement;
import org.trispline.report.internal.data.Tessellation;

/** A domain in space as small flat cells, which tell its extent and the side to see it from. */
final class Survey {
    /** None looks along an axis or a diagonal, where the edges of a regular shape would hide each other. */
    private static final double[] AZIMUTHS = {-55, -35, 35, 55, 125, 145, -145, -125};

    private static final double LOW = 27;
    private static final double HIGH = 36;

    /** A closed shape whose height is under this share of its width is seen from higher up, to show any hole. */
    private static final double SQUAT = 0.4;

    /** A later azimuth must be better by this factor, so that the mesh does not decide between equals. */
    private static final double CLEARLY = 1.02;

    /** The weight of facing the front, against that of showing much area. */
    private static final double PULL = 10;

    private final Mesh mesh;
    private final Tessellation tessellation;
    private final double[][] places;
    private final int[] cells;

    Survey(Mesh mesh, Tessellation tessellation, Supplier<Placement> geometry) {
        this.mesh = mesh;
        this.tessellation = tessellation;
        places = tessellation.places(geometry);
        cells = tessellation.cells();
    }

    /** The extent in a camera's picture. */
    Envelope bounds(Camera camera) {
        Envelope bounds = new Envelope();
        for (int i = 0; i < places[0].length; i++) {
            Point3 seen = camera.sees(point(i));
            if (Double.isFinite(seen.x() + seen.y())) {
                bounds.expandToInclude(seen.x(), seen.y());
            }
        }
        return bounds;
    }

    /** The diagonal of the bounding box. */
    double diameter() {
        return extent().length();
    }

    private Point3 extent() {
        Envelope plan = bounds(Camera.at(-90, 90));
        return new Point3(
                plan.getWidth(), plan.getHeight(), bounds(Camera.at(0, 0)).getHeight());
    }

    /** By triangle, about the length of its longest side along the surface. */
    double[] sizes() {
        double[] sizes = new double[mesh.triangleCount()];
        int each = cells.length / sizes.length;
        double parts = Math.sqrt(each / 3.0);
        for (int half = 0; half < cells.length; half++) {
            double size = parts * point(cells[half]).distance(point(cells[half - half % 3 + (half + 1) % 3]));
            sizes[half / each] = size > sizes[half / each] ? size : sizes[half / each];
        }
        return sizes;
    }

    /** The oblique view that shows most of the area, from the side that bulges or has openings. */
    Camera camera(int[] rim, Placement geometry) {
        Point3 extent = extent();
        double elevation = rim.length == 0 && extent.z() < SQUAT * Math.max(extent.x(), extent.y()) ? HIGH : LOW;
        Point3[] areas = whole().mapToObj(this::area).toArray(Point3[]::new);
        Point3 front = front(rim, geometry).times(PULL / extent.length());
        Camera best = Camera.at(AZIMUTHS[0], elevation);
        double most = 0;
        for (double azimuth : AZIMUTHS) {
            Camera camera = Camera.at(azimuth, elevation);
            double shown = 0;
            for (Point3 area : areas) {
                shown += Math.abs(area.dot(camera.toward()));
            }
            double merit = shown
                    * Math.exp(front.x() * camera.toward().x()
                            + front.y() * camera.toward().y());
            if (merit > CLEARLY * most) {
                best = camera;
                most = merit;
            }
        }
        return best;
    }

    /** 1 if the cells' normals point mostly away from the centre of gravity, and else −1. */
    int outward() {
        Point3 centre = centre();
        return whole().mapToDouble(cell -> area(cell).dot(middle(cell).minus(centre)))
                                .sum()
                        < 0
                ? -1
                : 1;
    }

    private Point3 centre() {
        Mean centre = new Mean();
        whole().forEach(cell -> centre.add(middle(cell), area(cell).length()));
        return centre.value();
    }

    /** From the centre of gravity toward the bulge, and toward the centre of the rim as far as walls could hide it. */
    private Point3 front(int[] rim, Placement geometry) {
        Point3 centre = centre();
        Mean bulge = new Mean();
        Mean tilt = new Mean();
        whole().forEach(cell -> {
            Point3 normal = area(cell).unit();
            bulge.add(
                    normal.times(normal.dot(middle(cell).minus(centre))),
                    area(cell).length());
            tilt.add(normal.times(normal.z()), area(cell).length());
        });
        Mean opening = new Mean();
        for (int edge : rim) {
            double[][] along = DomainView.alongEdge(mesh, edge, tessellation.parts(), geometry);
            for (int i = 1; i < along[0].length; i++) {
                Point3 from = point(along, i - 1);
                Point3 to = point(along, i);
                opening.add(from.plus(to).times(0.5).minus(centre), from.distance(to));
            }
        }
        return bulge.value()
                .times(3)
                .plus(opening.value().times(1 - tilt.value().z()));
    }

    /** The cells that have an area. */
    private IntStream whole() {
        return IntStream.range(0, cells.length / 3).filter(cell -> area(cell).length() > 0);
    }

    /** Twice a cell's area, along its normal. */
    private Point3 area(int cell) {
        Point3 first = point(cells[3 * cell]);
        return point(cells[3 * cell + 1])
                .minus(first)
                .cross(point(cells[3 * cell + 2]).minus(first));
    }

    private Point3 middle(int cell) {
        return point(cells[3 * cell])
                .plus(point(cells[3 * cell + 1]))
                .plus(point(cells[3 * cell + 2]))
                .times(1 / 3.0);
    }

    private Point3 point(int i) {
        return point(places, i);
    }

    static Point3 point(double[][] places, int i) {
        return new Point3(places[0][i], places[1][i], places[2][i]);
    }

    /** A weighted mean, which is zero for no weight. */
    private static final class Mean {
        private Point3 sum = new Point3(0, 0, 0);
        private double weights;

        void add(Point3 point, double weight) {
            if (weight > 0) {
                sum = sum.plus(point.times(weight));
                weights += weight;
            }
        }

        Point3 value() {
            return weights > 0 ? sum.times(1 / weights) : sum;
        }
    }
}
