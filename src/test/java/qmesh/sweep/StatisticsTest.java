package qmesh.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qmesh.metrics.Measure;
import qmesh.report.sweep.Sample;
import qmesh.run.TrialResult;
import qmesh.run.TrialResult.Status;
import qmesh.store.SweepFolder.Statistic;

class StatisticsTest {
    /** The ranks follow from the binomial distribution, summed in whole numbers. */
    @ParameterizedTest
    @CsvSource({"1,1,1", "5,1,5", "6,1,6", "9,2,8", "20,6,15", "100,40,61", "200,86,115", "10000,4902,5099"})
    void theMediansIntervalLiesBetweenTheRightRanks(int size, double low, double high) {
        Sample ranks =
                new Sample(IntStream.range(0, size).mapToDouble(i -> size - i).toArray());

        assertThat(List.of(ranks.get(Statistic.MEDIAN_LOW), ranks.get(Statistic.MEDIAN_HIGH)))
                .containsExactly(low, high);
    }

    @Test
    void quantilesInterpolateAndTheRootMeanSquareIsNotTheMean() {
        Sample sample = new Sample(new double[] {7, 1, 1, 7});

        assertThat(List.of(sample.get(Statistic.Q25), sample.get(Statistic.MEDIAN), sample.get(Statistic.Q75)))
                .containsExactly(1.0, 4.0, 7.0);
        assertThat(sample.get(Statistic.RMS)).isCloseTo(5, within(1e-15));
    }

    @Test
    void aDivergedTrialCountsAsInfiniteAndAFailedOneOnlyInItsShare() {
        CellSummary cell = new CellSummary(List.of(
                new TrialResult(Status.COMPLETED, List.of(0.1, 0.1, 0.1, 0.01), true, "", null, null),
                new TrialResult(Status.COMPLETED, List.of(0.3, 0.3, 0.3, Double.NaN), false, "", null, null),
                new TrialResult(
                        Status.DIVERGED, List.of(Double.NaN, Double.NaN, 0.2, Double.NaN), false, "", null, null),
                TrialResult.failed("no")));

        assertThat(cell.sample(Measure.ERROR).get(Statistic.MEDIAN)).isEqualTo(0.3);
        assertThat(cell.sample(Measure.ERROR).get(Statistic.Q75)).isInfinite();
        assertThat(cell.sample(Measure.ERROR).get(Statistic.RMS)).isInfinite();
        assertThat(cell.sample(Measure.DISAGREEMENT).get(Statistic.MEDIAN)).isEqualTo(0.3);
        assertThat(cell.sample(Measure.COST_GAP).get(Statistic.MEDIAN)).isInfinite();
        assertThat(List.of(cell.divergedShare(), cell.notStabilizingShare(), cell.failedShare()))
                .containsExactly(0.25, 0.5, 0.25);
    }

    @Test
    void withoutAReferenceThereIsNoErrorEvenIfSomeTrialsDiverge() {
        double none = Double.NaN;
        CellSummary cell = new CellSummary(List.of(
                new TrialResult(Status.COMPLETED, List.of(none, none, 0.1, none), false, "", null, null),
                new TrialResult(Status.DIVERGED, List.of(none, none, none, none), false, "", null, null)));

        assertThat(cell.sample(Measure.ERROR).get(Statistic.MEDIAN)).isNaN();
        assertThat(cell.sample(Measure.COST_GAP).get(Statistic.RMS)).isNaN();
    }
}
