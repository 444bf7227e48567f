package qmesh.store.write;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.spi.LoggerContextListener;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.joran.spi.JoranException;
import ch.qos.logback.core.status.Status;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Passes a run's events to the appenders of the user's Logback configuration. Each run has a Logback context of its
 * own: runs in one JVM stay apart, and a program that embeds qmesh keeps its logging to itself.
 */
final class UserAppenders implements AutoCloseable {
    private final LoggerContext context = new LoggerContext();
    private final Logger logger = context.getLogger("qmesh.events");

    /** @param onWarning takes the complaints about the configuration */
    UserAppenders(Path configuration, Path folder, Consumer<String> onWarning) {
        context.setMDCAdapter(new LogbackMDCAdapter());
        var runFolder = new RunFolderProperty(folder.toAbsolutePath().toString());
        runFolder.onReset(context);
        context.addListener(runFolder);
        configure(configuration, onWarning);
        context.start();
    }

    private void configure(Path configuration, Consumer<String> onWarning) {
        JoranConfigurator configurator = new JoranConfigurator();
        configurator.setContext(context);
        try {
            configurator.doConfigure(configuration.toFile());
            context.getStatusManager().getCopyOfStatusList().stream()
                    .filter(status -> status.getLevel() == Status.ERROR)
                    .findFirst()
                    .ifPresent(status -> onWarning.accept(configuration + ": " + status.getMessage()));
        } catch (JoranException e) {
            onWarning.accept(configuration + " is ignored: " + (e.getCause() == null ? e : e.getCause()));
        }
    }

    /** Goes past the loggers' levels, so that only an appender's own filter keeps an event from it. */
    void append(String event, boolean warning) {
        Level level = warning ? Level.WARN : Level.INFO;
        logger.callAppenders(new LoggingEvent(UserAppenders.class.getName(), logger, level, event, null, null));
    }

    @Override
    public void close() {
        context.stop();
    }

    /** Reloading a configuration clears the context's properties. */
    private record RunFolderProperty(String path) implements LoggerContextListener {
        @Override
        public boolean isResetResistant() {
            return true;
        }

        @Override
        public void onReset(LoggerContext context) {
            context.putProperty("RUN_FOLDER", path);
        }

        @Override
        public void onStart(LoggerContext context) {}

        @Override
        public void onStop(LoggerContext context) {}

        @Override
        public void onLevelChange(Logger logger, Level level) {}
    }
}
