package qmesh.cluster.transport;

/**
 * All that crosses Artery: a numbered piece of a message, or a bare acknowledgement.
 *
 * @param from the sending node
 * @param acknowledged how many of the receiver's packets the sender has taken in
 * @param number this packet's place in the sender's order, or {@link #BARE}
 * @param length that of the whole message
 */
record Packet(int from, long acknowledged, long number, int length, byte[] piece) implements Exchange.Command {
    static final long BARE = -1;
}
