package qmesh.scenario.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qmesh.algorithm.Task;
import qmesh.algorithm.qfactor.Learning;
import qmesh.algorithm.qfactor.LearningWeight;
import qmesh.algorithm.qfactor.LearningWeights;
import qmesh.algorithm.qfactor.Magnitudes;
import qmesh.algorithm.qfactor.Schedule;
import qmesh.algorithm.qfactor.Starts;
import qmesh.linalg.Symmetry;
import qmesh.plant.Plant;
import qmesh.scenario.RunOptions;
import qmesh.scenario.settings.MatrixSetting;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;
import qmesh.scenario.settings.Value;

/** Reads the keys that fix the sensors' update: the section {@code learning} and three keys of {@code network}. */
final class LearningReader {
    private static final Pattern TRIMMED = Pattern.compile("trimmed:\\s*(\\d{1,8})");
    private static final Pattern WORD = Pattern.compile("[A-Za-z-]+");
    /** How far the mean of the L_i may be from I: thirds written to seven digits pass. */
    private static final double SUM_TOLERANCE = 1e-6;

    private final Setting learning;
    private final Setting network;
    private final Plant plant;
    private final int sensors;
    private final int size;
    private final LearningWeights weights;
    private final Magnitudes magnitudes;

    LearningReader(Setting root, Plant plant, int sensors) {
        this.learning = root.get("learning");
        this.network = root.get("network");
        this.plant = plant;
        this.sensors = sensors;
        this.size = plant.size();
        this.weights = readWeights(learning.get("weights").orElse("identity"));
        Setting rms = root.get("noise").get("rms");
        Magnitudes found = Magnitudes.of(
                        plant.states(),
                        plant.inputs(),
                        plant.cost(),
                        rms.present()
                                ? MatrixSetting.read(rms)
                                        .requireShape(plant.states(), size, "that of [A B]")
                                        .entries()
                                : plant.rms())
                .withStatesAlike(plant.dynamics().statesAlike());
        this.magnitudes =
                Scalars.choice(learning.get("units"), "any", "as-written").equals("any") ? found : found.asWritten();
    }

    LearningWeights weights() {
        return weights;
    }

    Learning read(RunOptions run, UserModels userModels) {
        Task task = new Task(sensors, plant.states(), plant.inputs(), weights.form());
        boolean safeguard = safeguard(learning.get("safeguard"));
        IntFunction<double[]> starts = starts(learning.get("initial").orElse("random"), run.seed());
        boolean symmetric = weights.allMultiplesOfIdentity()
                && Symmetry.holds(plant.cost(), size)
                && IntStream.range(0, sensors).allMatch(sensor -> Symmetry.holds(starts.apply(sensor), size));
        return new Learning(
                AlgorithmReader.read(learning.get("algorithm"), task, userModels),
                plant.cost(),
                magnitudes,
                weights,
                starts,
                schedule(learning.get("step"), 2, 0.6, run.rounds()),
                schedule(network.get("gain"), 1, 0, run.rounds()),
                safeguard,
                safeguard ? weights.stepCap() : Double.POSITIVE_INFINITY,
                Scalars.choice(network.get("on-missing"), "skip", "hold").equals("hold"),
                trim(network.get("aggregate").orElse("mean")),
                symmetric);
    }

    private boolean safeguard(Setting setting) {
        if (setting.orElse("auto").text().matches("true|false")) {
            return Scalars.flag(setting);
        }
        String word = Scalars.choice(setting, "auto", "on", "off");
        return word.equals("auto") ? !weights.allMultiplesOfIdentity() : word.equals("on");
    }

    private static Schedule schedule(Setting setting, Number offset, Number exponent, int rounds) {
        Schedule schedule = new Schedule(
                Scalars.notNegative(setting.get("scale").orElse(1)),
                Scalars.notNegative(setting.get("offset").orElse(offset)),
                Scalars.number(setting.get("exponent").orElse(exponent)));
        if (schedule.offset() == 0 && schedule.exponent() > 0) {
            throw setting.get("offset").error("must be above 0, or scale (k + offset)^-exponent is infinite at k = 0");
        }
        for (int round : new int[] {0, Math.max(0, rounds - 1)}) {
            if (!Double.isFinite(schedule.at(round))) {
                throw setting.error("scale (k + offset)^-exponent is infinite at k = " + round);
            }
        }
        return schedule;
    }

