package qmesh.engine.sensor;

import java.util.Arrays;
import qmesh.fault.models.Tap;
import qmesh.fault.rules.LinkRule;
import qmesh.random.KeyedRandom;
import qmesh.random.Purpose;

/** One purpose's random keys, by rule and round. A thread runs many sensors in a row that are in the same round. */
final class RuleKeys {
    private final long[] ofRule;
    private final long[] keys;
    private final long[] firstChildren;
    private final int[] rounds;

    RuleKeys(Purpose purpose, long seed, int rules) {
        ofRule = new long[rules];
        Arrays.setAll(ofRule, rule -> KeyedRandom.child(purpose.key(seed), rule));
        keys = new long[rules];
        firstChildren = new long[rules];
        rounds = new int[rules];
        Arrays.fill(rounds, Integer.MIN_VALUE);
    }

    /** Taps are not counted, so that adding one anywhere in the list leaves the draws of the other rules alone. */
    RuleKeys(Purpose purpose, long seed, LinkRule[] rules) {
        this(purpose, seed, rules.length);
        for (int rule = 0, counted = 0; rule < rules.length; rule++) {
            ofRule[rule] = KeyedRandom.child(purpose.key(seed), counted);
            counted += rules[rule].model() instanceof Tap ? 0 : 1;
        }
    }

    long of(int rule, int round) {
        if (rounds[rule] != round) {
            rounds[rule] = round;
            keys[rule] = KeyedRandom.child(ofRule[rule], round);
            firstChildren[rule] = KeyedRandom.child(keys[rule], 0);
        }
        return keys[rule];
    }

    long child(int rule, int round, int index) {
        long key = of(rule, round);
        return index == 0 ? firstChildren[rule] : KeyedRandom.child(key, index);
    }
}
