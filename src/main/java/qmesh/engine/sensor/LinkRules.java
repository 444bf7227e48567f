package qmesh.engine.sensor;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.qfactor.ChosenAlgorithm;
import qmesh.engine.sensor.FaultEvent.Outcome;
import qmesh.engine.sensor.FaultState.Tally;
import qmesh.fault.Link;
import qmesh.fault.LinkModel;
import qmesh.fault.models.Tap;
import qmesh.fault.rules.LinkRule;
import qmesh.fault.rules.ModelFailure;
import qmesh.fault.rules.RuleIndex;
import qmesh.input.Limits;
import qmesh.network.LinkSlots;
import qmesh.random.KeyedRandom;
import qmesh.random.Purpose;

/** Passes a message through the stack of link models, and is the view of the link that they get. */
@SuppressWarnings("NullAway.Init") // enter() sets the receiver in hand before any model can call back
final class LinkRules implements Link {
    /** Turns a model that duplicates without end into an error rather than a full heap. */
    private static final int MAX_COPIES = 65_536;

    private final SensorEnvironment environment;
    /** While each sensor receives no more than its share of the limit, no sum over sensors overflows. */
    private final long mostBytesPerSensor;

    private final LinkRule[] rules;
    private final KeyedRandom random = new KeyedRandom();
    private final RuleIndex ruleIndex;
    private final RuleKeys stateKeys;
    private final RuleKeys messageKeys;
    private final SharedDraws ofRule;
    private final SharedDraws ofReceiver;
    private final LinkSlots slots;
    private MessageCopy[] copies = {new MessageCopy(this)};
    private int copyCount;
    private SensorCore receiver;
    private FaultState state;
    private int round;
    private int sender;
    private int slot;
    private long link;
    private int rule;
    /** Counts the calls of models, so that shared draws can start over in each. */
    private long calls;

    LinkRules(SensorEnvironment environment) {
        this.environment = environment;
        mostBytesPerSensor = Limits.COUNTED_BYTES / environment.topology().sensors();
        rules = environment.linkRules().toArray(new LinkRule[0]);
        ruleIndex = new RuleIndex(environment.linkRules());
        stateKeys = new RuleKeys(Purpose.LINK_STATE, environment.seed(), rules);
        messageKeys = new RuleKeys(Purpose.LINK_MESSAGE, environment.seed(), rules);
        ofRule = new SharedDraws(Purpose.RULE_SHARED);
        ofReceiver = new SharedDraws(Purpose.RECEIVER_SHARED);
        slots = environment.wiring().slots();
    }

    void enter(SensorCore core, FaultState faults, int now) {
        receiver = core;
        state = faults;
        round = now;
    }

    /** Returns the number of copies, dropped ones included. The models' round begins even if nothing was sent. */
    int transmit(int from, int fromSlot, double @Nullable [] sent) {
        sender = from;
        slot = fromSlot;
        link = slots.link(receiver.index(), slot);
        copyCount = 0;
        if (sent != null) {
            state.add(slot, Tally.SENT, 1);
            state.bytesSaved += (long) Double.BYTES * sent.length - statedBytes(sent);
            copies[copyCount++].start(sent, 0);
        }
        for (int i = 0, count = ruleIndex.find(slots.anyPair() ? receiver.index() : (int) link, round);
                i < count;
                i++) {
            rule = ruleIndex.found(i);
            if (!rules[rule].admits(sender, receiver.index())) {
                continue;
            }
            try {
                apply(rules[rule].model());
            } catch (Throwable e) {
                throw new ModelFailure(place(), e);
            }
        }
        return copyCount;
    }

    MessageCopy copy(int number) {
        return copies[number];
    }

    private long statedBytes(double[] message) {
        ChosenAlgorithm algorithm = environment.learning().algorithm();
        try {
            long bytes = algorithm.instance().bytes(message);
            if (bytes < 0) {
                throw new IllegalStateException("a message cannot take " + bytes + " bytes");
            }
            if (bytes > mostBytesPerSensor + Math.min(0, state.bytesSaved)) {
                throw new IllegalStateException(
                        "with a message of " + bytes + " bytes, the run's count of bytes would overflow");
            }
            return bytes;
        } catch (RuntimeException e) {
            throw new ModelFailure("the algorithm " + algorithm.name() + ": bytes() in round " + round, e);
        }
    }

