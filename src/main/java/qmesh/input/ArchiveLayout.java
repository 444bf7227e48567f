package qmesh.input;

import java.nio.file.Files;
import java.nio.file.Path;

/** The names under which a run's folder keeps its scenario, inputs and plugins. Users give those copies back as input. */
public final class ArchiveLayout {
    public static final String SCENARIO = "scenario.conf";
    public static final String INPUTS = "inputs";
    public static final String PLUGINS = "plugins";
    public static final String DIGESTS = "digests.json";

    /** The first line of every stored scenario. */
    public static final String HEADING = "# Every setting of this run.";

    private ArchiveLayout() {}

    /** Whether qmesh wrote this scenario. The digests beside it tell even after its comments were edited. */
    public static boolean isStoredScenario(Path file) {
        return file.endsWith(SCENARIO)
                && (Files.exists(file.resolveSibling(DIGESTS))
                        || TextFiles.read(file).startsWith(HEADING));
    }
}
