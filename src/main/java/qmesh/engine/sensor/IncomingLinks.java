package qmesh.engine.sensor;

import org.jspecify.annotations.Nullable;
import qmesh.engine.sensor.FaultEvent.Outcome;
import qmesh.engine.sensor.FaultState.Tally;
import qmesh.fault.rules.SensorRule;
import qmesh.network.LinkSlots;
import qmesh.network.Topology;

/**
 * Turns what the neighbours sent into what a sensor hears. The links are simulated at their receiving end: every
 * neighbour's message always gets here, so a loss is a model's decision and never a time-out.
 */
final class IncomingLinks {
    private final SensorEnvironment environment;
    private final LinkRules rules;
    private final ReceiverView receiverView;
    private final LinkSlots slots;
    private final boolean changing;
    private final boolean holds;

    IncomingLinks(SensorEnvironment environment) {
        this.environment = environment;
        receiverView = new ReceiverView(environment);
        rules = new LinkRules(environment);
        slots = environment.wiring().slots();
        changing = environment.wiring().graph().changes();
        holds = environment.learning().holdMissing() && environment.canMiss();
    }

    /** Replaces the entry of each of the round's neighbours with the value to use, or with null. */
    void receive(SensorCore sensor, FaultState state, int round, double[] @Nullable [] values) {
        int receiver = sensor.index();
        receiverView.tailor(sensor, state, round, values);
        rules.enter(sensor, state, round);
        for (int j = 0; j < values.length; j++) {
            int sender = sensor.links.sender(receiver, j);
            int slot = changing ? slots.slot(sender, receiver) : j;
            int copies = rules.transmit(sender, slot, values[j]);
            double[] prompt = null;
            for (int number = 0; number < copies; number++) {
                MessageCopy copy = rules.copy(number);
                if (copy.dropped) {
                    continue;
                }
                if (copy.delay > 0) {
                    state.inFlight.add(new InFlight(round + copy.delay, slot, round, number, copy.payload()));
                } else if (arrive(sensor, state, round, slot, round) && prompt == null) {
                    prompt = copy.payload();
                }
            }
            values[j] = prompt == null ? state.held.get(slot) : use(state, slot, round, prompt);
        }
        while (!state.inFlight.isEmpty() && state.inFlight.element().arrival() == round) {
            InFlight late = state.inFlight.remove();
            int j = changing ? placeInRound(sensor, late.slot()) : late.slot();
            if (j < 0) {
                drop(sensor, state, round, late.slot(), late.sent(), "network", "absent");
            } else if (arrive(sensor, state, round, late.slot(), late.sent()) && state.isNewest(late)) {
                values[j] = use(state, late.slot(), late.sent(), late.values());
            }
        }
        state.forgetIdleMarks(values.length);
    }

    /** A link's place among those present, or a negative number. */
    private int placeInRound(SensorCore sensor, int slot) {
        Topology present = sensor.links.topology();
        return present.arc(slots.sender(sensor.index(), slot), sensor.index()) - present.firstArc(sensor.index());
    }

    /** Counts an arrival, and tells whether the sensor is up to take it. */
    private boolean arrive(SensorCore sensor, FaultState state, int round, int slot, int sent) {
        if (state.downBy != FaultState.UP) {
            SensorRule cause = environment.sensorRules().get(state.downBy);
            drop(sensor, state, round, slot, sent, cause.name(), cause.type());
            return false;
        }
        state.add(slot, Tally.DELIVERED, 1);
        return true;
    }

    private void drop(SensorCore sensor, FaultState state, int round, int slot, int sent, String rule, String type) {
        state.add(slot, Tally.DROPPED, 1);
        if (environment.logFaults()) {
            sensor.log(new FaultEvent(
                    Outcome.DROPPED, round, sensor.index(), slots.sender(sensor.index(), slot), sent, 0, rule, type));
        }
    }

    private double[] use(FaultState state, int slot, int sent, double[] payload) {
        state.markUsed(slot, sent);
        if (holds) {
            state.held.put(slot, payload);
        }
        return payload;
    }
}
