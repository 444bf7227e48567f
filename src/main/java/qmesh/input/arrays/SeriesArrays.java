package qmesh.input.arrays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import qmesh.input.Bytes;
import qmesh.input.InputException;
import qmesh.input.Limits;
import qmesh.input.Rows;

/** Arrays that hold signals over time. The longer side is time, and values may be missing. */
public final class SeriesArrays {
    private static final int MOST_DESCRIBED = 40;

    private SeriesArrays() {}

    /** Whether the file is of a format of arrays, and not a text table. */
    public static boolean holdsArrays(ArrayLocation file) {
        return !file.name().isEmpty() || ArrayFiles.variables(file) != null || isNpy(file);
    }

    /** Whether the location names a variable or, without a name, the file has just one array. */
    public static boolean exists(ArrayLocation array) {
        List<Variable> variables = ArrayFiles.variables(array);
        if (variables == null) {
            return array.name().isEmpty();
        }
        return array.name().isEmpty()
                ? variables.stream().filter(Variable::numeric).count() == 1
                : variables.stream().anyMatch(variable -> variable.name().equals(array.name()));
    }

    /** One row for each signal, with NaN for what is not finite. Axes of length 1 do not count. */
    public static double[][] read(ArrayLocation location) {
        StoredArray array = Objects.requireNonNull(ArrayFiles.find(location));
        long[] sides = Arrays.stream(array.shape()).filter(size -> size > 1).toArray();
        if (sides.length > 2) {
            throw new InputException(location + ": the array is " + shape(array)
                    + ", but a log has only time and signals; save each experiment as a file of its own");
        }
        long down = sides.length > 0 ? sides[0] : 1;
        long across = sides.length > 1 ? sides[1] : 1;
        Limits.checkLogValues((double) down * across, location.toString());
        if (array.held()) {
            array.checkMemory();
        }
        boolean timeDown = down >= across;
        double[][] series = new double[(int) Math.min(down, across)][(int) Math.max(down, across)];
        try (Rows rows = array.source().get()) {
            double[] row = new double[rows.width()];
            for (int i = 0, j = 0; rows.next(row); ) {
                for (double value : row) {
                    series[timeDown ? j : i][timeDown ? i : j] = Double.isFinite(value) ? value : Double.NaN;
                    j = j + 1 == across ? 0 : j + 1;
                    i += j == 0 ? 1 : 0;
                }
            }
        }
        return series;
    }

    /** For a message: "y (2 x 2500)", also of the arrays inside structs. Empty for a format without names. */
    public static List<String> described(ArrayLocation file) {
        List<String> arrays = new ArrayList<>();
        describe(file, file.member("").name().length(), arrays);
        if (arrays.size() > MOST_DESCRIBED) {
            arrays.subList(MOST_DESCRIBED, arrays.size()).clear();
            arrays.add("and more");
        }
        return arrays;
    }

    private static void describe(ArrayLocation struct, int hidden, List<String> arrays) {
        String prefix = struct.member("").name();
        for (Variable variable : Objects.requireNonNullElse(ArrayFiles.variables(struct), List.<Variable>of())) {
            if (!variable.name().startsWith(prefix) || arrays.size() > MOST_DESCRIBED) {
                continue;
            }
            int before = arrays.size();
            if (variable.kind().equals(Variable.STRUCT) && variable.name().split("\\.").length < 4) {
                describe(new ArrayLocation(struct.path(), variable.name()), hidden, arrays);
            }
            if (arrays.size() == before) {
                arrays.add(ArrayFiles.listed(List.of(variable.name().substring(hidden))) + " (" + shapeOrKind(variable)
                        + ")");
            }
        }
    }

    private static String shapeOrKind(Variable variable) {
        try {
            return shape(variable.array().get());
        } catch (InputException e) {
            return "no numbers";
        }
    }

    private static String shape(StoredArray array) {
        return Arrays.stream(array.shape()).mapToObj(Long::toString).collect(Collectors.joining(" x "));
    }

    private static boolean isNpy(ArrayLocation file) {
        return Bytes.head(file.path(), NpyHeader.MAGIC.length()).equals(NpyHeader.MAGIC);
    }
}
