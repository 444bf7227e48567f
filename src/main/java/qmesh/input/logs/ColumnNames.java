package qmesh.input.logs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qmesh.input.TextValues;

/** The names in a log's header, which often carry a unit: "level (cm)". */
final class ColumnNames {
    /** Brackets that begin with a digit hold an index, as in x(1). */
    private static final Pattern UNIT = Pattern.compile("(?<!\\s)\\s*+[(\\[][^\\d()\\[\\]][^()\\[\\]]*+[)\\]]$");

    /** The strictest that fits any column counts, so that T is "T (K)" before it is "t". */
    private static final List<BiPredicate<String, String>> MATCHES = List.of(
            String::equals,
            (name, wanted) -> withoutUnit(name).equals(wanted),
            String::equalsIgnoreCase,
            (name, wanted) -> withoutUnit(name).equalsIgnoreCase(wanted),
            (name, wanted) -> !TextValues.key(name).isEmpty() && spelling(name).equals(spelling(wanted)));

    private ColumnNames() {}

    /** The columns that a user's name fits best. */
    static int[] matches(List<String> names, String wanted) {
        return MATCHES.stream()
                .map(match -> IntStream.range(0, names.size())
                        .filter(column -> !names.get(column).isEmpty() && match.test(names.get(column), wanted))
                        .toArray())
                .filter(columns -> columns.length > 0)
                .findFirst()
                .orElse(new int[0]);
    }

    /** Where spaces part the fields, they also part a name from a unit in brackets. */
    static List<String> withUnits(List<String> words) {
        List<String> fields = new ArrayList<>();
        for (String word : words) {
            boolean unit = !fields.isEmpty() && word.matches("[(\\[].*[)\\]]");
            fields.add(unit ? fields.remove(fields.size() - 1) + " " + word : word);
        }
        return fields;
    }

    private static String withoutUnit(String name) {
        return UNIT.matcher(name).replaceFirst("");
    }

    /** Spaces and punctuation do not count, but x' and x+ are not x. */
    private static String spelling(String name) {
        return TextValues.key(name) + (name.endsWith("'") || name.endsWith("+") ? "'" : "");
    }
}
