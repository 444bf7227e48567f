package qmesh.algorithm.matrix;

import org.jspecify.annotations.Nullable;
import qmesh.algorithm.Learner;

/** The engine's {@link Learner}, with what a {@link SensorProgram} needs beyond the supported interface. */
public interface TraceHost extends Learner {
    /** This thread's program for the scenario's algorithm. */
    SensorProgram program();

    /** The sensor's place in the topology. */
    int index();

    int neighbourIndex(int j);

    /** Gamma(G), m x n. */
    double[] gain(double[] g);

    /** As {@link #heard}, but not a copy, so it must not be changed. */
    double @Nullable [] message(int j);

    /** As {@link #mix}, for the part of the messages that starts at an offset. */
    void mix(double[] own, int offset, double[] mixed);
}
