package qmesh.cli;

import java.io.PrintWriter;
import java.util.Locale;

/** Shows progress on stderr once the work has lasted a while: in place on a terminal, else as a line now and then. */
final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 30;
    private static final double QUIET_SECONDS = 1;
    private static final double LOG_SECONDS = 10;

    private final PrintWriter err;
    private final String unit;
    private final boolean terminal = onTerminal();
    private long firstAt;
    private long firstDone = -1;
    private double nextAt = terminal ? QUIET_SECONDS : LOG_SECONDS / 2;
    private int shownLength;

    /** @param unit what is counted, such as "rounds" */
    ProgressBar(PrintWriter err, String unit) {
        this.err = err;
        this.unit = unit;
    }

    /** Java can tell only whether stdin and stdout are terminals, so the launcher says it of stderr. */
    private static boolean onTerminal() {
        String told = System.getProperty("qmesh.terminal");
        return told == null ? System.console() != null : Boolean.parseBoolean(told);
    }

    synchronized void update(long done, long total) {
        if (firstDone < 0) {
            firstDone = done;
            firstAt = System.nanoTime();
        }
        double seconds = (System.nanoTime() - firstAt) / 1e9;
        if (seconds < nextAt || done <= firstDone) {
            return;
        }
        nextAt = seconds + (terminal ? 0.1 : LOG_SECONDS);
        int filled = (int) (WIDTH * done / total);
        long left = Math.round(seconds / (done - firstDone) * (total - done));
        String line = String.format(
                Locale.ROOT,
                "[%s%s] %3d%%  %d/%d %s, %d:%02d left",
                "#".repeat(filled),
                "-".repeat(WIDTH - filled),
                100 * done / total,
                done,
                total,
                unit,
                left / 60,
                left % 60);
        if (terminal) {
            err.print("\r" + line + " ".repeat(Math.max(0, shownLength - line.length())));
            shownLength = line.length();
        } else {
            err.println(line);
        }
        err.flush();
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
