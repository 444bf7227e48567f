package qmesh.algorithm.matrix;

import qmesh.algorithm.Learner;

/** The engine's {@link Learner}, with what a {@link SensorProgram} needs beyond the supported interface. A
 * program changes no input, so it is lent the engine's own arrays and not copies. */
public interface TraceHost extends Learner {
    /** This thread's program for the scenario's algorithm. */
    SensorProgram program();

    /** The sensor's place in the topology. */
    int index();

    int neighbourIndex(int j);

    /** Gamma(G), m x n. */
    double[] gain(double[] g);

    /** As {@link #mix}, for the part of the messages that starts at an offset. */
    void mix(double[] own, int offset, double[] mixed);
}
