package qmesh.engine.sensor;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import qmesh.fault.Receiver;
import qmesh.fault.rules.ModelFailure;
import qmesh.fault.rules.RuleIndex;
import qmesh.fault.rules.SensorRule;
import qmesh.network.LinkSlots;
import qmesh.random.KeyedRandom;
import qmesh.random.Purpose;

/**
 * Lets the senders' models choose what one receiver is told, and is the view of it that they get. This happens at the
 * receiver, where the honest messages have already arrived, so a liar who listens needs no extra exchange.
 */
@SuppressWarnings("NullAway.Init") // tailor() sets the receiver in hand before any model can call back
final class ReceiverView implements Receiver {
    /** Stands for the round in the key of draws that never change. */
    private static final int EVERY_ROUND = -1;

    private final SensorEnvironment environment;
    private final List<SensorRule> rules;
    private final BitSet telling = new BitSet();
    private final BitSet dishonest;
    private final RuleIndex ruleIndex;
    private final RuleKeys keys;
    private final RuleKeys lastingKeys;
    private final KeyedRandom random = new KeyedRandom();
    private final KeyedRandom lastingRandom = new KeyedRandom();
    private final List<double[]> honest = new ArrayList<>();
    private double @Nullable [] mean;
    private double @Nullable [] deviation;
    private SensorCore receiver;
    private FaultState state;
    private int round;
    private int sender;
    private int rule;
    private double[] outgoing;
    private boolean ownsOutgoing;

    ReceiverView(SensorEnvironment environment) {
        this.environment = environment;
        rules = environment.sensorRules();
        for (int each = 0; each < rules.size(); each++) {
            telling.set(each, rules.get(each).tells());
        }
        dishonest = SensorRule.dishonest(rules, environment.topology().sensors());
        ruleIndex = new RuleIndex(telling.isEmpty() ? List.of() : rules);
        keys = new RuleKeys(Purpose.SENSOR_FAULT, environment.seed(), rules.size());
        lastingKeys = new RuleKeys(Purpose.SENSOR_FAULT, environment.seed(), rules.size());
    }

    /** Replaces what each neighbour sent to all with what it tells this sensor. */
    void tailor(SensorCore core, FaultState faults, int now, double[] @Nullable [] sent) {
        if (telling.isEmpty()) {
            return;
        }
        receiver = core;
        state = faults;
        round = now;
        boolean gathered = false;
        for (int j = 0; j < sent.length; j++) {
            sender = receiver.links.sender(receiver.index(), j);
            int found = sent[j] == null ? 0 : ruleIndex.find(sender, round);
            if (found > 0) {
                if (!gathered) {
                    gatherHonest(sent);
                    gathered = true;
                }
                sent[j] = told(sent[j], found);
            }
        }
    }

    private void gatherHonest(double[] @Nullable [] sent) {
        honest.clear();
        mean = null;
        deviation = null;
        for (int j = 0; j < sent.length; j++) {
            if (sent[j] != null && !dishonest.get(receiver.links.sender(receiver.index(), j))) {
                honest.add(sent[j]);
            }
        }
        if (state.ownMessage != null && !dishonest.get(receiver.index())) {
            honest.add(state.ownMessage);
        }
    }

    private double[] told(double[] sent, int rulesFound) {
        outgoing = sent;
        ownsOutgoing = false;
        for (int i = 0; i < rulesFound; i++) {
            rule = ruleIndex.found(i);
            if (telling.get(rule)) {
                tell(rules.get(rule));
            }
        }
        return outgoing;
    }

    private void tell(SensorRule current) {
        random.moveTo(keys.child(rule, round, sender), receiver.index());
        lastingRandom.moveTo(lastingKeys.child(rule, EVERY_ROUND, sender), receiver.index());
        try {
            current.model().tell(this);
        } catch (Throwable e) {
            throw new ModelFailure(
                    "%s (%s) at sensor %s, telling %s in round %s"
                            .formatted(current.name(), current.type(), sender(), id(), round),
                    e);
        }
    }

    @Override
    public String id() {
        return environment.topology().id(receiver.index());
    }

    @Override
    public String sender() {
        return environment.topology().id(sender);
    }

    @Override
    public double[] outgoing() {
        // The sender and all its other neighbours hold the array that was sent.
        if (!ownsOutgoing) {
            outgoing = outgoing.clone();
            ownsOutgoing = true;
        }
        return outgoing;
    }

    @Override
    public List<double[]> honestMessages() {
        return honest.stream().map(double[]::clone).toList();
    }

    @Override
    public int honestCount() {
        return honest.size();
    }

    /** All liars around a receiver share one mean and one deviation, so that many cost little more than one. */
    @Override
    public double[] honestMean() {
        if (mean == null) {
            mean = new double[outgoing.length];
            for (int entry = 0; entry < mean.length; entry++) {
                for (double[] message : honest) {
                    mean[entry] += message[entry];
                }
                mean[entry] /= honest.size();
            }
        }
        return mean.clone();
    }

    @Override
    public double[] honestDeviation() {
        if (deviation == null) {
            double[] centre = honestMean();
            deviation = new double[centre.length];
            for (int entry = 0; entry < centre.length; entry++) {
                double squares = 0;
                for (double[] message : honest) {
                    squares += (message[entry] - centre[entry]) * (message[entry] - centre[entry]);
                }
                deviation[entry] = Math.sqrt(squares / honest.size());
            }
        }
        return deviation.clone();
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
    public RandomGenerator lastingRandom() {
        return lastingRandom;
    }

    /** It is kept with the states of the link models, as if the sensor rules came after the link rules. */
    @Override
    public double[] state(int size) {
        LinkSlots slots = environment.wiring().slots();
        long place = (long) environment.linkRules().size() + rule;
        return state.linkModels.atLeast(
                place * slots.count(receiver.index()) + slots.slot(sender, receiver.index()), size);
    }
}
