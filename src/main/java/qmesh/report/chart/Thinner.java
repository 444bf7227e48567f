package qmesh.report.chart;

import java.util.stream.DoubleStream;

/**
 * Turns a stream of points into a curve of bounded size that looks the same: the first and the last point, and the
 * lowest and the highest in each column of pixels. No spike is lost. Values that are not finite are left out.
 */
public final class Thinner {
    private final DoubleStream.Builder xs = DoubleStream.builder();
    private final DoubleStream.Builder ys = DoubleStream.builder();
    private double keptX = Double.NEGATIVE_INFINITY;
    private int column = -1;
    private double lowX;
    private double low;
    private double highX;
    private double high;
    private double lastX;
    private double last;

    /**
     * The column of pixels, from 0, in which {@code x} falls on an axis from 0 to {@code end}. An axis of
     * up to twice as many whole numbers as pixels keeps every point, so that curve suits any scale.
     */
    public static int column(Scale scale, double x, double end) {
        double start = scale.position(0);
        double share = (scale.position(x) - start) / (scale.position(Math.max(end, 1)) - start);
        return (int) (Math.min(1, Math.max(0, share)) * Chart.WIDTH);
    }

    public void add(int pixelColumn, double x, double y) {
        if (!Double.isFinite(y)) {
            return;
        }
        if (pixelColumn != column) {
            if (column < 0) {
                keep(x, y);
            } else {
                closeColumn();
            }
            column = pixelColumn;
            low = Double.POSITIVE_INFINITY;
            high = Double.NEGATIVE_INFINITY;
        }
        if (y < low) {
            lowX = x;
            low = y;
        }
        if (y >= high) {
            highX = x;
            high = y;
        }
        lastX = x;
        last = y;
    }

    /** Ends the stream. */
    public Curve curve() {
        if (column >= 0) {
            closeColumn();
            keep(lastX, last);
        }
        return new Curve(xs.build().toArray(), ys.build().toArray());
    }

    private void closeColumn() {
        if (lowX < highX) {
            keep(lowX, low);
            keep(highX, high);
        } else {
            keep(highX, high);
            keep(lowX, low);
        }
    }

    private void keep(double x, double y) {
        if (x > keptX) {
            xs.add(x);
            ys.add(y);
            keptX = x;
        }
    }
}
