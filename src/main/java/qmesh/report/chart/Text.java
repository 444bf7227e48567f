package qmesh.report.chart;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/**
 * Text for figures and pages. Sub- and superscripts are marked by control characters, which {@link #plain} removes from
 * whatever a user wrote.
 */
public final class Text {
    public static final char SUB = '\u0001';
    public static final char SUPER = '\u0002';
    public static final char END = '\u0003';

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private Text() {}

    public static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** Breaks a text at spaces into lines that fit, as far as its words do. */
    public static List<String> wrap(String text, double room, ToDoubleFunction<String> width) {
        List<String> lines = new ArrayList<>();
        for (String word : text.split(" ", -1)) {
            int last = lines.size() - 1;
            if (last >= 0 && width.applyAsDouble(lines.get(last) + " " + word) <= room) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(word);
            }
        }
        return lines;
    }

    public static String sub(String text) {
        return SUB + text + END;
    }

    static String power(int exponent) {
        return "10" + SUPER + minus(Integer.toString(exponent)) + END;
    }

    /** A user's text without the characters that XML forbids, shortened in the middle to {@code limit} characters. */
    public static String plain(String text, int limit) {
        int[] points = text.codePoints().map(Text::printable).toArray();
        if (points.length <= limit) {
            return new String(points, 0, points.length);
        }
        int head = (limit - 1) / 2;
        int tail = limit - 1 - head;
        return new String(points, 0, head) + "…" + new String(points, points.length - tail, tail);
    }

    /** Safe in the content and the quoted attributes of both HTML and XML. */
    public static String escape(String text) {
        return plain(text, Integer.MAX_VALUE)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** For people: {@code digits} significant digits, and a dash for what is not a number. */
    public static String number(double value, int digits) {
        if (Double.isNaN(value)) {
            return "–";
        }
        if (Double.isInfinite(value)) {
            return value > 0 ? "∞" : "−∞";
        }
        BigDecimal rounded = round(value, digits);
        int exponent = exponent(rounded);
        return minus(
                needsExponent(exponent) ? rounded.movePointLeft(exponent) + "e" + exponent : rounded.toPlainString());
    }

    /** Like {@link #number}, but it keeps zeros at the end, as a table in a paper does. */
    public static String digits(double value, int digits) {
        if (!Double.isFinite(value) || value == 0) {
            return number(value, digits);
        }
        BigDecimal rounded = round(value, digits);
        int exponent = exponent(rounded);
        return minus(
                needsExponent(exponent)
                        ? rounded.movePointLeft(exponent).setScale(digits - 1) + "e" + exponent
                        : rounded.setScale(digits - 1 - exponent).toPlainString());
    }

    public static String percent(double share) {
        return Double.isFinite(100 * share) ? number(100 * share, 3) + "%" : number(100 * share, 3);
    }

    /** A finite value as an axis shows it, with a power of ten where it is very large or small. */
    static String tick(double value, int digits) {
        BigDecimal rounded = round(value, digits);
        int exponent = exponent(rounded);
        if (!needsExponent(exponent)) {
            return minus(rounded.toPlainString());
        }
        String factor = minus(rounded.movePointLeft(exponent).toPlainString());
        return (factor + "×").replaceFirst("^(−?)1×", "$1") + power(exponent);
    }

    private static BigDecimal round(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    }

    private static int exponent(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }

    private static boolean needsExponent(int exponent) {
        return exponent < -4 || exponent > 5;
    }

    private static String minus(String number) {
        return number.replace('-', '−');
    }

    private static int printable(int point) {
        if (Character.isISOControl(point)) {
            return ' ';
        }
        boolean forbidden = Character.getType(point) == Character.SURROGATE || point == 0xfffe || point == 0xffff;
        return forbidden ? 0xfffd : point;
    }

    /** A text file that lies beside a class. */
    public static String resource(Class<?> beside, String name) {
        try (InputStream in = Objects.requireNonNull(beside.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
