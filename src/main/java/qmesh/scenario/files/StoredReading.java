package qmesh.scenario.files;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import qmesh.input.ArchiveLayout;
import qmesh.input.TextFiles;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;
import qmesh.scenario.settings.Value;

/**
 * Reads {@code run.reader}, the release whose rules the scenario's files are read by. A stored run must go on with the
 * reading that it began with, also where today's rules would ask a question or read the file otherwise.
 */
public final class StoredReading {
    private StoredReading() {}

    /** Folders of format 3 store the key along with their inputs, so a folder with inputs and no key is older. */
    public static void settle(@Nullable Path file, Setting root) {
        Setting run = root.get("run");
        if (run.present() && run.get("reader").present()) {
            Scalars.choice(run.get("reader"), Setting.READER, Setting.READER_OF_FORMAT_2);
        } else if (file != null && namesStoredInput(root) && ArchiveLayout.isStoredScenario(file)) {
            run.get("reader").orElse(Setting.READER_OF_FORMAT_2);
        }
        if (file != null && ArchiveLayout.isStoredScenario(file)) {
            // Format 3 always stores this key, and older formats knew no units but those written.
            root.get("learning").get("units").orElse("as-written");
        }
    }

    /**
     * Whether this is a stored scenario of format 1 that left the reading of its topology to qmesh. That release took
     * any table that it did not recognize for an edge list, where later ones ask.
     */
    public static boolean takesTablesForEdges(Path scenario) {
        if (!ArchiveLayout.isStoredScenario(scenario)) {
            return false;
        }
        try {
            Config settings =
                    ConfigFactory.parseString(TextFiles.read(scenario)).resolve();
            return !settings.hasPath("learning.algorithm")
                    && settings.getString("network.topology").startsWith(ArchiveLayout.INPUTS + "/");
        } catch (ConfigException edited) {
            return false;
        }
    }

    private static boolean namesStoredInput(Setting root) {
        return root.leaves().stream()
                .anyMatch(key -> key.origin().file() != null
                        && key.value() instanceof Value.Scalar path
                        && path.text().startsWith(ArchiveLayout.INPUTS + "/"));
    }
}
