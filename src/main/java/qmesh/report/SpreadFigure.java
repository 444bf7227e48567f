package qmesh.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import qmesh.report.Page.Figure;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Scale;
import qmesh.store.Columns;
import qmesh.store.CsvTable;
import qmesh.store.RunFolder;

/** Where the sensors' plants differ: each one's cost gap against how far its plant is from the others. */
final class SpreadFigure {
    static final String FIGURE = "spread";

    /** More points would hide each other, and swell the page. */
    private static final int MOST_POINTS = 1000;

    private SpreadFigure() {}

    private record Point(double distance, double percent) {}

    /** The figure, or empty for a run without a spread. */
    static Optional<Figure> of(Path folder) {
        Path file = folder.resolve(RunFolder.SPREAD);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        List<Point> all = new ArrayList<>();
        try (CsvTable table = new CsvTable(file)) {
            while (table.next()) {
                boolean stabilizing = table.number(Columns.STABILIZING) == 1;
                all.add(new Point(
                        table.number(Columns.DISTANCE),
                        stabilizing ? 100 * table.number(Columns.COST_GAP) : Double.POSITIVE_INFINITY));
            }
        }
        int stride = (all.size() + MOST_POINTS - 1) / MOST_POINTS;
        List<Point> shown = new ArrayList<>();
        for (int row = 0; row < all.size(); row += stride) {
            shown.add(all.get(row));
        }
        Curve points = new Curve(
                shown.stream().mapToDouble(Point::distance).toArray(),
                shown.stream().mapToDouble(Point::percent).toArray());
        Chart chart = new Chart("distance from the other plants", Scale.LINEAR, "cost gap (%)", Scale.LOG)
                .coverX(0, 0)
                .scatter("a sensor", points);
        String caption =
                "How much more each honest sensor’s final gain costs on its own plant than that plant’s optimal"
                        + " gain. The distance is the Frobenius norm of its mean [A B] less the mean of the other sensors’."
                        + (shown.size() < all.size() ? " One in " + stride + " of the traced sensors is shown." : "");
        return chart.isEmpty()
                ? Optional.empty()
                : Figure.of(FIGURE, chart.picture("Cost gap on the own plant"), caption);
    }
}
