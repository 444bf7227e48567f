package qmesh.cli.terminal;

import java.io.PrintWriter;
import java.util.Locale;

/** Shows progress on stderr once the work has lasted a while: in place on a terminal, else as a line now and then. */
final class ProgressBar implements AutoCloseable {
    private static final int WIDEST_BAR = 20;
    private static final int COLUMNS = 79;
    private static final double QUIET_SECONDS = 1;
    private static final double LOG_SECONDS = 10;

    private final PrintWriter err;
    private final String unit;
    private final boolean terminal = onTerminal();
    private long firstAt;
    private long firstDone = -1;
    private double nextAt = terminal ? QUIET_SECONDS : LOG_SECONDS / 2;
    private int shownLength;
    private String note = "";

    /** @param unit what is counted, such as "rounds" */
    ProgressBar(PrintWriter err, String unit) {
        this.err = err;
        this.unit = unit;
    }

    /** Whether stderr is a terminal. Java can tell that only of stdin and stdout, so the launcher passes it in. */
    private static boolean onTerminal() {
        String told = System.getProperty("qmesh.terminal");
        return told == null ? System.console() != null : Boolean.parseBoolean(told);
    }

    /** Sets the text that is shown after the time left. */
    synchronized void note(String text) {
        note = text;
    }

    synchronized void update(long done, long total) {
        double seconds = secondsSinceFirst(done);
        if (seconds >= nextAt && done > firstDone) {
            show(seconds, line(done, total, Math.round(seconds / (done - firstDone) * (total - done))));
        }
    }

    /** Shows words in place of the bar, for work whose length is not known. */
    synchronized void update(String words) {
        double seconds = secondsSinceFirst(0);
        if (seconds >= nextAt) {
            show(seconds, words);
        }
    }

    private double secondsSinceFirst(long done) {
        if (firstDone < 0) {
            firstDone = done;
            firstAt = System.nanoTime();
        }
        return (System.nanoTime() - firstAt) / 1e9;
    }

    private void show(double seconds, String line) {
        nextAt = seconds + (terminal ? 0.1 : LOG_SECONDS);
        if (terminal) {
            err.print("\r" + line + " ".repeat(Math.max(0, shownLength - line.length())));
            shownLength = line.length();
        } else {
            err.println(line);
        }
        err.flush();
    }

    /**
     * The line to show. The bar is shortened to fit the words, since a line that wraps cannot be drawn again in place.
     */
    String line(long done, long total, long secondsLeft) {
        String words = String.format(
                Locale.ROOT,
                " %3d%%  %d/%d %s, %d:%02d left%s",
                100 * done / total,
                done,
                total,
                unit,
                secondsLeft / 60,
                secondsLeft % 60,
                note);
        int width = Math.max(0, Math.min(WIDEST_BAR, COLUMNS - "[]".length() - words.length()));
        int filled = (int) (width * done / total);
        return "[" + "#".repeat(filled) + "-".repeat(width - filled) + "]" + words;
    }

    /** Wipes the bar, so that other text can follow. A later update shows it again. */
    @Override
    public synchronized void close() {
        if (shownLength > 0) {
            err.print("\r" + " ".repeat(shownLength) + "\r");
            err.flush();
            shownLength = 0;
        }
    }
}
