package qmesh.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;

/** A short sweep and a short run. The launcher records the classes that they load, so that later starts are quick. */
final class Rehearsal {
    private Rehearsal() {}

    /** Takes a scenario file, and a folder for the results. */
    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[1]);
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        String[] sweep = {
            "sweep",
            arguments[0],
            "--out",
            folder.resolve("sweep").toString(),
            "--trials",
            "32",
            "--threads",
            "1",
            "--set",
            "links=[{type = loss, probability = 0.1}]"
        };
        Main.execute(sweep, nowhere, nowhere);
        String[] inLanes = {
            "run",
            arguments[0],
            "--out=" + folder.resolve("lanes"),
            "--engine=packed",
            "--topology=torus:50x50",
            "--rounds=20",
            "--set=learning.weights=identity",
            "--set=links=[{type = loss, probability = 0.1}, {type = delay, min = 0, max = 1}]"
        };
        Main.execute(inLanes, nowhere, nowhere);
        Main.main(new String[] {
            "run", arguments[0], "--out", folder.resolve("run").toString()
        });
    }
}
