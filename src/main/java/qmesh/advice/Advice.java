package qmesh.advice;

import static qmesh.advice.Remedies.number;
import static qmesh.advice.Remedies.sentence;

import java.util.List;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.engine.Snapshot;
import qmesh.fault.rules.SensorRule;
import qmesh.metrics.Diagnosis;
import qmesh.metrics.Floor;
import qmesh.metrics.Status;
import qmesh.metrics.Summary;
import qmesh.scenario.Scenario;

/**
 * Says why a run ended far off. Three errors tell the causes apart: the floor is what the samples allow, the
 * centralized run adds the algorithm to that, and the run itself adds the network.
 */
public final class Advice {
    /** A run within this error is healthy, provided that its gains are. */
    private static final double CLOSE = 0.03;

    /** From here on, a run is told of large steps, and of a network that makes it several times worse. */
    private static final double NOTICEABLE = 0.1;

    /** From here on, it is always told why. */
    private static final double FAR = 0.3;

    private static final double DEAR_GAIN = 0.1;
    private static final double SEVERAL = 4;
    private static final double OVERSHOOT = 30;
    private static final int OTHER_SEEDS = 3;

    private final Scenario scenario;
    private final Summary summary;
    private final Remedies remedies;
    private final double error;
    private final double floor;
    private final ErrorCourse run;
    private final ErrorCourse centralized;
    private double typicalFloor = Double.NaN;

    private Advice(ErrorRows errors, ErrorRows centralizedErrors, Scenario scenario, Summary summary, double floor) {
        this.scenario = scenario;
        this.summary = summary;
        this.floor = floor;
        remedies = new Remedies(scenario);
        error = summary.score().error();
        run = ErrorCourse.of(errors, summary.rounds());
        centralized = ErrorCourse.of(centralizedErrors, summary.rounds());
    }

    /**
     * @param errors of the whole run, also before a resume
     * @param cause that of a divergence, if there was one
     */
    public static Diagnosis diagnose(
            ErrorRows errors,
            ErrorRows centralizedErrors,
            Scenario scenario,
            Summary summary,
            Snapshot end,
            @Nullable String cause) {
        double floor = Floor.of(
                scenario, summary.reference(), summary.rounds(), scenario.run().seed());
        if (cause != null) {
            return new Diagnosis(floor, List.of("The run diverged, most likely because " + cause + "."));
        }
        if (summary.neverStarted()) {
            return new Diagnosis(
                    floor,
                    List.of("No sensor has heard of enough transitions to tell all states and inputs apart. The run"
                            + " needs more rounds, or inputs that vary more apart from the state."));
        }
        boolean judged = summary.status() == Status.COMPLETED
                && summary.rounds() > 0
                && summary.reference() != null
                && hasHonestSensors(scenario);
        boolean healthy = summary.score().error() <= CLOSE && !hasBadGain(summary);
        return new Diagnosis(
                floor,
                judged && !healthy
                        ? new Advice(errors, centralizedErrors, scenario, summary, floor).sentences(end)
                        : List.of());
    }

    /** Without any, the run has been warned that its scores mean nothing. */
    private static boolean hasHonestSensors(Scenario scenario) {
        int sensors = scenario.graph().topology().sensors();
        return SensorRule.dishonest(scenario.sensors(), sensors).cardinality() < sensors;
    }

    private static boolean hasBadGain(Summary summary) {
        return !summary.ownGains().allStabilize() || summary.ownGains().worstCostGap() > DEAR_GAIN;
    }

    private List<String> sentences(Snapshot end) {
        boolean far = error > FAR || floor > FAR || hasBadGain(summary);
        double alone = Double.isNaN(centralized.late()) ? typicalFloor() : centralized.late();
        boolean networkAdds =
                far ? !(error <= 2 * alone) : error > NOTICEABLE && Math.min(error, run.late()) > SEVERAL * alone;
        NetworkAdvice network = new NetworkAdvice(scenario, summary, end, centralized.late());
        Optional<String> fault =
                networkAdds ? network.unstableMixing().or(network::liedTo).or(network::cutOff) : Optional.empty();
        Optional<String> steps = fault.isEmpty() && (far || error > NOTICEABLE)
                ? overshoot(far && !(networkAdds && network.hasFaults())).or(this::noisySteps)
                : Optional.empty();
        Optional<String> links = networkAdds && steps.isEmpty() ? fault.or(network::hampered) : Optional.empty();
        List<String> found =
                Stream.of(links, steps.or(this::slow)).flatMap(Optional::stream).toList();
        return found.isEmpty() && far ? List.of(isWild() ? wild() : fewSamples()) : found;
    }

