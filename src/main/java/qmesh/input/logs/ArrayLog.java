package qmesh.input.logs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qmesh.input.TextValues;
import qmesh.input.arrays.ArrayLocation;
import qmesh.input.arrays.SeriesArrays;

/** The chosen signals of a .npy, .npz or MAT-file: whole arrays as y or data.y, and their columns as y(2) or 2. */
final class ArrayLog {
    private static final Pattern ONE_COLUMN = Pattern.compile("(.+)\\((?::, ?)?([1-9]\\d{0,8})\\)");

    private final ArrayLocation file;
    private ArrayLocation lastRead;
    private double[][] lastSeries = {};

    private ArrayLog(ArrayLocation file) {
        this.file = file;
        lastRead = file;
    }

    static List<Signal> read(ArrayLocation file, LogRecipe recipe) {
        ArrayLog log = new ArrayLog(file);
        List<Signal> signals = new ArrayList<>();
        recipe.choices().forEach(choice -> signals.addAll(log.signals(choice)));
        Signal first = signals.get(0);
        int rows = first.values().length;
        signals.replaceAll(signal -> {
            int length = signal.values().length;
            // A simulation often keeps the last state, which no input follows.
            if (length == rows - 1 && recipe.next().isEmpty() && recipe.input().contains(signal.choice())) {
                double[] padded = Arrays.copyOf(signal.values(), rows);
                padded[length] = Double.NaN;
                return new Signal(signal.choice(), signal.name(), padded);
            }
            if (length != rows) {
                throw signal.choice()
                        .error(
                                file,
                                "which has " + TextValues.count(length, "sample") + ", but "
                                        + TextValues.quote(first.name()) + " has " + rows);
            }
            return signal;
        });
        return signals;
    }

    static String listing(ArrayLocation file) {
        List<String> arrays = SeriesArrays.described(file);
        return arrays.isEmpty()
                ? "it holds one array, so give the numbers of its columns, from 1 to " + SeriesArrays.read(file).length
                : "it holds " + String.join(", ", arrays);
    }

    private List<Signal> signals(ColumnChoice choice) {
        Matcher part = ONE_COLUMN.matcher(choice.text());
        boolean numbered = choice.place() >= 0;
        String name = numbered ? "" : part.matches() ? part.group(1) : choice.text();
        int place = numbered ? choice.place() : part.matches() ? Integer.parseInt(part.group(2)) - 1 : -1;
        ArrayLocation array = numbered ? file : file.member(name);
        if (!SeriesArrays.exists(array)) {
            throw choice.error(
                    file,
                    (numbered
                                    ? "but the file has no single array; name one, or a column of one as y(2): "
                                    : "which the file lacks; ")
                            + listing(file));
        }
        if (lastSeries.length == 0 || !array.equals(lastRead)) {
            lastRead = array;
            lastSeries = SeriesArrays.read(array);
        }
        if (place >= lastSeries.length) {
            throw choice.error(file, "but the array has only " + TextValues.count(lastSeries.length, "column"));
        }
        List<Signal> signals = new ArrayList<>();
        for (int column = Math.max(0, place); column < (place < 0 ? lastSeries.length : place + 1); column++) {
            String label = numbered
                    ? "column " + (column + 1)
                    : lastSeries.length == 1 ? name : name + "(" + (column + 1) + ")";
            signals.add(new Signal(choice, label, lastSeries[column]));
        }
        return signals;
    }
}
