package qmesh.engine.lanes;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qmesh.algorithm.matrix.Trace;
import qmesh.algorithm.qfactor.Learning;
import qmesh.algorithm.qfactor.LearningWeight;
import qmesh.engine.sensor.SensorEnvironment;
import qmesh.fault.rules.BulkModel;
import qmesh.fault.rules.LinkRule;
import qmesh.network.Topology;

/**
 * What lanes can do. Algorithms and fault models opt in, and {@code LanesTest} fails for an option that nobody
 * has weighed here. The answers depend on the scenario alone, so that all blocks of a run lay out their borders alike.
 */
public final class LaneSupport {
    /** With fewer lanes the loops are too short to pay. */
    private static final int FEWEST_LANES = 32;

    /** Each neighbour of the best-linked sensor takes a pass, and on a star that pass has one lane. */
    private static final long FEWEST_LANES_PER_SLOT = 4;

    /** Past this size a tile outgrows the cache. Lanes round as the loops do, so it must stay below where BLAS starts. */
    private static final int LARGEST_DIMENSION = 16;

    // All messages are kept for the longest delay: always if that is short, and else if they are not too many.
    private static final int SHORT_DELAY = 7;
    private static final int LONGEST_DELAY = 1000;
    private static final long MOST_NUMBERS = 1 << 24;

    /** With so many trials side by side, a neighbour's values are copied in stretches. */
    private static final int TRIALS_SIDE_BY_SIDE = 32;

    private static final int MOST_BATCH_LANES = 4096;
    private static final long MOST_BATCH_NUMBERS = 1 << 22;

    /** Weights, draws and tallies, and their copies when a trial ends. */
    private static final long NUMBERS_PER_ARC = 16;

    /** A sweep that is stopped loses its running batches, so they stay within some seconds unless lanes would be few. */
    private static final long MOST_BATCH_UPDATES = 1 << 28;

    private static final int EFFICIENT_LANES = 256;

    private LaneSupport() {}

    /** Whether so many trials of a scenario run together in lanes; 1 for a single run. */
    public static boolean suits(SensorEnvironment environment, int trials) {
        return obstacle(environment, trials).isEmpty();
    }

    /** Why so many trials of a scenario cannot run in lanes, as a clause that can follow "since". */
    public static Optional<String> obstacle(SensorEnvironment environment, int trials) {
        Learning learning = environment.learning();
        Topology topology = environment.topology();
        Trace trace = learning.algorithm().trace();
        int sensors = topology.sensors();
        if (trace == null) {
            return Optional.of(learning.algorithm().name() + " is no MatrixAlgorithm");
        } else if (environment.wiring().graph().changes()) {
            return Optional.of("the links come and go");
        } else if (learning.dimension() > LARGEST_DIMENSION) {
            return Optional.of("the plant has more than " + LARGEST_DIMENSION + " states and inputs");
        } else if (!trace.fitsLanes()) {
            return Optional.of("the algorithm's matrices are too large");
        } else if (learning.trim() > 0) {
            return Optional.of("network.aggregate trims");
        } else if ((long) sensors * trials < FEWEST_LANES) {
            return Optional.of("fewer than " + FEWEST_LANES + " sensors run together");
        } else if (((long) sensors + topology.arcs()) * trials < FEWEST_LANES_PER_SLOT * topology.largestDegree()) {
            return Optional.of("one sensor has most of the links");
        } else if (IntStream.range(0, sensors)
                .anyMatch(sensor -> learning.weights().apply(sensor) instanceof LearningWeight.Dense)) {
            return Optional.of("an L_i is not diagonal");
        }
        return environment.hasFaults() ? faultObstacle(environment) : Optional.empty();
    }

    /** How many trials of a scenario that suits are best run together. */
    public static int batchSize(SensorEnvironment environment, int rounds) {
        int sensors = environment.topology().sensors();
        int wanted =
                Math.max(LaneNetwork.TILE_LANES / sensors, Math.min(TRIALS_SIDE_BY_SIDE, MOST_BATCH_LANES / sensors));
        Trace trace = Objects.requireNonNull(environment.learning().algorithm().trace());
        long forArcs = (NUMBERS_PER_ARC + trace.neighbourStateSize())
                * environment.topology().arcs();
        // A state as large as the message is already in the factor of 2.
        long forSensors = (long) Math.max(0, trace.stateSize() - trace.messageSize()) * sensors;
        long byMemory = MOST_BATCH_NUMBERS / (2 * numbersKept(environment) + forArcs + forSensors);
        long byTime = Math.max(EFFICIENT_LANES, MOST_BATCH_UPDATES / Math.max(1, rounds)) / sensors;
        return (int) Math.max(1, Math.min(wanted, Math.min(byMemory, byTime)));
    }

    private static Optional<String> faultObstacle(SensorEnvironment environment) {
        Optional<String> oneByOne = Stream.concat(environment.linkRules().stream(), environment.sensorRules().stream())
                .filter(rule -> !(rule.model() instanceof BulkModel))
                .map(rule -> rule.name() + " (" + rule.type() + ") does more than lose, delay or take down")
                .findFirst();
        if (oneByOne.isPresent()) {
            return oneByOne;
        } else if (environment.learning().holdMissing()) {
            return Optional.of("network.on-missing is hold");
        } else if (environment.logFaults()) {
            return Optional.of("run.log has link events");
        }
        long delay = longestDelay(environment);
        boolean fits = delay <= SHORT_DELAY || (delay <= LONGEST_DELAY && numbersKept(environment) <= MOST_NUMBERS);
        return fits ? Optional.empty() : Optional.of("a message can be " + delay + " rounds late");
    }

    private static long numbersKept(SensorEnvironment environment) {
        long messages = (long) environment.topology().sensors()
                * environment.learning().algorithm().messageSize();
        return (longestDelay(environment) + 1)
                * (messages + environment.topology().arcs());
    }

    /** The most that the rules' delays can add up to on one arc. */
    static long longestDelay(SensorEnvironment environment) {
        long everywhere = 0;
        long named = 0;
        Map<Integer, Long> byArc = new HashMap<>();
        for (LinkRule rule : environment.linkRules()) {
            long delay = ((BulkModel) rule.model())
                    .longestDelay(environment.topology().arcs());
            int[] arcs = rule.members();
            if (arcs == null) {
                everywhere += delay;
            } else if (delay > 0) {
                for (int arc : arcs) {
                    named = Math.max(named, byArc.merge(arc, delay, Long::sum));
                }
            }
        }
        return everywhere + named;
    }
}
