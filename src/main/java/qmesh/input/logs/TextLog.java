package qmesh.input.logs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import qmesh.input.InputException;
import qmesh.input.Limits;
import qmesh.input.Row;
import qmesh.input.Separator;
import qmesh.input.Table;
import qmesh.input.TextFiles;
import qmesh.input.TextValues;

/**
 * The chosen columns of a text log. The other columns may hold anything.
 *
 * <pre>
 * Rig 2, second try
 * time;level;valve;remark
 * s;cm;%;
 * 10:00:00;12,3;40;
 * 10:00:01;;41;gauge wet</pre>
 */
final class TextLog {
    private static final Pattern NO_VALUE =
            Pattern.compile("(?i)[-+]?(nan|inf(inity)?)|nat|<na>|--+|#[\\p{L}/0]+[!?]?");
    private static final Pattern SUMMARY = Pattern.compile(
            "(?i)(grand )?(totals?|sum|count|mean|average|avg|median|min(imum)?|max(imum)?|std?(dev)?)[.:]?");
    private static final int ROWS_BETWEEN_CHECKS = 1 << 16;

    private final Table table;
    private final LogLayout layout;
    private final List<ColumnChoice> choices;
    private final int[] columns;
    private final int timeChoice;
    private final int fullWidth;
    private final LogClock clock = new LogClock();
    private final List<DoubleStream.Builder> values;
    private final List<LogNumbers> numbers;
    private long rows;
    private boolean sawPoint;
    private boolean sawComma;

    private TextLog(Table table, LogRecipe recipe) {
        this.table = table;
        choices = recipe.choices();
        layout = new LogLayout(table, choices);
        columns = choices.stream().mapToInt(layout::column).toArray();
        timeChoice = recipe.time().isEmpty() ? -1 : columns.length - 1;
        fullWidth = layout.fullWidth();
        numbers = Stream.generate(LogNumbers::new).limit(columns.length).toList();
        values = new ArrayList<>(
                Stream.generate(DoubleStream::builder).limit(columns.length).toList());
    }

    static List<Signal> read(Path path, LogRecipe recipe, List<String> warnings) {
        try (Table table = open(path)) {
            return new TextLog(table, recipe).signals(warnings);
        }
    }

    static String listing(Path path) {
        try (Table table = open(path)) {
            return new LogLayout(table, List.of()).listing();
        }
    }

    private static Table open(Path path) {
        return Table.openWithGaps(TextFiles.inspect(path, Limits.LOG_FILE_BYTES));
    }

    /** An empty field, a mark such as NaN, or a spreadsheet's error. */
    static boolean isMissing(String field) {
        return TextValues.isMissing(field) || NO_VALUE.matcher(field).matches();
    }

    /** 1 or 0 for a switch's state in words, and NaN for anything else. */
    static double truth(String field) {
        return switch (field.toLowerCase(Locale.ROOT)) {
            case "true", "on" -> 1;
            case "false", "off" -> 0;
            default -> Double.NaN;
        };
    }

    private List<Signal> signals(List<String> warnings) {
        table.startAt(layout.firstSample());
        long interruptions = 0;
        long blankLines = 0;
        long firstBlankLine = 0;
        for (Row row = table.next(); row != null; row = table.next()) {
            if (!isSample(row)) {
                interruptions += rows > 0 ? 1 : 0;
                continue;
            }
            // With a time, its step tells whether the rows on both sides belong together.
            for (; interruptions > 0 && timeChoice < 0; interruptions--) {
                values.forEach(column -> column.add(Double.NaN));
                rows++;
            }
            if (row.afterGap() && rows > 0 && blankLines++ == 0) {
                firstBlankLine = row.line() - 1;
            }
            add(layout.aligned(row));
        }
        if (timeChoice < 0 && blankLines > 0 && blankLines < rows - 1) {
            warnings.add(
                    table.file().place(firstBlankLine) + ": the rows around an empty line or a comment are taken as"
                            + " consecutive; if it parts two experiments, give data.time or a file for each");
        }
        requireClearMarks();
        List<Signal> signals = new ArrayList<>();
        // Each column is let go as soon as it is copied.
        for (int i = 0; i < columns.length; i++) {
            signals.add(new Signal(
                    choices.get(i),
                    layout.name(columns[i]),
                    values.remove(0).build().toArray()));
        }
        return signals;
    }

    private void requireClearMarks() {
        if (sawComma
                && table.separator() == Separator.COMMA
                && numbers.stream().noneMatch(LogNumbers::sawClearDecimals)) {
            throw table.file()
                    .error("the commas in its numbers may be decimal commas or thousands marks; save it with neither");
        }
        for (int i = 0; i < columns.length; i++) {
            String field = numbers.get(i).likelyThousands();
            if (!field.isEmpty()) {
                throw table.file()
                        .error(
                                TextValues.quote(field) + " under " + TextValues.quote(layout.name(columns[i]))
                                        + " may have decimals or a thousands mark; save it without thousands marks, or with 4 decimals");
            }
        }
    }

    /** A logger's message, a repeated header, a row of bare separators and a spreadsheet's totals are no samples. */
    private boolean isSample(Row row) {
        if (row.width() >= layout.width() && TextValues.isNumber(row.field(0))) {
            return true;
        }
        List<String> filled =
                row.fields().stream().filter(field -> !isMissing(field)).toList();
        return row.width() > 0 && filled.isEmpty()
                || filled.stream().anyMatch(LogLayout::isValue)
                        && !(layout.startsWithValues()
                                && SUMMARY.matcher(row.field(0)).matches());
    }

    private void add(Row row) {
        boolean shifted = row.width() < layout.width() && !table.keepsEmptyFields();
        if (shifted && table.next() == null) {
            // A logger that is stopped leaves its last line unfinished.
            return;
        }
        if (shifted || row.width() > fullWidth && LogLayout.isValue(row.field(fullWidth))) {
            throw table.file()
                    .error(
                            row.line(),
                            "the row has " + TextValues.count(row.width(), "value") + ", but the table has "
                                    + TextValues.count(shifted ? layout.width() : fullWidth, "column")
                                    + (shifted ? "; write NaN for a missing value" : ""));
        }
        for (int i = 0; i < columns.length; i++) {
            values.get(i).add(i == timeChoice ? time(row, columns[i]) : number(row, columns[i], numbers.get(i)));
        }
        if (++rows % ROWS_BETWEEN_CHECKS == 0) {
            Limits.checkLogValues(rows * columns.length, table.file().path().toString());
        }
    }

    private double time(Row row, int column) {
        double time = clock.read(row.field(column));
        if (Double.isNaN(time) && !isMissing(row.field(column))) {
            throw refusal(row, column, "is not a time; write a number, 16:32:22.5 or 2018-01-11 16:32:22");
        }
        return time;
    }

    private double number(Row row, int column, LogNumbers reader) {
        String field = row.field(column);
        double value = reader.read(field);
        if (Double.isNaN(value)) {
            if (Double.isNaN(truth(field)) && !isMissing(field)) {
                throw refusal(row, column, "is not a number; leave a missing value empty, or write NaN");
            }
            return truth(field);
        }
        sawPoint |= reader.sawPoint();
        sawComma |= reader.sawComma();
        if (sawPoint && sawComma) {
            throw refusal(
                    row,
                    column,
                    "is unclear, since the file has both points and commas in numbers; use no thousands marks");
        }
        return value;
    }

    private InputException refusal(Row row, int column, String cause) {
        return table.file()
                .error(
                        row.line(),
                        TextValues.quote(row.field(column)) + " under " + TextValues.quote(layout.name(column)) + " "
                                + cause);
    }
}
