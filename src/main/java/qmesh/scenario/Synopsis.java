package qmesh.scenario;

import static qmesh.input.TextValues.count;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qmesh.algorithm.qfactor.Learning;
import qmesh.algorithm.qfactor.Schedule;
import qmesh.algorithm.transitions.Experiment;
import qmesh.plant.Plant;
import qmesh.plant.fit.FittedDynamics;
import qmesh.plant.spread.Spread;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;
import qmesh.scenario.settings.Value;

/** What a scenario runs, in a few lines for people. */
public final class Synopsis {
    private static final int MOST_ITEMS = 8;
    private static final int MOST_FAULTS = 30;

    /** Values that say nothing of a network. */
    private static final Set<String> UNREMARKABLE = Set.of("auto", "false", "refuse", "mean", "skip");

    private Synopsis() {}

    /** By heading, in the order in which to read them. */
    public static Map<String, String> of(Scenario scenario) {
        Setting root = scenario.archive().settings();
        Setting section = root.get("learning");
        Learning learning = scenario.learning();
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("Plant", plant(scenario));
        scenario.log()
                .ifPresent(
                        log -> lines.put("Transitions", "logged, with " + members(root.get("data").given().stream())));
        if (scenario.transitions() instanceof Experiment) {
            Stream<Setting> keys = Stream.concat(
                    root.get("data").given().stream(),
                    Stream.of(root.get("plant").get("disturbance")));
            lines.put("Transitions", "simulated, with " + members(keys));
        }
        lines.put(
                "Network",
                members(root.get("network").given().stream()
                        .filter(key ->
                                !Set.of("mixing", "gain").contains(key.name()) && !UNREMARKABLE.contains(text(key)))));
        lines.put("Algorithm", text(section.get("algorithm")) + (learning.safeguard() ? ", with the safeguard" : ""));
        lines.put("Weights Lᵢ", text(section.get("weights")));
        lines.put("Starts", text(section.get("initial")));
        lines.put("Steps", steps(learning));
        lines.put("Mixing", text(root.get("network").get("mixing")) + ", β(k) = " + formula(learning.gain()));
        if (!scenario.archive().readings().isEmpty()) {
            lines.put("Files", String.join(". ", scenario.archive().readings()));
        }
        List<Setting> faults = Stream.of("links", "sensors")
                .flatMap(list -> root.get(list).items().stream())
                .toList();
        faults.stream()
                .limit(MOST_FAULTS)
                .forEach(rule -> lines.put("Fault " + rule.key(), members(rule.given().stream())));
        if (faults.isEmpty() || faults.size() > MOST_FAULTS) {
            lines.put("Faults", faults.isEmpty() ? "none" : "and " + (faults.size() - MOST_FAULTS) + " more");
        }
        return lines;
    }

    private static String plant(Scenario scenario) {
        Plant plant = scenario.plant();
        String noise = scenario.log().isPresent()
                ? plant.dynamics() instanceof FittedDynamics ? "fitted to the log" : "known, and used only to score"
                : plant.dynamics().length().isPresent()
                        ? "recorded noise"
                        : plant.dynamics().moments().factors().size() == 1
                                ? "no noise"
                                : scenario.independentNoise()
                                        ? "each sensor has noise of its own"
                                        : "all sensors see the same noise";
        Spread spread = scenario.spread();
        Setting sampleTime = scenario.archive().settings().get("plant").get("sample-time");
        return "n = " + plant.ownStates() + ", m = " + plant.inputs()
                + (sampleTime.present() ? ", sampled every " + text(sampleTime) : "")
                + (plant.delay() > 0 ? ", input delay " + plant.delay() : "") + "; " + noise
                + (spread == null
                        ? ""
                        : "; a spread of " + count(spread.plants().size(), "distinct plant"));
    }

    private static String steps(Learning learning) {
        if (learning.algorithm().builtIn() && !learning.algorithm().takesSteps()) {
            return "none";
        }
        return "α(k) = " + formula(learning.step())
                + (learning.stepCap() < learning.step().at(0)
                        ? ", at most " + Scalars.brief(learning.stepCap(), 3)
                        : "")
                + (learning.algorithm().builtIn() ? "" : ", if the algorithm uses it");
    }

    private static String formula(Schedule schedule) {
        String scale = Scalars.brief(schedule.scale(), 6);
        return schedule.exponent() == 0
                ? scale
                : (schedule.scale() == 1 ? "" : scale + " ") + "(k + " + Scalars.brief(schedule.offset(), 6) + ")^"
                        + Scalars.brief(-schedule.exponent(), 6);
    }

    private static String members(Stream<Setting> members) {
        return members.map(member -> member.name() + " = " + text(member)).collect(Collectors.joining(", "));
    }

    private static String text(Setting setting) {
        Value value = setting.value();
        if (value instanceof Value.Items list) {
            int more = list.items().size() - MOST_ITEMS;
            return list.items().stream()
                    .limit(MOST_ITEMS)
                    .map(Synopsis::text)
                    .collect(Collectors.joining(", ", "[", more > 0 ? " and " + more + " more]" : "]"));
        }
        if (value instanceof Value.InputFile file) {
            return String.valueOf(file.path().getFileName());
        }
        if (value instanceof Value.Section) {
            return "{" + members(setting.given().stream()) + "}";
        }
        return value instanceof Value.Scalar scalar ? scalar.text() : "none";
    }
}
