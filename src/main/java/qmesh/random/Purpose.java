package qmesh.random;

/** What a draw is for. The codes are part of every stored run: they never change. */
public enum Purpose {
    PLANT_NOISE(1),
    START(2),
    TOPOLOGY(3),
    LINK_MESSAGE(4),
    LINK_STATE(5),
    SENSOR_FAULT(6),
    ALGORITHM(7),
    ROLLOUT_START(8),
    EXCITATION(9),
    SPREAD(10),
    GOSSIP(20),
    WAYPOINT(21),
    RULE_SHARED(22),
    RECEIVER_SHARED(23);

    private final int code;

    Purpose(int code) {
        this.code = code;
    }

    /** The root of this purpose's keys under a seed. */
    public long key(long seed) {
        return KeyedRandom.child(KeyedRandom.child(0, seed), code);
    }
}
