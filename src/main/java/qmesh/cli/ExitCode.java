package qmesh.cli;

/** What the process tells its caller. */
final class ExitCode {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    /** The run diverged, or the plant has no stabilizing solution. */
    static final int UNSTABLE = 3;

    private ExitCode() {}
}
