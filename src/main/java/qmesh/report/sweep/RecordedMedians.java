package qmesh.report.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import qmesh.report.Page.Figure;
import qmesh.report.RecordedFigures;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;
import qmesh.report.chart.Thinner;
import qmesh.report.sweep.SweepSummary.Cell;
import qmesh.store.CsvTable;
import qmesh.store.RecordedColumns;
import qmesh.store.SweepFolder;
import qmesh.store.SweepFolder.Column;
import qmesh.store.SweepFolder.Statistic;

/** A figure for each value that a sweep's algorithms recorded: its median in each cell, against rounds. */
final class RecordedMedians {
    private static final int MOST_FIGURES = 64;
    private static final String SUFFIX = Statistic.MEDIAN.header("");

    private RecordedMedians() {}

    /** @param pens by a cell's place among those that are shown */
    static List<Optional<Figure>> figures(SweepSummary summary, Path tables, IntFunction<Pen> pens) {
        List<Cell> cells =
                summary.shown().stream().limit(SweepCurves.MOST_CELLS).toList();
        List<Integer> numbers = cells.stream().map(Cell::index).toList();
        List<String> names;
        List<List<Thinner>> curves = new ArrayList<>();
        try (CsvTable table = SweepSummary.open(tables.resolve(SweepFolder.CURVES))) {
            names = RecordedColumns.namesAmong(table.columns()).stream()
                    .filter(name -> name.endsWith(SUFFIX))
                    .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                    .limit(MOST_FIGURES)
                    .toList();
            names.forEach(name ->
                    curves.add(Stream.generate(Thinner::new).limit(cells.size()).toList()));
            while (!names.isEmpty() && table.next()) {
                int place = numbers.indexOf((int) table.number(Column.CELL.header()));
                int round = (int) table.number(Column.ROUND.header());
                for (int i = 0; place >= 0 && i < names.size(); i++) {
                    // A curve has few points, so each is given a column of its own and kept.
                    curves.get(i)
                            .get(place)
                            .add(round, round, table.number(RecordedColumns.column(names.get(i)) + SUFFIX));
                }
            }
        }
        List<String> files = RecordedFigures.fileNames(names);
        List<Optional<Figure>> figures = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            List<Curve> medians = curves.get(i).stream().map(Thinner::curve).toList();
            String label = "median " + RecordedFigures.label(names.get(i));
            Chart chart = new Chart("round", Scale.LOG, label, RecordedFigures.scaleFor(medians));
            for (int place = 0; place < cells.size(); place++) {
                RecordedFigures.draw(
                        chart, summary.name(cells.get(place), 0), place, pens.apply(place), medians.get(place));
            }
            String caption = "The value “" + Text.escape(names.get(i)) + "”: the median of its mean over the honest"
                    + " sensors, among the trials that have it in that round."
                    + (cells.size() < summary.shown().size()
                            ? " Only the first " + cells.size() + " cells are drawn."
                            : "");
            figures.add(chart.isEmpty() ? Optional.empty() : Figure.of(files.get(i), chart.picture(label), caption));
        }
        return figures;
    }
}
