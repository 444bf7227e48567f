package qmesh.metrics;

import java.util.Locale;

/** How a run ended. */
public enum Status {
    COMPLETED,
    DIVERGED,
    INTERRUPTED;

    /** The status as the output files spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
