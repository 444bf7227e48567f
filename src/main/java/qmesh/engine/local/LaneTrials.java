package qmesh.engine.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import qmesh.algorithm.matrix.Trace;
import qmesh.algorithm.qfactor.Learning;
import qmesh.engine.PlantNoise;
import qmesh.engine.Setup;
import qmesh.engine.Snapshot;
import qmesh.engine.lanes.LaneBatch;
import qmesh.engine.lanes.LaneNoise;
import qmesh.engine.lanes.LaneSupport;
import qmesh.engine.sensor.RecordedValues;
import qmesh.engine.sensor.Rounds;
import qmesh.plant.NoiseStream;
import qmesh.scenario.RunOptions;
import qmesh.scenario.Scenario;

/** Takes trials of one scenario through their rounds together, in lanes on the caller's thread, with no actor. */
public final class LaneTrials {
    private final int[] observed;
    private final BooleanSupplier stop;
    private final Scenario scenario;
    private List<Trial> running;

    /** One trial, and who hears of it. */
    public interface Trial {
        Setup setup();

        /** @param frame all G_i(round) in sensor order; it must not be kept */
        void observe(int round, double[] frame, long bytesSent, RecordedValues recorded);

        /** @param last at the last round, or at the first that is past the limit */
        void end(boolean diverged, Snapshot last);
    }

    /** Trials that differ in these cannot run together. On graphs of their own, they may have different L_i. */
    public record Kind(boolean safeguard, double stepCap, boolean symmetric, Object arithmetic, boolean suited) {
        public static Kind of(Setup setup) {
            Learning learning = setup.scenario().learning();
            Trace trace = learning.algorithm().trace();
            return new Kind(
                    learning.safeguard(),
                    learning.stepCap(),
                    learning.symmetric(),
                    trace == null ? List.of() : trace.outline(),
                    suit(setup, Integer.MAX_VALUE));
        }
    }

    private LaneTrials(List<? extends Trial> trials, int[] observed, BooleanSupplier stop) {
        this.observed = observed;
        this.stop = stop;
        running = List.copyOf(trials);
        scenario = trials.get(0).setup().scenario();
    }

    /** Whether so many trials of a scenario run together in lanes; 1 for a single run. */
    public static boolean suit(Setup setup, int trials) {
        return setup.scenario().run().engine() == RunOptions.EngineKind.PACKED
                && LaneSupport.suits(setup.environment(), trials);
    }

    /** Why so many trials of a scenario do not run in lanes, as a clause that can follow "since". */
    public static Optional<String> obstacle(Scenario scenario, boolean logFaults, int trials) {
        boolean packed = scenario.run().engine() == RunOptions.EngineKind.PACKED;
        return LaneSupport.obstacle(new Setup(scenario, Double.MAX_VALUE, logFaults).environment(), trials)
                .or(() -> packed ? Optional.empty() : Optional.of("the engine is actors; add --engine packed"));
    }

    /** How many trials of a scenario are best run together. */
    public static int batchSize(Scenario scenario) {
        Setup setup = new Setup(scenario, Double.MAX_VALUE, false);
        return suit(setup, Integer.MAX_VALUE)
                ? LaneSupport.batchSize(setup.environment(), scenario.run().rounds())
                : 1;
    }

    /**
     * Returns when all trials have ended, or {@code stop} says so.
     *
     * @param trials of one {@link Kind}
     * @param observed the rounds after which they are observed, ascending
     */
    public static void run(List<? extends Trial> trials, int[] observed, BooleanSupplier stop) {
        LaneTrials batch = new LaneTrials(trials, observed, stop);
        List<Snapshot> states = trials.stream()
                .map(trial -> Snapshot.start(
                        trial.setup().scenario().graph().topology().sensors()))
                .toList();
        while (!states.isEmpty()) {
            states = batch.runUntilOneEnds(states);
        }
    }

    /** Returns the states of those that go on. They get new lanes, since a wreck would keep its own on slow paths. */
    private List<Snapshot> runUntilOneEnds(List<Snapshot> from) {
        LaneNoise noise = TrialNoise.of(
                running.stream().map(trial -> trial.setup().scenario()).toList());
        LaneBatch lanes = new LaneBatch(
                running.stream().map(trial -> trial.setup().environment()).toList(), from, noise);
        Learning learning = scenario.learning();
        double[][] row = new double[1][PlantNoise.width(scenario)];
        BitSet diverged = new BitSet();
        int round = from.get(0).round();
        try (NoiseStream stream = PlantNoise.open(running.get(0).setup().scenario(), round)) {
            while (round < scenario.run().rounds() && diverged.isEmpty()) {
                if (stop.getAsBoolean()) {
                    return List.of();
                }
                stream.next(row[0]);
                Rounds.Noise shared = PlantNoise.shared(scenario, round, row);
                double[] alpha = {learning.alpha(round)};
                double[] beta = {learning.beta(round)};
                diverged = lanes.advance(new Rounds(round, ++round, alpha, beta, shared, observed));
                if (Arrays.binarySearch(observed, round) >= 0) {
                    observe(lanes, round);
                }
            }
        }
        return endSome(lanes.save(), diverged);
    }

    private void observe(LaneBatch lanes, int round) {
        long[] bytes = lanes.bytes();
        for (int trial = 0; trial < bytes.length; trial++) {
            running.get(trial).observe(round, lanes.frame(trial), bytes[trial], lanes.takeRecorded(trial));
        }
    }

    private List<Snapshot> endSome(List<Snapshot> states, BitSet diverged) {
        List<Trial> left = new ArrayList<>();
        List<Snapshot> leftStates = new ArrayList<>();
        for (int trial = 0; trial < states.size(); trial++) {
            Snapshot state = states.get(trial);
            if (diverged.get(trial) || state.round() == scenario.run().rounds()) {
                running.get(trial).end(diverged.get(trial), state);
            } else {
                left.add(running.get(trial));
                leftStates.add(state);
            }
        }
        running = left;
        return leftStates;
    }
}
