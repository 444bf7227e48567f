package qmesh.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random scenarios with everything that lanes can do. */
public final class LaneScenarios {
    private final Random random;
    private final RandomScenarios parts;

    public LaneScenarios(long seed) {
        random = new Random(seed);
        parts = new RandomScenarios(random.nextLong());
    }

    /** At least 4 sensors. */
    public List<String> of(int sensors) {
        List<String> settings = new ArrayList<>(parts.base(sensors));
        settings.add("run.engine=packed");
        settings.add("learning.algorithm=" + pick("consensus", "consensus", "diffusion", "moments"));
        settings.add("noise.sharing=" + pick("shared", "independent"));
        settings.add("links=" + several(3, this::linkRule));
        settings.add("sensors=" + several(3, this::sensorRule));
        if (random.nextInt(4) == 0) {
            settings.addAll(parts.withSpread());
        }
        if (random.nextInt(4) == 0) {
            // Each new size of plant costs a compilation of the sums' many planes.
            settings.add(
                    "plant={A = [[1.1, 0.3], [0, %s]], B = [0.5, 1], Q = \"eye(2)\", R = 1, noise = [{B = [0, 0.1]}]}"
                            .formatted(pick("0.5", "9")));
            settings.add("plant.spread=" + pick("[]", "[{A = [[0, 0], [0.1, 0]]}]"));
            settings.addAll(parts.onTransitions());
        }
        return settings;
    }

    /** Settings that lanes cannot do. Each changes the result. */
    List<String> unsupported() {
        return List.of(pick(
                        "network.on-missing=hold; links=[{type = loss, probability = 0.3}]",
                        "network.on-missing=hold; links=[]; sensors=[{type = sleep, probability = 0.3}]",
                        "network.aggregate=trimmed:1",
                        "links=[{type = duplicate, probability = 0.5}, {type = loss, probability = 0.5}]",
                        "links=[{type = quantize, step = 0.05}]",
                        "links=[{type = noise, deviation = 0.05}]",
                        "sensors=[{type = byzantine, ids = [0], attack = two-faced}]")
                .split("; "));
    }

    private String linkRule() {
        return switch (random.nextInt(4)) {
            case 0 -> during("type = " + pick("outage", "partition, groups = [[0, 1], [2]]"), "rounds = [4, 9], ");
            default -> during("type = " + linkModel(), pick("", "", "rounds = [3, 15], ", "rounds = [10, 100], "));
        };
    }

    /** Any model of loss or delay. */
    String linkModel() {
        return pick(
                "loss, probability = 0.3",
                "burst, enter = 0.2, leave = 0.4",
                "burst, enter = 0.6, leave = 0.1, loss-good = 0.1, loss-bad = 0.7",
                "delay, by = 2",
                "delay, by = 9",
                "delay, min = 0, max = 3",
                "delay, min = 1, max = 12",
                "delay, mean = 1.5");
    }

    private String sensorRule() {
        String restart = ", restart = " + pick("keep", "reset");
        String ids = "ids = "
                + IntStream.range(0, 4)
                        .filter(id -> id == 1 || random.nextBoolean())
                        .boxed()
                        .toList();
        return switch (random.nextInt(3)) {
            case 0 -> during("type = crash, " + ids + restart, pick("", "rounds = [0, 9], ", "rounds = [5, 14], "));
            case 1 ->
                during("type = churn, fail = 0.1, recover = 0.3" + restart, pick("", ids + ", ", "rounds = [3, 12], "));
            default -> during("type = sleep, probability = 0.2", pick("", ids + ", ", "rounds = [8, 17], "));
        };
    }

    private static String during(String keys, String coverage) {
        return "{" + coverage + keys + "}";
    }

    private String several(int most, Supplier<String> rule) {
        return Stream.generate(rule).limit(random.nextInt(most + 1)).toList().toString();
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
