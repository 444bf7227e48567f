package qmesh.run;

import java.util.stream.IntStream;
import qmesh.algorithm.qfactor.Learning;
import qmesh.engine.PlantNoise;
import qmesh.engine.Setup;
import qmesh.fault.models.Tap;
import qmesh.network.Topology;

/**
 * Chooses how many rounds to hand out at once: enough that the barrier between batches costs little, few enough that
 * memory stays bounded and progress and Ctrl-C stay prompt. No result depends on the choice.
 */
final class Batches {
    private static final double TARGET_SECONDS = 0.5;
    private static final int LARGEST_GROWTH = 8;
    private static final int FEWEST_ROUNDS = 4;
    private static final long FIRST_BATCH_WORK = 20_000_000;
    private static final long NOISE_ENTRIES = 1 << 18;
    private static final long FRAME_ENTRIES = 1 << 22;
    private static final long MOST_FRAMES = 4_096;
    private static final long LOGGED_MESSAGES = 1 << 18;

    private final long longest;
    private final long mostFrames;
    private long length;

    record Batch(int until, int[] observed) {}

    Batches(Setup setup) {
        Learning learning = setup.scenario().learning();
        Topology topology = setup.scenario().graph().topology();
        long frameEntries = (long) topology.sensors() * learning.entries();
        long byNoise = NOISE_ENTRIES
                / Math.max((long) learning.states() * learning.dimension(), PlantNoise.width(setup.scenario()));
        long byEvents = setup.logFaults() ? LOGGED_MESSAGES / (topology.arcs() + (long) topology.sensors()) : byNoise;
        long tappedArcs = Tap.arcsOf(setup.scenario().links());
        long byTaps = tappedArcs == 0
                ? byNoise
                : Math.min(LOGGED_MESSAGES, FRAME_ENTRIES / learning.algorithm().messageSize()) / tappedArcs;
        longest = Math.max(1, Math.min(byNoise, Math.min(byEvents, byTaps)));
        mostFrames = Math.max(1, Math.min(MOST_FRAMES, FRAME_ENTRIES / frameEntries));
        length = Math.min(256, FIRST_BATCH_WORK / (frameEntries * learning.dimension()));
    }

    /**
     * The batch that starts at {@code from} and ends by {@code limit}. It observes the rounds that the journal wants,
     * and stops at its next checkpoint.
     */
    Batch next(int from, int limit, RunJournal journal) {
        long rounds = Math.min(Math.max(length, FEWEST_ROUNDS), longest);
        int until = (int) Math.min(Math.min(from + rounds, limit), journal.nextCheckpoint(from));
        IntStream.Builder observed = IntStream.builder();
        int frames = 0;
        for (long k = journal.nextObservation(from); k <= until; k = journal.nextObservation((int) k)) {
            observed.add((int) k);
            if (++frames == mostFrames) {
                until = (int) k;
            }
        }
        return new Batch(until, observed.build().toArray());
    }

    void took(int rounds, double seconds) {
        length = (long) Math.min(rounds * TARGET_SECONDS / seconds, (double) Math.max(rounds, length) * LARGEST_GROWTH);
        length = Math.min(length, longest);
    }
}
