package qmesh.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that change how fast a run goes, and none of its results. */
final class EngineOptions {
    @Option(names = "--engine", paramLabel = "E", description = "actors (one for each sensor) or packed (faster).")
    private @Nullable String engine;

    @Option(names = "--threads", paramLabel = "T", description = "The number of threads (default: all cores).")
    private @Nullable String threads;

    List<String> overrides() {
        List<String> overrides = new ArrayList<>();
        if (engine != null) {
            overrides.add("run.engine=" + engine);
        }
        if (threads != null) {
            overrides.add("run.threads=" + threads);
        }
        return overrides;
    }
}
