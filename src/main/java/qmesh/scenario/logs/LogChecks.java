package qmesh.scenario.logs;

import static qmesh.input.TextValues.count;
import static qmesh.input.TextValues.quote;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qmesh.input.logs.LogFile;
import qmesh.input.logs.LogRecipe;
import qmesh.input.logs.TransitionLog;
import qmesh.linalg.Entries;
import qmesh.plant.fit.FittedLog;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;

/** Says when a log cannot answer: it refuses one that leaves the model open, and warns of one that fits poorly. */
final class LogChecks {
    /** A column whose range is this share of its size moves only by the round-off of its mean. */
    private static final double ROUND_OFF = 1e-13;

    /** Shares of a column's variance that the columns before it leave unexplained. */
    private static final double NONE_OF_A_STATE = 1e-9;

    private static final double NONE_OF_AN_INPUT = 1e-7;
    private static final double LITTLE_OF_AN_INPUT = 1e-3;

    private static final double POOR_FIT = 0.25;

    /** Noise in the readings also lets one transition tell of the next one's error, but seldom of more than this. */
    private static final double MUCH_MEMORY = 0.5;

    private static final double SAME_STEP = 1.05;

    private final Setting data;
    private final TransitionLog log;
    private final LogRecipe recipe;
    private final int n;
    private final int d;

    LogChecks(Setting data, TransitionLog log, LogRecipe recipe) {
        this.data = data;
        this.log = log;
        this.recipe = recipe;
        n = log.states();
        d = n + log.inputs();
    }

    FittedLog fit(List<String> warnings) {
        if (log.transitions() <= d) {
            throw data.get("files")
                    .error("the log has " + count(log.transitions(), "transition") + " in "
                            + count(log.episodes(), "episode")
                            + ", besides " + log.leftOut() + " left out for a missing value, but a fit needs more than "
                            + d
                            + (recipe.every() > 1 ? "; lower data.every" : ""));
        }
        requireMovement();
        double[] scale = log.scale();
        requireIndependence(scale, warnings);
        FittedLog fitted = FittedLog.of(log, scale)
                .orElseThrow(() -> data.get("files")
                        .error("the states and inputs cannot be told apart in double precision; they may lie far from"
                                + " data.origin, or be too large"));
        warnOfPoorFit(fitted, warnings);
        warnOfMissingState(fitted, warnings);
        warnOfOtherSteps(warnings);
        return fitted;
    }

    /** The square of such an input tells no more than the input, so a regression on squares cannot find Guu. */
    static void warnOfBinaryInputs(TransitionLog log, List<String> warnings) {
        for (int input = log.states(); input < log.names().size(); input++) {
            int a = input;
            if (log.files().stream()
                    .allMatch(file -> IntStream.range(0, file.transitions())
                                    .mapToDouble(transition -> file.entry(transition, a))
                                    .distinct()
                                    .limit(3)
                                    .count()
                            < 3)) {
                warnings.add(
                        "the input " + quote(log.names().get(a)) + " is binary: from its two values lstd cannot"
                                + " tell the input's effect on the cost from a constant, so its gain may be far off; use identify");
            }
        }
    }

    private void requireMovement() {
        double[] low = new double[d];
        double[] high = new double[d];
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        log.forEach(y -> {
            for (int a = 0; a < d; a++) {
                low[a] = Math.min(low[a], y[a]);
                high[a] = Math.max(high[a], y[a]);
            }
        });
        for (int a = 0; a < d; a++) {
            int entry = a;
            double origin = log.files().stream()
                    .mapToDouble(file -> Math.abs(file.origin()[entry]))
                    .max()
                    .orElseThrow();
            if (high[a] - low[a] <= ROUND_OFF * (origin + Math.abs(high[a]))) {
                boolean ownMeans = log.files().size() > 1 && recipe.origin().isEmpty();
                throw key(a).error(named(a) + " never moves" + (ownMeans ? " within a file" : "")
                        + ", so the log cannot tell what it does; leave it out, or log an experiment that varies it"
                        + (ownMeans ? ". If it differs between the files, give data.origin" : ""));
            }
        }
    }

