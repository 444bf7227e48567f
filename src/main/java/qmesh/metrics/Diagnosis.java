package qmesh.metrics;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The findings that are worked out for a run with a folder, but take too long for each trial of a sweep.
 *
 * @param floorError see {@link Floor}
 * @param finding why the run went badly and what helped, in sentences; empty if it went well
 * @param cause the same in a few words if the run diverged, else null
 * @param remedy the rerun to advise, if one helped
 * @param reruns all that were made, in their order
 */
public record Diagnosis(
        double floorError,
        String finding,
        @Nullable String cause,
        @Nullable Rerun remedy,
        List<Rerun> reruns) {

    /** The finding, ended by the remedy's flags. */
    public List<String> advice() {
        return finding.isEmpty()
                ? List.of()
                : List.of(remedy == null ? finding : finding + " Try " + remedy.flags() + ".");
    }
}
