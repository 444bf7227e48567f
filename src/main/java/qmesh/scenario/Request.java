package qmesh.scenario;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a user asks to have loaded.
 *
 * @param file a scenario file of any name, or null for the defaults
 * @param overrides {@code KEY=VALUE}, applied in order; paths in them are relative to the working folder
 */
public record Request(@Nullable Path file, List<String> overrides, Plugins plugins) {
    public Request {
        overrides = List.copyOf(overrides);
    }
}
