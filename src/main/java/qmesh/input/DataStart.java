package qmesh.input;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds where a table's data starts, and knows the headers that pandas and R write by themselves. In the examples a
 * slash stands for the end of a line.
 */
public final class DataStart {
    /** What a table is to hold. This decides whether a row that differs from the last one is a title or data. */
    public enum Content {
        /** Rows of numbers that are all as long: a plant's matrix, or a recording. */
        NUMBERS,
        /** A graph's matrix, whose rows may be short and may have words for entries. */
        LINKS,
        /** Ids, which may be any words. A header is then known only by its names, so the data may start with one. */
        IDS
    }

    /** Ids may be words, so no more rows than this are taken for titles above them. */
    public static final int MOST_TITLES = 20;

    private static final int SHORTEST_RECORDING = 10;

    /** What was meant for a number: "NaN", "1e999", "#DIV/0!", "about 0.3". */
    private static final Pattern SPOILT = Pattern.compile(
            "(?iU)^[-+]?(nan|inf(inity)?|n/?a|[\\d.]++e\\+?\\d++)$|^#|^\\D{0,8}+\\d++[.,\uff0e]\\d++\\D{0,8}$");

    private static final Pattern PRINTED_ROW_NUMBER = Pattern.compile("\\[\\d++,\\]");

    private DataStart() {}

    /** The index of the first row of data. It is the number of rows if {@link Content#NUMBERS} finds none. */
    public static int find(List<Row> rows, Content content, Separator separator) {
        int last = content == Content.NUMBERS ? rows.size() : rows.size() - 1;
        return IntStream.range(0, last)
                .filter(at -> switch (content) {
                    case NUMBERS -> isNumbers(rows, at) && !isColumnNumbers(rows, at, content) && !labelsRows(rows, at);
                    case LINKS -> isLinks(rows.get(at), last(rows));
                    case IDS -> at == MOST_TITLES || !isTitle(rows, at, separator);
                })
                .findFirst()
                .orElse(last);
    }

    /** A spoilt first row, such as "0.5 n/a", must be an error and not a title. So any number makes a full row data. */
    private static boolean isNumbers(List<Row> rows, int at) {
        Row row = rows.get(at);
        int width = last(rows).width();
        long numbers = row.fields().stream().filter(TextValues::isNumber).count();
        if (numbers == 0) {
            return row.width() == width && row.fields().stream().allMatch(SPOILT.asPredicate());
        }
        boolean belowHeader =
                at > 0 && !rows.get(at - 1).hasNumbers() && rows.get(at - 1).width() == width;
        return row.width() == width || belowHeader || TextValues.isNumber(row.field(0)) && 2 * numbers >= row.width();
    }

    /** A label and then entries, as in "a 0 1 inf". A full row may have one spoilt entry, which is then an error. */
    private static boolean isLinks(Row row, Row last) {
        long words = row.fields().stream().skip(1).filter(LinkEntries::isSpoilt).count();
        return row.width() > 1
                && row.fields().stream().anyMatch(LinkEntries::isEntry)
                && words <= (row.width() == last.width() ? 1 : 0);
    }

    /** A lone field, "Greenhouse links" above an empty line, or a sentence that is wider or narrower than the data. */
    private static boolean isTitle(List<Row> rows, int at, Separator separator) {
        Row row = rows.get(at);
        if (row.width() == 1) {
            return last(rows).width() > 1;
        }
        if (recurs(rows, at) || TextValues.isNumber(row.field(0)) && TextValues.isNumber(row.field(1))) {
            return false;
        }
        boolean wordsAboveGap = separator == Separator.SPACE
                && row.field(0).matches("\\p{Lu}\\p{L}{2,}:?")
                && rows.get(at + 1).afterGap()
                && rows.stream().skip(at + 2L).noneMatch(Row::afterGap);
        boolean sentence = row.width() > 2
                && TextValues.isWord(row.field(2))
                && row.width() != last(rows).width();
        return wordsAboveGap || sentence;
    }

