package qmesh.report.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BaselineComparisonTest {
    @Test
    void holmsMethodLoosensItsLimitStepByStepAndStopsAtTheFirstFailure() {
        assertThat(BaselineComparison.holmLimit(0.04, 0.01, 0.02)).isEqualTo(0.04);
        assertThat(BaselineComparison.holmLimit(0.04, 0.01, 0.03)).isEqualTo(0.01);
        assertThat(BaselineComparison.holmLimit(0.02, 0.02, 0.02)).isNegative();
    }
}
