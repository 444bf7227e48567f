package qmesh.cli.terminal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Function;
import picocli.CommandLine.Model.CommandSpec;
import qmesh.cli.process.ExitCode;
import qmesh.report.sweep.BaselineComparison;
import qmesh.report.sweep.SweepSummary;
import qmesh.report.sweep.SweepTrials;
import qmesh.store.RunFolder;
import qmesh.sweep.Sweep;

/** Follows a sweep for the person who started it, and tells them how it ended. */
public final class SweepTerminal {
    private SweepTerminal() {}

    /** Runs the job and returns the exit code. */
    public static int follow(
            CommandSpec command, boolean json, Sweep.Runners runners, Function<Sweep, Sweep.Outcome> job) {
        Terminal terminal = new Terminal(command, "trials");
        Sweep.Outcome outcome = terminal.await(() -> job.apply(new Sweep(runners, terminal)));
        Path folder = outcome.folder();
        PrintWriter out = command.commandLine().getOut();
        SweepSummary summary = SweepSummary.read(folder, folder);
        if (json) {
            out.println(SweepJson.of(folder, summary));
        } else {
            BaselineComparison comparison = new BaselineComparison(summary, new SweepTrials(summary, folder));
            if (!comparison.isEmpty()) {
                SweepTable.printComparison(summary, comparison, out);
            }
            SweepTable.printSummary(summary, out);
            out.println("Report: " + folder.resolve(RunFolder.REPORT));
        }
        PrintWriter err = command.commandLine().getErr();
        int planned = outcome.grid().size();
        boolean allFailed = outcome.failed() == planned;
        if (outcome.failed() > 0) {
            err.println((allFailed ? "error: " : "warning: ") + outcome.failed() + " of " + outcome.ended()
                    + " trials failed, the first with: " + outcome.firstFailure());
        }
        if (outcome.ended() < planned) {
            err.println("Interrupted after " + outcome.ended() + " of " + planned + " trials. Go on with: qmesh resume "
                    + folder);
            return ExitCode.FAILED;
        }
        return allFailed ? ExitCode.FAILED : ExitCode.DONE;
    }
}
