package qmesh.scenario.logs;

import static qmesh.input.TextValues.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.Observation;
import qmesh.algorithm.builtin.LeastSquares;
import qmesh.algorithm.qfactor.ChosenAlgorithm;
import qmesh.input.Limits;
import qmesh.input.arrays.ArrayLocation;
import qmesh.input.logs.ColumnChoice;
import qmesh.input.logs.LogFile;
import qmesh.input.logs.LogRecipe;
import qmesh.input.logs.TransitionLog;
import qmesh.plant.fit.FittedLog;
import qmesh.plant.fit.PooledSums;
import qmesh.scenario.settings.MatrixSetting;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;
import qmesh.scenario.settings.Value;

/** Reads {@code data.files} and the keys that go with it. */
public final class LogReader {
    private static final List<String> LOG_KEYS = List.of("state", "input", "next", "time", "every", "origin");
    private static final List<String> SIMULATION_KEYS = List.of("start", "exploration", "rollout", "gain");

    /** These change a known A and B. */
    private static final List<String> MODEL_KEYS = List.of("E", "noise", "sample-time", "delay");

    private LogReader() {}

    /**
     * Null if the scenario has no log.
     *
     * @param known the log that the same settings gave before, which counts even if its files have changed since
     */
    public static @Nullable FittedLog read(Setting root, @Nullable FittedLog known, List<String> warnings) {
        if (!root.gives("data", "files")) {
            for (String key : LOG_KEYS) {
                if (root.gives("data", key)) {
                    throw root.get("data").get(key).error("describes a log, but data.files is missing");
                }
            }
            return null;
        }
        Setting data = root.get("data");
        Setting files = data.get("files");
        List<Setting> items = files.oneOrMore();
        if (items.isEmpty()) {
            throw files.error("must name at least one file");
        }
        List<ArrayLocation> locations = items.stream().map(Setting::array).toList();
        LogRecipe recipe = recipe(data, locations.get(0));
        refuseOtherSources(root, warnings);
        FittedLog fitted = known != null
                ? known
                : RecentLogs.get(locations, recipe, warnings, own -> fit(data, locations, recipe, own));
        for (int i = 0; i < items.size(); i++) {
            items.get(i).readAs(reading(fitted.log().files().get(i)));
        }
        return fitted;
    }

    /** Refuses a plant whose sizes are not the log's, and keys that need the A and B which it lacks. */
    public static void requireFit(Setting plant, int states, int inputs, TransitionLog log) {
        if (!plant.get("A").present()) {
            for (String key : MODEL_KEYS) {
                Setting setting = plant.get(key);
                boolean idle = setting.isList()
                        ? key.equals("noise") && setting.items().isEmpty()
                        : key.equals("delay") && Scalars.isNumber(setting) && Scalars.number(setting) == 0;
                if (setting.present() && !idle) {
                    throw setting.error("needs plant.A and plant.B. Without them the plant is fitted to the log, in"
                            + " discrete time and with the noise that the log shows, so leave this key out");
                }
            }
        }
        Setting delay = plant.get("delay");
        if (states != log.states() && Scalars.isNumber(delay) && Scalars.number(delay) > 0) {
            throw delay.error("adds the inputs on their way to the state, which makes " + count(states, "state")
                    + ", but data.state gives " + log.states() + "; log those inputs as columns, and name them too");
        }
        if (states != log.states()) {
            throw plant.get("Q").error("is for " + count(states, "state") + ", but data.state gives " + log.states());
        }
        if (inputs != log.inputs()) {
            throw plant.get("R").error("is for " + count(inputs, "input") + ", but data.input gives " + log.inputs());
        }
    }

    /** Refuses an algorithm that cannot learn from a log, and warns of a run that makes poor use of it. */
    public static void requireUse(
            Setting root, DealtLog dealt, ChosenAlgorithm algorithm, int rounds, List<String> warnings) {
        if (algorithm.instance().learnsFrom() != Observation.TRANSITIONS) {
            throw root.get("learning")
                    .get("algorithm")
                    .error("learns from the matrices U(k), and a log holds only states and inputs; use identify"
                            + (algorithm.builtIn() ? "" : ", or let learnsFrom() return Observation.TRANSITIONS"));
        }
        if (algorithm.written() instanceof LeastSquares sums && !sums.takesBinaryInputs()) {
            LogChecks.warnOfBinaryInputs(dealt.fitted().log(), warnings);
        }
        if (rounds < dealt.longestShare()) {
            warnings.add("the run ends before the log does: a sensor takes one transition a round, and the longest"
                    + " share has " + dealt.longestShare() + "; leave run.rounds out to use them all");
        }
    }

