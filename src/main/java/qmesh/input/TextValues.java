package qmesh.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Set;

/** Single values as people and programs write them. */
public final class TextValues {
    /** The escape character begins a colour code, so it is a part of its word and no space. */
    private static final char ESCAPE = 0x1b;

    private static final Set<String> MISSING = Set.of("", "-", "?", "na", "n/a", "#n/a", "nan", "none", "null");
    private static final int LONGEST_NUMBER = 400;
    private static final int LONGEST_QUOTE = 60;

    private TextValues() {}

    /** A finite decimal number, with a point or a comma and an E or Fortran's D; NaN for anything else. */
    public static double number(String field) {
        if (field.isEmpty() || field.length() > LONGEST_NUMBER) {
            return Double.NaN;
        }
        String text = field.replace('\u2212', '-').replace(',', '.');
        int start = afterSign(text, 0);
        int end = afterDigits(text, start);
        int digits = end - start;
        if (end < text.length() && text.charAt(end) == '.') {
            end = afterDigits(text, end + 1);
            digits = end - start - 1;
        }
        if (end < text.length() && "eEdD".indexOf(text.charAt(end)) >= 0) {
            int exponent = afterSign(text, end + 1);
            if (afterDigits(text, exponent) > exponent) {
                end = afterDigits(text, exponent);
                text = text.replace('d', 'e').replace('D', 'e');
            }
        }
        double value = digits > 0 && end == text.length() ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    public static boolean isNumber(String field) {
        return !Double.isNaN(number(field));
    }

    public static boolean isWhole(String field) {
        double value = number(field);
        return value == Math.rint(value);
    }

    /** Whether a field is empty or one of the usual marks for "no value". */
    public static boolean isMissing(String field) {
        return field.length() <= 4 && MISSING.contains(field.toLowerCase(Locale.ROOT));
    }

    /** Whether a field is neither a number, nor missing, nor a list of attributes. */
    public static boolean isWord(String field) {
        return !isMissing(field) && !isNumber(field) && !field.startsWith("{") && !field.contains("=");
    }

    /** A column's or attribute's name without case, spaces and punctuation. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder(name.length());
        for (int i = 0; i < name.length(); i++) {
            if (Character.isLetterOrDigit(name.charAt(i))) {
                key.append(Character.toLowerCase(name.charAt(i)));
            }
        }
        return key.toString();
    }

    /** A user's text in quotes, made short and safe for a one-line message. */
    public static String quote(String text) {
        String head = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + head.replaceAll("[\\p{Cc}\\p{Cs}]", "?") + '"';
    }

    /** A number in full, as a text file would have it: a whole one has no point. */
    static String spelled(double number) {
        return number == 0 ? "0" : number == (long) number ? Long.toString((long) number) : Double.toString(number);
    }

    /** A number to six digits, for a message: "99", "0.0416667". */
    public static String brief(double number) {
        return Double.isFinite(number)
                ? new BigDecimal(number)
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(number);
    }

    /** A number with its noun: "1 link", "2 links". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Control characters (DOS's end mark, padding NULs), no-break spaces and stray byte-order marks are spaces too. */
    public static boolean isSpace(int c) {
        return c >= 0 && c <= ' ' && c != ESCAPE || c == '\u00a0' || c == '\u3000' || c == '\ufeff';
    }

    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
