package qmesh.engine;

import java.util.Map;
import java.util.SortedMap;
import qmesh.engine.sensor.RecordedValues;
import qmesh.engine.sensor.SensorEnvironment;
import qmesh.engine.sensor.Wiring;
import qmesh.fault.rules.SensorRule;
import qmesh.network.LinkWatch;
import qmesh.scenario.Scenario;

/**
 * A scenario as the engine runs it.
 *
 * @param divergenceLimit the size past which an entry counts as diverged
 * @param logFaults whether each drop, delay, copy and crash is reported
 */
public record Setup(Scenario scenario, double divergenceLimit, boolean logFaults, LinkWatch watch) {
    public Setup(Scenario scenario, double divergenceLimit, boolean logFaults) {
        this(scenario, divergenceLimit, logFaults, LinkWatch.NONE);
    }

    public SensorEnvironment environment() {
        return new SensorEnvironment(
                new Wiring(scenario.graph(), scenario.mixing()),
                scenario.learning(),
                scenario.links(),
                scenario.sensors(),
                scenario.run().seed(),
                scenario.run().averageAfter(),
                logFaults,
                watch,
                !scenario.independentNoise(),
                scenario.transitions(),
                divergenceLimit,
                scenario.userCode());
    }

    /** {@link RecordedValues#means} over the sensors that are scored. */
    public Map<Integer, SortedMap<String, Double>> means(RecordedValues recorded) {
        int sensors = scenario.graph().topology().sensors();
        return recorded.size() == 0
                ? Map.of()
                : recorded.means(sensors, SensorRule.unscored(scenario.sensors(), sensors));
    }
}
