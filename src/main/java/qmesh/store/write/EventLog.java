package qmesh.store.write;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qmesh.store.GrowingFile;
import qmesh.store.Json;

/**
 * Writes events on the caller's thread, so that none is dropped. Logback is loaded only for the command's
 * conf/logback.xml, so a program that embeds qmesh may have another SLF4J provider.
 */
final class EventLog implements AutoCloseable {
    private final GrowingFile file;
    private final @Nullable UserAppenders appenders;

    /** @param onWarning takes the complaints about the user's Logback configuration */
    EventLog(GrowingFile file, Path folder, Consumer<String> onWarning) {
        this.file = file;
        String home = System.getProperty("qmesh.home");
        Path configuration = home == null ? null : Path.of(home, "conf", "logback.xml");
        appenders = configuration != null && Files.isRegularFile(configuration)
                ? new UserAppenders(configuration, folder, onWarning)
                : null;
    }

    static Json event(String kind) {
        return new Json().put("event", kind);
    }

    void log(Json event) {
        write(event.toString(), false);
    }

    void warn(String message) {
        write(event("warning").put("message", message).toString(), true);
    }

    private void write(String event, boolean warning) {
        file.line(event);
        if (appenders != null) {
            appenders.append(event, warning);
        }
    }

    @Override
    public void close() {
        if (appenders != null) {
            appenders.close();
        }
    }
}
