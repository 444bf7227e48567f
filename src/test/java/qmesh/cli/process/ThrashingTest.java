package qmesh.cli.process;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qmesh.fault.rules.ModelFailure;
import qmesh.plugin.watch.HeapReserve;

class ThrashingTest {
    @ParameterizedTest
    @CsvSource({"0.98, 0.97, 3000", "0.5, 0.97, -1", "0.98, 0.6, -1"})
    void onlyAFullHeapThatTakesAllTheTimeIsGivenUp(double collectingShare, double liveShare, long expectedMillis) {
        Thrashing thrashing = new Thrashing();
        long givenUpAt = -1;
        for (long millis = 0; millis < 60_000 && givenUpAt < 0; millis += 250) {
            if (thrashing.observe(millis, (long) (collectingShare * millis), liveShare)) {
                givenUpAt = millis;
            }
        }
        assertThat(givenUpAt).isEqualTo(expectedMillis);
    }

    @Test
    void longCollectionsWithWorkBetweenThemAreEndured() {
        Thrashing thrashing = new Thrashing();
        for (int collections = 0; collections < 5; collections++) {
            long collecting = 20_000L * collections;
            assertThat(thrashing.observe(22_000L * collections, collecting, 0.95))
                    .isFalse();
            assertThat(thrashing.observe(22_000L * collections + 2000, collecting, 0.95))
                    .isFalse();
        }
    }

    @Test
    void theHeapIsBlamedOnlyForItsOwnExhaustion() {
        assertThat(HeapReserve.isOutOfHeap(new ModelFailure("links.0", new OutOfMemoryError("Java heap space"))))
                .isTrue();
        assertThat(HeapReserve.isOutOfHeap(new OutOfMemoryError("unable to create native thread")))
                .isFalse();
        assertThat(HeapReserve.isOutOfHeap(new IllegalStateException("heap space")))
                .isFalse();
    }
}
