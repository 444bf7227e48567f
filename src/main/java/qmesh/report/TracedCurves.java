package qmesh.report;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Thinner;
import qmesh.store.CsvTable;

/** The columns of a table as curves over the column {@code x}, thinned while they are read. */
record TracedCurves(Map<String, Curve> curves) {
    /**
     * Reads the rows from {@code start} to {@code end}, and counts x from {@code start}. A resumed run that was killed
     * leaves rows from after its last result.
     */
    static TracedCurves read(Path file, String x, Scale scale, long start, long end) {
        Map<String, Curve> curves = new LinkedHashMap<>();
        try (CsvTable table = new CsvTable(file)) {
            List<String> names = table.columns();
            List<Thinner> thinners =
                    Stream.generate(Thinner::new).limit(names.size()).toList();
            double at = Double.NEGATIVE_INFINITY;
            while (at < end && table.next()) {
                double before = at;
                at = table.number(x);
                if (!(at >= 0 && at > before)) {
                    throw table.damaged("its " + x + " is missing or out of order");
                }
                int pixel = Thinner.column(scale, at - start, (double) (end - start));
                for (int column = 0; at >= start && at <= end && column < names.size(); column++) {
                    thinners.get(column).add(pixel, at - start, table.number(column));
                }
            }
            for (int column = 0; column < names.size(); column++) {
                curves.put(names.get(column), thinners.get(column).curve());
            }
        }
        curves.remove(x);
        return new TracedCurves(curves);
    }

    Curve get(String column) {
        return curves.getOrDefault(column, Curve.EMPTY);
    }
}
