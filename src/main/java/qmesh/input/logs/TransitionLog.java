package qmesh.input.logs;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.KthSelector;
import org.apache.commons.math3.util.RandomPivotingStrategy;
import qmesh.input.InputException;
import qmesh.input.TextValues;

/** The transitions of all files of a log, in order. Instances are immutable. */
public final class TransitionLog {
    /** A signal that mostly rests at its mean is left with this much of it after the mean is subtracted. */
    private static final double ROUND_OFF = 1e-12;

    private final List<LogFile> files;
    /** How many transitions come before each file, and after the last how many there are. */
    private final int[] before;

    private final int states;
    private final int size;

    /** @throws InputException if the files differ in their numbers of states or inputs */
    public TransitionLog(List<LogFile> files) {
        this.files = List.copyOf(files);
        states = files.get(0).states();
        size = files.get(0).names().size();
        before = new int[files.size() + 1];
        for (int i = 0; i < files.size(); i++) {
            LogFile file = files.get(i);
            if (file.states() != states || file.names().size() != size) {
                throw new InputException(
                        file.location() + " gives " + TextValues.count(file.states(), "state") + " and "
                                + TextValues.count(file.names().size() - file.states(), "input") + ", but "
                                + files.get(0).location() + " gives " + states + " and " + (size - states));
            }
            before[i + 1] = Math.addExact(before[i], file.transitions());
        }
    }

    public List<LogFile> files() {
        return files;
    }

    public int states() {
        return states;
    }

    public int inputs() {
        return size - states;
    }

    /** Of the entries of [x; u], as the first file has them. */
    public List<String> names() {
        return files.get(0).names();
    }

    /** What was subtracted from [x; u], file after file. */
    public double[] origins() {
        return files.stream()
                .flatMapToDouble(file -> Arrays.stream(file.origin()))
                .toArray();
    }

    public int transitions() {
        return before[files.size()];
    }

    public long episodes() {
        return files.stream().mapToLong(LogFile::episodes).sum();
    }

    public long leftOut() {
        return files.stream().mapToLong(LogFile::leftOut).sum();
    }

    /** Hands out each y = [x; u; x+] in turn, in one array that it reuses. */
    public void forEach(Consumer<double[]> taker) {
        double[] y = new double[size + states];
        for (LogFile file : files) {
            for (int transition = 0; transition < file.transitions(); transition++) {
                copy(file, transition, y);
                taker.accept(y);
            }
        }
    }

    /** The most transitions that one of so many sensors gets. */
    public int longestShare(int sensors) {
        return sensors == files.size()
                ? files.stream().mapToInt(LogFile::transitions).max().orElseThrow()
                : (int) ((transitions() + sensors - 1L) / sensors);
    }

    /**
     * Copies a sensor's k-th transition. With as many files as sensors each has a file, and otherwise they take turns.
     *
     * @return false if the sensor has no more than k
     */
    public boolean deal(int sensors, int sensor, int k, double[] y) {
        boolean ownFile = sensors == files.size();
        long index = ownFile ? (long) before[sensor] + k : (long) k * sensors + sensor;
        if (index >= (ownFile ? before[sensor + 1] : transitions())) {
            return false;
        }
        int found = Arrays.binarySearch(before, (int) index);
        int file = found >= 0 ? found : -found - 2;
        while (before[file + 1] == index) {
            file++;
        }
        copy(files.get(file), (int) index - before[file], y);
        return true;
    }

    /** sigma: for each entry of z the median of its size, or the root mean square where that is zero. */
    public double[] scale() {
        double[] scale = new double[size];
        double[] sizes = new double[transitions()];
        for (int a = 0; a < size; a++) {
            int count = 0;
            double squares = 0;
            for (LogFile file : files) {
                for (int transition = 0; transition < file.transitions(); transition++, count++) {
                    sizes[count] = Math.abs(file.entry(transition, a));
                    squares += sizes[count] * sizes[count];
                }
            }
            double median = median(sizes, count);
            double root = Math.sqrt(squares / count);
            scale[a] = median > ROUND_OFF * root ? median : root;
        }
        return scale;
    }

    /** Of the first values; NaN if there are none. Random pivots keep the time linear on ramps too. */
    static double median(double[] values, int count) {
        return new Median()
                .withKthSelector(new KthSelector(new RandomPivotingStrategy(new Well512a(0))))
                .evaluate(values, 0, count);
    }

    private static void copy(LogFile file, int transition, double[] y) {
        for (int a = 0; a < y.length; a++) {
            y[a] = file.entry(transition, a);
        }
    }
}
