package qmesh.store.write;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.qfactor.QFactor;
import qmesh.metrics.OwnPlants;
import qmesh.metrics.Scorer;
import qmesh.metrics.Summary;
import qmesh.plant.Plant;
import qmesh.plant.riccati.Reference;
import qmesh.plant.riccati.Response;
import qmesh.store.Columns;
import qmesh.store.CsvLine;
import qmesh.store.FollowedRows;
import qmesh.store.FollowedRows.Row;
import qmesh.store.OutputFiles;
import qmesh.store.RunFolder;

/**
 * Writes what the gains of the sensors' mean, of the worst sensor and of those farthest off do to the plant, once the
 * run has ended.
 */
final class GainTraces {
    private static final int FEWEST_STEPS = 40;
    private static final int MOST_STEPS = 1000;
    private static final int MOST_STATES_FOLLOWED_LONGER = 16;

    /** The share of its start at which a response has died down. */
    private static final double SETTLED = 1e-3;

    /** A long response ends once it is this many times above or below its start, or it would flatten the others. */
    private static final double RANGE = 1e6;

    private final Plant plant;
    private final Summary summary;
    private final @Nullable Reference reference;
    private final OwnPlants plants;

    private GainTraces(Plant plant, OwnPlants plants, Summary summary) {
        this.plants = plants;
        this.plant = plant;
        this.summary = summary;
        reference = summary.reference();
    }

    static void write(Path folder, Plant plant, Scorer scorer, Summary summary) {
        GainTraces traces = new GainTraces(plant, scorer.ownPlants(), summary);
        FollowedRows rows = FollowedRows.read(folder, summary.rounds());
        int followed = rows.followed(summary.ownGains().worstSensor());
        double[] own = scorer.estimate(summary.estimates(), followed);
        OutputFiles.writeText(folder.resolve(RunFolder.STABILITY), out -> traces.stability(out, rows, followed));
        OutputFiles.writeText(folder.resolve(RunFolder.RESPONSE), out -> traces.response(out, followed, own));
    }

    /** A radius costs up to n^6 operations, and a short run should not wait for many. */
    private int mostRounds() {
        int n = plant.states();
        return Math.min(20 + summary.rounds() / 20, n <= 6 ? 128 : n <= 10 ? 48 : n <= 16 ? 12 : n <= 32 ? 6 : 0);
    }

    private void stability(Writer out, FollowedRows table, int followed) throws IOException {
        out.write(Columns.header(Columns.OF_STABILITY));
        List<String> gain = table.entries('K').stream().map(Columns.Entry::name).toList();
        if (gain.size() < plant.inputs() * plant.states()) {
            return;
        }
        List<Row> means = table.of(FollowedRows.MEAN);
        // A logarithmic axis gives the first rounds much room, so none of them is skipped.
        List<Integer> rounds = IntStream.concat(
                        IntStream.range(0, Math.min(means.size(), Math.min(8, mostRounds() / 4))),
                        IntStream.of(Traced.spread(means.size(), mostRounds())))
                .mapToObj(place -> means.get(place).round())
                .toList();
        List<Row> farthest = table.farthestOfEachRound();
        for (Row row : table.rows()) {
            boolean mean = row.sensor() == FollowedRows.MEAN;
            if (rounds.contains(row.round()) && (mean || row.sensor() == followed || farthest.contains(row))) {
                double[] k = gain.stream()
                        .mapToDouble(column -> table.value(row, column))
                        .toArray();
                CsvLine line =
                        mean ? new CsvLine(row.round()).add(Double.NaN) : new CsvLine(row.round()).add(row.sensor());
                int owner = mean ? OwnPlants.COMMON : row.sensor();
                double gap = plants.gap(owner, plants.cost(owner, k));
                out.write(line.add(plants.radius(owner, k)).add(gap) + "\n");
            }
        }
    }

    private void response(Writer out, int followed, double[] ownEstimate) throws IOException {
        double[] learned = response(plant, summary.estimate().k());
        double[] optimal = reference == null ? null : response(plant, reference.k());
        double[] uncontrolled = response(plant, new double[plant.inputs() * plant.states()]);
        double[] own = response(plants.plant(followed), QFactor.gamma(ownEstimate, plant.states(), plant.inputs()));
        out.write(Columns.header(Columns.OF_RESPONSE));
        for (int step = 0; step < learned.length; step++) {
            CsvLine line = new CsvLine(step).add(learned[step]).add(optimal == null ? Double.NaN : optimal[step]);
            out.write(line.add(uncontrolled[step]).add(own[step]) + "\n");
        }
    }

    private double[] response(Plant controlled, double[] k) {
        double[] response = Response.meanSquare(controlled, k, responseSteps());
        int end = FEWEST_STEPS + 1;
        while (end < response.length && response[end] <= RANGE && response[end] >= 1 / RANGE) {
            end++;
        }
        Arrays.fill(response, end, response.length, Double.NaN);
        return response;
    }

    private int responseSteps() {
        if (reference == null || plant.states() > MOST_STATES_FOLLOWED_LONGER) {
            return FEWEST_STEPS;
        }
        double settling = StrictMath.log(SETTLED) / StrictMath.log(reference.spectralRadius());
        return (int) Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, Math.ceil(settling)));
    }
}
