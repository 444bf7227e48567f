package qmesh.scenario.files;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qmesh.input.Rows;
import qmesh.input.TextValues;
import qmesh.input.arrays.ArrayLocation;
import qmesh.input.arrays.NumberFiles;
import qmesh.scenario.settings.Setting;
import qmesh.scenario.settings.Value;

/** Warns where {@code noise.matrices} is a log of states and inputs that happens to be as wide as U(k). */
public final class RecordingCheck {
    private static final int ROWS = 200;

    /** In fewer rows, a column may rise or repeat another by chance. */
    private static final int FEWEST_ROWS = 8;

    private static final Pattern SIGNAL = Pattern.compile("[xy]\\d?|.*next.*|(state|action|input|obs).*");

    private RecordingCheck() {}

    public static void warn(Setting matrices, int states, int inputs, List<String> warnings) {
        if (!(matrices.value() instanceof Value.InputFile file)) {
            return;
        }
        ArrayLocation location =
                new ArrayLocation(file.path(), file.suffix().replaceFirst("^:", ""), matrices.readsAsRelease02());
        try (Rows rows = NumberFiles.openMatrices(location, states, states + inputs)) {
            List<double[]> first = new ArrayList<>();
            // A large plant's rows are long, and its columns are not compared.
            for (double[] row = new double[rows.width()];
                    row.length <= ROWS && first.size() < ROWS && rows.next(row); ) {
                first.add(row.clone());
            }
            String sign = sign(rows.names(), first);
            if (!sign.isEmpty()) {
                warnings.add("noise.matrices: " + file.path().getFileName() + " looks like a log of transitions, and no"
                        + " recording of U(k) = [A(k) B(k)], since " + sign + "; give a log as data.files");
            }
        }
    }

    private static String sign(List<String> names, List<double[]> rows) {
        for (int column = 0; rows.size() >= FEWEST_ROWS && column < rows.get(0).length; column++) {
            for (int other = 0; other < rows.get(0).length; other++) {
                if (other != column && follows(rows, column, other)) {
                    return "column " + (column + 1) + " repeats column " + (other + 1) + " of the row before";
                }
            }
        }
        if (rows.size() >= FEWEST_ROWS
                && IntStream.range(1, rows.size()).allMatch(k -> rows.get(k)[0] > rows.get(k - 1)[0])) {
            return "its first column only rises, as a time does";
        }
        return names.stream()
                .filter(name -> SIGNAL.matcher(TextValues.key(name)).matches())
                .findFirst()
                .map(name -> "it has a column " + TextValues.quote(name))
                .orElse("");
    }

    /** Whether a column that keeps changing has, in most rows, the value that another had in the row before. */
    private static boolean follows(List<double[]> rows, int column, int other) {
        long repeats = IntStream.range(1, rows.size())
                .filter(k -> rows.get(k)[column] == rows.get(k - 1)[other])
                .mapToDouble(k -> rows.get(k)[column])
                .distinct()
                .count();
        return 2 * repeats > rows.size();
    }
}
