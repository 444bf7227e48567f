package qmesh.engine.cluster.net;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * How a run and its workers meet.
 *
 * @param address where the run listens
 * @param timeout how long one side waits for the other to appear
 * @param version this process's version, which both sides must share
 * @param plugins the fingerprint of this process's plugins, likewise
 * @param notes takes news for the user
 */
public record Terms(
        InetSocketAddress address,
        Security security,
        Duration timeout,
        String version,
        String plugins,
        Consumer<String> notes) {

    public Terms {
        security.permit(address.getAddress());
    }
}
