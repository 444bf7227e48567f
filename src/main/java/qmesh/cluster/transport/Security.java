package qmesh.cluster.transport;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;

/** Which addresses a node may use, and how its connections are protected. */
public final class Security {
    private final @Nullable Tls tls;
    private final boolean anyAddress;

    private Security(@Nullable Tls tls, boolean anyAddress) {
        this.tls = tls;
        this.anyAddress = anyAddress;
    }

    public static Security loopbackOnly() {
        return new Security(null, false);
    }

    public static Security insecure() {
        return new Security(null, true);
    }

    /** This node proves itself by the key in one store, and talks only to nodes that the other store vouches for. */
    public static Security mutualTls(Path keyStore, Path trustStore, char[] password) {
        return new Security(Tls.load(keyStore, trustStore, password), true);
    }

    /** Refuses an address that these settings do not allow. Call it before an address is bound or contacted. */
    void permit(InetAddress host) {
        if (!anyAddress && !host.isLoopbackAddress()) {
            throw new InputException(Addresses.format(host) + " is not a loopback address, so it needs mutual TLS"
                    + " (--tls-keystore, see docs/long-runs.md), or --insecure on a network that you trust");
        }
    }

    Optional<Tls> tls() {
        return Optional.ofNullable(tls);
    }

    Socket protect(Socket connected, boolean client) throws IOException {
        return tls == null ? connected : tls.wrap(connected, client);
    }
}
