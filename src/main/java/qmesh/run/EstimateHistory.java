package qmesh.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import qmesh.engine.Progress;
import qmesh.input.InputException;
import qmesh.metrics.LogSchedule;
import qmesh.metrics.Scorer;
import qmesh.scenario.Scenario;
import qmesh.store.HistoryFile;
import qmesh.store.result.RunResult;

/**
 * A run's estimates after each logged round.
 *
 * @param frames by the place of their round, all G_i one after another
 */
public record EstimateHistory(int[] rounds, IntFunction<double[]> frames) {
    /** The estimates that a run has left in its folder. A frame is read when it is asked for. */
    public static EstimateHistory inFolder(Path folder, Finished finished) {
        int last = finished.summary().rounds();
        int entries = finished.summary().estimates().length;
        return new EstimateHistory(loggedRounds(finished.scenario(), last).toArray(), row -> {
            if (row == 0 && RunResult.read(folder).rounds() != last) {
                throw new IllegalStateException("the run in " + folder + " has been extended since this result");
            }
            double[] frame = new double[entries];
            HistoryFile.read(folder, row, frame);
            return frame;
        });
    }

    private static IntStream loggedRounds(Scenario scenario, int last) {
        LogSchedule schedule = LogSchedule.of(scenario);
        IntStream before =
                IntStream.iterate(0, round -> round < last, round -> (int) Math.min(schedule.next(round), last));
        return IntStream.concat(before, IntStream.of(last));
    }

    /** Keeps the frames of a run that has no folder. */
    public static final class InMemory implements RunJournal {
        private final LogSchedule schedule;
        private final List<double[]> frames = new ArrayList<>();

        /** @throws InputException if they would take more than half of the heap */
        public InMemory(Scenario scenario) {
            schedule = LogSchedule.of(scenario);
            double[] start = Scorer.startFrame(scenario);
            long room = Runtime.getRuntime().maxMemory() / 2 / ((long) start.length * Double.BYTES);
            if (loggedRounds(scenario, scenario.run().rounds()).limit(room + 1).count() > room) {
                throw new InputException("run.log: memory has room for the estimates of only " + room
                        + " logged rounds: raise run.log-every, or run into a folder");
            }
            frames.add(start);
        }

        public EstimateHistory history(Finished finished) {
            double[] last = finished.summary().estimates();
            int[] rounds = loggedRounds(finished.scenario(), finished.summary().rounds())
                    .toArray();
            return new EstimateHistory(rounds, row -> row == rounds.length - 1 ? last : frames.get(row));
        }

        @Override
        public long nextObservation(int round) {
            return schedule.next(round);
        }

        @Override
        public void record(Progress progress) {
            frames.addAll(List.of(progress.frames()));
        }
    }
}
