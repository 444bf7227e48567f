package qmesh.cluster.transport;

/** Receives messages and news from other nodes. It is called on the network's own threads, so it must not block. */
public interface Listener {
    /** Each node's messages arrive once, whole, and in the order in which it sent them. */
    void received(int node, byte[] message);

    void lost(int node, String reason);
}
