package qmesh.network.read.survey;

import java.util.regex.Pattern;
import qmesh.input.Row;
import qmesh.input.TextValues;

/** The rows and columns in which a spreadsheet sums up the others. */
public final class Totals {
    private static final Pattern LABEL = Pattern.compile(
            "(row|col|column|grand|sub)?(totals?|sums?|means?|average|avg)|summe|gesamt|totale|somme|suma"
                    + "|(in|out)?degree");
    private static final int LONGEST_LABEL = 20;
    private static final double ROUNDING = 1e-4;

    private Totals() {}

    public static boolean isLabel(String field) {
        return field.length() <= LONGEST_LABEL
                && LABEL.matcher(TextValues.key(field)).matches();
    }

    /** Whether a value is a sum, to the digits that a spreadsheet shows. */
    public static boolean isSum(double value, double sum) {
        return Math.abs(value - sum) <= ROUNDING * Math.abs(sum);
    }

    public static String note(Row row) {
        return "line " + row.line() + " was taken for a row of totals, and left out";
    }
}
