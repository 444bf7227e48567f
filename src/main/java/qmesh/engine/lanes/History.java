package qmesh.engine.lanes;

/**
 * What all senders have sent in this round and the last few, in a ring with one array for each entry of a message. A
 * sender's address is its place within a round. A delayed message is then just an index into an earlier round.
 */
final class History {
    /** By entry, then round, then address. */
    final double[][] messages;

    /** By address: {@code BulkModel.LOST} if it is down or silent in this round, else 0. */
    final long[] silent;

    final int longestDelay;

    /** By age: the index of address 0 in the round that lies so far back. */
    final int[] bases;

    History(Planes planes, int addresses, int longestDelay) {
        this.longestDelay = longestDelay;
        messages = planes.allocate(Math.multiplyExact(longestDelay + 1, addresses));
        silent = new long[addresses];
        bases = new int[longestDelay + 1];
    }

    void beginRound(int round) {
        for (int age = 0, row = row(round); age < bases.length; age++, row = row == 0 ? longestDelay : row - 1) {
            bases[age] = row * silent.length;
        }
    }

    /** A round's place in the ring. */
    int row(int round) {
        return Math.floorMod(round, longestDelay + 1);
    }

    int index(int round, int address) {
        return row(round) * silent.length + address;
    }
}
