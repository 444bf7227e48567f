package qmesh.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A run's folder with invented numbers, for sizes that a test cannot afford to simulate. Its graph is a circulant. */
final class MadeUpRun {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final SplittableRandom random = new SplittableRandom(1);
    private final Path folder;
    private final int sensors;
    private final int reach;
    private final int rounds;

    /** Each sensor is linked to the {@code reach} that follow it. */
    MadeUpRun(Path folder, int sensors, int reach, int rounds) {
        this.folder = folder;
        this.sensors = sensors;
        this.reach = reach;
        this.rounds = rounds;
    }

    /** The traces have {@code rows} rows, and metrics.csv one for every round. */
    Path write(int rows) throws IOException {
        Files.createDirectories(folder.resolve("traces"));
        int traced = Math.min(sensors, 64);
        int listed = Math.min(sensors, 20_000);
        IntFunction<Long> round = row -> (long) row * rounds / rows;
        table("metrics.csv", "round,error,disagreement,mean_error,norm1_min,norm1_max", rounds + 1, k -> k + noise(5));
        table("traces/centralized.csv", "round,error,norm1", rows + 1, row -> round.apply(row) + noise(2));
        table(
                "traces/norms.csv",
                "round" + each(traced, i -> "," + i),
                rows + 1,
                row -> round.apply(row) + noise(traced));
        String entries = each(16, i -> ",G_" + (1 + i / 4) + "_" + (1 + i % 4));
        table("traces/entries.csv", "round,sensor" + entries, rows + 1, row -> round.apply(row) + ",0" + noise(16));
        table("traces/response.csv", "step,learned,optimal,uncontrolled", 30, step -> step + noise(3));
        table("traces/links.csv", "from,to,sent,duplicated,delivered,dropped", 2 * reach * listed, arc -> {
            int a = arc / 2 / reach;
            int b = (a + 1 + arc / 2 % reach) % listed;
            int lost = random.nextInt(100);
            return (arc % 2 == 0 ? a + "," + b : b + "," + a) + ",100,0," + (100 - lost) + "," + lost;
        });
        Files.writeString(folder.resolve("traces/sensors.jsonl"), each(listed, i ->
                """
                {"index": %d, "sensor": "s%d", "degree": %d, "honest": true, "error": %s}
                """.formatted(i, i, 2 * reach, 0.1 + random.nextDouble())));
        JSON.writeValue(folder.resolve("result.json").toFile(), result());
        return folder;
    }

    private ObjectNode result() {
        double[][] g = {{4, 1, 1, 1}, {1, 4, 1, 1}, {1, 1, 4, 1}, {1, 1, 1, 4}};
        Map<String, Object> gain =
                Map.of("G", g, "K", new double[20][100], "spectralRadius", 0.5, "stabilizing", true, "costGap", 0.01);
        ObjectNode result = JSON.valueToTree(Map.of("estimate", gain, "reference", gain, "warnings", List.of()));
        result.put("format", 1).put("status", "completed").put("rounds", rounds).put("plannedRounds", rounds);
        result.put("sensors", sensors).put("links", (long) sensors * reach).put("error", 0.1);
        return result.put("seed", 1).put("engine", "packed").put("topology", "circulant");
    }

    private String noise(int cells) {
        StringBuilder row = new StringBuilder();
        for (int cell = 0; cell < cells; cell++) {
            row.append(',').append(1 + random.nextInt(99));
        }
        return row.toString();
    }

    private static String each(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
    }

    private void table(String name, String header, int rows, IntFunction<String> row) throws IOException {
        try (Writer out = Files.newBufferedWriter(folder.resolve(name))) {
            out.write(header + "\n");
            for (int i = 0; i < rows; i++) {
                out.write(row.apply(i) + "\n");
            }
        }
    }
}
