package qmesh.input.logs;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qmesh.input.TextValues;

/**
 * Reads the numbers of one column, and watches what their points and commas mean. A spreadsheet may save thousands
 * marks: 1,234.5 and 1.234,5 are clear, but 1,234 is not.
 */
final class LogNumbers {
    private static final Pattern GROUPED = Pattern.compile(
            "([-+\u2212]?[1-9]\\d{0,2}([.,' \u00a0\u202f\u2019])\\d{3}" + "(?:\\2\\d{3}){0,5})((?!\\2)[.,]\\d++)?");
    private static final int SMALLEST_OF_THREE_DIGITS = 100;

    private boolean sawPoint;
    private boolean sawComma;
    private boolean sawClearDecimals;
    private boolean sawHundreds;
    private String unclear = "";

    static boolean isNumber(String field) {
        return TextValues.isNumber(field) || GROUPED.matcher(field).matches();
    }

    /** NaN for what is no number. */
    double read(String field) {
        double value = TextValues.number(field);
        if (Double.isNaN(value)) {
            return withoutThousandsMarks(field);
        }
        boolean point = field.indexOf('.') >= 0;
        boolean comma = field.indexOf(',') >= 0;
        sawPoint |= point;
        sawComma |= comma;
        if (!point && !comma) {
            sawHundreds |= Math.abs(value) >= SMALLEST_OF_THREE_DIGITS;
        } else if (!sawClearDecimals) {
            sawClearDecimals = !GROUPED.matcher(field).matches();
            unclear = field;
        }
        return value;
    }

    /** Whether a number had a decimal point, or thousands marks that go with one. */
    boolean sawPoint() {
        return sawPoint;
    }

    boolean sawComma() {
        return sawComma;
    }

    /** Whether a mark stood where no thousands mark can. */
    boolean sawClearDecimals() {
        return sawClearDecimals;
    }

    /** A field such as 1,012 in a column that also has 987, and no clear decimals; empty if there is none. */
    String likelyThousands() {
        return sawHundreds && !sawClearDecimals ? unclear : "";
    }

    private double withoutThousandsMarks(String field) {
        Matcher parts = GROUPED.matcher(field);
        if (!parts.matches()) {
            return Double.NaN;
        }
        String mark = parts.group(2);
        String decimals = parts.group(3) == null ? "" : parts.group(3);
        sawPoint |= mark.equals(",") || decimals.startsWith(".");
        sawComma |= mark.equals(".") || decimals.startsWith(",");
        sawClearDecimals |= !decimals.isEmpty();
        return TextValues.number(parts.group(1).replace(mark, "") + decimals);
    }
}
