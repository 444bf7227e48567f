package qmesh.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small scenarios in which the network matters, with random graphs, plants and stacks of rules. */
final class RandomScenarios {
    private final Random random;

    RandomScenarios(long seed) {
        random = new Random(seed);
    }

    /** Anything that a scenario can say. */
    List<String> any() {
        List<String> settings = base(1 + random.nextInt(12));
        settings.add("noise.sharing=" + pick("shared", "independent"));
        settings.add("network.on-missing=" + pick("skip", "hold"));
        settings.add("network.aggregate=" + pick("mean", "mean", "trimmed:1"));
        settings.add("links=" + several(4, this::linkRule));
        settings.add("sensors=" + several(2, this::sensorRule));
        if (random.nextInt(3) == 0) {
            settings.addAll(withSpread());
        }
        if (random.nextInt(3) == 0) {
            settings.addAll(onTransitions());
        }
        return settings;
    }

    /** A plant that differs from sensor to sensor, perhaps sampled or delayed. */
    List<String> withSpread() {
        int n = 1 + random.nextInt(3);
        return List.of(
                "plant=" + plant(n, 1),
                "plant.spread=[{A = %s}, {B = %s, law = bernoulli, probability = 0.5}]"
                        .formatted(matrix(n, n, n, 0.1), matrix(n, 1, 1, 0.3)),
                pick("plant.delay=0", "plant.delay=1", "plant.sample-time=0.1"));
    }

    /** An algorithm on transitions, with an experiment of any kind. */
    List<String> onTransitions() {
        return List.of(
                "learning.algorithm=" + pick("identify", "lstd"),
                "learning.weights=identity",
                "plant.disturbance=" + pick("0", "0.05"),
                "data={start = %s, exploration = %s, rollout = %s, gain = %s}"
                        .formatted(pick("1", "3"), pick("1", "0.2"), pick("1", "6", "100"), pick("0", "learned")));
    }

    /** Rules that leave the values alone. */
    List<String> withFaultsOfTiming() {
        List<String> settings = base(3 + random.nextInt(8));
        settings.add("network.on-missing=" + pick("skip", "hold"));
        settings.add("links=[" + timingRule() + ", {type = delay, min = 0, max = 4}, " + timingRule() + "]");
        settings.add("sensors=" + several(1, () -> "{type = sleep, probability = 0.2}"));
        return settings;
    }

    /** The same scenario on a network whose links have a direction, or come and go. Some outlast a window. */
    List<String> rewired(List<String> settings) {
        List<String> rewired = new ArrayList<>(settings);
        rewired.addAll(new RandomNetworks(random).any(3 + random.nextInt(10)));
        if (random.nextInt(4) == 0) {
            rewired.add("run.rounds=" + (70 + random.nextInt(80)));
        }
        return rewired;
    }

    List<String> base(int sensors) {
        List<String> settings = new ArrayList<>();
        settings.add("run.seed=" + random.nextInt(1000));
        settings.add("run.rounds=" + (20 + random.nextInt(20)));
        settings.add("network.components=all");
        settings.add("network.topology=" + topology(sensors));
        settings.add("network.gain.exponent=" + pick("0", "0.2"));
        settings.add("learning.step.offset=40");
        settings.add("learning.weights=" + pick("rows", "rows", "identity"));
        settings.add("learning.safeguard=" + pick("auto", "on"));
        if (random.nextBoolean()) {
            settings.add("plant=" + plant(1 + random.nextInt(4), 1 + random.nextInt(3)));
        }
        return settings;
    }

    private String topology(int sensors) {
        if (sensors < 4) {
            return "complete:" + sensors;
        }
        return pick("ring:%d", "star:%d", "erdos-renyi:%d:0.2", "scale-free:%d:2", "geometric:%d:0.3")
                .formatted(sensors);
    }

    /** One in three has a last input that does nothing and costs nothing, which makes Guu singular. */
    private String plant(int n, int m) {
        int working = m > 1 && random.nextInt(3) == 0 ? m - 1 : m;
        return "{A = %s, B = %s, Q = %s, R = %s, noise = [{A = %s, law = %s}]}"
                .formatted(
                        matrix(n, n, n, 0.5),
                        matrix(n, m, working, 1),
                        identity(n, n),
                        identity(m, working),
                        matrix(n, n, n, 0.2),
                        pick("gaussian", "laplace"));
    }

    private String matrix(int rows, int columns, int filledColumns, double size) {
        double[][] matrix = new double[rows][columns];
        for (double[] row : matrix) {
            Arrays.setAll(row, column -> column < filledColumns ? size * random.nextGaussian() / rows : 0);
        }
        return Arrays.deepToString(matrix);
    }

    private static String identity(int size, int rank) {
        double[][] matrix = new double[size][size];
        IntStream.range(0, rank).forEach(i -> matrix[i][i] = 1);
        return Arrays.deepToString(matrix);
    }

    private String timingRule() {
        return rule(pick(
                "type = loss, probability = 0.3",
                "type = loss, probability = 0.1",
                "type = delay, by = 2",
                "type = delay, min = 0, max = 3",
                "type = partition, groups = [[0, 1], [2]]",
                "type = outage, rounds = [4, 9]"));
    }

    private String linkRule() {
        return rule(pick(
                "type = loss, probability = 0.3",
                "type = burst, enter = 0.2, leave = 0.4",
                "type = delay, mean = 3",
                "type = delay, min = 0, max = 3",
                "type = duplicate, probability = 0.5",
                "type = tap",
                "type = quantize, step = 0.05, dither = true",
                "type = noise, deviation = 0.05"));
    }

    private String sensorRule() {
        return pick(
                "{type = crash, ids = [0], rounds = [5, 14], restart = reset}",
                "{type = churn, fail = 0.1, recover = 0.3}",
                "{type = sleep, probability = 0.2}",
                "{type = byzantine, ids = [0], attack = random}",
                "{type = byzantine, ids = [0], attack = alie, scale = 1.5}",
                "{type = byzantine, ids = [0], attack = two-faced, scale = 0.2}",
                "{type = byzantine, ids = [0], attack = sign-flip, rounds = [3, 12]}");
    }

    private String rule(String keys) {
        return "{" + pick("", "", "rounds = [3, 15], ") + keys + "}";
    }

    private String several(int most, Supplier<String> rule) {
        return Stream.generate(rule).limit(random.nextInt(most + 1)).toList().toString();
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