    /** Regresses each column on a constant and on the columns before it, by Gaussian elimination. */
    private void requireIndependence(double[] scale, List<String> warnings) {
        double[][] rows = covariance(scale);
        double[] variances = IntStream.range(0, d).mapToDouble(a -> rows[a][a]).toArray();
        for (int a = 0; a < d; a++) {
            // The second half of a row holds the weights of the columns in what is left of this one.
            rows[a][d + a] = 1;
            for (int b = 0; b < a; b++) {
                Entries.addTo(rows[a], -rows[a][b] / rows[b][b], rows[b]);
            }
            double[] weights = Arrays.copyOfRange(rows[a], d, 2 * d);
            double left = rows[a][a] / variances[a];
            boolean little = a >= n && left < LITTLE_OF_AN_INPUT;
            int column = a;
            List<Integer> causes = IntStream.range(0, a)
                    .filter(b -> weights[b] * weights[b] * variances[b] > LITTLE_OF_AN_INPUT * variances[column])
                    .boxed()
                    .toList();
            String function = "a function of " + (a >= n && causes.stream().allMatch(b -> b < n) ? "the state " : "")
                    + causes.stream().map(b -> quote(log.names().get(b))).collect(Collectors.joining(", "));
            if (left < (a < n ? NONE_OF_A_STATE : NONE_OF_AN_INPUT)
                    || little && rows[a][a] < 2 * roundingVariance(weights, scale)) {
                throw key(a).error(named(a) + " is " + function + ", so the log cannot tell their effects apart; "
                        + (a < n ? "leave it out" : "log an experiment that adds a random signal to this input"));
            }
            if (little) {
                warnings.add(named(a) + " is nearly " + function + ": only " + percent(left)
                        + " of its variance is its own, so the fitted B may be far off; add a random signal to it");
            }
        }
    }

    /** Of z / sigma, with the weights of the fit, so that a few large rows do not decide. Rows have room for 2d numbers. */
    private double[][] covariance(double[] scale) {
        double[][] sums = new double[d][2 * d];
        double[] mean = new double[d];
        double[] deviation = new double[d];
        double[] total = {0};
        log.forEach(y -> {
            Arrays.setAll(deviation, a -> y[a] / scale[a]);
            double weight = 1 / (1 + Entries.dot(deviation, deviation) / d);
            total[0] += weight;
            Entries.addTo(deviation, -1, mean);
            Entries.addTo(mean, weight / total[0], deviation);
            for (int a = 0; a < d; a++) {
                Entries.addTo(sums[a], weight * (1 - weight / total[0]) * deviation[a], deviation);
            }
        });
        Arrays.setAll(sums, a -> Entries.times(1 / total[0], sums[a]));
        return sums;
    }

    /** What the log's last digits alone add to the variance of a weighted sum of its columns. */
    private double roundingVariance(double[] weights, double[] scale) {
        return IntStream.range(0, d)
                .mapToDouble(a -> weights[a] * log.files().get(0).lastDigit(a) / scale[a])
                .map(step -> step * step / 12)
                .sum();
    }

    private void warnOfPoorFit(FittedLog fitted, List<String> warnings) {
        List<String> poor = IntStream.range(0, n)
                .filter(i -> fitted.fit()[i] < POOR_FIT)
                .mapToObj(i -> percent(Math.max(0, fitted.fit()[i])) + " for "
                        + quote(log.names().get(i)))
                .toList();
        if (!poor.isEmpty()) {
            warnings.add("the fit is poor: the share of a state's increments that the model explains is "
                    + String.join(", ", poor) + ". Noise may hide what changes in one step: "
                    + (recipe.next().isEmpty()
                            ? "try a larger data.every, such as " + 10L * recipe.every()
                            : "give consecutive rows without data.next, and raise data.every")
                    + ". Or the plant is far from linear, or the log lacks a part of the state, which a larger"
                    + " data.every hides but does not mend");
        }
    }

    private void warnOfMissingState(FittedLog fitted, List<String> warnings) {
        double[] shares = Memory.shares(fitted);
        List<String> explained = IntStream.range(0, n)
                .filter(i -> shares[i] > MUCH_MEMORY)
                .mapToObj(i -> Math.round(100 * shares[i]) + "% for "
                        + quote(log.names().get(i)))
                .toList();
        if (!explained.isEmpty()) {
            warnings.add(
                    "the log may lack a part of the state: the share of the fit's errors that the transition"
                            + " before explains is " + String.join(", ", explained)
                            + ". The gain may then destabilize the real"
                            + " plant. Add what is missing, such as a velocity, to data.state. A delay, a slow disturbance,"
                            + " a nonlinear plant, or one state that is read with much more noise than another has the same sign");
        }
    }

    private void warnOfOtherSteps(List<String> warnings) {
        List<LogFile> byStep = log.files().stream()
                .filter(file -> file.step() > 0)
                .sorted(Comparator.comparingDouble(LogFile::step))
                .toList();
        if (!byStep.isEmpty()
                && byStep.get(byStep.size() - 1).step()
                        > SAME_STEP * byStep.get(0).step()) {
            warnings.add("one model is fitted to files of different time steps: " + step(byStep.get(0)) + " and "
                    + step(byStep.get(byStep.size() - 1)));
        }
    }

    private static String step(LogFile file) {
        return Scalars.brief(file.step(), 3) + " in " + file.location().path().getFileName();
    }

    private static String percent(double share) {
        return Scalars.brief(100 * share, 2) + "%";
    }

    private Setting key(int a) {
        return data.get(a < n ? "state" : "input");
    }

    private String named(int a) {
        return (a < n ? "the state " : "the input ") + quote(log.names().get(a));
    }
}
