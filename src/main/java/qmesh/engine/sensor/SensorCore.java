package qmesh.engine.sensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.qfactor.ChosenAlgorithm;
import qmesh.algorithm.qfactor.LearningWeight;
import qmesh.fault.rules.ModelFailure;
import qmesh.linalg.Vectors;

/**
 * One sensor: its G_i and L_i, and the receiving ends of its links. A round is {@link #send}, then {@link #update} with
 * what each neighbour's {@code send} returned. A message is never changed once it is sent, so it can be shared.
 */
public final class SensorCore {
    final LearningWeight weight;
    /** The last [x; u; x+] of its own copy of the plant; empty if it has none. */
    final double[] transition;

    RoundLinks links;
    double[] mixingWeights = {};
    private final SensorEnvironment environment;
    private final int index;
    private final boolean watched;
    private final double[] sum;
    private final @Nullable FaultState faults;
    private double[] estimate;
    private double[] algorithmState;
    private double @Nullable [] start;
    private double @Nullable [] ceilings;
    private int divergedAt = Rounds.NEVER;
    private @Nullable List<FaultEvent> events;
    private @Nullable RecordedValues recorded;

    public SensorCore(SensorEnvironment environment, int index, SensorState state) {
        this.environment = environment;
        this.index = index;
        watched = environment.watch().includes(index);
        weight = environment.learning().weights().apply(index);
        links = environment.wiring().whole();
        if (!environment.wiring().graph().changes()) {
            takeWeights();
        }
        estimate = state.estimate();
        algorithmState = state.algorithmState();
        sum = state.sum();
        faults = state.faults();
        double[] x = state.plantState();
        transition = x.length == 0 ? x : new double[environment.learning().dimension() + x.length];
        System.arraycopy(x, 0, transition, transition.length - x.length, x.length);
    }

    /** Comes before {@link #send} where links come and go. Tells whether these differ from the last. */
    public boolean relink(RoundLinks present) {
        if (present == links) {
            return false;
        }
        links = present;
        takeWeights();
        return true;
    }

    private void takeWeights() {
        int degree = links.topology().degree(index);
        mixingWeights = degree == mixingWeights.length ? mixingWeights : new double[degree];
        for (int j = 0, firstArc = links.topology().firstArc(index); j < degree; j++) {
            mixingWeights[j] = links.mixing().weight(firstArc + j);
        }
    }

    /** Starts a round. Returns what goes to every neighbour, or null if the sensor is down or silent. */
    public double @Nullable [] send(int round, Rounds rounds, Workspace workspace) {
        workspace.heartbeat.beat();
        workspace.drivePlant(this, round, rounds);
        if (faults == null || environment.sensorRules().isEmpty()) {
            return message(round, rounds, workspace.learner);
        }
        return workspace.sensorRules.apply(this, faults, round, rounds);
    }

    /**
     * Ends a round.
     *
     * @param sent what each neighbour sent in this round, in their order; it is overwritten
     */
    public void update(int round, Rounds rounds, double[] @Nullable [] sent, Workspace workspace) {
        workspace.heartbeat.beat();
        if (faults != null) {
            workspace.incoming.receive(this, faults, round, sent);
            if (watched && environment.watch().isDueAfter(round + 1)) {
                log(FaultEvent.counted(round, index, faults.counts()));
            }
        }
        if (faults == null || faults.downBy == FaultState.UP) {
            try {
                algorithm().instance().update(workspace.learner.enter(this, round, rounds, sent));
            } catch (Throwable e) {
                fail(round, sent, e);
            }
            if (Vectors.exceeds(estimate, estimate.length, environment.divergenceLimit())) {
                divergedAt = Math.min(divergedAt, round + 1);
            }
        } else if (rounds.frame(round + 1) >= 0) {
            log(FaultEvent.foundDown(round, index, environment.sensorRules().get(faults.downBy)));
        }
        if (round >= environment.averageAfter()) {
            Vectors.add(sum, estimate);
        }
    }

    public int index() {
        return index;
    }

