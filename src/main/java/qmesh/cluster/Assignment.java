package qmesh.cluster;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qmesh.network.LinkWatch;

/**
 * A worker's share of a deployment.
 *
 * @param folder the shipped folder that holds the scenario
 * @param partOf by sensor
 * @param workerOf by part
 * @param worker the receiver's own number
 * @param round the number of rounds that the states have done
 * @param states for each of this worker's parts in turn, its members' saved states
 */
record Assignment(
        int folder,
        double divergenceLimit,
        boolean logFaults,
        LinkWatch watch,
        int[] partOf,
        int[] workerOf,
        int worker,
        int round,
        byte[] @Nullable [] states) {

    int workers() {
        return (int) Arrays.stream(workerOf).distinct().count();
    }

    Encoder encode(long deployment) {
        return new Encoder(MessageKind.DEPLOY, deployment)
                .integer(folder)
                .number(divergenceLimit)
                .flag(logFaults)
                .integers(watch.receivers())
                .integers(watch.rounds())
                .integers(partOf)
                .integers(workerOf)
                .integer(worker)
                .integer(round)
                .states(states);
    }

    static Assignment decode(Decoder in) {
        return new Assignment(
                in.integer(),
                in.number(),
                in.flag(),
                new LinkWatch(in.integers(), in.integers()),
                in.integers(),
                in.integers(),
                in.integer(),
                in.integer(),
                in.states());
    }
}
