package qmesh.scenario;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a setting was written.
 *
 * @param prefix what a message about it starts with
 * @param file null for the command line and the defaults
 */
record Origin(String prefix, @Nullable Path file, int line) {
    static final Origin DEFAULT = new Origin("", null, 0);
    static final Origin COMMAND_LINE = commandLine(0);

    static Origin commandLine(int line) {
        return new Origin("--set ", null, line);
    }

    static Origin inFile(Path file, int line) {
        return new Origin(file + (line > 0 ? ", line " + line : "") + ": ", file, line);
    }

    Path resolve(String path) {
        return file == null ? Path.of(path) : file.resolveSibling(path);
    }
}
