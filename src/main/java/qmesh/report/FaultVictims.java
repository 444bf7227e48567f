package qmesh.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import qmesh.report.Page.Figure;
import qmesh.report.TracedNetwork.Sensor;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Palette;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;
import qmesh.store.Columns;
import qmesh.store.FollowedRows.Row;
import qmesh.store.result.RunResult.FaultSpan;

/** Names and plots the sensors that faults hit. One that has recovered does not stand out in the final numbers. */
final class FaultVictims {
    static final String FIGURE = "hit-sensors";

    private static final int MOST_FAULTS = 5;
    private static final int MOST_NAMED = 6;
    private static final int MOST_PLOTTED = 3;
    private static final int WIDEST_NAME = 40;

    private final RunView run;

    /** The rules that single out some sensors, and that had begun by the last round. */
    private final List<FaultSpan> faults;

    FaultVictims(RunView run) {
        this.run = run;
        faults = run.result.faults().stream()
                .filter(fault -> !fault.hit().isEmpty() && fault.from() < Math.min(fault.until(), run.rounds))
                .toList();
    }

    /** The ids of the sensors that the first faults hit. */
    List<String> ids() {
        return faults.stream()
                .limit(MOST_FAULTS)
                .flatMap(fault -> fault.hit().stream())
                .distinct()
                .toList();
    }

    /** A note for each of the first faults. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        faults.stream().limit(MOST_FAULTS).forEach(fault -> notes.add(whoAndWhen(fault) + aftermath(fault)));
        if (faults.size() > MOST_FAULTS) {
            notes.add("result.json names the sensors of " + Page.some(faults.size() - MOST_FAULTS, "more fault") + ".");
        }
        return notes;
    }

    private String whoAndWhen(FaultSpan fault) {
        List<String> named = fault.hit().stream()
                .limit(MOST_NAMED)
                .map(id -> Text.plain(id, WIDEST_NAME))
                .toList();
        long others = fault.hitCount() - named.size();
        long last = lastRound(fault);
        return "The fault " + fault.rule() + " (" + Text.plain(fault.type(), WIDEST_NAME) + ") hit "
                + (fault.hitCount() == 1 ? "sensor " : "sensors ") + String.join(", ", named)
                + (others > 0 ? " and " + Text.count(others) + " more" : "")
                + (last == fault.from() ? " in round " : " in rounds " + Text.count(fault.from()) + " to ")
                + Text.count(last) + ".";
    }

    private long lastRound(FaultSpan fault) {
        return Math.min(fault.until(), run.rounds) - 1;
    }

    /** The error of the hit sensor that was farthest off as the fault ended, then and in the end. */
    private String aftermath(FaultSpan fault) {
        return traced(fault.hit()).stream()
                .flatMap(sensor -> lastRowIn(fault, sensor).stream())
                .filter(row -> Double.isFinite(error(row)))
                .max(Comparator.comparingDouble(this::error))
                .map(row -> " The error of " + run.network.byIndex(row.sensor()).mention() + " was "
                        + Text.number(error(row), 3) + " after " + Page.some(row.round(), "round") + finalError(row)
                        + ".")
                .orElse("");
    }

    private Optional<Row> lastRowIn(FaultSpan fault, Sensor sensor) {
        return rows(sensor).stream()
                .filter(row -> row.round() > fault.from() && row.round() <= lastRound(fault) + 1)
                .max(Comparator.comparingInt(Row::round));
    }

    private String finalError(Row earlier) {
        return run.rows.of(earlier.sensor()).stream()
                .filter(row -> row.round() == run.rounds && row.round() > earlier.round())
                .findFirst()
                .map(row -> ", and " + Text.number(error(row), 3) + " at the end")
                .orElse("");
    }

    /** The hit sensors whose errors were kept, from the largest mean error down. */
    List<Sensor> ranked() {
        return traced(ids()).stream()
                .sorted(Comparator.comparingDouble(this::meanError).reversed())
                .toList();
    }

    /** The pen of the sensor at this place in {@link #ranked}. */
    static Pen pen(int rank) {
        return Pen.solid(Palette.OTHER_SENSORS.get(rank + 1), 1.4);
    }

    Optional<Figure> figure() {
        List<Sensor> victims = ranked();
        if (victims.isEmpty() || !run.hasManySensors()) {
            return Optional.empty();
        }
        Chart chart = run.overRounds(run.logRounds(), LearningFigures.ERROR_AXIS, Scale.LOG)
                .line("sensors’ mean", RunView.MEAN, run.meanCurve(Columns.ERROR));
        for (int i = 0; i < Math.min(victims.size(), MOST_PLOTTED); i++) {
            Sensor sensor = victims.get(i);
            Curve errors = run.curve(rows(sensor), Columns.ERROR);
            if (run.isFollowed(sensor)) {
                chart.line(run.followedLabel(), RunView.FOLLOWED, errors);
            } else {
                chart.line(sensor.mention(), pen(i), errors);
            }
        }
        String which = victims.size() == 1
                ? "The error of the sensor that a fault hit."
                : victims.size() <= MOST_PLOTTED
                        ? "The errors of the sensors that a fault hit."
                        : "The errors of " + MOST_PLOTTED + " of the sensors that a fault hit.";
        return run.figure(FIGURE, chart, "The sensors that a fault hit", which);
    }

    /** Those of the sensors whose errors were kept. A Byzantine sensor's are not. */
    private List<Sensor> traced(List<String> ids) {
        return run.network.sensors().stream()
                .filter(sensor -> ids.contains(sensor.id()) && !rows(sensor).isEmpty())
                .toList();
    }

    private List<Row> rows(Sensor sensor) {
        return run.rows.of((int) sensor.index());
    }

    private double meanError(Sensor sensor) {
        return rows(sensor).stream().mapToDouble(this::error).average().orElseThrow();
    }

    private double error(Row row) {
        return run.rows.value(row, Columns.ERROR);
    }
}
