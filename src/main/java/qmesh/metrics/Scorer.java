package qmesh.metrics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.fault.rules.SensorRule;
import qmesh.linalg.Entries;
import qmesh.plant.riccati.Reference;
import qmesh.scenario.Scenario;

/** Measures frames: all sensors' estimates one after another. Sums run in sensor order, so they repeat exactly. */
public final class Scorer {
    private final int sensors;
    private final int d;
    private final int entries;
    private final BitSet dishonest;
    private final @Nullable Target reference;

    /** A matrix to measure distances from. A power of two rescales it, so that squares stay in range in any unit. */
    private record Target(double[] matrix, double scale, double norm) {
        static Target of(double[] matrix) {
            double scale = Math.scalb(1.0, -Math.getExponent(Entries.largest(matrix)));
            double squares = new Target(matrix, scale, 1).squaredDistance(new double[matrix.length], 0);
            return new Target(matrix, scale, Math.sqrt(squares));
        }

        double squaredDistance(double[] frame, int at) {
            double sum = 0;
            for (int entry = 0; entry < matrix.length; entry++) {
                double difference = (frame[at + entry] - matrix[entry]) * scale;
                sum += difference * difference;
            }
            return sum;
        }

        double relative(double squaredDistance) {
            return squaredDistance == 0 ? 0 : Math.sqrt(squaredDistance) / norm;
        }
    }

    public Scorer(Scenario scenario, @Nullable Reference reference) {
        sensors = scenario.graph().topology().sensors();
        d = scenario.learning().dimension();
        entries = d * d;
        this.reference = reference == null ? null : Target.of(reference.g());
        dishonest = SensorRule.unscored(scenario.sensors(), sensors);
    }

    public Score score(double[] frame) {
        double[] mean = mean(frame);
        Target centre = Target.of(mean);
        double error = 0;
        double disagreement = 0;
        double smallestNorm = Double.POSITIVE_INFINITY;
        double largestNorm = 0;
        for (int sensor = firstHonest(); sensor < sensors; sensor = dishonest.nextClearBit(sensor + 1)) {
            if (reference != null) {
                error = Math.max(error, reference.squaredDistance(frame, sensor * entries));
            }
            disagreement = Math.max(disagreement, centre.squaredDistance(frame, sensor * entries));
            double norm = norm1(frame, sensor);
            smallestNorm = Math.min(smallestNorm, norm);
            largestNorm = Math.max(largestNorm, norm);
        }
        error = reference == null ? Double.NaN : reference.relative(error);
        return new Score(mean, error, centre.relative(disagreement), error(mean, 0), smallestNorm, largestNorm);
    }

    public double[] mean(double[] frame) {
        double[] mean = new double[entries];
        for (int sensor = firstHonest(); sensor < sensors; sensor = dishonest.nextClearBit(sensor + 1)) {
            add(frame, sensor * entries, mean);
        }
        int count = sensors - dishonest.cardinality();
        for (int entry = 0; entry < entries; entry++) {
            mean[entry] /= count;
        }
        return mean;
    }

    private static void add(double[] frame, int at, double[] sum) {
        for (int entry = 0; entry < sum.length; entry++) {
            sum[entry] += frame[at + entry];
        }
    }

    public double error(double[] frame, int sensor) {
        return reference == null ? Double.NaN : reference.relative(reference.squaredDistance(frame, sensor * entries));
    }

    /** The largest column sum. */
    public double norm1(double[] frame, int sensor) {
        double norm = 0;
        for (int column = 0; column < d; column++) {
            double sum = 0;
            for (int row = 0; row < d; row++) {
                sum += Math.abs(frame[sensor * entries + row * d + column]);
            }
            norm = Math.max(norm, sum);
        }
        return norm;
    }

    public double[] estimate(double[] frame, int sensor) {
        return Arrays.copyOfRange(frame, sensor * entries, (sensor + 1) * entries);
    }

    public int[] honestSensors() {
        return IntStream.range(0, sensors).filter(this::honest).toArray();
    }

    /** At most {@code count} of the given sensors, in their order: those farthest from the honest mean. */
    int[] farthestFromMean(double[] frame, int[] among, int count) {
        return among.length <= count ? among : farthest(Target.of(mean(frame)), frame, among, count);
    }

    /** At most {@code count} honest sensors, in order: those farthest from G* or, without one, from their mean. */
    public int[] farthestOff(double[] frame, int count) {
        return reference == null
                ? farthestFromMean(frame, honestSensors(), count)
                : farthest(reference, frame, honestSensors(), count);
    }

    private int[] farthest(Target target, double[] frame, int[] among, int count) {
        double[] distances = new double[among.length];
        Arrays.setAll(distances, i -> target.squaredDistance(frame, among[i] * entries));
        PriorityQueue<Integer> kept = new PriorityQueue<>(Comparator.comparingDouble(i -> distances[i]));
        for (int i = 0; i < among.length; i++) {
            if (kept.size() < count) {
                kept.add(i);
            } else if (Double.compare(distances[i], distances[kept.element()]) > 0) {
                kept.remove();
                kept.add(i);
            }
        }
        return kept.stream().mapToInt(i -> among[i]).sorted().toArray();
    }

    public boolean hasReference() {
        return reference != null;
    }

    public boolean honest(int sensor) {
        return !dishonest.get(sensor);
    }

    public int firstHonest() {
        return dishonest.nextClearBit(0);
    }

    /** The frame of round 0. */
    public static double[] startFrame(Scenario scenario) {
        int entries = scenario.learning().entries();
        int sensors = scenario.graph().topology().sensors();
        double[] frame = new double[sensors * entries];
        for (int sensor = 0; sensor < sensors; sensor++) {
            System.arraycopy(scenario.learning().starts().apply(sensor), 0, frame, sensor * entries, entries);
        }
        return frame;
    }
}
