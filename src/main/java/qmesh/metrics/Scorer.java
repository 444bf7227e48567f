package qmesh.metrics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.fault.rules.SensorRule;
import qmesh.linalg.Entries;
import qmesh.plant.riccati.Reference;
import qmesh.plant.riccati.Solvability;
import qmesh.plant.spread.Spread;
import qmesh.scenario.Scenario;

/** Measures frames: all sensors' estimates one after another. Sums run in sensor order, so they repeat exactly. */
public final class Scorer {
    private final int sensors;
    private final int d;
    private final int entries;
    private final BitSet dishonest;
    private final @Nullable Target reference;
    private final OwnPlants ownPlants;
    private final @Nullable Spread spread;

    /** Under a spread, the optimum of each distinct plant, if it has one. */
    private final List<Optional<Target>> ownReferences;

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
        spread = scenario.spread();
        ownPlants = new OwnPlants(scenario.plant(), reference, spread);
        ownReferences = (spread == null ? List.<Solvability>of() : spread.solutions())
                .stream()
                        .map(solution -> solution.reference().map(own -> Target.of(own.g())))
                        .toList();
        dishonest = SensorRule.unscored(scenario.sensors(), sensors);
    }

    public Score score(double[] frame) {
        double[] mean = mean(frame);
        Target centre = Target.of(mean);
        double disagreement = 0;
        double smallestNorm = Double.POSITIVE_INFINITY;
        double largestNorm = 0;
        for (int sensor = firstHonest(); sensor < sensors; sensor = dishonest.nextClearBit(sensor + 1)) {
            disagreement = Math.max(disagreement, centre.squaredDistance(frame, sensor * entries));
            double norm = norm1(frame, sensor);
            smallestNorm = Math.min(smallestNorm, norm);
            largestNorm = Math.max(largestNorm, norm);
        }
        return new Score(
                mean, largestError(frame), centre.relative(disagreement), error(mean), smallestNorm, largestNorm);
    }

    /** The largest error of the honest sensors whose plants have an optimum, or NaN if none has. */
    public double largestError(double[] frame) {
        double largest = -1;
        for (int sensor = firstHonest(); sensor < sensors; sensor = dishonest.nextClearBit(sensor + 1)) {
            largest = optimum(sensor) == null ? largest : Math.max(largest, error(frame, sensor));
        }
        return largest < 0 ? Double.NaN : largest;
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

    /** A sensor's error against the optimum of its own plant. */
    public double error(double[] frame, int sensor) {
        Target own = optimum(sensor);
        return own == null ? Double.NaN : own.relative(own.squaredDistance(frame, sensor * entries));
    }

    /**
     * The error of an estimate that is no sensor's, such as the mean, against the optimum of the plant without the
     * spread.
     */
    public double error(double[] g) {
        return reference == null ? Double.NaN : reference.relative(reference.squaredDistance(g, 0));
    }

    private @Nullable Target optimum(int sensor) {
        return spread == null
                ? reference
                : ownReferences.get(spread.kind(sensor)).orElse(null);
    }

    public OwnPlants ownPlants() {
        return ownPlants;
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
        if (among.length <= count) {
            return among;
        }
        Target centre = Target.of(mean(frame));
        return largest(sensor -> centre.squaredDistance(frame, sensor * entries), among, count);
    }

    /** At most {@code count} honest sensors, in order: those with the largest errors or, without any, farthest from their mean. */
    public int[] farthestOff(double[] frame, int count) {
        return hasReference()
                ? largest(sensor -> optimum(sensor) == null ? -1 : error(frame, sensor), honestSensors(), count)
                : farthestFromMean(frame, honestSensors(), count);
    }

    private static int[] largest(IntToDoubleFunction distance, int[] among, int count) {
        double[] distances = Arrays.stream(among).mapToDouble(distance).toArray();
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
        return spread == null ? reference != null : ownReferences.stream().anyMatch(Optional::isPresent);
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
