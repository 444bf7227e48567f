package qmesh.cli;

/** {@code qmesh run}. */
@Command(name = "run", description = "Run a scenario, and write its results to a folder.")
final class RunCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it
    private CommandSpec command;

    @Mixin
    private ScenarioOptions options = new ScenarioOptions();

    @Override
    public Integer call() {
        Terminal terminal = new Terminal(command);
        FolderRun run = new FolderRun(FolderRun.Hostings.LOCAL, terminal);
        return terminal.follow(() -> run.start(Scenarios.load(options.request()), options.out()));
    }
}
