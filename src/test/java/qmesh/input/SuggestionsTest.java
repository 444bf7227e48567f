package qmesh.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggestionsTest {
    @ParameterizedTest
    @CsvSource({"ronuds, rounds", "SEED, seed", "min_delivery, min-delivery", "prob, probability", "colour,"})
    void aSlipFindsItsWordAndAStrangerNone(String typed, String meant) {
        assertThat(Suggestions.nearest(typed, List.of("seed", "rounds", "min-delivery", "probability"))
                        .orElse(null))
                .isEqualTo(meant);
    }
}
