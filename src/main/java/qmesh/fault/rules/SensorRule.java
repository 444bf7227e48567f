package qmesh.fault.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qmesh.fault.Receiver;
import qmesh.fault.SensorModel;

/** An entry of {@code sensors}. */
public record SensorRule(String name, String type, SensorModel model, int @Nullable [] members, Span rounds)
        implements Rule {

    /** The sensors that are left out of the scores, among so many: the dishonest ones, unless all are. */
    public static BitSet unscored(List<SensorRule> rules, int sensors) {
        BitSet dishonest = dishonest(rules, sensors);
        return dishonest.cardinality() == sensors ? new BitSet() : dishonest;
    }

    /** The sensors, among so many, to which a dishonest model applies. */
    public static BitSet dishonest(List<SensorRule> rules, int sensors) {
        BitSet dishonest = new BitSet();
        for (SensorRule rule : rules) {
            if (rule.honest()) {
                continue;
            }
            if (rule.members == null) {
                dishonest.set(0, sensors);
            } else {
                Arrays.stream(rule.members).forEach(dishonest::set);
            }
        }
        return dishonest;
    }

    /** Whether the model has a {@code tell} of its own. The links of other models are spared the call. */
    public boolean tells() {
        try {
            return model.getClass().getMethod("tell", Receiver.class).getDeclaringClass() != SensorModel.class;
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    private boolean honest() {
        try {
            return model.honest();
        } catch (RuntimeException e) {
            throw new ModelFailure(name + " (" + type + "): honest()", e);
        }
    }
}
