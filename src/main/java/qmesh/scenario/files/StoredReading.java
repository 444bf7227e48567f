package qmesh.scenario.files;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;
import qmesh.scenario.settings.Value;
import qmesh.store.RunFolder;
import qmesh.store.StoredScenario;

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
        } else if (file != null && namesStoredInput(root) && StoredScenario.isOne(file)) {
            run.get("reader").orElse(Setting.READER_OF_FORMAT_2);
        }
    }

    private static boolean namesStoredInput(Setting root) {
        return root.leaves().stream()
                .anyMatch(key -> key.origin().file() != null
                        && key.value() instanceof Value.Scalar path
                        && path.text().startsWith(RunFolder.INPUTS + "/"));
    }
}
