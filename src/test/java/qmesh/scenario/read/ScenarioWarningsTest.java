package qmesh.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qmesh.Runs;
import qmesh.plugin.Plugins;
import qmesh.run.Finished;
import qmesh.scenario.Request;

/** Each warning is held against what then happens. */
class ScenarioWarningsTest {
    @Test
    void aLongSolveIsAnnouncedWhenThePlantIsRead() {
        Request delayed = new Request(null, List.of("plant.delay=500"), Plugins.none());

        assertThat(Scenarios.describePlant(delayed).warnings())
                .singleElement()
                .asString()
                .contains("minutes", "502 states", "plant.delay adds 500");
        assertThat(Scenarios.load(delayed).warnings())
                .isEqualTo(Scenarios.describePlant(delayed).warnings());
        assertThat(Runs.scenario("plant.delay=100").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {type=loss, probability=0.9}   | run.seed=1                                       | false
            {type=outage}                  | learning.algorithm=moments                       | false
            {type=noise, deviation=1}      | run.seed=1                                       | true
            {type=quantize, step=5}        | run.seed=1                                       | true
            {type=delay, by=60}            | run.seed=1                                       | true
            {type=outage, rounds=[1, 999]} | network.on-missing=hold                          | true
            {type=outage}                  | sensors=[{type=byzantine, ids=[0], scale=100}]   | true
            """)
    void linkFaultsAreSaidToBarelyMatterOnlyWhereTheyDo(String rule, String setting, boolean matters) {
        Finished faulty = Runs.simulate(setting, "links=[" + rule + "]");

        double ratio = faulty.summary().score().error()
                / Runs.simulate(setting).summary().score().error();
        assertThat(Math.abs(Math.log(ratio)) > Math.log(1.2))
                .as("the error changes by %s", ratio)
                .isEqualTo(matters);
        assertThat(faulty.scenario().warnings().toString().contains("barely matter"))
                .isEqualTo(!matters);
    }

    @Test
    void stepsAreDoubtedOnlyWhereThereAreStepsAndNoise() {
        String constant = "learning.step={scale=0.1, exponent=0}";

        assertThat(Runs.scenario(constant, "learning.algorithm=diffusion").warnings())
                .singleElement()
                .asString()
                .contains("never shrink");
        assertThat(Runs.scenario(constant, "learning.algorithm=moments").warnings())
                .isEmpty();
        assertThat(Runs.scenario(constant, "plant.noise=[]").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            network.topology=complete:9          | network.gossip=true  | that is every sensor
            network.topology=waypoint:9:0.1:0.01 | network.gossip=false | in round 0 that is
            """)
    void trimmingOnAChangingGraphGoesByTheLinksOfARound(String topology, String gossip, String warning) {
        assertThat(Runs.scenario(topology, gossip, "network.aggregate=trimmed:1")
                        .warnings()
                        .toString())
                .contains(warning);
    }
}
