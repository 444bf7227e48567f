package qmesh.cli.process;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.HexFormat;

/**
 * Keeps ids, file names and other text from users' files from steering the terminal. A control character is written as
 * JSON escapes it, so JSON that passes through keeps its value.
 */
public final class EscapingWriter extends Writer {
    private final Writer target;
    private final Runnable beforeWriting;

    private EscapingWriter(Writer target, Runnable beforeWriting) {
        this.target = target;
        this.beforeWriting = beforeWriting;
    }

    /**
     * Wraps standard output. It flushes only when asked, so a short result is whole before {@code head} closes a pipe.
     */
    public static PrintWriter forResults(PrintWriter out) {
        return new PrintWriter(new EscapingWriter(out, () -> {}));
    }

    /** Wraps standard error. It flushes each line, and the results before it, to keep the two in order. */
    public static PrintWriter forMessages(PrintWriter err, PrintWriter results) {
        return new PrintWriter(new EscapingWriter(err, results::flush), true);
    }

    static String escape(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); at++) {
            if (isHarmless(text, at)) {
                escaped.append(text.charAt(at));
            } else {
                escaped.append("\\u").append(HexFormat.of().toHexDigits(text.charAt(at)));
            }
        }
        return escaped.toString();
    }

    private static boolean isHarmless(String text, int at) {
        char c = text.charAt(at);
        if (c == '\r') {
            // A carriage return may start the progress bar's line or end a line on Windows. Anywhere else it would hide
            // the text before it.
            return at == 0 || at == text.length() - 1 || text.charAt(at + 1) == '\n';
        }
        boolean reordersText = c >= 0x202a && c <= 0x202e || c >= 0x2066 && c <= 0x2069;
        return c == '\n' || c == '\t' || !Character.isISOControl(c) && !reordersText;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        beforeWriting.run();
        target.write(escape(new String(text, offset, length)));
    }

    @Override
    public void flush() throws IOException {
        target.flush();
    }

    @Override
    public void close() throws IOException {
        target.close();
    }
}
