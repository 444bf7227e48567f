package qmesh.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.Runs;
import qmesh.metrics.LogSchedule;

class TrialCurveTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 99, 100, 101, 200, 201, 2000, 2003, 123_457, Integer.MAX_VALUE})
    void theRoundsRiseEvenlyToTheLastAndARunLogsThem(int last) {
        int[] rounds = TrialCurve.rounds(last);
        LogSchedule logged = LogSchedule.of(Runs.scenario("network.topology=ring:2000"));

        assertThat(rounds).startsWith(1).endsWith(last).isSorted().doesNotHaveDuplicates();
        assertThat(rounds.length).isBetween(Math.min(last, 95), 100);
        double ratio = 1.1 * Math.pow(last, 1.0 / 80);
        for (int i = 1; i < rounds.length; i++) {
            assertThat(logged.contains(rounds[i - 1])).isTrue();
            assertThat((double) rounds[i]).isLessThanOrEqualTo(1 + ratio * rounds[i - 1]);
        }
    }

    /** A stored curve holds its last round only, so another choice of rounds would need another format. */
    @Test
    void theRoundsAreThoseOfFormatTwo() {
        assertThat(Arrays.stream(TrialCurve.rounds(2000)).sum()).isEqualTo(34_618);
        assertThat(Arrays.stream(TrialCurve.rounds(123_457)).sum()).isEqualTo(1_349_665);
    }

    @Test
    void aCurveReadsBackToTheBit() {
        double[] errors = {0.1, Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY, 1};
        long[] bytes = {0, 127, 255, 255, Long.MAX_VALUE};

        TrialCurve read = TrialCurve.decode(new TrialCurve(5, errors, bytes, new TreeMap<>()).encode());

        assertThat(read.lastRound()).isEqualTo(5);
        assertThat(Arrays.equals(read.errors(), errors)).isTrue();
        assertThat(read.bytes()).isEqualTo(bytes);
    }
}