    /** It changes in place with the next round. */
    public double[] estimate() {
        return estimate;
    }

    /** The first k for which G_i(k) was past the limit, or {@link Rounds#NEVER}. */
    public int divergedAt() {
        return divergedAt;
    }

    /** The fault events since the last call, in the order in which they happened. */
    public List<FaultEvent> takeEvents() {
        List<FaultEvent> taken = events == null ? List.of() : events;
        events = null;
        return taken;
    }

    /** What the algorithm has recorded since the last call, or null. */
    public @Nullable RecordedValues takeRecorded() {
        RecordedValues taken = recorded;
        recorded = null;
        return taken;
    }

    /** The size of all that its neighbours have sent it in so many rounds. */
    public long bytes(int rounds) {
        return FaultState.bytes(
                faults, mixingWeights.length, rounds, algorithm().messageSize());
    }

    public byte[] save() {
        int d = Math.min(environment.learning().dimension(), transition.length);
        double[] plantState = Arrays.copyOfRange(transition, d, transition.length);
        return StateCodec.encode(new SensorState(estimate, sum, algorithmState, faults, plantState));
    }

    /** Has the algorithm make its message. */
    double @Nullable [] message(int round, Rounds rounds, LearnerView learner) {
        try {
            double[] message = algorithm().instance().send(learner.enter(this, round, rounds, LearnerView.NOTHING_YET));
            if (message != null && message.length != algorithm().messageSize()) {
                throw new IllegalStateException("send() returned " + message.length + " numbers, but messageSize() is "
                        + algorithm().messageSize());
            }
            return message == null ? null : message.clone();
        } catch (Throwable e) {
            fail(round, LearnerView.NOTHING_YET, e);
            return null;
        }
    }

    /** The message that it would make, after a reset if asked. The sensor stays as it is. */
    double @Nullable [] previewMessage(int round, Rounds rounds, LearnerView learner, boolean afterReset) {
        double[] keptEstimate = estimate;
        double[] keptState = algorithmState;
        if (afterReset) {
            reset();
        } else {
            estimate = estimate.clone();
            algorithmState = algorithmState.clone();
        }
        learner.setPreviewing(true);
        double[] message = message(round, rounds, learner);
        learner.setPreviewing(false);
        estimate = keptEstimate;
        algorithmState = keptState;
        return message;
    }

    double[] algorithmState(int size) {
        if (algorithmState.length < size) {
            algorithmState = Arrays.copyOf(algorithmState, size);
        }
        return algorithmState;
    }

    /** G_i(0), which must not be changed. Few algorithms ask for it, but those ask in every round. */
    double[] start() {
        if (start == null) {
            start = environment.learning().starts().apply(index);
        }
        return start;
    }

    double[] ceilings() {
        if (ceilings == null) {
            ceilings = environment.learning().magnitudes().ceilings(start());
        }
        return ceilings;
    }

    void reset() {
        estimate = environment.learning().starts().apply(index);
        algorithmState = SensorState.NO_STATE;
    }

    void log(FaultEvent event) {
        if (events == null) {
            events = new ArrayList<>();
        }
        events.add(event);
    }

    void record(int round, String name, double value) {
        if (recorded == null) {
            recorded = new RecordedValues();
        }
        recorded.replaceOrAdd(round, index, name, value);
    }

    private ChosenAlgorithm algorithm() {
        return environment.learning().algorithm();
    }

    /** A batch goes on past a divergence. What the algorithm throws at the wreckage must not hide that it happened. */
    private void fail(int round, double[] @Nullable [] heard, Throwable cause) {
        double limit = environment.divergenceLimit();
        boolean wrecked = divergedAt != Rounds.NEVER
                || Arrays.stream(heard)
                        .anyMatch(message -> message != null && Vectors.exceeds(message, message.length, limit));
        if (!wrecked || cause instanceof Error) {
            throw ModelFailure.ofAlgorithm(
                    algorithm().name(), environment.topology().id(index), round, cause);
        }
        Arrays.fill(estimate, Double.POSITIVE_INFINITY);
    }
}
