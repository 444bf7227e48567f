package qmesh.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import qmesh.cli.terminal.SweepTerminal;
import qmesh.input.InputException;
import qmesh.network.generate.Generators;
import qmesh.sweep.plan.Axis;
import qmesh.sweep.plan.Grid;

/** {@code qmesh sweep}. */
@Command(name = "sweep", description = "Run seeded trials over a grid of settings, and sum them up.")
final class SweepCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it
    private CommandSpec command;

    @Parameters(
            paramLabel = "FILE",
            description = "As for run. Several files are compared, as the first varied key, under their names.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--vary",
            paramLabel = "KEY=V1,V2,...",
            description =
                    "A scenario key and its values. The first key goes on the plots' x axis, and its first value is the baseline.")
    private List<String> varied = new ArrayList<>();

    @Option(
            names = "--trials",
            paramLabel = "T",
            required = true,
            description = "The trials for each combination; trial t has the seed run.seed + t.")
    private int trials;

    @Mixin
    private ScenarioOptions options = new ScenarioOptions();

    @Option(names = "--json", description = "Print the folder and the rows of summary.csv, in place of the tables.")
    private boolean json;

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Override
    public Integer call() {
        List<Axis> axes = new ArrayList<>();
        if (files.size() > 1) {
            requireFiles();
            axes.add(Axis.ofFiles(files));
        }
        varied.stream().map(Axis::parse).forEach(axes::add);
        Grid grid = new Grid(axes, trials);
        return SweepTerminal.follow(
                command,
                json,
                cluster.runners(command),
                sweep -> sweep.start(options.requests(files), grid, options.out()));
    }

    /** A stray word, such as a value after a space in --vary, must not become a cell. */
    private void requireFiles() {
        for (String file : files) {
            if (!Generators.isGenerator(file) && !new File(file).exists()) {
                throw new InputException(file + ": no such file");
            }
        }
    }
}
