package qmesh.input;

import java.util.Locale;

/** The largest inputs that qmesh takes. Each check names its limit; {@code where} is the file, key or generator. */
public final class Limits {
    public static final int SENSORS = 10_000_000;
    /** Links are counted as a file lists them, before parallel ones are merged. */
    public static final int LINKS = 50_000_000;
    /** A plant's size is its states plus its inputs. */
    public static final int PLANT_SIZE = 1_000;

    /** The numbers in one message of an algorithm: 16 MB. */
    public static final int MESSAGE_NUMBERS = 2_000_000;
    /** The limit for a table that is held whole, and for one row of a streamed one. */
    public static final int MATRIX_ENTRIES = 16_000_000;
    /** The limit for a text file, after unpacking. */
    public static final long FILE_BYTES = 1L << 30;
    /** The limit for a log in text, which may have 10 million rows of numbers with all their digits. */
    public static final long LOG_FILE_BYTES = 4L << 30;
    /** The limit for a file that is held whole, as a scenario is. */
    public static final long WHOLE_FILE_BYTES = 64L << 20;
    /** The limit for a line in a table, and for a name or string in the formats that have no lines. */
    public static final int LINE_LENGTH = 16_000_000;

    /** The limit for all sensors' estimates together, which are gathered in one array. */
    public static final int ESTIMATE_ENTRIES = 2_000_000_000;

    /** The limit for all taps together. */
    public static final int TAPPED_ARCS = 1_000_000;
    /** The limit for all taps together: 2 GB. */
    public static final int TAPPED_NUMBERS = 250_000_000;

    /** The limit for the chosen columns of a log's file, or of one of its arrays. */
    public static final int LOG_VALUES = 250_000_000;

    public static final int LINES = 100_000_000;
    public static final int NESTING = 200;

    private static final long HEAP = Runtime.getRuntime().maxMemory();
    private static final int BYTES_A_SENSOR = 128;
    private static final int BYTES_A_LINK = 48;

    /** A value, and room to copy it. */
    private static final int BYTES_A_LOG_VALUE = 12;

    /** The bytes that a run's messages may take in all: a little less than a long holds. */
    public static final long COUNTED_BYTES = 9_000_000_000_000_000_000L;

    private Limits() {}

    public static void checkSensors(long count, String where) {
        check(count, SENSORS, "sensors", where);
        checkMemory(count * BYTES_A_SENSOR, where);
    }

    public static void checkLinks(long count, String where) {
        check(count, LINKS, "links", where);
        checkMemory(count * BYTES_A_LINK, where);
    }

    public static void checkPlantSize(long statesAndInputs, String where) {
        check(statesAndInputs, PLANT_SIZE, "states and inputs (plant size)", where);
    }

    public static void checkEstimateEntries(long count, String where) {
        check(count, ESTIMATE_ENTRIES, "entries in all estimates (sensors times d x d)", where);
    }

    public static void checkEntries(long count, String where) {
        check(count, MATRIX_ENTRIES, "matrix entries", where);
    }

    public static void checkTappedArcs(long count, String where) {
        check(count, TAPPED_ARCS, "tapped arcs; name the links to tap in arcs", where);
    }

    public static void checkTappedNumbers(long count, String where) {
        check(count, TAPPED_NUMBERS, "tapped numbers; tap fewer arcs, or lower run.rounds", where);
    }

    public static void checkLogValues(double count, String where) {
        check((long) count, LOG_VALUES, "values in a log", where);
        checkMemory((long) count * BYTES_A_LOG_VALUE, where);
    }

    public static void checkNesting(int depth, String where) {
        check(depth, NESTING, "levels of nesting", where);
    }

    public static void checkLineLength(long length, String where) {
        check(length, LINE_LENGTH, "characters (line length)", where);
    }

    /**
     * Refuses what would not fit this JVM's heap. Estimate generously: a nearly full heap thrashes rather than fails.
     */
    public static void checkMemory(long bytes, String where) {
        if (bytes > HEAP) {
            throw outOfMemory(where);
        }
    }

    public static InputException outOfMemory(String where) {
        return new InputException(
                where + ": over the memory limit of " + (HEAP >> 20) + " MiB; raise it with -Xmx in QMESH_JAVA_OPTS");
    }

    static void checkLines(long count, String where) {
        check(count, LINES, "lines", where);
    }

    public static void checkFileSize(long bytes, long limit, String where) {
        if (bytes > limit) {
            throw new InputException(where + ": over the limit of " + (limit >> 20) + " MiB (file size, unpacked)");
        }
    }

    private static void check(long count, long limit, String what, String where) {
        if (count > limit) {
            throw new InputException(String.format(Locale.ROOT, "%s: over the limit of %,d %s", where, limit, what));
        }
    }
}
