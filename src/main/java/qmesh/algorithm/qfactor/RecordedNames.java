package qmesh.algorithm.qfactor;

import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qmesh.fault.rules.ModelFailure;

/** What an algorithm may call the numbers that it records. Each name becomes a column and a figure. */
public final class RecordedNames {
    public static final int MOST = 64;
    private static final int LONGEST = 100;

    /** A line break would end a table's header, and readers of CSV drop the spaces around a field. */
    private static final Pattern UNFIT = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]|^\\p{Z}|\\p{Z}$");

    private RecordedNames() {}

    /** @throws IllegalArgumentException unless the name can head a column */
    public static void requireValid(@Nullable String name) {
        if (name == null || name.isEmpty()) {
            throw new IllegalArgumentException("record() needs a name");
        }
        if (name.length() > LONGEST) {
            throw new IllegalArgumentException(
                    "record() got a name of " + name.length() + " characters, and the limit is " + LONGEST);
        }
        if (UNFIT.matcher(name).find()) {
            throw new IllegalArgumentException("record() got the name \"" + name.replaceAll("[\\p{C}\\v]", "?")
                    + "\", but a name must be one line, with no control character and no space at either end");
        }
    }

    /** @throws IllegalArgumentException if so many names, of which this is the latest, are past the limit */
    public static void requireFew(int names, String latest) {
        if (names > MOST) {
            throw new IllegalArgumentException("record() got more than the limit of " + MOST + " names, such as \""
                    + latest + "\". Keep the round and the sensor out of a name");
        }
    }

    /**
     * Adds a round's names to those of its run, and tells whether any was new.
     *
     * @throws ModelFailure if the run then has too many
     */
    public static boolean admit(Set<String> ofRun, Set<String> ofRound, ChosenAlgorithm algorithm) {
        int before = ofRun.size();
        try {
            for (String name : ofRound) {
                ofRun.add(name);
                requireFew(ofRun.size(), name);
            }
        } catch (IllegalArgumentException e) {
            throw new ModelFailure("the algorithm " + algorithm.name(), String.valueOf(e.getMessage()));
        }
        return ofRun.size() > before;
    }
}