    private void apply(LinkModel model) {
        if (model instanceof Tap) {
            reportFirstCopy();
            return;
        }
        beginCall(stateKeys.of(rule, round));
        model.beginRound(this);
        // Copies that this rule makes are for the later rules only.
        for (int number = 0, end = copyCount; number < end; number++) {
            MessageCopy copy = copies[number];
            if (copy.dropped) {
                continue;
            }
            long delayBefore = copy.delay;
            beginCall(messageKeys.child(rule, round, number));
            model.transmit(copy, this);
            if (copy.dropped) {
                state.add(slot, Tally.DROPPED, 1);
                log(Outcome.DROPPED, 0);
            } else if (environment.logFaults() && copy.delay > delayBefore) {
                log(Outcome.DELAYED, (int) Math.min(copy.delay - delayBefore, Integer.MAX_VALUE));
            }
        }
    }

    private void reportFirstCopy() {
        for (int number = 0; number < copyCount; number++) {
            if (!copies[number].dropped) {
                receiver.log(event(Outcome.TAPPED, 0, DoubleBuffer.wrap(copies[number].frozen())));
                return;
            }
        }
    }

    private void beginCall(long key) {
        random.moveTo(key, link);
        calls++;
    }

    void addCopy(double[] values, long delay) {
        if (copyCount == MAX_COPIES) {
            throw new IllegalStateException("one message cannot have more than " + MAX_COPIES + " copies");
        }
        if (copyCount == copies.length) {
            copies = Arrays.copyOf(copies, 2 * copyCount);
            for (int i = copyCount; i < copies.length; i++) {
                copies[i] = new MessageCopy(this);
            }
        }
        copies[copyCount++].start(values, delay);
        state.add(slot, Tally.DUPLICATED, 1);
        log(Outcome.DUPLICATED, 0);
    }

    private void log(Outcome outcome, int delay) {
        if (environment.logFaults()) {
            receiver.log(event(outcome, delay, null));
        }
    }

    private FaultEvent event(Outcome outcome, int delay, @Nullable DoubleBuffer values) {
        LinkRule cause = rules[rule];
        return new FaultEvent(
                outcome, round, receiver.index(), sender, round, delay, cause.name(), cause.type(), values);
    }

    private String place() {
        return "%s (%s) on the link from %s to %s in round %s"
                .formatted(rules[rule].name(), rules[rule].type(), from(), to(), round);
    }

    @Override
    public String from() {
        return environment.topology().id(sender);
    }

    @Override
    public String to() {
        return environment.topology().id(receiver.index());
    }

    @Override
    public int index() {
        if (link > Integer.MAX_VALUE) {
            throw new IllegalStateException(
                    "so many moving sensors have too many pairs for index(); use from() and to()");
        }
        return (int) link;
    }

    @Override
    public double[] fromPosition() {
        return position(sender);
    }

    @Override
    public double[] toPosition() {
        return position(receiver.index());
    }

    private double[] position(int sensor) {
        double[] positions = receiver.links.positions();
        if (positions == null || Double.isNaN(positions[2 * sensor])) {
            throw new IllegalStateException("the network gives no position for sensor "
                    + environment.topology().id(sensor));
        }
        return Arrays.copyOfRange(positions, 2 * sensor, 2 * sensor + 2);
    }

    @Override
    public int receiverNeighbours() {
        return receiver.mixingWeights.length;
    }

    @Override
    public RandomGenerator ruleRandom() {
        return ofRule.of(0);
    }

    @Override
    public RandomGenerator receiverRandom() {
        return ofReceiver.of(receiver.index());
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
        return state.linkModels.atLeast((long) rule * slots.count(receiver.index()) + slot, size);
    }

    /** Draws that several links see alike. Most models want none, so the source is moved only when it is asked for. */
    private final class SharedDraws {
        private final KeyedRandom source = new KeyedRandom();
        private final RuleKeys keys;
        private long movedInCall = -1;

        SharedDraws(Purpose purpose) {
            keys = new RuleKeys(purpose, environment.seed(), rules);
        }

        RandomGenerator of(int member) {
            if (movedInCall != calls) {
                movedInCall = calls;
                source.moveTo(keys.of(rule, round), member);
            }
            return source;
        }
    }
}
