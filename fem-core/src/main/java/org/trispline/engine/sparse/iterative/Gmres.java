package org.trispline.engine.sparse.iterative;

import java.util.function.BiConsumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import no.uib.cipr.matrix.AbstractMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.UpperTriangDenseMatrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.AbstractIterationMonitor;
import no.uib.cipr.matrix.sparse.GMRES;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import org.trispline.engine.sparse.internal.DenseLoops;
import org.trispline.engine.sparse.internal.ScaledMatrix;
import org.trispline.engine.sparse.internal.sweep.BlockSmoother;
import org.trispline.engine.support.Rows;

/** One run of MTJ's GMRES from zero. */
final class Gmres {
    private static final int RESTART_WITH_COARSE_SPACE = 12;
    private static final int RESTART = 60;

    private final TwoLevel preconditioner;
    private final BlockSmoother smoother;
    private final SweepCycle.Worker cycle;
    private final ScaledMatrix scaled;
    private final Progress progress;
    private final Monitor monitor = new Monitor();

    Gmres(TwoLevel preconditioner, Progress progress) {
        this.preconditioner = preconditioner;
        this.progress = progress;
        scaled = preconditioner.scaled;
        smoother = preconditioner.general().smoother;
        cycle = preconditioner.general().new Worker();
    }

    /** Preconditions from the right, which makes GMRES watch the true residual. */
    double[] reduceResidual(double[] b) {
        double[] x = new double[b.length];
        run(DenseLoops.quotients(b, scaled.rowScales), (vector, product) -> {
            cycle.apply(DenseLoops.products(vector, scaled.rowScales), x, product);
            smoother.multiply(x, product);
            for (int i = 0; i < product.length; i++) {
                product[i] /= scaled.rowScales[i];
            }
        });
        // The last product was with the final vector, for its residual.
        return x;
    }

    /** Preconditions from the left. That residual is nearly the error, which falls from the first step on. */
    double[] reduceError(double[] b) {
        double[] first = new double[b.length];
        double[] force = new double[b.length];
        double[] scales = scaled.columnScales;
        cycle.apply(b, first, force);
        double[] solution = run(DenseLoops.products(first, scales), (vector, product) -> {
            // The product that follows the verdict would only confirm it.
            if (!progress.isDone()) {
                double[] unscaled = DenseLoops.quotients(vector, scales);
                smoother.multiplyAndSweep(unscaled, force, product);
                cycle.complete(force, product, unscaled);
                Rows.multiply(product, scales, product, product.length);
            }
        });
        return DenseLoops.quotients(solution, scales);
    }

    private double[] run(double[] b, BiConsumer<double[], double[]> operator) {
        QuietLapack.load();
        DenseVector x = new DenseVector(b.length);
        GMRES method = new GMRES(x, preconditioner.hasCoarseSpace() ? RESTART_WITH_COARSE_SPACE : RESTART);
        method.setIterationMonitor(monitor);
        Matrix matrix = new AbstractMatrix(b.length, b.length) {
            @Override
            public Vector mult(Vector vector, Vector product) {
                operator.accept(data(vector), data(product));
                return product;
            }

            /** Called for the residual at each start, of which the first is from zero. */
            @Override
            public Vector multAdd(double factor, Vector vector, Vector sum) {
                return monitor.isFirst() ? sum : sum.add(factor, mult(vector, new DenseVector(b.length)));
            }
        };
        try {
            method.solve(matrix, new DenseVector(b, false), x);
        } catch (IterativeSolverNotConvergedException e) {
            throw new AssertionError("The monitor throws its own exception", e);
        }
        return x.getData();
    }

    private static double[] data(Vector vector) {
        return ((DenseVector) vector).getData();
    }

    private final class Monitor extends AbstractIterationMonitor {
        @Override
        public boolean converged(Vector residual, Vector x) {
            double[] r = data(residual);
            return convergedI(Math.sqrt(DenseLoops.dot(r, r)));
        }

        @Override
        protected boolean convergedI(double norm, Vector x) {
            return convergedI(norm);
        }

        @Override
        protected boolean convergedI(double norm) {
            return progress.acceptsAfter(iterations(), norm);
        }
    }

    /** GMRES solves a tiny triangular system with LAPACK, whose loader warns if it finds no native library. */
    private static final class QuietLapack {
        private static boolean loaded;

        static synchronized void load() {
            if (loaded) {
                return;
            }
            Logger logger = Logger.getLogger("com.github.fommil");
            Level level = logger.getLevel();
            logger.setLevel(Level.OFF);
            try {
                Matrix one = new UpperTriangDenseMatrix(1);
                one.set(0, 0, 1);
                one.solve(new DenseVector(1), new DenseVector(1));
                loaded = true;
            } finally {
                logger.setLevel(level);
            }
        }
    }
}
