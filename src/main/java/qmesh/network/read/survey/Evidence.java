package qmesh.network.read.survey;

import qmesh.network.read.build.Format;

/**
 * How well a table fits one reading.
 *
 * @param advice how a user chooses this reading
 * @param doubt what speaks against it, if that is worth telling; else empty
 */
public record Evidence(Strength strength, String advice, String doubt) {
    public static final Evidence NONE = new Evidence(Strength.NONE, "", "");
    public static final Evidence PROVEN = new Evidence(Strength.PROVEN, "", "");
    public static final Evidence NAMED = new Evidence(Strength.NAMED, "", "");

    public enum Strength {
        NONE,
        /** The reading is offered if the table is refused. */
        REMOTE,
        /** The reading is never chosen, but keeps a likely reading from being chosen. */
        POSSIBLE,
        /** The reading is chosen if no other is possible. */
        LIKELY,
        /** The table has a structure that does not arise by chance. */
        PROVEN,
        /** The table's own words, or the user's keys, say what it is. */
        NAMED
    }

    /** Advises network.format for a table that holds {@code what}. */
    public static Evidence of(Strength strength, String what, Format format) {
        return of(strength, what, "network.format = " + format.key());
    }

    public static Evidence of(Strength strength, String what, String setting) {
        return new Evidence(strength, "for " + what + " set " + setting, "");
    }

    /** This evidence, with advice on another reading put before its own. */
    public Evidence after(String otherAdvice) {
        return new Evidence(strength, otherAdvice + "; " + advice, doubt);
    }

    public Evidence before(String otherAdvice) {
        return new Evidence(strength, advice + "; " + otherAdvice, doubt);
    }

    public Evidence doubted(String reason) {
        return new Evidence(Strength.REMOTE, advice, reason);
    }

    public boolean isAtLeast(Strength least) {
        return strength.compareTo(least) >= 0;
    }
}
