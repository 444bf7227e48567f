package qmesh.run;

import java.util.ArrayList;
import java.util.List;
import qmesh.algorithm.matrix.Trace;
import qmesh.algorithm.qfactor.Learning;
import qmesh.plugin.UserCode;
import qmesh.scenario.Scenario;

/** The mistakes in users' code that throw nothing, and show only once it has run. */
final class SilentMistakes {
    private SilentMistakes() {}

    /** Warnings about a scenario whose rounds have just run in this process. */
    static List<String> in(Scenario scenario, int roundsDone) {
        UserCode code = scenario.userCode();
        Learning learning = scenario.learning();
        List<String> warnings = new ArrayList<>();
        code.inspectFields()
                .ifPresent(fields -> warnings.add(fields
                        + " changed during the run. All sensors and threads share a field, and no checkpoint saves it,"
                        + " so the result may be wrong and need not repeat; keep what changes in state()"));
        Trace trace = learning.algorithm().trace();
        boolean mixes = trace == null ? roundsDone == 0 || code.hasMixed() : trace.mixes();
        if (learning.trim() > 0 && !mixes) {
            warnings.add("network.aggregate = trimmed:" + learning.trim() + " had no effect: only mix() trims, and "
                    + learning.algorithm().name() + " never called it");
        }
        return warnings;
    }
}