    private static LogRecipe recipe(Setting data, ArrayLocation first) {
        for (String key : List.of("state", "input")) {
            if (data.get(key).oneOrMore().isEmpty()) {
                throw data.get(key)
                        .error("is missing, and qmesh does not guess columns. Name the " + key + "s of " + first + ": "
                                + data.get("files").reading(() -> LogFile.listing(first)));
            }
        }
        int every = (int) Scalars.whole(data.get("every").orElse(1), 1, Integer.MAX_VALUE);
        List<ColumnChoice> next = choices(data.get("next"));
        if (every > 1 && !next.isEmpty()) {
            throw data.get("every").error("must be 1 with data.next, since each row is then a transition of its own");
        }
        List<ColumnChoice> time = choices(data.get("time"));
        if (time.size() > 1) {
            throw data.get("time").expected("one column or array");
        }
        return new LogRecipe(
                choices(data.get("state")), choices(data.get("input")), next, time, every, origin(data.get("origin")));
    }

    private static List<ColumnChoice> choices(Setting setting) {
        List<ColumnChoice> choices = new ArrayList<>();
        for (Setting item : setting.present() ? setting.oneOrMore() : List.<Setting>of()) {
            String text = item.text("a name, or a number from 1");
            boolean quoted = item.value() instanceof Value.Scalar scalar && !scalar.bare();
            if (!quoted && Scalars.isNumber(text)) {
                text = Long.toString(Scalars.whole(item, 1, Limits.MATRIX_ENTRIES));
            }
            choices.add(new ColumnChoice(setting.key(), text, quoted));
        }
        return choices;
    }

    private static List<Double> origin(Setting setting) {
        if (setting.orElse("mean").value() instanceof Value.Scalar word
                && word.text().matches("[A-Za-z]+")) {
            if (!word.text().equals("mean")) {
                throw setting.expected("mean, a number, or a number for each state and input");
            }
            return List.of();
        }
        return Arrays.stream(MatrixSetting.read(setting).entries()).boxed().toList();
    }

    private static void refuseOtherSources(Setting root, List<String> warnings) {
        for (String key : List.of("noise.samples", "noise.matrices", "plant.spread")) {
            String[] path = key.split("\\.");
            if (root.gives(path[0], path[1])) {
                throw root.get(path[0])
                        .get(path[1])
                        .error("cannot be given together with data.files, which has all that the sensors see");
            }
        }
        List<String> idle = new ArrayList<>();
        SIMULATION_KEYS.stream().filter(key -> root.gives("data", key)).forEach(key -> idle.add("data." + key));
        if (root.gives("plant", "disturbance")) {
            idle.add("plant.disturbance");
        }
        if (Scalars.choice(root.get("noise").get("sharing"), "shared", "independent")
                .equals("independent")) {
            idle.add("noise.sharing");
        }
        if (!idle.isEmpty()) {
            warnings.add("with data.files nothing is simulated, so this has no effect: " + String.join(", ", idle));
        }
    }

    private static FittedLog fit(Setting data, List<ArrayLocation> locations, LogRecipe recipe, List<String> warnings) {
        Setting files = data.get("files");
        TransitionLog log = files.reading(() -> new TransitionLog(locations.stream()
                .map(location -> new LogFile(location, recipe, warnings))
                .toList()));
        long numbers = PooledSums.size(log.states(), log.inputs());
        if (numbers > Limits.MESSAGE_NUMBERS) {
            throw data.get("state")
                    .error("with " + count(log.states(), "state") + " and " + count(log.inputs(), "input")
                            + " the least-squares sums would hold " + numbers + " numbers, above the limit of "
                            + Limits.MESSAGE_NUMBERS + "; use fewer columns");
        }
        return new LogChecks(data, log, recipe).fit(warnings);
    }

    private static String reading(LogFile file) {
        return "read as " + count(file.rows(), "row") + ": " + count(file.episodes(), "episode") + ", "
                + count(file.transitions(), "transition") + ", " + file.leftOut() + " left out for a missing value";
    }
}
