package qmesh.network.read.build;

import java.util.regex.Pattern;
import qmesh.input.TextValues;

/** Ids that went through a table of floating-point numbers. */
public final class Ids {
    private static final Pattern FLOAT =
            Pattern.compile("-?\\d+[.,]0+|-?\\d(?:[.,]\\d+)?[eE]\\+\\d+|-?\\d[.,]\\d+[eE]\\d+");
    private static final double LARGEST_EXACT = 0x1p53;

    private Ids() {}

    /** Returns "1" for "1.0" and "1.000000000000000000e+00"; "007" and "1e5" stay as they are. */
    public static String plain(String id) {
        boolean candidate = id.indexOf('.') > 0 || id.indexOf(',') > 0 || id.indexOf('+') > 0;
        if (candidate
                && TextValues.isWhole(id)
                && Math.abs(TextValues.number(id)) < LARGEST_EXACT
                && FLOAT.matcher(id).matches()) {
            return Long.toString((long) TextValues.number(id));
        }
        return id;
    }
}
