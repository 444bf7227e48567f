package qmesh.input;

import java.util.Locale;
import java.util.Set;

/** The entries of a graph's matrix, which may be words such as "inf" or "True". */
public final class LinkEntries {
    private static final Set<String> NO_LINK = Set.of("inf", "+inf", "infinity", "\u221e", "false");

    private LinkEntries() {}

    /** Returns 0 for each way to write "no link", such as an infinite distance, and NaN for what is no entry. */
    public static double value(String field) {
        double number = field.equals("0") ? 0 : TextValues.number(field);
        if (!Double.isNaN(number)) {
            return number;
        }
        String word = field.toLowerCase(Locale.ROOT);
        return TextValues.isMissing(field) || NO_LINK.contains(word) ? 0 : word.equals("true") ? 1 : Double.NaN;
    }

    public static boolean isSpoilt(String field) {
        return Double.isNaN(value(field));
    }

    /** Whether a field is an entry that is written out, and not left empty. */
    public static boolean isEntry(String field) {
        return !TextValues.isMissing(field) && !isSpoilt(field);
    }
}
