package qmesh.scenario.files;

import static org.assertj.core.api.Assertions.assertThat;
import static qmesh.scenario.read.Loading.refusal;
import static qmesh.scenario.read.Loading.with;
import static qmesh.scenario.read.Loading.write;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qmesh.network.Topology;
import qmesh.scenario.Scenario;

/** A slash stands for the end of a line. */
class WeightsAndRecordingsTest {
    @TempDir
    Path folder;

    /** The first sensor of each network is to give the second 0.1, and the second the first 0.4. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            b a/b c/c a       | ,a,b,c/a,.5,.4,.1/b,.1,.7,.2/c,.3,.05,.65           |
            b a/b c/c a       | ,c,a,b/a,.1,.5,.4/b,.2,.1,.7/c,.65,.3,.05           |
            b a/b c/c a       | a,b,c/.5,.4,.1/.1,.7,.2/.3,.05,.65                  |
            b a/b c/c a       | a,.5,.4,.1/b,.1,.7,.2/c,.3,.05,.65                  |
            b a/b c/c a       | a b c/a .5 .4 .1/b .1 .7 .2/c .3 .05 .65            |
            20 10/20 30/30 10 | node,10,20,30/10,.5,.4,.1/20,.1,.7,.2/30,.3,.05,.65 |
            1 0/1 2/2 0       | ,0,1,2/0,.5,.4,.1/1,.1,.7,.2/2,.3,.05,.65           | go by the labels
            1 0/0 2           | ,0,1,2/0,.9,.1,0/1,.4,.5,.1/2,0,.3,.7               | only number the rows
            b a/b c/c a       | V1,V2,V3/.7,.1,.2/.4,.5,.1/.05,.3,.65               |
            b a/b c/c a       | p,q,r/.7,.1,.2/.4,.5,.1/.05,.3,.65                  | are not the sensors' ids
            b a/b c/c a       | 0,.1,.2/.4,0,.1/.05,.3,0                            |
            b a/b c/c a       | 1,.1,.2/.4,1,.1/.05,.3,1                            | row 1 does not sum to 1
            """)
    void weightsGoToTheSensorsThatTheirLabelsName(String edges, String weights, String warning) {
        Scenario scenario = weighted(edges, weights);

        Topology topology = scenario.graph().topology();
        assertThat(scenario.mixing().weight(topology.arc(1, 0))).isEqualTo(0.1);
        assertThat(scenario.mixing().weight(topology.arc(0, 1))).isEqualTo(0.4);
        if (warning == null) {
            assertThat(scenario.warnings()).isEmpty();
        } else {
            assertThat(scenario.warnings()).singleElement().asString().contains(warning);
        }
    }

    @Test
    void aMistypedLabelIsRefused() {
        refusal(() -> weighted("b a/b c/c a", "a,b,C/.5,.4,.1/.1,.7,.2/.3,.05,.65"))
                .contains("labels", "not \"c\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b | false |
            x,u | false | it has a column "x"
            a,b | true  | its first column only rises
            """)
    void aLogIsToldFromARecordingByItsNamesOrItsClock(String header, boolean timed, String sign) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder(header);
        for (int row = 0; row < 20; row++) {
            text.append("/")
                    .append(timed ? row : random.nextDouble())
                    .append(',')
                    .append(random.nextDouble());
        }

        Scenario scenario = with("plant={Q=1,R=1}", "noise.matrices=" + file("u.csv", text.toString()));

        assertThat(scenario.warnings().stream().filter(warning -> warning.contains("data.files")))
                .hasSize(sign == null ? 0 : 1)
                .allMatch(warning -> warning.contains(sign));
    }

    private Scenario weighted(String edges, String weights) {
        return with("network.topology=" + file("net.edges", edges), "network.mixing=" + file("w.csv", weights));
    }

    private Path file(String name, String text) {
        return write(folder.resolve(name), text.replace('/', '\n'));
    }
}
