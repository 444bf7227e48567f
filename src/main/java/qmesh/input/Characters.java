package qmesh.input;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Reads a text file by character or by line, with line numbers. Every kind of line end reads as one '\n'. */
public final class Characters implements AutoCloseable {
    public static final int END = -1;

    private final TextFile file;
    private final Reader reader;
    private final char[] buffer = new char[8192];
    private final StringBuilder text = new StringBuilder();
    private int position;
    private int filled;
    private long line = 1;

    public Characters(TextFile file) {
        this.file = file;
        this.reader = file.open();
    }

    /** The line of the next character. */
    public long line() {
        return line;
    }

    public int peek() {
        int c = peekRaw();
        return c == '\r' ? '\n' : c;
    }

    public int next() {
        int c = peekRaw();
        if (c == END) {
            return END;
        }
        position++;
        if (c != '\r' && c != '\n') {
            return c;
        }
        if (c == '\r' && peekRaw() == '\n') {
            position++;
        }
        if (line++ > Limits.LINES) {
            Limits.checkLines(line, file.path().toString());
        }
        return '\n';
    }

    /** Takes the next character if it is this one. */
    public boolean take(char c) {
        return peek() == c && next() == c;
    }

    /** The rest of the line without its end, or null after the last. */
    public @Nullable String nextLine() {
        if (peek() == END) {
            return null;
        }
        text.setLength(0);
        while (peek() != END && !take('\n')) {
            int start = position;
            while (position < filled && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            text.append(buffer, start, position - start);
            checkLength(text);
        }
        return text.toString();
    }

    /** Moves the next character to a token that is being collected. */
    public void moveTo(StringBuilder token) {
        checkLength(token.append((char) next()));
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private void checkLength(StringBuilder token) {
        if (token.length() > Limits.LINE_LENGTH) {
            Limits.checkLineLength(token.length(), file.place(line));
        }
    }

    private int peekRaw() {
        if (position == filled) {
            try {
                filled = Math.max(0, reader.read(buffer));
                position = 0;
            } catch (IOException e) {
                throw file.unreadable(e);
            }
        }
        return position < filled ? buffer[position] : END;
    }
}
