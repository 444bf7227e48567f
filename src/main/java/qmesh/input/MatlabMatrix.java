package qmesh.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A matrix as it is typed in MATLAB: "[0.2 0; 0 1/3]", or eye, zeros, ones or diag, with a factor, a divisor or a
 * transpose. Lists in a list are rows, as in Python. Messages give the cause; the caller adds the key.
 */
public final class MatlabMatrix {
    private static final Pattern FACTOR = Pattern.compile("([^\\s*\\[(]++)\\s*+\\*");
    private static final Pattern LATER_FACTOR = Pattern.compile("(?<=[\\])])\\s*+\\.?([*/])\\s*+([-+.\\deE]++)$");
    private static final Pattern CALL = Pattern.compile("(eye|zeros|ones|diag)\\s*\\((.*)\\)", Pattern.DOTALL);

    private MatlabMatrix() {}

    public static double[][] parse(String text) {
        String source = TextValues.trim(text.replace('\u00a0', ' ')
                .replaceAll("%.*", "")
                .replaceAll(NestedLists.starts(text.strip()) ? "^" : "\\.\\.\\..*\\R?", " ")
                .replaceFirst("^\\s*+\\w++\\s*+=", ""));
        source = TextValues.trim(source.replaceFirst(";$", ""));
        Matcher later = LATER_FACTOR.matcher(source);
        double multiplier = 1;
        double divisor = 1;
        if (later.find()) {
            multiplier = later.group(1).equals("*") ? entry(later.group(2)) : 1;
            divisor = later.group(1).equals("/") ? entry(later.group(2)) : 1;
            source = source.substring(0, later.start());
        }
        boolean transposed = source.endsWith("'");
        source = source.replaceFirst("\\.?'$", "");
        Matcher factor = FACTOR.matcher(source);
        boolean scaled = factor.lookingAt();
        double scale = scaled ? entry(factor.group(1)) : 1;
        source = scaled ? TextValues.trim(source.substring(factor.end())) : source;
        Matcher call = CALL.matcher(source);
        double[][] plain = call.matches() ? call(call.group(1), call.group(2)) : literal(source);

        double[][] matrix = transposed ? new double[plain[0].length][plain.length] : plain;
        for (int i = 0; i < plain.length; i++) {
            for (int j = 0; j < plain[0].length; j++) {
                matrix[transposed ? j : i][transposed ? i : j] =
                        finite(scale * plain[i][j] * multiplier / divisor, text);
            }
        }
        return matrix;
    }

    private static double[][] call(String function, String arguments) {
        double[] values = Arrays.stream(literal(TextValues.trim(arguments)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        if (function.equals("diag")) {
            return filled(values.length, values.length, 0, i -> values[i]);
        }
        if (values.length > 2 || Arrays.stream(values).anyMatch(size -> size < 1 || size != Math.rint(size))) {
            throw new InputException(function + " takes one or two sizes, not " + TextValues.quote(arguments));
        }
        int rows = (int) values[0];
        int columns = (int) values[values.length - 1];
        return filled(rows, columns, function.equals("ones") ? 1 : 0, i -> function.equals("zeros") ? 0 : 1);
    }

    private static double[][] filled(int rows, int columns, double rest, IntToDoubleFunction diagonal) {
        Limits.checkEntries((long) rows * columns, "a matrix of " + rows + " x " + columns);
        double[][] matrix = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                matrix[i][j] = i == j ? diagonal.applyAsDouble(i) : rest;
            }
        }
        return matrix;
    }

    private static double[][] literal(String source) {
        List<List<String>> lines = NestedLists.starts(source) ? NestedLists.rows(source) : fields(source);
        double[][] matrix = new double[lines.size()][];
        long entries = 0;
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = lines.get(i).stream().mapToDouble(MatlabMatrix::entry).toArray();
            if (matrix[i].length != matrix[0].length) {
                throw new InputException("row " + (i + 1) + " has " + TextValues.count(matrix[i].length, "value")
                        + ", but row 1 has " + matrix[0].length);
            }
            entries += matrix[i].length;
            Limits.checkEntries(entries, "the matrix");
        }
        if (entries == 0) {
            throw new InputException("the matrix is empty");
        }
        return matrix;
    }

    private static List<List<String>> fields(String source) {
        if (source.startsWith("[") != source.endsWith("]")) {
            throw new InputException("the brackets of " + TextValues.quote(source) + " do not match");
        }
        String inside = source.startsWith("[") ? source.substring(1, source.length() - 1) : source;
        return Arrays.stream(inside.split("[;\\r\\n]"))
                .map(TextValues::trim)
                .filter(line -> !line.isEmpty())
                .map(line -> List.of(line.replaceAll("\\s+", " ").split(" ?, ?| ")))
                .toList();
    }

    private static double entry(String text) {
        int slash = text.indexOf('/');
        return finite(
                slash < 0
                        ? TextValues.number(text)
                        : TextValues.number(text.substring(0, slash)) / TextValues.number(text.substring(slash + 1)),
                text);
    }

    private static double finite(double value, String text) {
        if (!Double.isFinite(value)) {
            throw new InputException(TextValues.quote(text) + " is not a finite number");
        }
        return value;
    }
}
