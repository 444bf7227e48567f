package qmesh.input;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An array as a program prints it or as its source spells it, and not as a table: MATLAB, Octave, NumPy and JSON. */
final class PrintedArray {
    private static final String NAME = "[A-Za-z_][\\w.]*+(?:\\([:,\\d]++\\))?\\s*+=\\s*+";
    private static final String FACTOR = "(?:[-+./\\deE]++\\s*+\\*\\s*+)?";
    private static final Pattern ASSIGNMENT = Pattern.compile(NAME);
    private static final Pattern EXPRESSION = Pattern.compile(
            "(" + NAME + ")?" + FACTOR
                    + "(?:(?:\\w++\\.)?(?:array|matrix|tensor|EdgeView)\\(\\s*+\\[|(?:eye|zeros|ones|diag)\\(|\\[\\s*+(?:$|[-+.\\d\\[(%]))");
    /**
     * The factor that MATLAB and Octave print above a matrix. The Live Editor's exponent is no longer raised once it is
     * copied.
     */
    private static final Pattern COMMON_FACTOR =
            Pattern.compile("(?:" + NAME + ")?(?:(\\d(?:\\.\\d++)?e[-+]?\\d{1,3})\\s*+[*\u00d7]"
                    + "|Common scale factor is (\\d[.\\d]*+(?:e[-+]\\d{1,3})?)"
                    + "|10\\^?([-+]?\\d{1,3})\\s*+[x\u00d7]|[x\u00d7]\\s*+10\\^([-+]?\\d{1,3}))");

    private static final Pattern BLOCK = Pattern.compile("Columns? \\d++(?: (?:through|and) \\d++)?:?");
    /** These lines hold no numbers of the array: a prompt, a size and class, or a statement that sets nothing. */
    private static final Pattern CHATTER = Pattern.compile(
            ">>.*+|\\d++[x\u00d7]\\d++ [a-z][\\w ]*+|" + NAME
                    + "\\d++[x\u00d7]\\d++[\\w ]*+|(?:Diagonal|Permutation) Matrix|(?:import|from) [\\w. ]++|(?:(?:clear|clc|close|all)[;, ]*+)++");

    private final TextFile file;
    private final List<Row> lines = new ArrayList<>();

    private PrintedArray(TextFile file) {
        this.file = file;
        try (Characters text = new Characters(file)) {
            long size = 0;
            long number = text.line();
            for (String line = text.nextLine(); line != null; number = text.line(), line = text.nextLine()) {
                size += line.length();
                Limits.checkFileSize(size, Limits.WHOLE_FILE_BYTES, file.path().toString());
                String content = TextValues.trim(line);
                if (!content.isEmpty()
                        && !Table.isComment(content)
                        && !CHATTER.matcher(content).matches()) {
                    lines.add(new Row(number, List.of(content), false));
                }
            }
        }
    }

    /**
     * Returns null if the file is a plain table.
     *
     * @param sample its first lines that are no comments
     * @param column whether a vector is wanted as a column
     */
    static @Nullable List<Row> rows(TextFile file, List<String> sample, boolean column) {
        List<String> top = sample.stream()
                .map(TextValues::trim)
                .filter(line -> !CHATTER.matcher(line).matches())
                .toList();
        List<Row> rows;
        if (top.isEmpty()) {
            return null;
        } else if (isExpression(top, file)) {
            rows = new PrintedArray(file).expression(column);
        } else if (ASSIGNMENT.matcher(top.get(0)).matches()
                || top.stream()
                        .anyMatch(line -> COMMON_FACTOR.matcher(line).matches()
                                || BLOCK.matcher(line).matches())) {
            rows = new PrintedArray(file).display();
        } else {
            return null;
        }
        Row first = rows.get(0);
        return column && rows.size() == 1
                ? first.fields().stream()
                        .map(field -> new Row(first.line(), List.of(field), false))
                        .toList()
                : rows;
    }

