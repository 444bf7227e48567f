package qmesh.cli;

import com.typesafe.config.ConfigUtil;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import qmesh.cli.process.ExitCode;
import qmesh.cli.terminal.FitText;
import qmesh.cli.terminal.TextTable;
import qmesh.input.arrays.ArrayLocation;
import qmesh.plant.Plant;
import qmesh.plant.fit.FittedLog;
import qmesh.plant.riccati.Reference;
import qmesh.plant.riccati.RiccatiSolver;
import qmesh.plant.riccati.Solvability;
import qmesh.plugin.Plugins;
import qmesh.scenario.Request;
import qmesh.scenario.read.Scenarios;
import qmesh.store.Json;
import qmesh.store.write.FitFiles;
import qmesh.store.write.ResultFiles;

/** {@code qmesh solve}. */
@Command(name = "solve", description = "Solve a plant's Riccati equation: the optimum that the sensors should learn.")
final class SolveCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it
    private CommandSpec command;

    @Parameters(
            arity = "0..1",
            paramLabel = "SCENARIO",
            description = "Or a .mat or .npz file, as plant.file. Without it, the paper's plant.")
    private @Nullable String file;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Any scenario key, such as plant.R=2.")
    private List<String> settings = new ArrayList<>();

    @Option(names = "--json", description = "Print JSON, at full precision. K is that of u = Kx, minus dlqr's.")
    private boolean json;

    @Override
    public Integer call() {
        PrintWriter out = command.commandLine().getOut();
        Scenarios.LoadedPlant loaded = Scenarios.describePlant(request());
        loaded.warnings().forEach(warning -> command.commandLine().getErr().println("warning: " + warning));
        Plant plant = loaded.plant();
        FittedLog log = loaded.log();
        Json fitted = log == null ? null : FitFiles.fitted(log, plant);
        if (log != null && !json) {
            FitText.log(log, new TextTable(out));
            FitText.model(log, new TextTable(out));
        }
        Solvability solvability = RiccatiSolver.solve(plant);
        Reference reference = solvability.reference().orElse(null);
        if (reference == null) {
            String message = "no stabilizing solution: " + solvability.reason();
            command.commandLine().getErr().println("error: " + (file == null ? "" : file + ": ") + message);
            if (json) {
                out.println(noSolution(message)
                        .put("fitted", fitted)
                        .list("readings", loaded.readings())
                        .list("warnings", loaded.warnings()));
            } else {
                loaded.readings().forEach(reading -> new TextTable(out).row("read", reading));
            }
            return ExitCode.UNSTABLE;
        }
        if (!solvability.reason().isEmpty()) {
            command.commandLine().getErr().println("warning: " + solvability.reason());
        }
        if (json) {
            out.println(ResultFiles.reference(reference, plant)
                    .put("fitted", fitted)
                    .list("readings", loaded.readings())
                    .list("warnings", loaded.warnings()));
        } else {
            TextTable table = new TextTable(out);
            table.matrix("G", reference.g(), plant.states() + plant.inputs());
            table.matrix("P", reference.p(), plant.states());
            table.matrix("K", reference.k(), plant.states());
            table.row("control", (log == null ? "u = Kx" : "u = u0 + K (x - x0)") + "; dlqr's K has the opposite sign");
            if (plant.delay() > 0) {
                table.row("state", "x(k), then the inputs on their way, from u(k-" + plant.delay() + ") on");
            }
            if (log != null) {
                FitText.caveat(log, plant, table);
            }
            table.row("spectral radius", String.format(Locale.ROOT, "%.8g (mean-square)", reference.spectralRadius()));
            table.row("residual", TextTable.number(reference.residual()));
            loaded.readings().forEach(reading -> table.row("read", reading));
        }
        return ExitCode.DONE;
    }

    private Request request() {
        if (file == null || !ArrayLocation.takesName(file)) {
            return new Request(file == null ? null : Path.of(file), settings, Plugins.none());
        }
        List<String> all = new ArrayList<>(List.of("plant.file=" + ConfigUtil.quoteString(file)));
        all.addAll(settings);
        return new Request(null, all, Plugins.none());
    }

    /** The usual fields are there, as null, so that scripts need no second shape. */
    private static Json noSolution(String message) {
        Json json = new Json();
        List.of("G", "P", "K", "spectralRadius", "residual").forEach(key -> json.put(key, (String) null));
        return json.put("error", message);
    }
}
