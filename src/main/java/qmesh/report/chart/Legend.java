package qmesh.report.chart;

import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keys in a table across the top of a figure, where they can hide no data. */
public final class Legend {
    public static final int MARGIN = 12;

    private static final int ROW = 18;
    private static final int SAMPLE = 26;
    private static final int GAP = 16;

    /** @param line whether its sample has a line */
    public record Key(
            String label, Pen pen, boolean line, @Nullable Marker marker) {}

    private final Map<String, Key> keys = new LinkedHashMap<>();

    void line(String label, Pen pen, @Nullable Marker marker) {
        add(new Key(label, pen, true, marker));
    }

    void marker(String label, Pen pen, Marker marker) {
        add(new Key(label, pen, false, marker));
    }

    /** A label that is empty, or there already, adds nothing. */
    void add(Key key) {
        if (!key.label().isEmpty()) {
            keys.putIfAbsent(key.label(), key);
        }
    }

    /** Those of series come first. */
    public List<Key> entries() {
        return keys.values().stream()
                .sorted(Comparator.comparing(key -> !key.line()))
                .toList();
    }

    public Legend respelled(UnaryOperator<String> spelling) {
        Legend other = new Legend();
        keys.values()
                .forEach(key -> other.add(new Key(spelling.apply(key.label()), key.pen(), key.line(), key.marker())));
        return other;
    }

    /** Returns the height it took. */
    public int draw(Canvas canvas, int width) {
        List<Key> entries = entries();
        double[] columns = columns(width);
        int rows = 0;
        for (int i = 0; i < entries.size(); i++) {
            Key key = entries.get(i);
            int column = i % columns.length;
            rows += column == 0 ? 1 : 0;
            double x = MARGIN + Arrays.stream(columns, 0, column).sum();
            double middle = rows * ROW - 5;
            if (key.line()) {
                canvas.stroke(new Line2D.Double(x, middle, x + SAMPLE, middle), key.pen());
            }
            if (key.marker() != null) {
                key.marker().draw(canvas, x + SAMPLE / 2.0, middle, key.pen().color());
            }
            List<String> lines = lines(key.label(), width);
            for (int line = 0; line < lines.size(); line++) {
                double baseline = middle + 4.5 + line * ROW;
                canvas.text(lines.get(line), x + SAMPLE + 5, baseline, Typeface.NORMAL, Canvas.Anchor.START);
            }
            rows += Math.max(0, lines.size() - 1);
        }
        return keys.isEmpty() ? 0 : rows * ROW + 4;
    }

    public static List<String> lines(String label, int width) {
        return Typeface.NORMAL.lines(label, width - 2 * MARGIN - SAMPLE - 5);
    }

    /** The widths of as many columns as fit, with their gaps, when the labels fill them row by row. */
    public double[] columns(int width) {
        double[] lengths = entries().stream()
                .mapToDouble(key -> SAMPLE + 5 + Typeface.NORMAL.width(key.label()) + GAP)
                .toArray();
        for (int count = Math.max(1, lengths.length); ; count--) {
            double[] columns = new double[count];
            for (int i = 0; i < lengths.length; i++) {
                columns[i % count] = Math.max(columns[i % count], lengths[i]);
            }
            if (count == 1 || Arrays.stream(columns).sum() - GAP <= width - 2 * MARGIN) {
                return columns;
            }
        }
    }
}
