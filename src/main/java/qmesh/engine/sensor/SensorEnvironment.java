package qmesh.engine.sensor;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.qfactor.Learning;
import qmesh.algorithm.transitions.Transitions;
import qmesh.fault.rules.LinkRule;
import qmesh.fault.rules.SensorRule;
import qmesh.network.LinkWatch;
import qmesh.network.Mixing;
import qmesh.network.Topology;
import qmesh.plugin.UserCode;
import qmesh.plugin.watch.Heartbeat;
import qmesh.random.KeyedRandom;
import qmesh.random.Purpose;

/**
 * All that sensors and their links are told of a run. The noise law and the reference are not in it.
 *
 * @param averageAfter estimates after this round enter the running sum
 * @param logFaults whether each drop, delay, copy and crash is reported
 * @param sharedNoise whether all sensors get the same U(k)
 * @param transitions where they come from; null if the algorithm learns from U(k)
 * @param divergenceLimit the size past which an entry counts as diverged
 */
public record SensorEnvironment(
        Wiring wiring,
        Learning learning,
        List<LinkRule> linkRules,
        List<SensorRule> sensorRules,
        long seed,
        int averageAfter,
        boolean logFaults,
        LinkWatch watch,
        boolean sharedNoise,
        @Nullable Transitions transitions,
        double divergenceLimit,
        UserCode userCode) {

    /** For the current thread, which is about to run sensors. The thread that waits for them watches it. */
    public Heartbeat heartbeat() {
        return userCode.heartbeat(learning);
    }

    /** Where links come and go, it is not that of a round: ask the wiring. */
    public Topology topology() {
        return wiring.whole().topology();
    }

    /** The weights of {@link #topology}, unless links come and go. */
    public Mixing mixing() {
        return wiring.whole().mixing();
    }

    /** The key of what the algorithm draws in one half of a round. Each sensor is a member of it. */
    public long algorithmKey(int round, boolean sending) {
        return KeyedRandom.child(Purpose.ALGORITHM.key(seed), 2L * round + (sending ? 0 : 1));
    }

    /** Whether sensors keep a {@link FaultState}: they need none if each link delivers one message in each round. */
    public boolean hasFaults() {
        return canMiss() || wiring.graph().changes();
    }

    /** Whether a link that is present can fail to deliver. An algorithm may stay silent. */
    boolean canMiss() {
        return !linkRules.isEmpty()
                || !sensorRules.isEmpty()
                || !learning.algorithm().alwaysSendsWhole();
    }
}
