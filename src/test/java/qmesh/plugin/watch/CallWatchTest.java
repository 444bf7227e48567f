package qmesh.plugin.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The watch counts its looks and reads no clock, so these tests go through minutes without waiting. */
class CallWatchTest {
    private final Semaphore begun = new Semaphore(0);
    private final Semaphore mayReturn = new Semaphore(0);
    private final List<String> warnings = new ArrayList<>();
    private final Supervisor supervisor = new Supervisor(warnings::add, () -> false);
    private final Thread caller = new Thread(this::callAgainAndAgain);
    private final CallWatch watch = supervisor.over(
            () -> CallWatch.of(this, frame -> frame.getMethodName().equals("usersMethod")));

    @BeforeEach
    void beginTheFirstCall() throws InterruptedException {
        caller.start();
        begun.acquire();
    }

    @AfterEach
    void endTheCalls() {
        caller.interrupt();
    }

    @Test
    void slowCallsAreNeverAbandonedHoweverLongTheyTakeTogether() throws InterruptedException {
        for (int call = 0; call < 3; call++) {
            lookFor(CallWatch.PATIENCE - 1);
            mayReturn.release();
            begun.acquire();
        }
        assertThat(supervisor.hasGivenUp()).isFalse();
        assertThat(warnings).singleElement().asString().contains("usersMethod()", "after 5 s");
    }

    @Test
    void oneCallIsAbandonedWhenThePatienceRunsOut() {
        assertThatThrownBy(() -> lookFor(CallWatch.PATIENCE))
                .isInstanceOf(AbandonedWork.class)
                .hasMessageContainingAll("usersMethod()", "after 300 s", "qmesh.patience");
        assertThat(supervisor.hasGivenUp()).isTrue();
    }

    @Test
    void codeThatWasSlowInTheRunGetsMoreTimeAfterIt() {
        assertThat(supervisor.patienceAfterRun()).isEqualTo(10);
        lookFor(12);
        watch.close();
        assertThat(supervisor.patienceAfterRun()).isEqualTo(240);
        lookFor(12);
        assertThat(supervisor.patienceAfterRun()).isEqualTo(CallWatch.PATIENCE);
    }

    private void lookFor(double seconds) {
        for (long millis = 0; millis < seconds * 1e3; millis += CallWatch.LOOK_MILLIS) {
            watch.look();
        }
    }

    private void callAgainAndAgain() {
        Heartbeat heartbeat = Heartbeat.workingOn(this);
        try {
            while (true) {
                heartbeat.beat();
                usersMethod();
            }
        } catch (InterruptedException | ThreadDeath ended) {
            return;
        }
    }

    private void usersMethod() throws InterruptedException {
        begun.release();
        mayReturn.acquire();
    }
}
