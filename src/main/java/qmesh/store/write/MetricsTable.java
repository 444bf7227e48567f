package qmesh.store.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.qfactor.ChosenAlgorithm;
import qmesh.algorithm.qfactor.RecordedNames;
import qmesh.metrics.Measure;
import qmesh.metrics.Score;
import qmesh.store.Columns;
import qmesh.store.CsvLine;
import qmesh.store.GrowingFile;
import qmesh.store.RecordedColumns;
import qmesh.store.RunFolder;
import qmesh.store.checkpoint.Checkpoint;

/** Keeps metrics.csv: the measures of each logged round, and then what the algorithm recorded. */
final class MetricsTable {
    private static final List<Measure> MEASURES = Measure.Output.ROUNDS.measures();

    private final Path file;
    private final Logs logs;
    private final ChosenAlgorithm algorithm;
    private final SortedSet<String> names = new TreeSet<>();
    private final List<ToDoubleFunction<Score>> measures;
    private Consumer<CsvLine> rows;

    MetricsTable(Path folder, Logs logs, ChosenAlgorithm algorithm, @Nullable Checkpoint from) {
        file = folder.resolve(RunFolder.METRICS);
        this.logs = logs;
        this.algorithm = algorithm;
        if (from != null) {
            names.addAll(from.recorded().names());
            RecordedColumns.reshape(file, names);
        }
        List<String> measured = Stream.concat(
                        Stream.of(Columns.ROUND), MEASURES.stream().map(Measure::column))
                .toList();
        // A resumed table keeps the columns of the release that began it.
        List<String> stored = from == null ? List.of() : RecordedColumns.others(file);
        measures = (stored.indexOf(Columns.ROUND) == 0 ? stored : measured)
                .stream().skip(1).map(MetricsTable::formulaOf).toList();
        rows = names.isEmpty() ? logs.table(RunFolder.METRICS, measured) : linesOf(logs.open(RunFolder.METRICS));
    }

    void add(int round, Score score, Map<String, Double> recorded) {
        if (RecordedNames.admit(names, recorded.keySet(), algorithm)) {
            rows = linesOf(logs.replace(RunFolder.METRICS, () -> RecordedColumns.reshape(file, names)));
        }
        CsvLine line = new CsvLine(round);
        measures.forEach(measure -> line.add(measure.applyAsDouble(score)));
        names.forEach(name -> line.add(recorded.getOrDefault(name, Double.NaN)));
        rows.accept(line);
    }

    List<String> recordedNames() {
        return List.copyOf(names);
    }

    private static ToDoubleFunction<Score> formulaOf(String column) {
        for (Measure measure : MEASURES) {
            if (measure.column().equals(column)) {
                return measure::of;
            }
        }
        return score -> Double.NaN;
    }

    private static Consumer<CsvLine> linesOf(GrowingFile table) {
        return row -> table.line(row.toString());
    }
}
