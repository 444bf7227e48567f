package qmesh.report.chart.write;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.List;
import java.util.stream.Collectors;
import qmesh.report.chart.ChartAxis;
import qmesh.report.chart.Layer;
import qmesh.report.chart.Panel;
import qmesh.report.chart.Scale;

/**
 * An axis in pgfplots' terms. Its coordinates are the values themselves where pgfplots has the scale and TeX's
 * arithmetic has the range. Otherwise a table gives the place of each value in a column of its own.
 */
final class PgfAxis {
    private static final double LARGEST_DECADE = 30;

    /** TeX computes with about five digits, so an axis must span this share of its values. */
    private static final double NARROWEST = 0.02;

    /** A number is rounded to seven digits, by scaling it up to this. */
    private static final double SEVEN_DIGITS = 1e6;

    private enum Mode {
        LINEAR,
        LOG,
        /** From 0 to 1 along the axis. */
        SHARE
    }

    private final String name;
    private final Panel.Side side;
    private final ChartAxis axis;
    private final Mode mode;

    /** @param name x or y */
    PgfAxis(String name, Panel.Side side) {
        this.name = name;
        this.side = side;
        axis = side.axis();
        double size = Math.max(Math.abs(axis.low()), Math.abs(axis.high()));
        double length = axis.high() - axis.low();
        if (axis.scale() instanceof Scale.Log) {
            mode = size < LARGEST_DECADE && length > NARROWEST ? Mode.LOG : Mode.SHARE;
        } else {
            boolean plain = !(axis.scale() instanceof Scale.SignedLog)
                    && Math.abs(StrictMath.log10(size)) < LARGEST_DECADE
                    && length > NARROWEST * size;
            mode = plain ? Mode.LINEAR : Mode.SHARE;
        }
    }

    String options(boolean withTitle) {
        String labels = side.labels().lines().stream().map(this::lines).collect(Collectors.joining(","));
        List<String> options = List.of(
                mode == Mode.LOG ? "mode=log" : "mode=normal",
                "min=" + digits(coordinate(axis.low())),
                "max=" + digits(coordinate(axis.high())),
                "label=" + lines(withTitle ? side.title() : List.of()),
                "tick=" + places(axis.majorTicks()),
                "ticklabels={" + labels + "}");
        return "  " + name + String.join(", " + name, options) + ",\n"
                + (axis.minorTicks().isEmpty() ? "" : "  minor " + name + "tick=" + places(axis.minorTicks()) + ",\n")
                + (side.labels().slanted()
                        ? "  " + name + "ticklabel style={rotate=45, anchor=east, xshift=-1pt},\n"
                        : "");
    }

    /** A strut keeps the labels below a plot on one baseline. */
    private String lines(List<String> lines) {
        return lines.stream()
                .map(Tex::escape)
                .collect(Collectors.joining("\\\\", name.equals("x") ? "{\\strut " : "{", "}"));
    }

    private String places(List<Scale.Tick> ticks) {
        return ticks.isEmpty()
                ? "\\empty"
                : ticks.stream()
                        .map(tick -> digits(coordinate(tick.position())))
                        .collect(Collectors.joining(",", "{", "}"));
    }

    /** A layer's numbers, with a row of nan for each gap. */
    static String table(PgfAxis x, PgfAxis y, Layer layer) {
        StringBuilder table = new StringBuilder("table[x=" + x.drawnColumn() + ", y=" + y.drawnColumn() + "] {\nx y");
        table.append(x.showsValues() ? "" : " " + x.drawnColumn()).append(y.showsValues() ? "" : " " + y.drawnColumn());
        for (int i = 0; i < layer.x().length; i++) {
            if (layer.has(i) || (layer.has(i - 1) && i + 1 < layer.x().length)) {
                double atX = layer.has(i) ? layer.x()[i] : Double.NaN;
                double atY = layer.has(i) ? layer.y()[i] : Double.NaN;
                table.append('\n').append(digits(x.axis.scale().value(atX)));
                table.append(' ').append(digits(y.axis.scale().value(atY)));
                x.addPlace(atX, table);
                y.addPlace(atY, table);
            }
        }
        return table.append("\n}").toString();
    }

    /** A logarithmic axis of rounds has a place for round 0, which is not its value. */
    private boolean showsValues() {
        return mode != Mode.SHARE && !axis.scale().equals(Scale.LOG_COUNT);
    }

    private String drawnColumn() {
        return showsValues() ? name : name + "place";
    }

    private void addPlace(double position, StringBuilder row) {
        if (!showsValues()) {
            row.append(' ').append(digits(coordinate(position)));
        }
    }

    private double coordinate(double position) {
        return switch (mode) {
            case LINEAR -> position;
            case LOG -> Scale.LOG.value(position);
            case SHARE -> axis.share(position);
        };
    }

    private static String digits(double value) {
        if (!Double.isFinite(value)) {
            return "nan";
        }
        // Powers of ten are exact up to 1e22, so within that range the rounded number prints short.
        double rounded = value;
        double unit = 1;
        while (Math.abs(value) * unit < SEVEN_DIGITS && unit < 1e22) {
            unit *= 10;
        }
        if (Math.abs(value) < 1e15 && unit < 1e22) {
            rounded = Math.rint(value * unit) / unit;
        }
        return rounded == (long) rounded ? Long.toString((long) rounded) : NumberOutput.toString(rounded, true);
    }
}
