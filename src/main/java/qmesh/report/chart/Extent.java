package qmesh.report.chart;

import java.util.ArrayList;
import java.util.List;

/** The positions that an axis has to cover. */
final class Extent {
    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private boolean unbounded;

    void add(double... positions) {
        for (double position : positions) {
            if (Double.isFinite(position)) {
                low = Math.min(low, position);
                high = Math.max(high, position);
            }
        }
    }

    /** Ends the axis in a tick of its own for infinity, clear of all finite positions. */
    void addInfinity() {
        unbounded = true;
    }

    /** Leaves out what has been added above a position. */
    void cap(double position) {
        high = position >= low ? Math.min(high, position) : high;
    }

    /** An axis with a margin of the given share at both ends, and some length even if all positions are one. */
    ChartAxis axis(String label, Scale scale, double margin, int room) {
        double from = low <= high ? low : 0;
        double to = low <= high ? high : 1;
        double size = Math.max(Math.abs(from), Math.abs(to));
        double extra = margin * to - margin * from;
        if (to - from <= 1e-9 * size) {
            extra = scale instanceof Scale.Linear && size > 0 ? 0.1 * size : 0.5;
        }
        List<Scale.Tick> ticks = new ArrayList<>(scale.ticks(from - extra, to + extra, room));
        double end = to + (unbounded ? 3 : 1) * extra;
        if (unbounded) {
            ticks.add(new Scale.Tick(end, "∞"));
        }
        return new ChartAxis(label, scale, ticks, from - extra, end);
    }
}
