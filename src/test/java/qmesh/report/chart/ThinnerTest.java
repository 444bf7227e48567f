package qmesh.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class ThinnerTest {
    @Test
    void aMillionPointsShrinkToTwoAPixelAndKeepTheirSpikesAndEnds() {
        Curve curve = thin(1_000_000, k -> k == 123_457 ? 50 : k == 777_771 ? -9 : Math.sin(k));

        assertThat(curve.x()).hasSizeLessThan(2 * Chart.WIDTH + 4).isSorted().contains(0, 123_457, 777_771, 1e6);
        assertThat(curve.y()).contains(50, -9);
    }

    @Test
    void upToTwoPointsAPixelAllAreKeptEvenOnALevelLine() {
        assertThat(thin(2 * Chart.WIDTH - 1, k -> 3).x()).hasSize(2 * Chart.WIDTH);
    }

    @Test
    void valuesThatAreNotFiniteAreLeftOut() {
        double[] values = {1, Double.NaN, 2, Double.POSITIVE_INFINITY};

        assertThat(thin(3, k -> values[k]).x()).containsExactly(0, 2);
    }

    private static Curve thin(int end, IntToDoubleFunction value) {
        Thinner thinner = new Thinner();
        for (int k = 0; k <= end; k++) {
            thinner.add(Thinner.column(Scale.COUNT, k, end), k, value.applyAsDouble(k));
        }
        return thinner.curve();
    }
}
