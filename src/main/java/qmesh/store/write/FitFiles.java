package qmesh.store.write;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import qmesh.input.logs.LogFile;
import qmesh.input.logs.TransitionLog;
import qmesh.linalg.Lapack;
import qmesh.plant.Plant;
import qmesh.plant.fit.FittedLog;
import qmesh.store.Columns;
import qmesh.store.CsvLine;
import qmesh.store.GrowingFile;
import qmesh.store.Json;
import qmesh.store.RunFolder;

/** Writes the model that was fitted to a log, and its predictions beside the measured states. */
public final class FitFiles {
    /** A prediction of one step follows any smooth signal, and so would flatter a wrong model. */
    private static final int LONGEST_HORIZON = 50;

    /** By this factor at most may an unstable model magnify an error before the prediction starts again. */
    private static final double MOST_GROWTH = 3;

    private FitFiles() {}

    /** The field {@code fitted}. */
    public static Json fitted(FittedLog fitted, Plant plant) {
        TransitionLog log = fitted.log();
        int n = log.states();
        int d = n + log.inputs();
        return new Json()
                .matrix("A", fitted.a().data(), n)
                .matrix("B", fitted.b().data(), log.inputs())
                .put("transitions", log.transitions())
                .list("fit", Arrays.stream(fitted.fit()).boxed().toList())
                .put("episodes", log.episodes())
                .put("leftOut", log.leftOut())
                .list("states", log.names().subList(0, n))
                .list("inputs", log.names().subList(n, d))
                .matrix("origin", log.origins(), d)
                .put("timeStep", log.files().get(0).step())
                .put("isReference", fitted.standsFor(plant));
    }

    /** For the start of the log: each x+, and what the model makes of an earlier x and the inputs since. */
    static void writePredictions(Path folder, FittedLog fitted) {
        int n = fitted.log().states();
        int d = fitted.scale().length;
        int horizon = horizon(fitted);
        try (GrowingFile table = new GrowingFile(folder.resolve(RunFolder.PREDICTIONS), 0)) {
            List<String> header = new ArrayList<>(List.of(Columns.STEP, Columns.AHEAD));
            for (int i = 0; i < n; i++) {
                header.addAll(List.of(Columns.measuredState(i), Columns.predictedState(i)));
            }
            table.line(String.join(",", header));
            double[] predicted = new double[n];
            double[] z = new double[d];
            int step = 0;
            int ahead = 0;
            for (LogFile file : fitted.log().files()) {
                for (int k = 0; k < file.transitions() && step < Columns.MOST_PREDICTIONS; k++) {
                    ahead = file.continues(k) && ahead < horizon ? ahead + 1 : 1;
                    for (int a = 0; a < d; a++) {
                        z[a] = a < n && ahead > 1 ? predicted[a] : file.entry(k, a);
                    }
                    Arrays.setAll(predicted, i -> fitted.dynamics().predict(z, i));
                    CsvLine line = new CsvLine(++step).add(ahead);
                    for (int i = 0; i < n; i++) {
                        line.add(file.entry(k, d + i) + file.origin()[i]).add(predicted[i] + file.origin()[i]);
                    }
                    table.line(line.toString());
                }
            }
            table.sync();
        }
    }

    private static int horizon(FittedLog fitted) {
        double radius = Lapack.spectrum(fitted.a(), false).radius();
        return radius > 1
                ? (int) Math.min(LONGEST_HORIZON, StrictMath.log(MOST_GROWTH) / StrictMath.log(radius))
                : LONGEST_HORIZON;
    }
}
