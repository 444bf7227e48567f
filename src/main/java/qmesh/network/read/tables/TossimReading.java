package qmesh.network.read.tables;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.special.Erf;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.read.build.Attributes;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Ids;
import qmesh.network.read.build.Role;
import qmesh.network.read.build.Sensors;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;

/** A topology of TinyOS's simulator: rows {@code gain sender receiver dB} and {@code noise node floor variance}. */
public final class TossimReading implements TableReading {
    /**
     * The curve of TOSSIM's CpmModelC, a fit to the CC2420 radio: its slope and midpoint in dB, and symbols a packet.
     */
    private static final double SLOPE = 0.9794;

    private static final double MIDPOINT = 2.3851;
    private static final int SYMBOLS = 46;

    @Override
    public Format format() {
        return Format.TOSSIM;
    }

    @Override
    public Evidence evidence(Survey table) {
        return table.rows().stream().anyMatch(row -> is(row, "gain") && TextValues.isNumber(row.field(3)))
                        && 2
                                        * table.rows().stream()
                                                .filter(row -> is(row, "gain") || is(row, "noise"))
                                                .count()
                                > table.rows().size()
                ? Evidence.NAMED
                : Evidence.NONE;
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        // The noise floors come last in the file, and are needed for the first gain.
        Map<Integer, Double> floors = new HashMap<>();
        Sensors sensors = graph.sensors();
        table.forEachFrom(0, row -> {
            if (is(row, "gain")) {
                table.number(row, 3, "the gain");
                sensors.add(id(table, row, 1));
                sensors.add(id(table, row, 2));
            } else if (is(row, "noise")) {
                double floor = table.number(row, 2, "the noise floor");
                floors.put(sensors.add(id(table, row, 1)), floor);
            } else if (sensors.count() > 0 || TextValues.isNumber(row.field(3))) {
                throw table.file()
                        .error(row.line(), "a row starts with gain or noise, not " + TextValues.quote(row.field(0)));
            }
        });
        table.forEachFrom(0, row -> {
            if (is(row, "gain")) {
                Attributes attributes = new Attributes();
                Double floor = floors.get(sensors.find(id(table, row, 2)));
                if (floor != null) {
                    attributes.put(Role.DELIVERY, Double.toString(delivery(TextValues.number(row.field(3)) - floor)));
                }
                graph.edge(id(table, row, 1), id(table, row, 2), true, attributes, row.line());
            }
        });
        graph.note(
                floors.isEmpty()
                        ? "every pair with a gain is linked; without rows of noise, the gains give no deliveries"
                        : "deliveries follow from each gain and the receiver's noise floor, by TOSSIM's curve");
    }

    private static String id(Survey table, Row row, int column) {
        table.number(row, column, "a node's id");
        return Ids.plain(row.field(column));
    }

    private static double delivery(double signalToNoise) {
        double symbolError = Erf.erfc(SLOPE * (signalToNoise - MIDPOINT) / Math.sqrt(2)) / 2;
        // The result is rounded, so that a pair far out of range has exactly 0.
        return Math.rint(StrictMath.pow(1 - symbolError, SYMBOLS) * 1e6) / 1e6;
    }

    private static boolean is(Row row, String keyword) {
        return row.field(0).equalsIgnoreCase(keyword);
    }
}
