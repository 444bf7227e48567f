package qmesh.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;
import qmesh.metrics.Diagnosis;
import qmesh.run.Finished;
import qmesh.run.FolderRun;
import qmesh.run.Rerunner;
import qmesh.run.Trials;
import qmesh.run.Watcher;

class StoppedAdviceTest {
    @Test
    void stoppingInARerunEndsTheSearchAtOnceAndKeepsTheResultAndTheReport(@TempDir Path out) {
        List<String> heard = new ArrayList<>();
        Watcher stopsInTheSecondRerun = new Watcher() {
            private boolean stop;

            @Override
            public void rerunning(int rerun, int round, int rounds) {
                heard.add(rerun + (round < rounds ? " under way" : " done"));
                stop = rerun == 2;
            }

            @Override
            public boolean wantsStop() {
                return stop;
            }
        };

        new FolderRun(FolderRun.Hostings.LOCAL, stopsInTheSecondRerun)
                .start(Runs.scenario("links=[{type=noise,deviation=3}]", "run.rounds=600", "run.engine=packed"), out);

        Runs.Folder folder = new Runs.Folder(out);
        assertThat(heard).containsOnlyOnce("2 under way").endsWith("1 done", "2 under way");
        assertThat(folder.result().get("status").asText()).isEqualTo("completed");
        assertThat(folder.result().get("reruns")).hasSize(1);
        assertThat(folder.text("report.html")).contains("The cause is links.0", "search for a remedy was interrupted");
    }

    @Test
    void aRunThatIsOnlySomewhatOffDoesNotPassForGoodBecauseItsSearchWasStopped() {
        try (Trials trials = new Trials(1)) {
            Finished run = trials.run(
                    Advised.load("src/test/resources/cases/misleading/hold-moments.conf run.rounds=3000"),
                    Watcher.NOBODY);

            Diagnosis diagnosis = Rerunner.diagnose(run, new Watcher() {
                @Override
                public boolean wantsStop() {
                    return true;
                }
            });

            assertThat(run.summary().score().error()).isLessThan(Outcome.FAR);
            assertThat(diagnosis.finding()).endsWith("The search for a remedy was interrupted.");
            assertThat(diagnosis.remedy()).isNull();
        }
    }
}
