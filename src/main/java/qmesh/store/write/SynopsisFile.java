package qmesh.store.write;

import java.nio.file.Path;
import qmesh.scenario.Scenario;
import qmesh.scenario.Synopsis;
import qmesh.store.Json;
import qmesh.store.JsonValue;
import qmesh.store.OutputFiles;
import qmesh.store.RunFolder;

/** Writes the scenario's description for the report, which cannot load a scenario itself. */
final class SynopsisFile {
    private SynopsisFile() {}

    /** A resume leaves the file as it is: only the first start knows the name of the user's scenario. */
    static void writeOnce(Path folder, Scenario scenario) {
        Path file = folder.resolve(RunFolder.SYNOPSIS);
        if (JsonValue.readIfWhole(file).has("lines")) {
            return;
        }
        Json json = Json.multiline()
                .put("scenario", scenario.archive().name())
                .put("directed", scenario.graph().topology().isDirected())
                .put("changing", scenario.graph().changes())
                .put("openEnded", scenario.graph().isOpenEnded())
                .list(
                        "lines",
                        Synopsis.of(scenario).entrySet().stream()
                                .map(line ->
                                        new Json().put("heading", line.getKey()).put("text", line.getValue()))
                                .toList());
        OutputFiles.writeText(file, out -> out.write(json + "\n"));
    }
}
