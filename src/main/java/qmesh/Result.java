package qmesh;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import qmesh.metrics.Floor;
import qmesh.metrics.Messages;
import qmesh.metrics.OwnGains;
import qmesh.metrics.Status;
import qmesh.metrics.Summary;
import qmesh.network.Topology;
import qmesh.plant.Plant;
import qmesh.run.EstimateHistory;
import qmesh.run.Finished;
import qmesh.run.Rerunner;
import qmesh.run.Watcher;
import qmesh.scenario.Scenario;

/** How a run ended. Errors are relative, in the Frobenius norm, and taken over the honest sensors. */
public final class Result {
    private final Finished finished;
    private final Summary summary;
    private final Plant plant;
    private final Topology topology;
    private final List<String> warnings;
    private final SortedMap<String, NavigableMap<Integer, Double>> recorded = new TreeMap<>();
    private final @Nullable EstimateHistory history;
    private @Nullable List<String> advice;

    /**
     * Copies of messages by their fate: sent + duplicated = delivered + dropped + inFlight.
     *
     * @param bytes of those sent
     */
    public record MessageCounts(long sent, long duplicated, long delivered, long dropped, long inFlight, long bytes) {}

    /**
     * The gains that the honest sensors would apply themselves. None of them holds the mean.
     *
     * @param checked all of them, unless both the network and the plant are large
     * @param stabilizing how many of those stabilize the plant
     * @param worstCostGap that of {@code worstSensor}: infinite if its gain does not stabilize, NaN without an optimum
     */
    public record SensorGains(int checked, int stabilizing, String worstSensor, double worstCostGap) {}

    /** @param advice null if it has yet to be worked out */
    Result(
            Finished finished,
            SortedMap<String, NavigableMap<Integer, Double>> recorded,
            @Nullable EstimateHistory history,
            @Nullable List<String> advice) {
        this.finished = finished;
        this.advice = advice;
        recorded.forEach((name, byRound) -> this.recorded.put(name, Collections.unmodifiableNavigableMap(byRound)));
        this.history = history;
        summary = finished.summary();
        plant = finished.scenario().plant();
        topology = finished.scenario().graph().topology();
        warnings = finished.metadata().warnings();
    }

    /** Whether the run stopped early because an estimate blew up. */
    public boolean diverged() {
        return summary.status() == Status.DIVERGED;
    }

    /** Whether all sensors were still waiting for enough transitions. The gains are then those of their starts. */
    public boolean neverStarted() {
        return summary.neverStarted();
    }

    /** The algorithm's name, or its class's. */
    public String algorithm() {
        return finished.scenario().learning().algorithm().name();
    }

    /** The number of rounds done. */
    public int rounds() {
        return summary.rounds();
    }

    /** The sensors' ids, in sensor order. */
    public List<String> sensors() {
        return IntStream.range(0, topology.sensors()).mapToObj(topology::id).toList();
    }

    /**
     * A sensor's last G_i.
     *
     * @throws IllegalArgumentException if there is no such sensor
     */
    public INDArray estimate(String sensor) {
        int index = topology.indexOf(sensor);
        if (index < 0) {
            throw new IllegalArgumentException("there is no sensor " + sensor);
        }
        int d = plant.states() + plant.inputs();
        return Matrices.array(Arrays.copyOfRange(summary.estimates(), index * d * d, (index + 1) * d * d), d);
    }

    /**
     * Every G_i after each of the {@link #loggedRounds}: rounds x sensors x d x d. Each call makes a new array.
     *
     * @throws IllegalStateException unless {@code run.log} had {@code estimates}
     */
    public INDArray history() {
        EstimateHistory kept = keptHistory();
        long d = plant.states() + plant.inputs();
        return Matrices.stack(kept.frames(), kept.rounds().length, topology.sensors(), d, d);
    }

    /**
     * The rounds of the {@link #history}, from 0 to the last.
     *
     * @throws IllegalStateException unless {@code run.log} had {@code estimates}
     */
    public List<Integer> loggedRounds() {
        return Arrays.stream(keptHistory().rounds()).boxed().toList();
    }

    /**
     * What the algorithm recorded: by name, the mean over the honest sensors after each logged round that has a finite
     * one. These are the columns {@code user_NAME} of metrics.csv.
     */
    public SortedMap<String, NavigableMap<Integer, Double>> recorded() {
        return Collections.unmodifiableSortedMap(recorded);
    }

    /** The controller of the sensors' mean estimate. */
    public Controller learned() {
        return new Controller(summary.estimate(), plant);
    }

    /** The controller of the mean of their running means; empty if the run ended before averaging began. */
    public Optional<Controller> averaged() {
        return Optional.ofNullable(summary.averaged()).map(assessment -> new Controller(assessment, plant));
    }

    /** The optimal controller; empty if the plant has no stabilizing solution. */
    public Optional<Controller> optimal() {
        return Optional.ofNullable(summary.reference()).map(reference -> Controller.of(reference, plant));
    }

    /** The model that was fitted to the log; empty without {@code data.files}. */
    public Optional<FittedModel> fitted() {
        return finished.scenario().log().map(FittedModel::new);
    }

    /** The largest error of any G_i; NaN without an optimum. */
    public double error() {
        return summary.score().error();
    }

    /** The largest error of any running mean; NaN without an optimum or before averaging began. */
    public double averagedError() {
        return summary.averagedError();
    }

    /** The largest distance of any G_i from the mean. */
    public double disagreement() {
        return summary.score().disagreement();
    }

    /** Whether the sensors' own gains stabilize the plant, and which is worst. */
    public SensorGains ownGains() {
        OwnGains gains = summary.ownGains();
        return new SensorGains(
                gains.checked(), gains.stabilizing(), topology.id(gains.worstSensor()), gains.worstCostGap());
    }

    /** The messages of the whole run. */
    public MessageCounts messages() {
        Messages all = summary.messages();
        return new MessageCounts(
                all.sent(), all.duplicated(), all.delivered(), all.dropped(), all.inFlight(), all.bytes());
    }

    /**
     * The error of solving exactly with the moments of all samples that the run drew; NaN where result.json has null.
     * Each call draws them again.
     */
    public double floorError() {
        Scenario scenario = finished.scenario();
        return Floor.of(
                scenario, summary.reference(), summary.rounds(), scenario.run().seed());
    }

    /**
     * Why the run went badly and what to change; empty if it went well. After a run in memory, the first call makes
     * the reruns on which the advice rests.
     */
    public synchronized List<String> advice() {
        if (advice == null) {
            advice = Rerunner.diagnose(finished, Watcher.NOBODY).advice();
        }
        return advice;
    }

    /** What the command line would have warned of. */
    public List<String> warnings() {
        return warnings;
    }

    private EstimateHistory keptHistory() {
        if (history == null) {
            throw new IllegalStateException(
                    "the run kept no history: ask for it with set(\"run.log\", \"[estimates]\")");
        }
        return history;
    }
}
