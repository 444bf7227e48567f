package qmesh.network.read.traces;

import java.util.stream.IntStream;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.changing.Tracks;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.survey.ColumnValues;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Evidence.Strength;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;

/** BonnMotion's own format: each row is a sensor, with its waypoints as {@code time x y}, or {@code time x y z}. */
public final class BonnMotionReading implements TableReading {
    @Override
    public Format format() {
        return Format.MOVEMENT;
    }

    @Override
    public Evidence evidence(Survey table) {
        if (format().isExtensionOf(table.file()) && table.rows().get(0).hasNumbers()) {
            return stride(table) > 0 ? Evidence.NAMED : Evidence.NONE;
        }
        int stride = stride(table);
        ColumnValues starts = new ColumnValues(table.rows(), 0);
        if (stride == 0 || starts.distinct() > 1) {
            return Evidence.NONE;
        }
        // A star's hub also starts each row, but whole ids follow it.
        boolean fractions = !new ColumnValues(table.rows(), 1).all(TextValues::isWhole);
        boolean travels = table.rows().stream().anyMatch(row -> row.width() > stride);
        if (travels && fractions) {
            return Evidence.PROVEN;
        }
        boolean suspect = table.options().radius() != null && table.rows().size() > 1
                || travels && starts.all(field -> field.contains("."))
                || table.rows().stream().anyMatch(row -> row.width() > 2 * stride);
        return Evidence.of(
                suspect ? Strength.POSSIBLE : Strength.REMOTE,
                "BonnMotion's waypoints",
                "network.format = movement" + MovementReading.andRadius(table));
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        int stride = stride(table);
        Tracks tracks = graph.tracks();
        table.forEachFrom(0, row -> {
            if (!isWaypoints(row, stride)) {
                throw table.file()
                        .error(row.line(), "expected waypoints of " + stride + " numbers each, in the order of time");
            }
            int sensor = graph.sensors().add(Integer.toString(graph.sensors().count()));
            for (int at = 0; at < row.width(); at += stride) {
                double z = stride > 3 ? number(row, at + 3) : 0;
                tracks.add(sensor, number(row, at), number(row, at + 1), number(row, at + 2), z);
            }
        });
    }

    /**
     * How many numbers a waypoint has; 0 if the rows are not waypoints. A file that is known by its extension or
     * comment is checked only as it is read.
     */
    private int stride(Survey table) {
        if (table.comments().contains("3D")) {
            return 4;
        }
        if (table.rows().stream().allMatch(row -> isWaypoints(row, 3))) {
            return 3;
        }
        if (table.rows().stream().allMatch(row -> isWaypoints(row, 4))) {
            return table.rows().stream().anyMatch(row -> row.width() > 4) ? 4 : 0;
        }
        return format().isExtensionOf(table.file()) && !table.columns().namesPlace() ? 3 : 0;
    }

    private static boolean isWaypoints(Row row, int stride) {
        return row.width() % stride == 0
                && row.fields().stream().allMatch(TextValues::isNumber)
                && IntStream.range(1, row.width() / stride)
                        .allMatch(i -> number(row, (i - 1) * stride) <= number(row, i * stride))
                && (row.width() == stride || number(row, 0) < number(row, row.width() - stride));
    }

    private static double number(Row row, int column) {
        return TextValues.number(row.field(column));
    }
}
