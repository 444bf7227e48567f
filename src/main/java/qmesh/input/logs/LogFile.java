package qmesh.input.logs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import qmesh.input.InputException;
import qmesh.input.TextValues;
import qmesh.input.arrays.ArrayLocation;
import qmesh.input.arrays.SeriesArrays;

/** The transitions y = [x; u; x+] of one file. It keeps the file's columns, and the rows at which transitions start. */
public final class LogFile {
    private static final double SHORTEST_STEP = 0.5;
    private static final double LONGEST_STEP = 1.75;
    private static final double FINEST_ROUNDING = 1e9;

    private final ArrayLocation location;
    private final int every;
    private final int states;
    private final List<String> names;
    /** Of x, u and x+. Without {@code data.next}, those of x+ are those of x, read {@link #lead} rows later. */
    private final double[][] columns;

    private final int lead;
    private final double[] origin;
    private final int[] starts;
    private final BitSet episodeStarts = new BitSet();
    private double step = Double.NaN;
    private int leftOut;

    /** @throws InputException if the file cannot be read by this recipe */
    public LogFile(ArrayLocation location, LogRecipe recipe, List<String> warnings) {
        this.location = location;
        every = recipe.every();
        List<Signal> signals = SeriesArrays.holdsArrays(location)
                ? ArrayLog.read(location, recipe)
                : TextLog.read(location.path(), recipe, warnings);
        List<Signal> state = chosen(signals, recipe.state());
        List<Signal> next = recipe.next().isEmpty() ? state : chosen(signals, recipe.next());
        List<Signal> z = new ArrayList<>(state);
        z.addAll(chosen(signals, recipe.input()));
        states = state.size();
        if (next.size() != states) {
            throw new InputException(location + ": data.next gives " + TextValues.count(next.size(), "column")
                    + ", but data.state gives " + states);
        }
        names = z.stream().map(Signal::name).toList();
        origin = origin(z, recipe.origin());
        z.addAll(next);
        columns = z.stream().map(Signal::values).toArray(double[][]::new);
        lead = recipe.next().isEmpty() ? every : 0;
        episodeStarts.set(0);
        if (!recipe.time().isEmpty() && lead > 0) {
            findEpisodes(chosen(signals, recipe.time()));
        }
        starts = wholeTransitions();
    }

    /** For a message: the columns or arrays that a file offers. */
    public static String listing(ArrayLocation file) {
        return SeriesArrays.holdsArrays(file) ? ArrayLog.listing(file) : TextLog.listing(file.path());
    }

    public ArrayLocation location() {
        return location;
    }

    public int states() {
        return states;
    }

    /** Of the entries of [x; u]. */
    public List<String> names() {
        return names;
    }

    /** What was subtracted from [x; u]. */
    public double[] origin() {
        return origin.clone();
    }

    public int rows() {
        return columns[0].length;
    }

    public int episodes() {
        return episodeStarts.cardinality();
    }

    public int transitions() {
        return starts.length;
    }

    /** The transitions that have a missing value. */
    public int leftOut() {
        return leftOut;
    }

    /** The median time from x to x+; NaN without {@code data.time}. */
    public double step() {
        return step * every;
    }

    /** The worth of the last decimal to which an entry of [x; u] was logged, such as 0.01; 0 if it has all digits. */
    public double lastDigit(int a) {
        for (double unit = 1; unit <= FINEST_ROUNDING; unit *= 10) {
            double perUnit = unit;
            if (Arrays.stream(columns[a])
                    .filter(Double::isFinite)
                    .allMatch(value -> Math.rint(value * perUnit) / perUnit == value)) {
                return 1 / unit;
            }
        }
        return 0;
    }

    /** Whether a transition begins in the row where the one before it ended. */
    public boolean continues(int transition) {
        return transition > 0 && lead > 0 && starts[transition] == starts[transition - 1] + lead;
    }

    /** Entry {@code a} of a transition's y. */
    public double entry(int transition, int a) {
        return entryFrom(starts[transition], a);
    }

    private double entryFrom(int row, int a) {
        int d = origin.length;
        if (a < states || a >= d) {
            return columns[a][a < d ? row : row + lead] - origin[a % d];
        }
        double sum = 0;
        for (int held = row; held < row + every; held++) {
            sum += columns[a][held] - origin[a];
        }
        return sum / every;
    }

    private static List<Signal> chosen(List<Signal> signals, List<ColumnChoice> choices) {
        return signals.stream()
                .filter(signal -> choices.contains(signal.choice()))
                .toList();
    }

    private double[] origin(List<Signal> z, List<Double> given) {
        if (given.size() > 1 && given.size() != z.size()) {
            throw new InputException("data.origin has " + given.size() + " numbers, but " + location + " gives "
                    + z.size() + " states and inputs");
        }
        double[] result = new double[z.size()];
        for (int a = 0; a < result.length; a++) {
            double mean = z.get(a).mean();
            if (Double.isNaN(mean)) {
                throw z.get(a).choice().error(location, "which has no values");
            }
            result[a] = given.isEmpty() ? mean : given.get(a % given.size());
        }
        return result;
    }

    private void findEpisodes(List<Signal> time) {
        ColumnChoice choice = time.get(0).choice();
        if (time.size() > 1) {
            throw choice.error(
                    location,
                    "which has " + time.size() + " columns; name one, as in "
                            + time.get(0).name());
        }
        double[] t = time.get(0).values();
        double[] steps = new double[t.length];
        int count = 0;
        for (int row = 1; row < t.length; row++) {
            steps[count] = t[row] - t[row - 1];
            count += Double.isNaN(steps[count]) ? 0 : 1;
        }
        step = TransitionLog.median(steps, count);
        if (t.length > 1 && !(step > 0)) {
            throw choice.error(
                    location,
                    count == 0
                            ? "which has no two times in a row"
                            : step < 0
                                    ? "which falls from row to row; sort the log with its oldest row first"
                                    : "which mostly repeats from row to row; save it with more digits, or leave data.time out");
        }
        for (int row = 1; row < t.length; row++) {
            double taken = t[row] - t[row - 1];
            if (!(taken >= SHORTEST_STEP * step && taken <= LONGEST_STEP * step)) {
                episodeStarts.set(row);
            }
        }
    }

    private int[] wholeTransitions() {
        IntStream.Builder whole = IntStream.builder();
        for (int first = 0, end; first < rows(); first = end) {
            end = episodeStarts.nextSetBit(first + 1);
            end = end < 0 ? rows() : end;
            for (long row = first; row + lead < end; row += every) {
                if (isWhole((int) row)) {
                    whole.add((int) row);
                } else {
                    leftOut++;
                }
            }
        }
        return whole.build().toArray();
    }

    private boolean isWhole(int row) {
        for (int a = 0; a < columns.length; a++) {
            if (Double.isNaN(entryFrom(row, a))) {
                return false;
            }
        }
        return true;
    }
}
