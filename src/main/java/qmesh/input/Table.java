package qmesh.input;

import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A text table, streamed, without its comments and empty rows. The first rows are read ahead as a sample, from which
 * this class finds the separator and its callers find titles, headers and the kind of table. A
 * {@link PrintedArray} is read whole, and then served as a table.
 */
public final class Table implements AutoCloseable {
    private static final int SAMPLE_ROWS = 200;
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    private static final int LINES_IN_A_FIELD = 50;
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NV|[A-Z/0]+[!?])(?!\\w)");

    private record Line(long number, String text, boolean afterGap) {}

    private final TextFile file;
    private final Characters text;
    private final Deque<Line> ahead = new ArrayDeque<>();
    private final List<String> comments = new ArrayList<>();
    private final List<Row> sample = new ArrayList<>();
    private Separator separator = Separator.SPACE;
    private boolean started;
    private boolean whole;
    private boolean keepsGaps;
    private boolean tabsAlign;
    private boolean quoted;
    private int margin;
    private int position;
    private @Nullable Iterator<Row> held;

    private Table(TextFile file) {
        this.file = file;
        this.text = new Characters(file);
    }

    public static Table open(TextFile file) {
        return open(file, null);
    }

    /** The numbers of a binary file, as if each row of them were a line. */
    public static Table of(TextFile file, double[][] numbers) {
        Table table = new Table(file);
        table.serve(new AbstractList<>() {
            @Override
            public Row get(int row) {
                return new Row(
                        row + 1,
                        Arrays.stream(numbers[row])
                                .mapToObj(TextValues::spelled)
                                .toList(),
                        false);
            }

            @Override
            public int size() {
                return numbers.length;
            }
        });
        return table;
    }

    /** Opens a table with the separator that its format fixes, or with null to have it found. */
    public static Table open(TextFile file, @Nullable Separator separator) {
        return open(file, separator, false);
    }

    /** {@code column} says whether a printed vector is wanted as a column. */
    static Table open(TextFile file, @Nullable Separator separator, boolean column) {
        return new Table(file).sampled(separator, column);
    }

    /** For a table in which values may be missing: a row of bare separators is a row without fields. */
    public static Table openWithGaps(TextFile file) {
        Table table = new Table(file);
        table.keepsGaps = true;
        return table.sampled(null, false);
    }

    private Table sampled(@Nullable Separator fixed, boolean column) {
        try {
            readSample(fixed, column);
            return this;
        } catch (InputException e) {
            close();
            throw e;
        }
    }

    public TextFile file() {
        return file;
    }

    public Separator separator() {
        return separator;
    }

    /** Whether a field keeps its column when the one before it is empty. */
    public boolean keepsEmptyFields() {
        return separator != Separator.SPACE && !tabsAlign;
    }

    /** Whether each line of the sample starts with a double quote. */
    public boolean isQuoted() {
        return quoted;
    }

    public List<Row> sample() {
        return sample;
    }

    /** The comments above the first row, without their marks. */
    public List<String> comments() {
        return comments;
    }

    /** The last comment above the first row as fields, which is where SNAP and NumPy put the header. */
    public List<String> commentFields() {
        return fieldsOfComment(comments.isEmpty() ? "" : comments.get(comments.size() - 1));
    }

    /** A comment may have another separator than the rows. */
    public static List<String> fieldsOfComment(String comment) {
        return Separator.of(List.of(comment)).split(comment);
    }

    /** Makes this row of the sample the next. */
    public void startAt(int row) {
        position = row;
    }

    public @Nullable Row next() {
        return position < sample.size() ? sample.get(position++) : readRow();
    }

    @Override
    public void close() {
        text.close();
    }

    private void readSample(@Nullable Separator fixed, boolean column) {
        for (long size = 0; !whole && ahead.size() < SAMPLE_ROWS && (size < SAMPLE_CHARACTERS || ahead.size() < 4); ) {
            Line line = readLine();
            whole = line == null;
            if (line != null) {
                ahead.add(line);
                size += line.text().length();
            }
        }
        Separator hinted =
                ahead.isEmpty() ? null : Separator.hinted(ahead.element().text());
        if (hinted != null) {
            ahead.remove();
        }
        if (ahead.isEmpty()) {
            return;
        }
        Separator given = fixed != null ? fixed : hinted;
        List<String> lines = ahead.stream().map(Line::text).toList();
        List<Row> array = given == null ? PrintedArray.rows(file, lines, column) : null;
        if (array != null) {
            serve(array);
            return;
        }
        separator = given != null ? given : Separator.of(lines);
        quoted = lines.stream().allMatch(line -> line.startsWith("\""));
        while (!ahead.isEmpty()) {
            Row row = readRow();
            if (row != null) {
                sample.add(row);
            }
        }
        tabsAlign = separator == Separator.TAB
                && (!keepsGaps || sample.stream().anyMatch(row -> row.fields().contains("")))
                && sample.stream()
                                .map(row -> filled(row.fields()).size())
                                .filter(size -> size > 0)
                                .distinct()
                                .count()
                        == 1;
        while (!tabsAlign
                && sample.stream().anyMatch(row -> row.width() > 0)
                && sample.stream().allMatch(row -> row.field(margin).isEmpty())) {
            margin++;
        }
        sample.replaceAll(row -> new Row(row.line(), tidy(row.fields()), row.afterGap()));
    }

    private void serve(List<Row> rows) {
        sample.addAll(rows.subList(0, Math.min(SAMPLE_ROWS, rows.size())));
        whole = sample.size() == rows.size();
        held = rows.listIterator(sample.size());
    }

    private @Nullable Row readRow() {
        if (held != null) {
            return held.hasNext() ? held.next() : null;
        }
        boolean gap = false;
        for (Line line = nextLine(); line != null; line = nextLine()) {
            List<String> fields = fields(line);
            if (!fields.isEmpty() || keepsGaps) {
                return new Row(line.number(), tidy(fields), gap || line.afterGap());
            }
            gap = true;
        }
        return null;
    }

    /** A quoted field may go on over several lines. */
    private List<String> fields(Line first) {
        String joined = first.text();
        // Lines pasted from DOT or MATLAB end in a semicolon, and a lone column may have a comma after it.
        if (separator == Separator.SPACE && (joined.endsWith(";") || joined.endsWith(","))) {
            joined = joined.substring(0, joined.length() - 1);
        }
        for (int lines = 1; ; lines++) {
            List<String> fields = new ArrayList<>();
            if (separator.split(joined, fields) || separator == Separator.SPACE) {
                return separator == Separator.TAB && joined.indexOf('\t') < 0 ? spacedInstead(joined, fields) : fields;
            }
            Line more = lines < LINES_IN_A_FIELD ? nextLine() : null;
            if (more == null) {
                throw file.error(first.number(), "a quote is never closed");
            }
            joined += "\n" + more.text();
            Limits.checkLineLength(joined.length(), file.place(first.number()));
        }
    }

    /** Splits a row that was typed with spaces into a table of tabs, unless it looks like a title. */
    private static List<String> spacedInstead(String line, List<String> fields) {
        List<String> words = Separator.SPACE.split(line);
        return words.size() == 2 || words.stream().skip(2).allMatch(TextValues::isNumber) ? words : fields;
    }

    /** Drops the empty fields that are only layout: tabs that align, and empty columns left of the table. */
    private List<String> tidy(List<String> fields) {
        if (tabsAlign) {
            return filled(fields);
        }
        int start = 0;
        while (start < Math.min(margin, fields.size()) && fields.get(start).isEmpty()) {
            start++;
        }
        return start == 0 ? fields : fields.subList(start, fields.size());
    }

    private static List<String> filled(List<String> fields) {
        return fields.contains("")
                ? fields.stream().filter(field -> !field.isEmpty()).toList()
                : fields;
    }

    private @Nullable Line nextLine() {
        return ahead.isEmpty() ? readLine() : ahead.remove();
    }

    private @Nullable Line readLine() {
        boolean gap = false;
        while (true) {
            while (text.take('\n')) {
                gap = true;
            }
            long number = text.line();
            String line = text.nextLine();
            if (line == null) {
                return null;
            }
            String content = TextValues.trim(line);
            if (content.isEmpty()) {
                // A spreadsheet saves an empty row as bare tabs.
                if (keepsGaps && started && line.indexOf('\t') >= 0) {
                    return new Line(number, "", gap);
                }
                gap = true;
            } else if (!isComment(content)) {
                started = true;
                return new Line(number, line, gap);
            } else if (!started && comments.size() < SAMPLE_ROWS && content.length() < SAMPLE_CHARACTERS) {
                comments.add(TextValues.trim(content.replaceFirst("^[#%/]+", "")));
            } else {
                // A row that was commented out leaves a hole in a series.
                gap |= keepsGaps;
            }
        }
    }

    static boolean isComment(String content) {
        return switch (content.charAt(0)) {
            case '#' -> !SPREADSHEET_ERROR.matcher(content).lookingAt();
            case '%' -> true;
            default -> content.startsWith("//") || content.startsWith("```");
        };
    }
}
