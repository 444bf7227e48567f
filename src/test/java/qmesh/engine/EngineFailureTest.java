package qmesh.engine;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import qmesh.Runs;
import qmesh.engine.local.LocalHosting;

class EngineFailureTest {
    @Test
    void anActorSystemThatStopsUnderARunEndsItRatherThanLeavingItWaiting() {
        Actors actors = Actors.start(1);
        try (Engine engine =
                Engine.start(new Setup(Runs.scenario(), 1e15, false), new LocalHosting(actors), Snapshot.start(4))) {
            actors.close();

            assertThatThrownBy(() -> {
                        for (int round = 1; ; round++) {
                            engine.advance(round, new int[0]).await();
                        }
                    })
                    .hasMessageContaining("actor system stopped");
        }
    }
}
