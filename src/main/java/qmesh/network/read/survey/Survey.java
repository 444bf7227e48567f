package qmesh.network.read.survey;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import qmesh.input.InputException;
import qmesh.input.Row;
import qmesh.input.Separator;
import qmesh.input.Table;
import qmesh.input.TextFile;
import qmesh.input.TextValues;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.ReadOptions;
import qmesh.network.read.build.Role;

/** A table's first few thousand rows, its header and the roles of its columns: what each reading judges it by. */
public final class Survey {
    private static final int ROWS = 5_000;
    private static final int FIELDS = 200_000;
    private static final int ROWS_SHOWN = 3;

    private final TextFile file;
    private final Supplier<Table> opener;
    private final ReadOptions options;
    private final Separator separator;
    private final List<String> comments;
    private final List<Row> rows = new ArrayList<>();
    private final SplitDates dates;
    private final boolean whole;
    private final Header header;
    private final ColumnRoles columns;
    private final Map<List<Integer>, EndColumns> pairs = new HashMap<>();
    private final Map<Role, Integer> used = new EnumMap<>(Role.class);
    private long rowsRead;

    /** {@code opener} gives the table from its start, each time that it is called. */
    public Survey(TextFile file, Supplier<Table> opener, ReadOptions options) {
        this.file = file;
        this.opener = opener;
        this.options = options;
        try (Table table = opener.get()) {
            separator = table.separator();
            comments = table.comments();
            dates = new SplitDates(table, options);
            Row row = table.next();
            for (long fields = 0;
                    row != null && (rows.size() < table.sample().size() || rows.size() < ROWS && fields < FIELDS);
                    row = table.next()) {
                rows.add(dates.join(row));
                fields += row.width();
            }
            whole = row == null;
            if (rows.isEmpty()) {
                throw file.error("the file holds no sensors");
            }
            List<Row> top = rows.subList(0, table.sample().size());
            header = Header.find(top, table, options);
        }
        columns = ColumnRoles.of(header.names(), data(), options, file);
    }

    public TextFile file() {
        return file;
    }

    public ReadOptions options() {
        return options;
    }

    public Separator separator() {
        return separator;
    }

    /** The comments above the first row, without their marks. */
    public List<String> comments() {
        return comments;
    }

    /** The surveyed rows, with titles and header. */
    public List<Row> rows() {
        return rows;
    }

    /** The surveyed rows below the header. */
    public List<Row> data() {
        return rows.subList(header.firstRow(), rows.size());
    }

    /** Whether the table has no rows but the surveyed ones. */
    public boolean isWhole() {
        return whole;
    }

    public Header header() {
        return header;
    }

    public ColumnRoles columns() {
        return columns;
    }

    public ColumnValues values(int column) {
        return new ColumnValues(data(), column);
    }

    /** The graph that two columns of the surveyed data would make. */
    public EndColumns ends(int source, int target) {
        return pairs.computeIfAbsent(List.of(source, target), key -> new EndColumns(data(), source, target));
    }

    /**
     * Streams the whole table from one of {@link #rows} on, while {@code more} returns true; returns if it always did.
     */
    public boolean scan(int firstRow, Predicate<Row> more) {
        if (whole) {
            return rows.stream().skip(firstRow).allMatch(more);
        }
        try (Table table = opener.get()) {
            long at = 0;
            for (Row row = table.next(); row != null; row = table.next()) {
                if (at++ >= firstRow && !more.test(dates.join(row))) {
                    return false;
                }
            }
        }
        return true;
    }

    public void forEachFrom(int firstRow, Consumer<Row> action) {
        scan(firstRow, row -> {
            action.accept(row);
            return true;
        });
    }

    /** Streams all rows of data. Files that were joined end to end repeat their header. */
    public void forEach(Consumer<Row> action) {
        forEachAfter(0, action);
    }

    /** Streams the rows of data, except the first {@code skipped}. */
    public void forEachAfter(int skipped, Consumer<Row> action) {
        forEachFrom(header.firstRow() + skipped, row -> {
            if (!row.fields().equals(header.names())) {
                rowsRead++;
                action.accept(row);
            }
        });
    }

    /** The number of rows of data that the chosen reading has taken. */
    long rowsRead() {
        return rowsRead;
    }

    /** Notes that the chosen reading takes a column in a role, unless the column is -1. Returns the column. */
    public int use(Role role, int column) {
        if (column >= 0) {
            used.put(role, column);
        }
        return column;
    }

    /** The column that was used in a role, or -1. */
    int used(Role role) {
        return used.getOrDefault(role, -1);
    }

    boolean isUsed(int column) {
        return used.containsValue(column);
    }

    /** The columns that were used, from left to right: "time in column 1, source in column 2 ("from")". */
    public String describeUse() {
        return used.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(use -> use.getKey().key() + " in " + describe(use.getValue()))
                .collect(Collectors.joining(", "));
    }

    String describe(int column) {
        String name = column < header.names().size() ? header.names().get(column) : "";
        return "column " + (column + 1) + (name.isEmpty() ? "" : " (" + TextValues.quote(name) + ")");
    }

    /** Rows that were left out on the strength of their looks alone deserve a note. */
    public void noteSkippedRows(GraphBuilder graph) {
        if (header.firstRow() > 0 && !header.isCertain()) {
            Row last = rows.get(header.firstRow() - 1);
            graph.note("the data was taken to start after " + shown(last) + " on line " + last.line());
        }
    }

    /** The finite number in a field; {@code what} names it in a refusal. */
    public double number(Row row, int column, String what) {
        String field = row.field(column);
        double value = TextValues.number(field);
        if (Double.isNaN(value)) {
            throw file.error(
                    row.line(),
                    what
                            + (field.isEmpty() ? " is missing" : ", " + TextValues.quote(field) + ", is not a number")
                            + (isUsed(column) && !columns.isTaken(column)
                                    ? "; it was looked for in " + describe(column)
                                            + ", and network.columns can name another"
                                    : ""));
        }
        return value;
    }

    /** A refusal that shows the first rows. */
    public InputException ask(String cause, String advice) {
        String first = rows.stream().limit(ROWS_SHOWN).map(Survey::shown).collect(Collectors.joining(", "));
        return file.error(cause + ". It starts " + first + ". To settle it: " + advice);
    }

    private static String shown(Row row) {
        return TextValues.quote(String.join(" ", row.fields()));
    }
}
