package qmesh.input.logs;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qmesh.input.TextValues;

/**
 * Reads the times of one log, in order: numbers, or dates and times of day in seconds. Only the steps between them
 * matter, so the order of day, month and year is the one that makes the step from the last date shortest.
 */
final class LogClock {
    private static final Pattern TIME_OF_DAY =
            Pattern.compile("(?i)(?<!\\d)(\\d{1,6}):([0-5]?\\d)(?::([0-6]?\\d))?(?:[.,:](\\d++))?(?!\\d)"
                    + "(?:[ \u202f]?([ap])\\.?m\\.?)?(?: ?(?:UTC|GMT|Z)?([-+]\\d\\d(?::?\\d\\d)?))?");
    /** As in the name of a file: 20240131_235800. */
    private static final Pattern WITHOUT_COLONS =
            Pattern.compile("(\\d{8}|[-./\\d]{10})[T _-](\\d\\d)([-.]?)(\\d\\d)\\3(\\d\\d(?:[.,]\\d++)?Z?)");

    private static final Pattern NUMERIC_DATE = Pattern.compile("\\d{1,4}([-./])\\d\\d?\\1\\d{1,4}|\\d{8}");
    private static final Pattern DAY_COUNT = Pattern.compile("(\\d{1,6}) days?,?");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,4}");
    private static final Pattern MONTH = Pattern.compile("jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec");
    private static final int LONGEST = 60;
    private static final int SECONDS_AN_HOUR = 3600;
    private static final int SECONDS_A_DAY = 86_400;

    private String lastDate = "";
    private double[] lastReadings = {};
    private double days;
    private double lastTimeOfDay;
    /** The seconds in the turns that a clock without a date has made. */
    private double turns;

    static boolean isTime(String field) {
        return !Double.isNaN(new LogClock().read(field));
    }

    /** NaN for what is no time. */
    double read(String field) {
        double number = TextValues.number(field);
        if (!Double.isNaN(number) || field.length() > LONGEST) {
            return number;
        }
        String text = field.indexOf(':') < 0 ? withColons(field) : field;
        Matcher clock = TIME_OF_DAY.matcher(text);
        try {
            if (!clock.find()) {
                return field.isEmpty() ? Double.NaN : SECONDS_A_DAY * day(field);
            }
            String after = text.substring(clock.end()).replaceFirst("^ ?[A-Z]{1,4}\\b", "");
            String date = text.substring(0, clock.start()) + after;
            return date.isEmpty()
                    ? SECONDS_A_DAY * days + pastMidnight(clock)
                    : SECONDS_A_DAY * day(date) + seconds(clock);
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static String withColons(String field) {
        Matcher parts = WITHOUT_COLONS.matcher(field);
        return parts.matches() ? parts.replaceFirst("$1 $2:$4:$5") : field;
    }

    /** A clock that falls back by more than half a turn has gone round. */
    private double pastMidnight(Matcher clock) {
        double seconds = seconds(clock);
        double turn = lacksHours(clock) ? SECONDS_AN_HOUR : SECONDS_A_DAY;
        turns += lastTimeOfDay < turn && lastTimeOfDay - seconds > turn / 2 ? turn : 0;
        lastTimeOfDay = seconds;
        return turns + seconds;
    }

    /** A spreadsheet shows a time that has a fraction as minutes and seconds. */
    private static boolean lacksHours(Matcher clock) {
        return clock.group(3) == null && clock.group(4) != null;
    }

    private static double seconds(Matcher clock) {
        int first = Integer.parseInt(clock.group(1));
        int second = Integer.parseInt(clock.group(2));
        double fraction = clock.group(4) == null ? 0 : Double.parseDouble("." + clock.group(4));
        if (lacksHours(clock)) {
            return 60.0 * first + second + fraction;
        }
        int hour = clock.group(5) == null ? first : first % 12 + (clock.group(5).equalsIgnoreCase("p") ? 12 : 0);
        int offset = clock.group(6) == null ? 0 : ZoneOffset.of(clock.group(6)).getTotalSeconds();
        return 3600.0 * hour
                + 60 * second
                + (clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3)))
                + fraction
                - offset;
    }

    /** The days since the log's first date. */
    private double day(String date) {
        if (date.equals(lastDate)) {
            return days;
        }
        double[] readings = readings(
                date.toLowerCase(Locale.ROOT).replaceFirst("[t_ ,-]+$", "").strip());
        // An order that one date has ruled out stays out.
        for (int order = 0; order < lastReadings.length; order++) {
            readings[order] = Double.isNaN(lastReadings[order]) ? Double.NaN : readings[order];
        }
        double step = Double.NaN;
        for (int order = 0; order < readings.length; order++) {
            double elapsed = readings[order] - (lastDate.isEmpty() ? readings : lastReadings)[order];
            step = Double.isNaN(step) || Math.abs(elapsed) < Math.abs(step) ? elapsed : step;
        }
        if (Double.isNaN(step)) {
            return step;
        }
        lastDate = date;
        lastReadings = readings;
        days += step;
        return days;
    }

    /** The day's number with the year first, the day first and the month first; NaN where that is no date. */
    private static double[] readings(String date) {
        Matcher count = DAY_COUNT.matcher(date);
        if (count.matches()) {
            return new double[] {Integer.parseInt(count.group(1)), Double.NaN, Double.NaN};
        }
        List<Integer> parts = DIGITS.matcher(date.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3"))
                .results()
                .map(MatchResult::group)
                .map(Integer::valueOf)
                .toList();
        Matcher name = MONTH.matcher(date);
        if (parts.size() == 2 && name.find()) {
            int month = MONTH.pattern().indexOf(name.group()) / 4 + 1;
            return new double[] {
                number(parts.get(0), month, parts.get(1)), number(parts.get(1), month, parts.get(0)), Double.NaN
            };
        }
        if (parts.size() != 3 || !NUMERIC_DATE.matcher(date).matches()) {
            return new double[] {Double.NaN, Double.NaN, Double.NaN};
        }
        return new double[] {
            number(parts.get(0), parts.get(1), parts.get(2)),
            number(parts.get(2), parts.get(1), parts.get(0)),
            number(parts.get(2), parts.get(0), parts.get(1))
        };
    }

    private static double number(int year, int month, int day) {
        try {
            return LocalDate.of(year, month, day).toEpochDay();
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }
}
