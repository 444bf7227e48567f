package qmesh.run;

import java.nio.file.Path;

/** Is told how a run is going, and may stop it. All calls come on the thread that started the run. */
public interface Watcher {
    Watcher NOBODY = new Watcher() {};

    /** The run has its folder; from now on it can be resumed. */
    default void opened(Path folder) {}

    default void warning(String message) {}

    /** Something worth knowing that has no bearing on the results. */
    default void note(String message) {}

    default void progress(int round, int rounds) {}

    /** The error of the last logged round; NaN if there is none. */
    default void measured(double error) {}

    /** The run has ended badly, and its advice waits for this rerun, of which the first is number 1. */
    default void rerunning(int rerun, int round, int rounds) {}

    /** True stops the run at the end of the current batch of rounds. */
    default boolean wantsStop() {
        return false;
    }
}
