package qmesh.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeyedRandomTest {
    private static final int DRAWS = 100_000;

    @Test
    void theOutputFunctionIsThatOfTheJdksSplitMix() {
        assertThat(new KeyedRandom().moveTo(42, 0).nextLong()).isEqualTo(new SplittableRandom(42).nextLong());
    }

    @Test
    void neighbouringMembersRoundsSeedsAndDrawsAreUncorrelated() {
        assertUncorrelated(i ->
                new double[] {draw(1, 7, i).nextDouble(), draw(1, 7, i + 1).nextDouble()});
        assertUncorrelated(i ->
                new double[] {draw(1, i, 3).nextDouble(), draw(1, i + 1, 3).nextDouble()});
        assertUncorrelated(
                i -> new double[] {draw(1, i, 3).nextDouble(), draw(2, i, 3).nextDouble()});
        assertUncorrelated(i ->
                new double[] {draw(1, i + 1, 3).nextDouble(), draw(1, i, 4).nextDouble()});
        assertUncorrelated(i -> {
            KeyedRandom first = draw(1, 7, i);
            first.nextDouble();
            return new double[] {first.nextDouble(), draw(1, 7, i + 1).nextDouble()};
        });
    }

    private static KeyedRandom draw(long seed, int round, int member) {
        return new KeyedRandom().moveTo(KeyedRandom.child(Purpose.LINK_MESSAGE.key(seed), round), member);
    }

    private static void assertUncorrelated(IntFunction<double[]> pair) {
        double correlation = IntStream.range(0, DRAWS)
                .mapToObj(pair)
                .mapToDouble(p -> 12 * (p[0] - 0.5) * (p[1] - 0.5))
                .average()
                .orElseThrow();
        assertThat(correlation).isCloseTo(0, within(4 / Math.sqrt(DRAWS)));
    }
}
