package qmesh.store.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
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
        rows = names.isEmpty() ? logs.table(RunFolder.METRICS, measured) : linesOf(logs.open(RunFolder.METRICS));
    }

    void add(int round, Score score, Map<String, Double> recorded) {
        if (RecordedNames.admit(names, recorded.keySet(), algorithm)) {
            rows = linesOf(logs.replace(RunFolder.METRICS, () -> RecordedColumns.reshape(file, names)));
        }
        CsvLine line = new CsvLine(round);
        MEASURES.forEach(measure -> line.add(measure.of(score)));
        names.forEach(name -> line.add(recorded.getOrDefault(name, Double.NaN)));
        rows.accept(line);
    }

    List<String> recordedNames() {
        return List.copyOf(names);
    }

    private static Consumer<CsvLine> linesOf(GrowingFile table) {
        return row -> table.line(row.toString());
    }
}
