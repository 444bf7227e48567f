package qmesh.network.read.survey;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qmesh.input.Row;
import qmesh.input.Separator;
import qmesh.input.TextFile;
import qmesh.input.TextValues;
import qmesh.network.read.build.Role;

/** The times of one trace, in seconds: numbers, dates, or times of day. */
public final class Times {
    private static final Pattern DAY = Pattern.compile("(\\d{4})[-./](\\d\\d)[-./](\\d\\d)");
    private static final Pattern DATE_TIME = Pattern.compile(DAY
            + "(?:[T _-](\\d\\d?)[:.](\\d\\d)(?:[:.]([0-6]\\d(?:[.,]\\d+)?))? ?(?:UTC|(Z|[-+]\\d\\d(?::?\\d\\d)?))?)?");
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))?");
    static final int DAY_LENGTH = "2018-01-11".length();

    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");

    private final TextFile file;
    private final boolean partedByCommas;
    private final BitSet inMilliseconds = new BitSet();
    private final @Nullable LocalDates localDates;
    private String first = "";
    private int firstForm;

    public Times(Survey table) {
        file = table.file();
        localDates = table.options().asRelease02() ? null : new LocalDates(table);
        partedByCommas = table.separator() == Separator.COMMA;
        List<String> names = table.header().names();
        for (int column = 0; column < names.size(); column++) {
            inMilliseconds.set(
                    column, TextValues.key(names.get(column)).endsWith("ms") && Role.of(names.get(column)) != null);
        }
    }

    /** A number of a column in seconds, whatever the unit in its name. */
    public double inSeconds(double number, int column) {
        return inMilliseconds.get(column) ? number / 1000 : number;
    }

    public double seconds(Row row, int column) {
        String field = row.field(column);
        double seconds = parse(field);
        if (Double.isNaN(seconds) && localDates != null) {
            seconds = parse(localDates.yearFirst(row, column));
        }
        if (Double.isNaN(seconds)) {
            throw file.error(
                    row.line(),
                    (field.isEmpty() ? "the time is missing" : TextValues.quote(field) + " is not a time")
                            + "; write seconds, 16:32:22 or 2018-01-11 16:32:22");
        }
        if (partedByCommas && THOUSANDS.matcher(field).matches()) {
            throw file.error(
                    row.line(),
                    TextValues.quote(field) + " may have a decimal comma or a thousands mark; write it with neither");
        }
        int form = TextValues.isNumber(field) ? 0 : CLOCK.matcher(field).matches() ? 1 : 2;
        if (first.isEmpty()) {
            first = field;
            firstForm = form;
        } else if (form != firstForm) {
            throw file.error(
                    row.line(), TextValues.quote(field) + " is not a time like the first, " + TextValues.quote(first));
        }
        return form == 0 ? inSeconds(seconds, column) : seconds;
    }

    public static boolean isTime(String field) {
        return !Double.isNaN(parse(field));
    }

    /** Whether a field is a time that is no plain number. */
    static boolean isClockOrDate(String field) {
        return !TextValues.isNumber(field) && (isTime(field) || LocalDates.isDate(field));
    }

    /** Whether a field is a date with its time of day. */
    static boolean isMoment(String field) {
        return field.indexOf(':') > DAY_LENGTH && isTime(field);
    }

    /** Returns NaN for what is no time. */
    static double parse(String field) {
        double number = TextValues.number(field);
        if (!Double.isNaN(number)) {
            return number;
        }
        Matcher clock = CLOCK.matcher(field);
        if (clock.matches()) {
            return 3600 * part(clock, 1) + 60 * part(clock, 2) + part(clock, 3);
        }
        Matcher date = DATE_TIME.matcher(field);
        if (!date.matches()) {
            return Double.NaN;
        }
        try {
            return LocalDate.of((int) part(date, 1), (int) part(date, 2), (int) part(date, 3))
                            .atTime((int) part(date, 4), (int) part(date, 5))
                            .toEpochSecond(date.group(7) == null ? ZoneOffset.UTC : ZoneOffset.of(date.group(7)))
                    + part(date, 6);
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static double part(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : TextValues.number(parts.group(group));
    }
}
