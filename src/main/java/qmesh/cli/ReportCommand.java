package qmesh.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import qmesh.cli.process.ExitCode;
import qmesh.input.InputException;
import qmesh.report.RunReport;
import qmesh.report.UnfinishedReport;
import qmesh.store.EndedRun;
import qmesh.store.FolderLock;
import qmesh.store.RunFolder;
import qmesh.sweep.Sweep;

/** {@code qmesh report}. */
@Command(name = "report", description = "Make the pages and the figures of a run or sweep, also while it is going.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ReportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "DIR", description = "Its folder.")
    private Path folder;

    @Option(
            names = "--cells",
            split = ",",
            paramLabel = "N",
            description = "Of a sweep, show only these cells, by their numbers in summary.csv.")
    private List<Integer> cells = new ArrayList<>();

    @Override
    public Integer call() {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder + (Files.exists(folder) ? " is not a folder" : ": no such folder"));
        }
        if (Sweep.isIn(folder)) {
            command.commandLine().getOut().println(Sweep.report(folder, cells));
            return ExitCode.DONE;
        }
        if (!Files.exists(folder.resolve(RunFolder.RESULT)) && !Files.exists(folder.resolve(RunFolder.SCENARIO))) {
            throw new InputException(
                    folder + " holds no run or sweep: it has neither result.json nor sweep.json, and no scenario.conf");
        }
        if (!cells.isEmpty()) {
            throw new InputException(folder + " holds a run, and only a sweep has cells: leave out --cells");
        }
        try (FolderLock lock = FolderLock.ifFree(folder).orElse(null)) {
            command.commandLine().getOut().println(reportRun(lock == null));
        }
        return ExitCode.DONE;
    }

    private Path reportRun(boolean going) {

        if (!Files.exists(folder.resolve(RunFolder.RESULT))) {
            warn(folder
                    + (going ? " is still running" : " was cut short, and qmesh resume goes on with it")
                    + "; the page shows the rounds logged so far");
            return UnfinishedReport.write(folder, going, this::warn);
        }

        List<String> lost =
                going ? List.of() : EndedRun.hasResult(folder) ? EndedRun.lostFiles(folder) : List.of(RunFolder.RESULT);
        if (!lost.isEmpty()) {
            warn(folder + " has lost all or part of " + String.join(", ", lost)
                    + ": qmesh resume writes its files again");
        }
        return RunReport.write(folder, this::warn);
    }

    private void warn(String warning) {
        command.commandLine().getErr().println("warning: " + warning);
    }
}