    /** A bracket that closes above more rows is in a title or an id. */
    private static boolean isExpression(List<String> top, TextFile file) {
        String first = top.get(0);
        boolean nameAlone = top.size() > 1 && ASSIGNMENT.matcher(first).matches();
        if (!EXPRESSION.matcher(nameAlone ? top.get(1) : first).lookingAt()) {
            return file.extension().equals("m")
                    && top.stream().anyMatch(line -> ASSIGNMENT.matcher(line).lookingAt());
        }
        long open = first.chars().map(c -> c == '[' ? 1 : c == ']' ? -1 : 0).sum();
        return open > 0
                || nameAlone
                || top.size() == 1 && !first.matches("\\[[^\\[]*\\]\\s++\\[.*")
                || top.size() > 1
                        && ASSIGNMENT.matcher(top.get(1)).lookingAt()
                        && file.extension().matches("m|py");
    }

    private List<Row> expression(boolean column) {
        checkOneVariable();
        String text = lines.stream().map(line -> line.field(0)).collect(Collectors.joining("\n"));
        Matcher name = ASSIGNMENT.matcher(text);
        boolean named = name.lookingAt();
        String source = text.substring(named ? name.end() : 0);
        // In MATLAB a new line is a new row, but NumPy and JSON merely wrap a long list.
        boolean wrapped = !named
                && source.startsWith("[")
                && source.endsWith("]")
                && !source.contains(";")
                && (column || source.contains(",\n"));
        try {
            List<List<String>> fields = wrapped || NestedLists.starts(source)
                    ? NestedLists.rows(source)
                    : Arrays.stream(MatlabMatrix.parse(source))
                            .map(row -> Arrays.stream(row)
                                    .mapToObj(Double::toString)
                                    .toList())
                            .toList();
            // Each row has a line of its own, or else they count as the first one's.
            return IntStream.range(0, fields.size())
                    .mapToObj(i -> new Row(
                            lines.get(lines.size() == fields.size() ? i : 0).line(), fields.get(i), false))
                    .toList();
        } catch (InputException e) {
            throw file.error(String.valueOf(e.getMessage()));
        }
    }

    /** Reads the form of MATLAB's command window: perhaps a common factor, and a wide matrix in blocks of columns. */
    private List<Row> display() {
        checkOneVariable();
        List<Row> rows = new ArrayList<>();
        BigDecimal factor = BigDecimal.ONE;
        int next = 0;
        for (Row line : lines) {
            String text = line.field(0);
            Matcher common = COMMON_FACTOR.matcher(text);
            if (common.matches()) {
                factor = factor(common);
            } else if (BLOCK.matcher(text).matches()) {
                next = 0;
            } else if (text.startsWith("(")) {
                throw file.error(
                        line.line(), "the display of a sparse matrix lacks its size; show full(A), or save it");
            } else if (!ASSIGNMENT.matcher(text).matches()) {
                if (next == rows.size()) {
                    rows.add(new Row(line.line(), new ArrayList<>(), false));
                }
                List<String> fields = rows.get(next++).fields();
                for (String field : text.split("[\\s,;]++")) {
                    fields.add(scaled(field, factor));
                }
            }
        }
        if (rows.isEmpty()) {
            throw file.error("the file holds no numbers");
        }
        return rows;
    }

    private static BigDecimal factor(Matcher common) {
        int form = 1;
        while (common.group(form) == null) {
            form++;
        }
        return new BigDecimal((form > 2 ? "1e" : "") + common.group(form));
    }

    private static String scaled(String field, BigDecimal factor) {
        return factor.equals(BigDecimal.ONE) || !TextValues.isNumber(field)
                ? field
                : BigDecimal.valueOf(TextValues.number(field)).multiply(factor).toString();
    }

    private void checkOneVariable() {
        List<Row> assignments = lines.stream()
                .filter(line -> ASSIGNMENT.matcher(line.field(0)).lookingAt()
                        && !line.field(0).startsWith("dtype"))
                .limit(2)
                .toList();
        if (assignments.size() > 1) {
            throw file.error(
                    assignments.get(1).line(),
                    "a second variable starts here; keep one in each file, or save them in a .mat or .npz file");
        }
    }
}