    private static int trim(Setting aggregate) {
        String wanted = "mean, or trimmed:F with a whole number F, as in \"trimmed:1\"";
        String text = aggregate.text(wanted);
        Matcher trimmed = TRIMMED.matcher(text);
        if (trimmed.matches()) {
            return Integer.parseInt(trimmed.group(1));
        }
        if (!text.equals("mean")) {
            throw aggregate.expected(wanted);
        }
        return 0;
    }

    private LearningWeights readWeights(Setting setting) {
        if (isWord(setting)) {
            return Scalars.choice(setting, "identity", "rows").equals("rows")
                    ? LearningWeights.rows(sensors, size)
                    : LearningWeights.identity(size);
        }
        String advice = "identity or rows, which fit any network";
        List<LearningWeight> listed = new ArrayList<>();
        if (setting.isList() && !MatrixSetting.isUnquotedMatlab(setting)) {
            requireOneEach(setting, setting.items().size(), advice);
            for (Setting item : setting.items()) {
                listed.add(
                        Scalars.isNumber(item)
                                ? LearningWeights.multipleOfIdentity(Scalars.number(item), size)
                                : LearningWeights.ofMatrix(square(item), size));
            }
        } else {
            MatrixSetting vector = MatrixSetting.read(setting);
            if (vector.rows() > 1 && vector.columns() > 1) {
                throw setting.error(
                        "must be one row or column with a number for each sensor, but is " + vector.shape());
            }
            requireOneEach(setting, vector.entries().length, advice);
            for (double factor : vector.entries()) {
                listed.add(LearningWeights.multipleOfIdentity(factor, size));
            }
        }
        return requireSum(setting, LearningWeights.listed(listed, size));
    }

    private LearningWeights requireSum(Setting setting, LearningWeights listed) {
        double[] sum = listed.sum(sensors);
        for (int entry = 0; entry < sum.length; entry++) {
            int wanted = entry % (size + 1) == 0 ? sensors : 0;
            if (!(Math.abs(sum[entry] - wanted) <= SUM_TOLERANCE * sensors)) {
                String found = listed.allMultiplesOfIdentity()
                        ? "they sum to " + Scalars.brief(sum[entry], 9)
                        : "entry (" + (entry / size + 1) + ", " + (entry % size + 1) + ") of their sum is "
                                + Scalars.brief(sum[entry], 9) + ", not " + wanted;
                throw setting.error("the L_i must sum to N I with N = " + sensors + " sensors, but " + found);
            }
        }
        return listed;
    }

    private IntFunction<double[]> starts(Setting setting, long seed) {
        if (setting.isList()) {
            requireOneEach(setting, setting.items().size(), "random, cost or identity, which fit any network");
            return Starts.listed(setting.items().stream().map(this::square).toList());
        }
        if (!isWord(setting)) {
            throw setting.expected("random, cost, identity or a list with a matrix for each sensor");
        }
        return switch (Scalars.choice(setting, "random", "cost", "identity")) {
            case "random" -> Starts.random(plant.cost(), magnitudes, seed);
            case "cost" -> Starts.allAt(plant.cost());
            default -> Starts.identity(size);
        };
    }

    private double[] square(Setting item) {
        return MatrixSetting.read(item)
                .requireShape(size, size, "states plus inputs")
                .entries();
    }

    private void requireOneEach(Setting list, int length, String alternatives) {
        if (length != sensors) {
            throw list.error("has " + length + (length == 1 ? " entry" : " entries") + ", but the network has "
                    + sensors + (sensors == 1 ? " sensor" : " sensors") + "; give one for each sensor, or set "
                    + list.key() + " to " + alternatives);
        }
        if (list.isList() && (long) length * size * size > MemoryCheck.MOST_NUMBERS) {
            throw list.error("holds more than the limit of " + MemoryCheck.MOST_NUMBERS + " numbers");
        }
    }

    private static boolean isWord(Setting setting) {
        return setting.value() instanceof Value.Scalar scalar
                && WORD.matcher(scalar.text()).matches();
    }
}
