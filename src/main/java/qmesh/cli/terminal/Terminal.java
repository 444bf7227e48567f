package qmesh.cli.terminal;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import qmesh.cli.process.ExitCode;
import qmesh.cli.process.HeapWatch;
import qmesh.cli.process.Interrupts;
import qmesh.linalg.Natives;
import qmesh.plugin.watch.Supervisor;
import qmesh.run.Background;
import qmesh.run.Finished;
import qmesh.run.Watcher;
import qmesh.store.result.RunResult;
import qmesh.store.write.ResultFiles;

/** Follows a run for the person who started it, and tells them how it ended. */
public final class Terminal implements Watcher {
    private final PrintWriter out;
    private final PrintWriter err;
    private final ProgressBar bar;
    private @Nullable Path folder;

    public Terminal(CommandSpec command) {
        this(command, "rounds");
    }

    /** @param unit what the progress bar counts */
    Terminal(CommandSpec command, String unit) {
        out = command.commandLine().getOut();
        err = command.commandLine().getErr();
        bar = new ProgressBar(err, unit);
    }

    /** Runs a job that this watches, and returns its result. */
    <T> T await(Supplier<T> job) {
        // ND4J is the slowest to load, so it starts before the scenario is even read.
        Background.start("natives", () -> {
            Natives.load();
            return true;
        });
        HeapWatch.keepReserve();
        try (bar) {
            return new Supervisor(this::warning, Terminal::wantsToStopWaiting).over(job);
        } catch (UncheckedIOException e) {
            String hint = folder == null ? "" : "; once that is mended, go on with: qmesh resume " + folder;
            throw new UncheckedIOException(e.getMessage() + hint, e.getCause());
        }
    }

    /** A plugin may hang before there is a folder, and Ctrl-C should then name it too. */
    private static boolean wantsToStopWaiting() {
        Interrupts.listen();
        return Interrupts.requested();
    }

    /** Runs the job, prints its summary or its result.json, and returns the exit code. */
    public int follow(boolean json, Supplier<Finished> job) {
        Finished finished = await(job);
        if (json) {
            out.println(ResultFiles.withFolder(Objects.requireNonNull(folder)));
        } else {
            SummaryText.print(finished, Objects.requireNonNull(folder), out);
        }
        int rounds = finished.summary().rounds();
        return switch (finished.summary().status()) {
            case COMPLETED -> ExitCode.DONE;
            case DIVERGED -> {
                err.println("error: diverged in round " + rounds + ". Likely cause: "
                        + RunResult.read(Objects.requireNonNull(folder)).cause());
                yield ExitCode.UNSTABLE;
            }
            case INTERRUPTED -> {
                err.println("Interrupted after round " + rounds + ". Go on with: qmesh resume " + folder);
                yield ExitCode.FAILED;
            }
        };
    }

    @Override
    public void opened(Path runFolder) {
        folder = runFolder;
        Interrupts.listen();
    }

    @Override
    public void warning(String message) {
        bar.close();
        err.println("warning: " + message);
    }

    @Override
    public void note(String message) {
        err.println("note: " + message);
    }

    @Override
    public void progress(int round, int rounds) {
        bar.update(round, rounds);
    }

    @Override
    public void rerunning(int rerun, int round, int rounds) {
        bar.update(
                "Looking for advice: rerun " + rerun + " is at " + 100L * round / rounds + "% (Ctrl-C skips the rest)");
    }

    @Override
    public void measured(double error) {
        bar.note(Double.isNaN(error) ? "" : String.format(Locale.ROOT, ", error %.3g", error));
    }

    @Override
    public boolean wantsStop() {
        return Interrupts.requested();
    }
}
