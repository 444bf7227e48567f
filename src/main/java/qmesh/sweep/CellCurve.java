package qmesh.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import qmesh.report.sweep.Sample;
import qmesh.run.TrialCurve;
import qmesh.store.SweepFolder.Statistic;

/** The quartiles of a cell's curves, round by round. */
final class CellCurve {
    /** An error and a count of bytes, and their sorted copies. */
    private static final int BYTES_PER_VALUE = 32;

    record Point(int round, double median, double lowerQuartile, double upperQuartile, double medianBytes) {}

    private CellCurve() {}

    /**
     * Empty if no trial has a curve.
     *
     * @param memory in bytes; where the curves need more, they are read several times, for some rounds each
     */
    static List<Point> of(TrialJournal journal, int cell, int trials, long memory) throws IOException {
        int[] measured = IntStream.range(0, trials)
                .filter(trial -> journal.hasCurve(cell, trial))
                .toArray();
        if (measured.length == 0) {
            return List.of();
        }
        int[] rounds = TrialCurve.rounds(journal.curve(cell, measured[0]).lastRound());
        long fitting = Math.max(1, memory / BYTES_PER_VALUE / measured.length);
        List<Point> points = new ArrayList<>();
        while (points.size() < rounds.length) {
            int first = points.size();
            int count = (int) Math.min(fitting, rounds.length - first);
            double[][] errors = new double[count][measured.length];
            double[][] bytes = new double[count][measured.length];
            for (int i = 0; i < measured.length; i++) {
                TrialCurve curve = journal.curve(cell, measured[i]);
                for (int point = 0; point < count; point++) {
                    errors[point][i] = curve.errors()[first + point];
                    bytes[point][i] = curve.bytes()[first + point];
                }
            }
            for (int point = 0; point < count; point++) {
                Sample error = new Sample(errors[point]);
                points.add(new Point(
                        rounds[first + point],
                        error.get(Statistic.MEDIAN),
                        error.get(Statistic.Q25),
                        error.get(Statistic.Q75),
                        new Sample(bytes[point]).get(Statistic.MEDIAN)));
            }
        }
        return points;
    }
}
