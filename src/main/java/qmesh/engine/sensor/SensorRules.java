package qmesh.engine.sensor;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import qmesh.engine.sensor.FaultEvent.Outcome;
import qmesh.fault.Sensor;
import qmesh.fault.rules.ModelFailure;
import qmesh.fault.rules.RuleIndex;
import qmesh.fault.rules.SensorRule;
import qmesh.random.KeyedRandom;
import qmesh.random.Purpose;

/** Runs the sensor models at the start of a round, and is the view of the sensor that they get. */
@SuppressWarnings("NullAway.Init") // apply() sets the sensor in hand before any model can call back
final class SensorRules implements Sensor {
    private final SensorEnvironment environment;
    private final KeyedRandom random = new KeyedRandom();
    private final LearnerView learner;
    private final RuleIndex ruleIndex;
    private final RuleKeys keys;
    private SensorCore sensor;
    private Rounds rounds;
    private FaultState state;
    private int round;
    private int rule;
    private double @Nullable [] outgoing;

    SensorRules(SensorEnvironment environment, LearnerView learner) {
        this.environment = environment;
        this.learner = learner;
        ruleIndex = new RuleIndex(environment.sensorRules());
        keys = new RuleKeys(
                Purpose.SENSOR_FAULT,
                environment.seed(),
                environment.sensorRules().size());
    }

    /** Returns what the sensor sends, or null if it is down or silent. */
    double @Nullable [] apply(SensorCore core, FaultState faults, int now, Rounds batch) {
        rounds = batch;
        sensor = core;
        state = faults;
        round = now;
        outgoing = null;
        state.ownMessage = null;
        int wasDownBy = state.downBy;
        state.downBy = FaultState.UP;
        for (int i = 0, count = ruleIndex.find(sensor.index(), round); i < count; i++) {
            rule = ruleIndex.found(i);
            act(environment.sensorRules().get(rule));
        }
        if (state.downBy != FaultState.UP) {
            if (wasDownBy == FaultState.UP) {
                log(Outcome.DOWN, state.downBy);
            }
            return null;
        }
        if (wasDownBy != FaultState.UP) {
            log(Outcome.UP, wasDownBy);
        }
        if (state.resetPending) {
            state.resetPending = false;
            sensor.reset();
        }
        double[] message = sensor.message(round, rounds, learner);
        state.ownMessage = message == null || outgoing == null ? message : outgoing;
        return state.ownMessage;
    }

    private void act(SensorRule current) {
        random.moveTo(keys.of(rule, round), sensor.index());
        try {
            current.model().act(this);
        } catch (ModelFailure ofTheAlgorithm) {
            throw ofTheAlgorithm;
        } catch (Throwable e) {
            throw new ModelFailure(
                    current.name() + " (" + current.type() + ") at sensor " + id() + " in round " + round, e);
        }
    }

    private void log(Outcome outcome, int by) {
        if (environment.logFaults()) {
            SensorRule cause = environment.sensorRules().get(by);
            int index = sensor.index();
            sensor.log(new FaultEvent(outcome, round, index, index, round, 0, cause.name(), cause.type()));
        }
    }

    @Override
    public String id() {
        return environment.topology().id(sensor.index());
    }

    @Override
    public void takeDown() {
        if (state.downBy == FaultState.UP) {
            state.downBy = rule;
        }
    }

    @Override
    public void resetWhenUp() {
        state.resetPending = true;
    }

    @Override
    public double[] outgoing() {
        if (outgoing == null) {
            // A later rule may yet take the sensor down, so the algorithm must not leave a trace.
            double[] message = sensor.previewMessage(round, rounds, learner, state.resetPending);
            outgoing = message == null
                    ? new double[environment.learning().algorithm().messageSize()]
                    : message;
        }
        return outgoing;
    }

    @Override
    public double[] cost() {
        return environment.learning().cost().clone();
    }

    @Override
    public int round() {
        return round;
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    @Override
    public double[] state(int size) {
        return state.sensorModels.atLeast(rule, size);
    }
}
