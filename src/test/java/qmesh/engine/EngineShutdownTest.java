package qmesh.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import qmesh.Runs;
import qmesh.engine.local.LocalHosting;
import qmesh.fault.Link;
import qmesh.fault.LinkModel;
import qmesh.fault.Message;

class EngineShutdownTest {
    @Test
    void theSensorsThreadEndsWithItsRun() throws InterruptedException {
        Runs.simulate("links=[{type = \"" + Spy.class.getName() + "\"}]");

        Spy.THREAD.get().join(60_000);

        assertThat(Spy.THREAD.get().isAlive()).isFalse();
    }

    public static final class Spy implements LinkModel {
        static final AtomicReference<Thread> THREAD = new AtomicReference<>();

        @Override
        public void transmit(Message message, Link link) {
            THREAD.set(Thread.currentThread());
        }
    }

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
