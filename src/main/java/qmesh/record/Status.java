package qmesh.record;

/** How a run ended. */
public enum Status {
    COMPLETED,
    DIVERGED,
    INTERRUPTED;

    /** As the output files spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
