package qmesh.store.write;

import java.nio.file.Path;
import qmesh.algorithm.qfactor.QFactor;
import qmesh.metrics.OwnGains;
import qmesh.metrics.OwnPlants;
import qmesh.metrics.Scorer;
import qmesh.plant.Plant;
import qmesh.plant.spread.Spread;
import qmesh.store.Columns;
import qmesh.store.CsvLine;
import qmesh.store.OutputFiles;
import qmesh.store.RunFolder;

/** Writes how each honest sensor fares on its own plant, and how far that plant is from the others. */
final class SpreadTrace {
    private static final int MOST_SENSORS = 10_000;

    private SpreadTrace() {}

    static void write(Path folder, Spread spread, Scorer scorer, double[] estimates) {
        OwnPlants plants = scorer.ownPlants();
        Plant plant = plants.plant(OwnPlants.COMMON);
        double[] distances = spread.distances();
        int[] honest = scorer.honestSensors();
        int rows = Math.min(honest.length, Math.min(MOST_SENSORS, OwnGains.mostChecked(plant.size())));
        OutputFiles.writeText(folder.resolve(RunFolder.SPREAD), out -> {
            out.write(Columns.header(Columns.OF_SPREAD));
            for (int place : Traced.spread(honest.length, rows)) {
                int sensor = honest[place];
                double[] k = QFactor.gamma(scorer.estimate(estimates, sensor), plant.states(), plant.inputs());
                double cost = plants.cost(sensor, k);
                CsvLine line = new CsvLine(sensor)
                        .add(distances[spread.kind(sensor)])
                        .add(scorer.error(estimates, sensor))
                        .add(plants.gap(sensor, cost))
                        .add(Double.isFinite(cost) ? 1 : 0);
                out.write(line + "\n");
            }
        });
    }
}
