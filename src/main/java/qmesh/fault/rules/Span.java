package qmesh.fault.rules;

/** The rounds from {@code from} up to, but without, {@code until}. */
public record Span(int from, int until) {
    public static final Span ALWAYS = new Span(0, Integer.MAX_VALUE);

    public boolean contains(int round) {
        return round >= from && round < until;
    }
}
