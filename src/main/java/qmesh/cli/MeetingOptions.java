package qmesh.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qmesh.cli.process.Interrupts;
import qmesh.cluster.transport.Addresses;
import qmesh.cluster.transport.JoinOptions;
import qmesh.cluster.transport.Security;
import qmesh.engine.Build;
import qmesh.input.InputException;

/** The flags that a run and its workers have in common. */
final class MeetingOptions {
    /** The password comes from this variable, since other users of a machine can read a command's flags. */
    private static final String PASSWORD = "QMESH_TLS_PASSWORD";

    private static final int DEFAULT_TIMEOUT_SECONDS = 600;

    @Option(
            names = "--tls-keystore",
            paramLabel = "FILE",
            description = "This process's key for mutual TLS. The password comes from " + PASSWORD + ".")
    private @Nullable Path keyStore;

    @Option(
            names = "--tls-truststore",
            paramLabel = "FILE",
            description = "The certificates to trust (default: those in the key store).")
    private @Nullable Path trustStore;

    @Option(names = "--insecure", description = "Allow addresses beyond loopback without TLS.")
    private boolean insecure;

    @Option(
            names = "--join-timeout",
            paramLabel = "SECONDS",
            description =
                    "How long a run and its workers wait for each other (default: " + DEFAULT_TIMEOUT_SECONDS + ").")
    private @Nullable Integer timeout;

    boolean anyGiven() {
        return keyStore != null || trustStore != null || insecure || timeout != null;
    }

    /** Checks the flags, and the address that the named option gave. Opens no port. */
    JoinOptions joinOptions(String option, String address, Consumer<String> notes) {
        if (timeout != null && timeout < 1) {
            throw new InputException("--join-timeout must be at least 1 second, not " + timeout);
        }
        Duration patience = Duration.ofSeconds(timeout == null ? DEFAULT_TIMEOUT_SECONDS : timeout);
        return new JoinOptions(
                Addresses.parse(option, address), security(), patience, Build.version(), notes, Interrupts::requested);
    }

    private Security security() {
        if (keyStore == null) {
            if (trustStore != null) {
                throw new InputException("--tls-truststore needs --tls-keystore too, since TLS is mutual");
            }
            return insecure ? Security.insecure() : Security.loopbackOnly();
        }
        if (insecure) {
            throw new InputException("give --tls-keystore or --insecure, not both");
        }
        String password = System.getenv(PASSWORD);
        if (password == null) {
            throw new InputException("--tls-keystore needs its password in the environment variable " + PASSWORD);
        }
        return Security.mutualTls(keyStore, trustStore == null ? keyStore : trustStore, password.toCharArray());
    }
}
