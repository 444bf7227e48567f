package qmesh.network;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qmesh.random.KeyedRandom;

/**
 * Lanczos iteration on a weighted Laplacian, with bounded work. It keeps three vectors and does not reorthogonalize:
 * that repeats inner eigenvalues, but leaves the extreme ones right.
 */
final class Lanczos {
    /** The work is bounded by this many visits to arcs and sensors. */
    private static final long WORK = 300_000_000;

    private static final int FEWEST_STEPS = 32;
    private static final int MOST_STEPS = 1 << 14;
    private static final double TOLERANCE = 1e-13;

    private final Topology topology;
    private final double @Nullable [] weights;
    private final Components components;
    private final double[] sums;

    private Lanczos(Topology topology, double @Nullable [] weights) {
        this.topology = topology;
        this.weights = weights;
        components = Components.of(topology);
        sums = new double[components.count()];
    }

    /** If {@code weights} is null, every arc has the weight 1. */
    static Spectrum spectrum(Topology topology, double @Nullable [] weights) {
        return topology.links() == 0 ? new Spectrum(0, 0, true) : new Lanczos(topology, weights).iterate();
    }

    private Spectrum iterate() {
        int sensors = topology.sensors();
        int steps = (int) Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, WORK / (topology.arcs() + 4L * sensors)));
        double[] diagonal = new double[steps];
        double[] beside = new double[steps + 1];
        double[] previous = new double[sensors];
        double[] current = new double[sensors];
        KeyedRandom random = new KeyedRandom().moveTo(0, 0);
        Arrays.setAll(current, sensor -> random.nextDouble() - 0.5);
        normalize(current);
        Spectrum found = new Spectrum(0, 0, false);
        for (int done = 1, nextLook = FEWEST_STEPS / 2; done <= steps; done++) {
            double[] next = previous;
            diagonal[done - 1] = multiply(current, beside[done - 1], next);
            for (int sensor = 0; sensor < sensors; sensor++) {
                next[sensor] -= diagonal[done - 1] * current[sensor];
            }
            beside[done] = normalize(next);
            previous = current;
            current = next;
            boolean exhausted = beside[done] <= TOLERANCE * diagonal[0];
            if (exhausted || done == nextLook || done == steps) {
                double smallest = eigenvalue(diagonal, beside, done, 0);
                double largest = eigenvalue(diagonal, beside, done, done - 1);
                double moved = Math.abs(smallest - found.smallest()) + Math.abs(largest - found.largest());
                found = new Spectrum(smallest, largest, exhausted || done == nextLook && moved <= TOLERANCE * largest);
                if (found.exact()) {
                    return found;
                }
                nextLook += nextLook / 2;
            }
        }
        return new Spectrum(Math.min(found.smallest(), slowModeBound()), found.largest(), false);
    }

    /** Distance from one sensor varies slowly, so its Rayleigh quotient is near the smallest eigenvalue of a mesh. */
    private double slowModeBound() {
        double[] distances = new double[topology.sensors()];
        Arrays.setAll(distances, components::hops);
        normalize(distances);
        return multiply(distances, 0, new double[distances.length]);
    }

    /** Sets y to L x - factor y, and returns x'y. */
    private double multiply(double[] x, double factor, double[] y) {
        double product = 0;
        for (int sensor = 0; sensor < x.length; sensor++) {
            double sum = -factor * y[sensor];
            for (int arc = topology.firstArc(sensor), end = topology.firstArc(sensor + 1); arc < end; arc++) {
                sum += (weights == null ? 1 : weights[arc]) * (x[sensor] - x[topology.sender(arc)]);
            }
            y[sensor] = sum;
            product += x[sensor] * sum;
        }
        return product;
    }

    /** Takes out each part's mean, scales to length 1, and returns the length before that. */
    private double normalize(double[] x) {
        Arrays.fill(sums, 0);
        for (int sensor = 0; sensor < x.length; sensor++) {
            sums[components.of(sensor)] += x[sensor];
        }
        Arrays.setAll(sums, part -> sums[part] / components.size(part));
        double square = 0;
        for (int sensor = 0; sensor < x.length; sensor++) {
            x[sensor] -= sums[components.of(sensor)];
            square += x[sensor] * x[sensor];
        }
        double length = Math.sqrt(square);
        for (int sensor = 0; sensor < x.length && length > 0; sensor++) {
            x[sensor] /= length;
        }
        return length;
    }

    /** An eigenvalue of the tridiagonal matrix, counted from the smallest, by bisection on Sturm's sequence. */
    private static double eigenvalue(double[] diagonal, double[] beside, int size, int rank) {
        double low = 0;
        double high = 0;
        for (int i = 0; i < size; i++) {
            high = Math.max(high, diagonal[i] + beside[i] + beside[i + 1]);
        }
        for (int halving = 0; halving < 64; halving++) {
            double middle = (low + high) / 2;
            int below = 0;
            double pivot = 1;
            for (int i = 0; i < size; i++) {
                pivot = diagonal[i] - middle - beside[i] * beside[i] / pivot;
                below += pivot < 0 ? 1 : 0;
            }
            if (below > rank) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
