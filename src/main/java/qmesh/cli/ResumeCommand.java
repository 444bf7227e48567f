package qmesh.cli;

import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import qmesh.cli.terminal.SweepTerminal;
import qmesh.cli.terminal.Terminal;
import qmesh.input.InputException;
import qmesh.run.FolderRun;
import qmesh.sweep.Sweep;

/** {@code qmesh resume}. */
@Command(name = "resume", description = "Go on with a run or sweep that was stopped, or extend a run.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ResumeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "DIR", description = "Its folder.")
    private Path folder;

    @Option(names = "--rounds", paramLabel = "K", description = "A new total of rounds.")
    private @Nullable Integer rounds;

    @Mixin
    private EngineOptions engine = new EngineOptions();

    @Option(names = "--json", description = "Print JSON in place of the summary, as run and sweep do.")
    private boolean json;

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Override
    public Integer call() {
        if (Sweep.isIn(folder)) {
            if (rounds != null) {
                throw new InputException(folder + " holds a sweep, and a sweep cannot be extended: leave out --rounds");
            }
            return SweepTerminal.follow(
                    command, json, cluster.runners(command), sweep -> sweep.resume(folder, engine.overrides()));
        }
        Terminal terminal = new Terminal(command);
        FolderRun run = new FolderRun(cluster.hostings(command), terminal);
        OptionalInt total = rounds == null ? OptionalInt.empty() : OptionalInt.of(rounds);
        return terminal.follow(json, () -> run.resume(folder, total, engine.overrides()));
    }
}