    /** Healthy runs overshoot too, and recover: it is a cause only if the steps are unusual, or if the error is still there and nothing else explains it. */
    private Optional<String> overshoot(boolean unexplained) {
        boolean rose = run.peak() > OVERSHOOT * Math.max(1, run.first()) && remedies.reach(0) > Remedies.GENTLE_STEP;
        if (!rose || !(remedies.stepOverUsual(0) >= 2 || (unexplained && isWild()))) {
            return Optional.empty();
        }
        return remedies.gentleSteps()
                .map(flags -> "The steps overshoot: the error rose from " + number(run.first()) + " to "
                        + number(run.peak()) + " in round " + run.peakRound() + ", and ends at " + number(error) + "."
                        + sentence(Optional.of(flags)));
    }

    private Optional<String> noisySteps() {
        int last = summary.rounds() - 1;
        if (remedies.stepOverUsual(last) < 2 || !(Math.max(error, run.late()) > 2 * typicalFloor()) || isStuck()) {
            return Optional.empty();
        }
        return remedies.gentleSteps()
                .map(flags -> "The steps stay so large that the estimates overshoot with each sample: the last was "
                        + number(scenario.learning().alpha(last)) + ", and the error ends at " + number(error) + "."
                        + sentence(Optional.of(flags)));
    }

    /** Noise takes an error up and down, so one that stays near its level is a bias. */
    private boolean isStuck() {
        return centralized.least() > CLOSE && centralized.least() > centralized.late() / 3;
    }

    private Optional<String> slow() {
        if (!isStuck() || !(centralized.least() > SEVERAL * centralizedFloor())) {
            return Optional.empty();
        }
        return Optional.of("The algorithm " + algorithm()
                + " is slow on this plant: even the centralized run, which needs no network,"
                + " keeps an error of " + number(centralized.least()) + " or more"
                + (Double.isFinite(floor) ? ", where the samples allow " + number(floor) : "") + "."
                + sentence(remedies.moments().or(remedies::tenTimesTheRounds)));
    }

    /** Whether the estimates are farther off than a matrix of zeros, and than the samples could make them. */
    private boolean isWild() {
        return error > Math.max(1, SEVERAL * typicalFloor());
    }

    private String wild() {
        return "The estimates have not settled: the error was " + number(run.peak()) + " in round " + run.peakRound()
                + ", and ends at " + number(error) + "."
                + sentence(Remedies.both(remedies.tenTimesTheRounds(), remedies.moments()));
    }

    private String fewSamples() {
        Optional<String> thriftier =
                error > 2 * typicalFloor() || Double.isInfinite(floor) ? remedies.moments() : Optional.empty();
        String remedy = sentence(Remedies.both(remedies.tenTimesTheRounds(), thriftier));
        if (Double.isNaN(floor)) {
            return "The error is still " + number(error) + ". Either too few samples have been seen, or the algorithm "
                    + algorithm() + " is slow on this plant: the floor, which would tell, is not known." + remedy;
        }
        String evidence = Double.isInfinite(floor)
                ? "the samples so far have no stabilizing solution"
                : "the error is " + number(error) + ", and an exact solution from the same samples has one of "
                        + number(floor);
        return "Too few samples have been seen for " + algorithm() + " to average the noise out: " + evidence + "."
                + remedy;
    }

    private String algorithm() {
        return scenario.learning().algorithm().name();
    }

    /** Where there is no floor, it is taken to be small. */
    private double typicalFloor() {
        if (Double.isNaN(typicalFloor)) {
            typicalFloor = Double.isNaN(floor)
                    ? 0
                    : overSeeds(floor, seed -> Floor.of(scenario, summary.reference(), summary.rounds(), seed));
        }
        return typicalFloor;
    }

    /** What the centralized run's samples allow, or NaN. The reference of a recording is the solution of all its rows. */
    private double centralizedFloor() {
        if (scenario.plant().dynamics().length().orElse(0) == summary.rounds()) {
            return 0;
        }
        if (!scenario.independentNoise()) {
            return Double.isNaN(floor) ? floor : typicalFloor();
        }
        LongToDoubleFunction ofSeed = seed -> Floor.ofOneSensor(scenario, summary.reference(), summary.rounds(), seed);
        return overSeeds(ofSeed.applyAsDouble(scenario.run().seed()), ofSeed);
    }

    /** One seed's floor can be next to nothing by luck, so this is the root mean square of several. */
    private double overSeeds(double own, LongToDoubleFunction ofSeed) {
        double squares = LongStream.rangeClosed(1, OTHER_SEEDS)
                .mapToDouble(other -> ofSeed.applyAsDouble(scenario.run().seed() + other))
                .map(other -> other * other)
                .sum();
        return Math.sqrt((own * own + squares) / (1 + OTHER_SEEDS));
    }
}
