package qmesh.fault.models;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import qmesh.fault.Link;
import qmesh.fault.LinkModel;
import qmesh.fault.Message;
import qmesh.fault.Sensor;
import qmesh.fault.SensorModel;
import qmesh.random.KeyedRandom;

/** One link or sensor that a test steps through the rounds, and what the model did to it in the last. */
final class Probe implements Link, Message, Sensor {
    boolean lost;
    boolean reset;
    int delay;
    int copies;

    private final RandomGenerator random;
    private final double[] estimate;
    private double[] values;
    private double[] state = {};
    private int round = -1;

    Probe(int seed, double... estimate) {
        this.random = new KeyedRandom().moveTo(1, seed);
        this.estimate = estimate;
        this.values = estimate;
    }

    Probe send(LinkModel model) {
        nextRound();
        model.beginRound(this);
        model.transmit(this, this);
        return this;
    }

    Probe act(SensorModel model) {
        nextRound();
        model.act(this);
        return this;
    }

    private void nextRound() {
        round++;
        lost = false;
        reset = false;
        delay = 0;
        copies = 1;
        values = estimate.clone();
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
        state = Arrays.copyOf(state, Math.max(size, state.length));
        return state;
    }

    @Override
    public String from() {
        return "a";
    }

    @Override
    public String to() {
        return "b";
    }

    @Override
    public int index() {
        return 0;
    }

    @Override
    public void drop() {
        lost = true;
    }

    @Override
    public void delay(int rounds) {
        delay += rounds;
    }

    @Override
    public void duplicate() {
        copies++;
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public String id() {
        return from();
    }

    @Override
    public void takeDown() {
        lost = true;
    }

    @Override
    public void resetWhenUp() {
        reset = true;
    }

    @Override
    public double[] outgoing() {
        return values;
    }

    @Override
    public double[] cost() {
        return new double[] {3, 4};
    }
}
