package qmesh.cli.terminal;

import java.io.PrintWriter;
import java.util.Locale;
import qmesh.metrics.Measure;

/** Labelled numbers and matrices for people. The files have them at full precision. */
public final class TextTable {
    private static final int MOST_ROWS = 8;
    private static final int MOST_COLUMNS = 7;

    /** The longest label of a measure widens the column, so that its value stays in line. */
    private static final int LABEL_WIDTH = Measure.Output.RESULT.measures().stream()
            .map(measure -> measure.label().length())
            .reduce(16, Math::max);

    private final PrintWriter out;

    public TextTable(PrintWriter out) {
        this.out = out;
    }

    public static String number(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.3g", value) : "n/a";
    }

    public void row(String label, String text) {
        out.println(String.format(Locale.ROOT, "  %-" + LABEL_WIDTH + "s %s", label, text));
    }

    /** Prints a matrix, or the top left corner of a large one. */
    public void matrix(String label, double[] entries, int columns) {
        int rows = entries.length / columns;
        for (int row = 0; row < Math.min(rows, MOST_ROWS); row++) {
            StringBuilder text = new StringBuilder("[");
            for (int column = 0; column < Math.min(columns, MOST_COLUMNS); column++) {
                text.append(String.format(Locale.ROOT, " %11.6g", entries[row * columns + column] + 0.0));
            }
            row(row == 0 ? label : "", text + (columns > MOST_COLUMNS ? " ... ]" : " ]"));
        }
        if (rows > MOST_ROWS || columns > MOST_COLUMNS) {
            row("", "(" + rows + " x " + columns + " in all)");
        }
    }
}
