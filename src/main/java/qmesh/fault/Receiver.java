package qmesh.fault;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A neighbour that a sensor is about to tell something. As a {@link Site} it is the link from the sensor to this
 * neighbour, so each receiver has draws and a state of its own.
 */
public interface Receiver extends Site {
    /** The receiver's id. */
    String id();

    /** The id of the sensor that the model speaks for. */
    String sender();

    /** The message that this receiver will get, before the link rules. Changes to the array reach nobody else. */
    double[] outgoing();

    /**
     * Copies of the honest messages around the receiver in this round: those that its honest neighbours send, in their
     * order, and last its own if it is honest. A sensor that is down or silent has none, so the list may be empty. The
     * messages are as they were before any {@link SensorModel#tell} and any link rule.
     */
    List<double[]> honestMessages();

    /** The mean of the honest messages, entry by entry, or NaN if there are none. */
    double[] honestMean();

    /** Their population deviation, entry by entry, or NaN if there are none. */
    double[] honestDeviation();

    /** The number of honest messages, without the cost of copying them. */
    int honestCount();

    /** A source that starts over in every round, so that the model can keep to one choice for this receiver. */
    RandomGenerator lastingRandom();
}
