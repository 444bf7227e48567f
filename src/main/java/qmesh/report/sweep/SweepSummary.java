package qmesh.report.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import qmesh.input.InputException;
import qmesh.metrics.Measure;
import qmesh.report.Page;
import qmesh.store.CsvTable;
import qmesh.store.Formats;
import qmesh.store.JsonValue;
import qmesh.store.SweepFolder;
import qmesh.store.SweepFolder.Column;
import qmesh.store.SweepFolder.Statistic;

/**
 * A sweep's summary.csv: a cell for each combination of the varied keys' values, the last key changing fastest.
 *
 * @param trialsPlanned for each cell
 * @param shown the cells that figures and tables show
 * @param detailed whether the sweep has own gains, counts and curves, which format 1 lacks
 */
public record SweepSummary(
        List<VariedKey> keys, long trialsPlanned, List<Cell> cells, List<Cell> shown, boolean detailed) {
    /** A spreadsheet may save a large number with six digits. */
    private static final double ROUNDING = 1e-4;

    /** Any other column is the user's own. */
    private static final List<String> KNOWN = Stream.concat(
                    Stream.of(Column.values()).map(Column::header),
                    Measure.Output.TRIALS.measures().stream()
                            .flatMap(measure ->
                                    Stream.of(Statistic.values()).map(each -> each.header(measure.column()))))
            .toList();

    /** Those without which the verdict would be wrong. */
    private static final List<String> REQUIRED = Stream.of(
                    Column.TRIALS, Column.DIVERGED_SHARE, Column.NOT_STABILIZING_SHARE, Column.FAILED_SHARE)
            .map(Column::header)
            .toList();

    /**
     * @param seed that of its first trial
     * @param choices for each key, the index of its value
     */
    public record Cell(int index, long seed, List<Integer> choices, Map<String, Double> numbers) {
        public double get(Column column) {
            return numbers.getOrDefault(column.header(), Double.NaN);
        }

        public double get(Measure measure, Statistic statistic) {
            return numbers.getOrDefault(statistic.header(measure.column()), Double.NaN);
        }

        /** Those that have ended. */
        public long trials() {
            return (long) get(Column.TRIALS);
        }

        /** Whether the median estimate ends nearer to G* than the zero matrix is. Axes are fitted to such cells. */
        boolean learns() {
            return get(Measure.ERROR, Statistic.MEDIAN) < 1;
        }

        /** The trials of which the column gives the share. */
        public long count(Column share) {
            return Math.round(get(share) * trials());
        }

        /**
         * Whether the RMS tells of outliers more than of the trials: it is over three times the median, or one trial
         * gives most of the sum of squares and is over five times the RMS of the others. An RMS that is infinite even
         * without the worst trial tells of no outlier.
         */
        public boolean outliersDominate(Measure measure) {
            long ran = trials() - count(Column.FAILED_SHARE);
            double rms = get(measure, Statistic.RMS);
            double others = get(measure, Statistic.RMS_WITHOUT_LARGEST);
            if (Double.isInfinite(others)) {
                return false;
            }
            double ratio = rms / others;
            double largestSquare = ran * ratio * ratio - (ran - 1);
            return rms > 3 * get(measure, Statistic.MEDIAN) || (ran > 2 && largestSquare > Math.max(25, ran - 1));
        }
    }

    /**
     * The values come from the plan, since the table holds them as made safe for spreadsheets.
     *
     * @param tables the folder with summary.csv
     * @throws InputException if a file is missing or damaged
     */
    public static SweepSummary read(Path folder, Path tables) {
        JsonValue plan = Formats.read(folder.resolve(SweepFolder.PLAN));
        List<VariedKey> keys = keys(plan);
        long size = keys.stream().mapToLong(key -> key.values().size()).reduce(1, (a, b) -> a * b);
        List<JsonValue> seeds = plan.list(SweepFolder.CELLS);
        List<Cell> cells = new ArrayList<>();
        try (CsvTable table = open(tables.resolve(SweepFolder.SUMMARY))) {
            while (cells.size() < size && table.next()) {
                long seed = Long.parseLong(seeds.get(cells.size()).text(Column.SEED.header()));
                cells.add(cell(table, keys, cells.size(), seed));
            }
            if (cells.size() != size || size == 0 || table.next()) {
                throw table.damaged("it should have a row for each of " + Page.some(size, "cell"));
            }
            boolean detailed = table.columns().contains(Column.OWN_NOT_STABILIZING_SHARE.header());
            if (!detailed && Files.exists(tables.resolve(SweepFolder.CURVES))) {
                throw table.damaged("there is no column " + Column.OWN_NOT_STABILIZING_SHARE.header());
            }
            return new SweepSummary(keys, plan.count(SweepFolder.TRIALS_PER_CELL), cells, cells, detailed);
        }
    }

    static CsvTable open(Path table) {
        if (!Files.isRegularFile(table)) {
            throw new InputException(table + " is missing");
        }
        return new CsvTable(table);
    }

    static boolean agree(double one, double other) {
        return Math.abs(one - other) <= ROUNDING * Math.abs(other);
    }

    private static List<VariedKey> keys(JsonValue plan) {
        List<VariedKey> keys = plan.list(SweepFolder.VARIED).stream()
                .map(axis -> VariedKey.of(
                        axis.text(SweepFolder.KEY), axis.text(SweepFolder.SUBJECT), axis.texts(SweepFolder.VALUES)))
                .toList();
        boolean distinct = keys.stream().map(VariedKey::title).distinct().count() == keys.size();
        return distinct ? keys : keys.stream().map(VariedKey::titledByKey).toList();
    }

    private static Cell cell(CsvTable table, List<VariedKey> keys, int index, long seed) {
        Map<String, Double> numbers = new HashMap<>();
        for (String column : KNOWN) {
            if (REQUIRED.contains(column) || table.columns().contains(column)) {
                numbers.put(column, table.number(column));
            }
        }
        List<Integer> choices = new ArrayList<>();
        for (int key = keys.size() - 1, rest = index; key >= 0; key--) {
            List<String> values = keys.get(key).values();
            choices.add(0, rest % values.size());
            rest /= values.size();
        }
        Cell cell = new Cell(index, seed, choices, numbers);
        boolean misplaced = numbers.containsKey(Column.CELL.header())
                ? cell.get(Column.CELL) != index
                : !holdsValues(table, keys, choices);
        if (misplaced) {
            throw table.damaged("it should be the row of cell " + index + ", as the rows must keep their order");
        }
        return cell;
    }

    /** For a table without cell numbers. A spreadsheet may respell a value, so only another cell's counts against it. */
    private static boolean holdsValues(CsvTable table, List<VariedKey> keys, List<Integer> choices) {
        for (int key = 0; key < keys.size(); key++) {
            List<String> values = keys.get(key).values();
            String name = keys.get(key).key();
            String text = table.columns().indexOf(name) == key ? table.text(name) : "";
            if (!text.equals(values.get(choices.get(key))) && values.contains(text)) {
                return false;
            }
        }
        return true;
    }

    /** @param numbers those of the cells to show, or none for all */
    SweepSummary showing(List<Integer> numbers) {
        List<Cell> chosen = numbers.stream().distinct().sorted().map(cells::get).toList();
        return new SweepSummary(keys, trialsPlanned, cells, numbers.isEmpty() ? cells : chosen, detailed);
    }

    /** The cell with the first value of the first key, and this cell's values of the others. */
    public Cell baseline(Cell cell) {
        int firstValues = keys.isEmpty() ? 1 : keys.get(0).values().size();
        return cells.get(PairedErrors.baselineOf(cell.index(), cells.size(), firstValues));
    }

    public long trialsEnded() {
        return cells.stream().mapToLong(Cell::trials).sum();
    }

    public long total(Column share) {
        return cells.stream().mapToLong(cell -> cell.count(share)).sum();
    }

    /** The share that judges a trial's gains: the sensors' own where they are known, else that of their mean. */
    public Column unstableShare() {
        return detailed ? Column.OWN_NOT_STABILIZING_SHARE : Column.NOT_STABILIZING_SHARE;
    }

    /** The trials of a cell that ran and ended with gains that stabilize. */
    public long stabilized(Cell cell) {
        return cell.trials() - cell.count(unstableShare()) - cell.count(Column.FAILED_SHARE);
    }

    /** One for each key. */
    public List<String> labels(Cell cell) {
        List<String> labels = new ArrayList<>();
        for (VariedKey key : keys) {
            labels.add(key.labels().get(cell.choices().get(labels.size())));
        }
        return labels;
    }

    /** A cell's name by its keys from the given one on, without those that have one value. */
    public String name(Cell cell, int firstKey) {
        StringJoiner name = new StringJoiner(", ");
        for (int key = firstKey; key < keys.size(); key++) {
            if (keys.get(key).values().size() > 1) {
                name.add(keys.get(key).named(cell.choices().get(key)));
            }
        }
        return name.toString();
    }
}
