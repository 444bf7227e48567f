package qmesh.report.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariedKeyTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            links                  | []                                          | no link faults
            sensors                | [ ]                                         | no sensor faults
            links                  | [{type=loss, probability=0.00001}]          | loss (probability 0.00001)
            links                  | [{type=delay, min=0, max=2}, {type=outage}] | delay (min 0, max 2) + outage
            sensors                | [{type=crash, ids=[1,2]}]                   | crash (ids [1, 2])
            learning.algorithm     | {type=org.lab.Trigger, threshold=0.02}      | Trigger (threshold 0.02)
            learning.algorithm     | moments                                     | moments
            learning.step          | {scale=2, exponent=0.7}                     | scale 2, exponent 0.7
            learning.step.exponent | 0.70                                        | step exponent = 0.70
            learning.safeguard     | off                                         | safeguard = off
            plant.noise.0.variance | 1e-2                                        | noise variance = 1e-2
            plant.R                | [1 0; 0 1]                                  | R = [1 0; 0 1]
            network.topology       | "ring:8"                                    | ring:8
            network.topology       | ../data/zoo/Abilene.gml                     | Abilene.gml
            links                  | [{include "x"}]                             | [{include "x"}]
            links                  | [{type=${HOME}}]                            | [{type=${HOME}}]
            """)
    void aValueIsPutIntoWords(String key, String value, String name) {
        assertThat(VariedKey.of(key, "", List.of(value)).named(0)).isEqualTo(name);
    }

    @Test
    void aKeyOfARuleIsCalledAfterTheRule() {
        assertThat(VariedKey.of("links.0.probability", "loss", List.of("0.2")).named(0))
                .isEqualTo("loss probability = 0.2");
    }

    @Test
    void aLongLabelKeepsWhatTellsItApart() {
        String burst = "[{type=burst, enter=0.05, leave=%s, loss-good=0.01, loss-bad=0.99, rounds=[0,100]}]";

        assertThat(labels(burst.formatted("0.1"), burst.formatted("0.2")))
                .containsExactly("burst (leave 0.1)", "burst (leave 0.2)");
    }

    @Test
    void noTwoLabelsAreAlike() {
        String wing = "x".repeat(50);

        assertThat(labels("a/net.gml", "b/net.gml")).containsExactly("a/net.gml", "b/net.gml");
        assertThat(labels(wing + 1 + wing, wing + 2 + wing)).doesNotHaveDuplicates();
    }

    private static List<String> labels(String... values) {
        return VariedKey.of("links", "", List.of(values)).labels();
    }
}
