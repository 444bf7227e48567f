package qmesh.network.read.markup;

import qmesh.input.Characters;
import qmesh.input.InputException;
import qmesh.input.TextFile;
import qmesh.input.TextValues;

/** The tokens of the DOT language, with one of look-ahead. */
final class DotTokens {
    private enum Kind {
        WORD,
        QUOTED,
        SYMBOL,
        END
    }

    private final TextFile file;
    private final Characters text;
    private Kind kind = Kind.END;
    private String token = "";
    private long line;

    DotTokens(TextFile file, Characters text) {
        this.file = file;
        this.text = text;
        advance();
    }

    long line() {
        return line;
    }

    boolean atId() {
        return kind == Kind.WORD || kind == Kind.QUOTED;
    }

    /** Whether the next token is this symbol, or this keyword in any case. */
    boolean at(String expected) {
        return (kind == Kind.SYMBOL || kind == Kind.WORD) && token.equalsIgnoreCase(expected);
    }

    boolean take(String expected) {
        boolean there = at(expected);
        if (there) {
            advance();
        }
        return there;
    }

    void expect(String symbol) {
        if (!take(symbol)) {
            throw unexpected(symbol);
        }
    }

    /** A name, numeral, HTML string, or quoted strings joined by "+". */
    String id() {
        StringBuilder id = new StringBuilder();
        do {
            if (!atId()) {
                throw unexpected("a name");
            }
            id.append(token);
            advance();
        } while (take("+"));
        return id.toString();
    }

    InputException unexpected(String expected) {
        return file.error(
                line,
                "expected " + expected + ", but "
                        + (kind == Kind.END ? "the file ends" : "found " + TextValues.quote(token)));
    }

    private void advance() {
        StringBuilder found = new StringBuilder();
        int first = firstCharacter();
        kind = first == Characters.END ? Kind.END : Kind.SYMBOL;
        if (first == '"' || first == '<') {
            kind = Kind.QUOTED;
            readString(first == '"', found);
        } else if (first == '-' && (text.peek() == '-' || text.peek() == '>')) {
            text.moveTo(found.append('-'));
        } else if (first == '-' && (text.peek() == '.' || Character.isDigit(text.peek())) || isWordPart(first)) {
            kind = Kind.WORD;
            found.append((char) first);
            while (isWordPart(text.peek())) {
                text.moveTo(found);
            }
        } else {
            found.append((char) first);
        }
        token = found.toString();
    }

    /** Takes the first character after spaces and comments. */
    private int firstCharacter() {
        while (true) {
            line = text.line();
            int c = text.next();
            if (c == '#' || c == '/' && text.take('/')) {
                text.nextLine();
            } else if (c == '/' && text.take('*')) {
                while (!(next("comment") == '*' && text.take('/'))) {
                    // Nothing in a comment matters.
                }
            } else if (!TextValues.isSpace(c)) {
                return c;
            }
        }
    }

    /** Reads up to the closing quote, or to the ">" that balances an HTML string's "<". */
    private void readString(boolean quoted, StringBuilder found) {
        int depth = 1;
        while (true) {
            int c = text.peek();
            depth += quoted ? (c == '"' ? -1 : 0) : c == '<' ? 1 : c == '>' ? -1 : 0;
            if (depth == 0 || c == Characters.END) {
                next("string");
                return;
            }
            if (!quoted || !text.take('\\')) {
                text.moveTo(found);
            } else if (!text.take('\n') && text.peek() != Characters.END) {
                text.moveTo(text.peek() == '"' ? found : found.append('\\'));
            }
        }
    }

    private int next(String inside) {
        if (text.peek() == Characters.END) {
            throw file.error(line, "this " + inside + " is never closed");
        }
        return text.next();
    }

    private static boolean isWordPart(int c) {
        return c >= 0x80 ? !TextValues.isSpace(c) : c == '_' || c == '.' || Character.isLetterOrDigit(c);
    }
}
