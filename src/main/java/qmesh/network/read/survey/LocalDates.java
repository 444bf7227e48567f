package qmesh.network.read.survey;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qmesh.input.Row;
import qmesh.input.TextValues;

/**
 * Dates with the year last, such as "25/06/2024 10:00", "6/25/2024 1:00 PM" or MATLAB's "25-Jun-2024". One day past the 12th anywhere in the
 * table tells whether the day or the month comes first.
 */
final class LocalDates {
    private static final List<String> MONTH_NAMES =
            List.of("jan feb mar apr may jun jul aug sep oct nov dec".split(" "));
    private static final Pattern FORM = Pattern.compile("(?i)(\\d\\d?)([-./])(\\d\\d?|" + String.join("|", MONTH_NAMES)
            + ")\\2(\\d{4})(?:,?[T ]++(\\d\\d?)(:[\\d:.,]++) ?([AP]M)?(.*))?");

    private final Survey table;
    private @Nullable Boolean dayFirst;

    LocalDates(Survey table) {
        this.table = table;
    }

    static boolean isDate(String field) {
        return FORM.matcher(field).matches();
    }

    /** The same time in the form "2024-06-25 10:00"; any other field is returned as it is. */
    String yearFirst(Row row, int column) {
        Matcher date = FORM.matcher(row.field(column));
        if (!date.matches()) {
            return row.field(column);
        }
        if (dayFirst == null) {
            dayFirst = !TextValues.isNumber(date.group(3)) || findOrder(row, column, date);
        }
        String day = date.group(4) + "-" + twoDigits(number(date, dayFirst ? 3 : 1)) + "-"
                + twoDigits(number(date, dayFirst ? 1 : 3));
        if (date.group(5) == null) {
            return day;
        }
        int hour = Integer.parseInt(date.group(5));
        if (date.group(7) != null) {
            hour = hour % 12 + (date.group(7).equalsIgnoreCase("PM") ? 12 : 0);
        }
        return day + " " + hour + date.group(6) + date.group(8);
    }

    /** Whether the day comes first. If all dates are the same, either order gives the same trace. */
    private boolean findOrder(Row row, int column, Matcher first) {
        boolean[] pastTwelve = new boolean[2];
        boolean[] severalDays = {false};
        table.scan(table.header().firstRow(), other -> {
            other.fields().stream().map(FORM::matcher).filter(Matcher::matches).forEach(date -> {
                pastTwelve[0] |= number(date, 1) > MONTH_NAMES.size();
                pastTwelve[1] |= number(date, 3) > MONTH_NAMES.size();
                severalDays[0] |= !day(date).equals(day(first));
            });
            return !pastTwelve[0] && !pastTwelve[1];
        });
        if (!pastTwelve[0] && !pastTwelve[1] && severalDays[0]) {
            throw table.file()
                    .error(
                            row.line(),
                            TextValues.quote(row.field(column)) + " may have its day or its month first, and no date in"
                                    + " the file tells which; write seconds, or dates such as 2018-01-11 16:32:22");
        }
        return !pastTwelve[1];
    }

    private static String day(Matcher date) {
        return date.group().substring(0, date.end(4));
    }

    private static int number(Matcher date, int group) {
        int month = MONTH_NAMES.indexOf(date.group(group).toLowerCase(Locale.ROOT));
        return month >= 0 ? month + 1 : Integer.parseInt(date.group(group));
    }

    private static String twoDigits(int number) {
        return (number < 10 ? "0" : "") + number;
    }
}
