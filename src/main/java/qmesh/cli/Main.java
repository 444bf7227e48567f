package qmesh.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import qmesh.cli.process.EscapingWriter;
import qmesh.cli.process.ExitCode;
import qmesh.cli.process.ExitGuard;
import qmesh.cli.process.HeapWatch;
import qmesh.cli.process.Interrupts;
import qmesh.cli.process.LibraryLogs;
import qmesh.cluster.transport.ClusterException;
import qmesh.engine.Build;
import qmesh.fault.rules.ModelFailure;
import qmesh.input.InputException;
import qmesh.plugin.watch.AbandonedWork;
import qmesh.plugin.watch.HeapReserve;

/** The {@code qmesh} command. */
@Command(
        name = "qmesh",
        description = "Simulates sensor networks that learn a controller together.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        usageHelpAutoWidth = false,
        usageHelpWidth = 100,
        sortOptions = false,
        subcommands = {
            RunCommand.class,
            SweepCommand.class,
            ResumeCommand.class,
            ReportCommand.class,
            SolveCommand.class,
            CheckCommand.class,
            WorkerCommand.class,
            CompletionCommand.class,
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        ExitGuard guard = ExitGuard.install();
        HeapWatch.start();
        LibraryLogs.toStandardError();
        Interrupts.allow();
        PrintWriter out = new PrintWriter(System.out, false, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, false, StandardCharsets.UTF_8);
        if (List.of(arguments).contains("--json")) {
            // Whatever a plugin prints goes to stderr, since on stdout it would spoil the JSON.
            System.setOut(System.err);
        }
        guard.exit(execute(arguments, out, err));
    }

    /** Runs a command and returns its exit code. */
    public static int execute(String[] arguments, PrintWriter standardOut, PrintWriter standardErr) {
        PrintWriter out = EscapingWriter.forResults(standardOut);
        PrintWriter err = EscapingWriter.forMessages(standardErr, out);
        int code = dispatch(arguments, out, err);
        // A PrintWriter keeps its failures to itself until it is asked, which also flushes it.
        if (standardOut.checkError()) {
            err.println("error: cannot write to standard output");
            code = ExitCode.FAILED;
        }
        err.flush();
        return code;
    }

    private static int dispatch(String[] arguments, PrintWriter out, PrintWriter err) {
        CommandLine line = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setColorScheme(Help.defaultColorScheme(Help.Ansi.OFF))
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, given) -> misuse(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err));
        try {
            return line.execute(arguments);
        } catch (Error e) {
            return failure(e, err);
        }
    }

    private static int misuse(ParameterException e, PrintWriter err) {
        CommandLine command = e.getCommandLine();
        err.println("error: " + e.getMessage());
        if (command.getParent() == null && !(e instanceof UnmatchedArgumentException)) {
            command.usage(err);
        } else if (!UnmatchedArgumentException.printSuggestions(e, err)) {
            err.println("See " + command.getCommandSpec().qualifiedName() + " --help.");
        }
        return ExitCode.BAD_INPUT;
    }

    private static int failure(Throwable e, PrintWriter err) {
        HeapReserve.rescue(e);
        err.println("error: " + explain(e));
        if (System.getenv("QMESH_DEBUG") != null) {
            e.printStackTrace(err);
        }
        return e instanceof InputException ? ExitCode.BAD_INPUT : ExitCode.FAILED;
    }

    private static String explain(Throwable e) {
        if (HeapReserve.isOutOfHeap(e) && !(e instanceof InputException || e instanceof AbandonedWork)) {
            return HeapWatch.ADVICE;
        }
        if (e instanceof InputException
                || e instanceof ModelFailure
                || e instanceof AbandonedWork
                || e instanceof ClusterException
                || e instanceof UncheckedIOException) {
            return String.valueOf(e.getMessage());
        }
        return e + " (QMESH_DEBUG=1 shows where)";
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"qmesh " + Build.version()};
        }
    }
}
