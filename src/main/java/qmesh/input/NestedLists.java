package qmesh.input;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lists of lists as Python, NumPy and JSON write them: each inner list is a row, and a flat list is one row. */
final class NestedLists {
    private static final Pattern START =
            Pattern.compile("(?:(?:\\w++\\.)?(?:array|matrix|tensor|EdgeView)\\(\\s*+(?=\\[))|(?=\\[\\s*+[\\[(])");
    private static final Pattern TOKEN = Pattern.compile(
            "np\\.\\w++\\(([^()]*+)\\)|'([^']*+)'|\"([^\"]*+)\"|(\\{[^{}]*+\\}|#.*+|[\\[\\]()]|[^\\s,;\\[\\]()]++)");
    private static final Pattern END = Pattern.compile("(?:,\\s*+\\w++=[^=]{1,40}?){0,3}\\)?[;\\s]*+");

    private NestedLists() {}

    /** Whether the text opens a list in a list, or an array of NumPy's. */
    static boolean starts(String text) {
        return START.matcher(text).lookingAt();
    }

    /** Deeper lists are laid out flat in their row. Messages give the cause; the caller adds the place. */
    static List<List<String>> rows(String text) {
        List<List<String>> rows = new ArrayList<>();
        List<String> flat = new ArrayList<>();
        Matcher token = TOKEN.matcher(text).region(text.indexOf('['), text.length());
        long entries = 0;
        int depth = 0;
        do {
            if (!token.find()) {
                throw new InputException("a bracket is never closed");
            }
            String word = token.group();
            if (word.equals("[") || word.equals("(")) {
                if (++depth == 2) {
                    Limits.checkEntries(rows.size(), "the list");
                    rows.add(new ArrayList<>());
                }
            } else if (word.equals("]") || word.equals(")")) {
                depth--;
            } else if (word.equals("...")) {
                throw new InputException(
                        "NumPy printed \"...\" in place of some entries; save the array with numpy.save");
            } else if (!word.startsWith("#")) {
                Limits.checkEntries(++entries, "the list");
                (depth == 1 ? flat : rows.get(rows.size() - 1)).add(content(token));
            }
        } while (depth > 0);
        if (!END.matcher(text).region(token.end(), text.length()).matches()) {
            throw new InputException(
                    TextValues.quote(text.substring(token.end()).strip()) + " follows the list");
        }
        if (!rows.isEmpty() && !flat.isEmpty()) {
            throw new InputException(TextValues.quote(flat.get(0)) + " stands outside the rows");
        }
        if (entries == 0 || rows.contains(List.of())) {
            throw new InputException("the list, or a row of it, is empty");
        }
        return rows.isEmpty() ? List.of(flat) : rows;
    }

    private static String content(Matcher token) {
        int group = 1;
        while (token.group(group) == null) {
            group++;
        }
        return token.group(group);
    }
}
