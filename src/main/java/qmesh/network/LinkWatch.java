package qmesh.network;

import java.util.Arrays;

/**
 * The sensors that report how many messages each of their links has delivered and dropped, and when. They are few, so
 * that a picture of a large run costs little.
 *
 * @param receivers ascending
 * @param rounds the ascending numbers of rounds after which they report
 */
public record LinkWatch(int[] receivers, int[] rounds) {
    public static final LinkWatch NONE = new LinkWatch(new int[0], new int[0]);

    public boolean includes(int receiver) {
        return Arrays.binarySearch(receivers, receiver) >= 0;
    }

    public boolean isDueAfter(int roundsDone) {
        return Arrays.binarySearch(rounds, roundsDone) >= 0;
    }
}