    /** Whether one of a row's first two fields is an id further down, as in "a b / b c". A repeated header is not. */
    public static boolean recurs(List<Row> rows, int at) {
        Row row = rows.get(at);
        List<String> ids = List.of(row.field(0), row.field(1));
        return below(rows, at).stream()
                .filter(other -> !other.fields().equals(row.fields()))
                .flatMap(other -> other.fields().stream().limit(2))
                .anyMatch(field -> !field.isEmpty() && ids.contains(field));
    }

    /**
     * Whether a row is the header that pandas writes for unnamed columns. With its empty corner, as in ",0,1", it always
     * is. Without one it is data, unless the values below are nothing like it: "0,1 / 0.5,0.25" or "0,1 / 14,23".
     */
    public static boolean isColumnNumbers(List<Row> rows, int at, Content content) {
        Row row = rows.get(at);
        List<Row> below = below(rows, at);
        int corner = row.field(0).isEmpty() ? 1 : 0;
        if (below.isEmpty()
                || !IntStream.range(corner, row.width())
                        .allMatch(i -> row.field(i).equals("" + (i - corner)))) {
            return false;
        }
        int ids = content == Content.IDS ? 2 : 0;
        boolean largeIds = ids > 0
                && below.size() > 1
                && below.stream().allMatch(other -> isFarFromZero(other.field(0)) && isFarFromZero(other.field(1)));
        // A plant's matrix may start with the row 0 1, so only a long table of fractions is evidence.
        boolean enoughRows = ids > 0
                ? row.width() == 3 && below.size() > 2
                : below.size() >= Math.max(SHORTEST_RECORDING, row.width());
        boolean fractions = below.stream()
                .allMatch(other -> IntStream.range(ids, row.width())
                        .allMatch(i -> other.field(i).contains(".")));
        return corner == 1 || largeIds || enoughRows && fractions;
    }

    private static boolean isFarFromZero(String id) {
        return TextValues.isWord(id) || TextValues.number(id) >= 10;
    }

    /** Whether a row has a corner and then the labels of the rows below it, as in "node,7,9 / 7,0,1 / 9,1,0". */
    static boolean labelsRows(List<Row> rows, int at) {
        Row row = rows.get(at);
        return !TextValues.isNumber(row.field(0))
                && below(rows, at).size() > 1
                && row.fields().stream().skip(1).collect(Collectors.toSet()).containsAll(firstFields(below(rows, at)))
                && hasDistinctFirstFields(below(rows, at));
    }

    /**
     * Whether a row is a header as R writes it, which has no name above the rows' own names: {@code "V1" "V2" / "2" 5 6}
     * from write.table, or {@code [,1] [,2] / [1,] 5 6} from print.
     *
     * @param quoted whether every line starts with a quote
     */
    public static boolean isHeaderOfR(List<Row> rows, int at, boolean quoted) {
        Row row = rows.get(at);
        List<Row> below = below(rows, at);
        return !below.isEmpty()
                && !row.hasNumbers()
                && below.stream().allMatch(other -> other.width() == row.width() + 1)
                && hasDistinctFirstFields(below)
                && (quoted
                        || row.field(0).equals("V1")
                        || firstFields(below).stream().allMatch(PRINTED_ROW_NUMBER.asMatchPredicate()));
    }

    /**
     * Whether a row names the columns of a square matrix, beside which the rows are numbered: "x y / 1 .5 .2 / 2 0 .7".
     */
    static boolean namesNumberedSquare(List<Row> rows, int at) {
        List<Row> below = below(rows, at);
        int start = below.get(0).field(0).equals("0") ? 0 : 1;
        boolean title = rows.get(at).field(0).matches("\\p{Lu}\\p{Ll}{2,}:?");
        return !title
                && below.size() > 1
                && below.size() == rows.get(at).width()
                && IntStream.range(0, below.size())
                        .allMatch(i -> below.get(i).width() == below.size() + 1
                                && below.get(i).field(0).equals("" + (start + i)));
    }

    private static boolean hasDistinctFirstFields(List<Row> rows) {
        return firstFields(rows).stream().distinct().count() == rows.size();
    }

    private static List<String> firstFields(List<Row> rows) {
        return rows.stream().map(row -> row.field(0)).toList();
    }

    public static List<Row> below(List<Row> rows, int at) {
        return rows.subList(at + 1, rows.size());
    }

    private static Row last(List<Row> rows) {
        return rows.get(rows.size() - 1);
    }
}
