package qmesh.engine;

/** Some of the sensors are gone with their worker. The run can go on from its last checkpoint. */
public final class HostLost extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public HostLost(String message) {
        super(message);
    }
}
