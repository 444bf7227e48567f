package qmesh.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The character that separates the fields of a line. A CSV library would not serve, since lines may be split by runs of spaces, end in a comment, or
 * hold Python's tuples and dictionaries, as networkx writes them.
 */
public enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    BAR('|'),
    SPACE(' ');

    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    /** The first separator that parts at least half of the lines, the last one among them if possible. */
    static Separator of(List<String> sample) {
        // A spreadsheet's empty rows are bare separators.
        List<String> lines = sample.stream()
                .filter(line -> !line.matches("[\\s,;\"]*+"))
                .map(Separator::withoutBrackets)
                .toList();
        for (Separator separator : List.of(TAB, SEMICOLON, COMMA, BAR)) {
            List<String> parted = lines.stream()
                    .filter(line -> line.indexOf(separator.mark) >= 0)
                    .filter(line -> separator.split(line).size() > 1 || separator.endsShortRow(line, lines.get(0)))
                    .toList();
            boolean most = 2 * parted.size() > lines.size()
                    || !parted.isEmpty()
                            && 2 * parted.size() == lines.size()
                            && parted.contains(lines.get(lines.size() - 1));
            if (most && !separator.isIncidental(parted) && !separator.isInNames(lines)) {
                return separator;
            }
        }
        return SPACE;
    }

    /** The commas in a tuple or dictionary part nothing. */
    private static String withoutBrackets(String line) {
        StringBuilder outside = new StringBuilder();
        for (int at = 0; at < line.length(); at++) {
            outside.append(line.charAt(at));
            if ("{([".indexOf(line.charAt(at)) >= 0) {
                int close = closingBracket(line, at);
                if (close < 0) {
                    return line;
                }
                at = close - 1;
            }
        }
        return outside.toString();
    }

    /** The separator in Excel's "sep=;" line. */
    static @Nullable Separator hinted(String line) {
        for (Separator separator : values()) {
            if (line.equalsIgnoreCase("sep=" + separator.mark)) {
                return separator;
            }
        }
        return null;
    }

    /** The fields, trimmed and unquoted, without empty ones at the end. A quote that is never closed stays text. */
    public List<String> split(String line) {
        List<String> fields = new ArrayList<>();
        split(line, fields);
        return fields;
    }

    /** Returns false if a double quote is still open at the end of the line. */
    boolean split(String line, List<String> fields) {
        boolean closed = true;
        // After one search to the end of the line in vain there is no second, which keeps the time linear.
        boolean searching = true;
        int at = skipPadding(line, 0);
        while (at < line.length() && !startsComment(line, at, fields.size())) {
            char first = line.charAt(at);
            boolean quoted = first == '"' || first == '\'';
            int close = at;
            if (searching && (quoted || first == '{' || first == '(' || first == '[')) {
                close = quoted ? closingQuote(line, at) : closingBracket(line, at);
                searching = close >= 0;
                closed &= searching || first != '"';
            }
            int end = Math.max(close, at);
            while (end < line.length() && !parts(line.charAt(end)) && !startsRemark(line, end)) {
                end++;
            }
            String field = TextValues.trim(line.substring(at, end));
            if (quoted && close == at + field.length() - 1 && close > at) {
                String quote = String.valueOf(first);
                field = TextValues.trim(line.substring(at + 1, close))
                        .replace(quote + quote, quote)
                        .replace("\\" + quote, quote);
            }
            fields.add(field);
            at = end < line.length() && parts(line.charAt(end)) ? skipPadding(line, end + 1) : line.length();
        }
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return closed;
    }

    /** Whether spaces part these lines, and the mark is a decimal comma or a stray tab. */
    private boolean isIncidental(List<String> lines) {
        return switch (this) {
            case COMMA -> lines.stream().map(SPACE::split).allMatch(Separator::hasOnlyDecimalCommas);
            case TAB ->
                lines.stream().allMatch(line -> SPACE.split(line).stream().allMatch(TextValues::isNumber))
                        && lines.stream().anyMatch(line -> split(line).stream().anyMatch(field -> field.contains(" ")));
            default -> false;
        };
    }

    /** Whether a line is one field and then empty ones, below a first line that this mark parts. */
    private boolean endsShortRow(String line, String first) {
        return this != TAB
                && line.charAt(line.length() - 1) == mark
                && split(first).size() > 1
                && !line.contains(" ");
    }

    /** Whether the mark is inside names: the lines are edges that meet if spaces part them, and not if it does. */
    private boolean isInNames(List<String> lines) {
        List<List<String>> words = lines.stream().map(SPACE::split).toList();
        String text = String.valueOf(mark);
        return this != TAB
                && words.stream()
                        .allMatch(row -> row.size() > 1
                                && row.stream()
                                        .limit(2)
                                        .noneMatch(word -> word.startsWith(text) || word.endsWith(text)))
                && words.stream().map(List::size).distinct().count() == 1
                && meetings(words) > meetings(lines.stream().map(this::split).toList());
    }

    /** The number of values that are in both the first and the second column. */
    private static long meetings(List<List<String>> rows) {
        Set<String> firsts = rows.stream().flatMap(row -> row.stream().limit(1)).collect(Collectors.toSet());
        return rows.stream()
                .flatMap(row -> row.stream().skip(1).limit(1))
                .distinct()
                .filter(firsts::contains)
                .count();
    }

    private static boolean hasOnlyDecimalCommas(List<String> words) {
        return words.size() > 1
                && words.stream()
                        .filter(word -> word.contains(","))
                        .allMatch(word -> TextValues.isNumber(word) && !word.endsWith(",") && !word.startsWith(","));
    }

    private boolean parts(char c) {
        return this == SPACE ? TextValues.isSpace(c) : c == mark;
    }

    private int skipPadding(String line, int from) {
        int at = from;
        while (at < line.length()
                && TextValues.isSpace(line.charAt(at))
                && (this == SPACE || line.charAt(at) != mark)) {
            at++;
        }
        return at;
    }

    /** "rack#1" and "#tag" are names; " # " starts a comment anywhere, and " #" after two fields parted by spaces. */
    private boolean startsComment(String line, int at, int fieldsBefore) {
        return fieldsBefore > 0
                && (startsRemark(line, at) || this == SPACE && fieldsBefore >= 2 && line.charAt(at) == '#');
    }

    private static boolean startsRemark(String line, int at) {
        return line.charAt(at) == '#'
                && at > 0
                && TextValues.isSpace(line.charAt(at - 1))
                && (at + 1 == line.length() || line.charAt(at + 1) == ' ');
    }

    private int closingQuote(String line, int open) {
        char quote = line.charAt(open);
        for (int at = line.indexOf(quote, open + 1); at >= 0; at = line.indexOf(quote, at + 1)) {
            boolean last = at + 1 == line.length();
            if (!last && line.charAt(at + 1) == quote) {
                at++;
            } else if (line.charAt(at - 1) != '\\' || last || this != SPACE && parts(line.charAt(at + 1))) {
                return at;
            }
        }
        return -1;
    }

    private static int closingBracket(String line, int open) {
        int depth = 0;
        for (int at = open; at < line.length(); at++) {
            char c = line.charAt(at);
            depth += "{([".indexOf(c) >= 0 ? 1 : "})]".indexOf(c) >= 0 ? -1 : 0;
            if (depth == 0) {
                return at;
            }
        }
        return -1;
    }
}
