package qmesh.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import qmesh.report.sweep.Sample;
import qmesh.run.TrialCurve;
import qmesh.store.SweepFolder.Statistic;

/** The medians over a cell's trials of what its algorithm recorded, round by round. */
final class RecordedCurves {
    /** Each trial has a limit of its own, but trials may differ in their names. */
    private static final int MOST_NAMES = 1_024;

    private static final int BYTES_PER_CURVE = 1_000;

    private int[] rounds = {};
    private final Map<String, double[]> medians = new HashMap<>();

    /** @param memory in bytes; where the curves need more, they are read several times, for some names each */
    RecordedCurves(TrialJournal journal, int cell, int trials, long memory) throws IOException {
        List<String> names = names(journal, IntStream.of(cell));
        int fitting = (int) Math.max(1, Math.min(names.size(), memory / BYTES_PER_CURVE / trials));
        for (int first = 0; first < names.size(); first += fitting) {
            Map<String, List<double[]>> curves = new HashMap<>();
            names.stream().skip(first).limit(fitting).forEach(name -> curves.put(name, new ArrayList<>()));
            for (int trial = 0; trial < trials; trial++) {
                if (journal.hasCurve(cell, trial)) {
                    gather(journal.curve(cell, trial), curves);
                }
            }
            curves.forEach((name, ofTrials) -> medians.put(name, medians(ofTrials)));
        }
    }

    /** The names that the ended trials of these cells have recorded, sorted. */
    static List<String> names(TrialJournal journal, IntStream cells) {
        return cells.mapToObj(journal::results)
                .flatMap(List::stream)
                .flatMap(result -> result.recorded().keySet().stream())
                .distinct()
                .sorted()
                .limit(MOST_NAMES)
                .toList();
    }

    /** Over the trials that have a value after that round; NaN if none has. */
    double median(String name, int round) {
        double[] curve = medians.get(name);
        return curve == null ? Double.NaN : curve[Arrays.binarySearch(rounds, round)];
    }

    private void gather(TrialCurve trial, Map<String, List<double[]>> curves) {
        if (rounds.length == 0) {
            rounds = TrialCurve.rounds(trial.lastRound());
        }
        curves.forEach((name, ofTrials) -> {
            double[] values = trial.recorded().get(name);
            if (values != null) {
                ofTrials.add(values);
            }
        });
    }

    private double[] medians(List<double[]> ofTrials) {
        return IntStream.range(0, rounds.length)
                .mapToObj(point -> ofTrials.stream().mapToDouble(curve -> curve[point]))
                .mapToDouble(RecordedCurves::medianOfKnown)
                .toArray();
    }

    private static double medianOfKnown(DoubleStream values) {
        return new Sample(values.filter(value -> !Double.isNaN(value)).toArray()).get(Statistic.MEDIAN);
    }
}
