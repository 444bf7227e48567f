package qmesh.engine.sensor;

import qmesh.fault.Message;

/** One copy of a message while the link rules work on it. Instances are reused from link to link. */
final class MessageCopy implements Message {
    private double[] values = new double[0];
    private boolean ownsValues;
    private final LinkRules rules;

    long delay;
    boolean dropped;

    MessageCopy(LinkRules rules) {
        this.rules = rules;
    }

    void start(double[] sent, long startDelay) {
        values = sent;
        ownsValues = false;
        delay = startDelay;
        dropped = false;
    }

    /** The values without the private copy that {@link #values} makes. */
    double[] payload() {
        return values;
    }

    /** The values as they are now, for good: a later rule that changes them gets a copy. */
    double[] frozen() {
        ownsValues = false;
        return values;
    }

    @Override
    public void drop() {
        dropped = true;
    }

    @Override
    public void delay(int rounds) {
        if (rounds < 0) {
            throw new IllegalArgumentException("a delay cannot be negative, but got " + rounds);
        }
        delay += rounds;
    }

    @Override
    public void duplicate() {
        rules.addCopy(ownsValues ? values.clone() : values, delay);
    }

    @Override
    public double[] values() {
        // All neighbours and the sender itself hold the array that was sent.
        if (!ownsValues) {
            values = values.clone();
            ownsValues = true;
        }
        return values;
    }
}
