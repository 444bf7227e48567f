package qmesh.input;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import qmesh.input.encoding.MixedDecoder;

/**
 * A file whose size and encoding {@link TextFiles} has settled; it can be opened many times.
 *
 * @param guess the code page that was assumed for bytes that are not UTF-8, if any
 */
public record TextFile(Path path, Charset charset, @Nullable Charset guess) {
    /** The text after any byte-order mark. */
    public BufferedReader open() {
        try {
            InputStream in = Bytes.open(path);
            boolean mixed = guess != null && charset.equals(StandardCharsets.UTF_8);
            BufferedReader reader = new BufferedReader(
                    mixed ? new InputStreamReader(in, new MixedDecoder()) : new InputStreamReader(in, charset));
            reader.mark(1);
            if (reader.read() != '\ufeff') {
                reader.reset();
            }
            return reader;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The file's extension in lower case, without the dot and without a final ".gz". */
    public String extension() {
        String name =
                String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    }

    public String place(long line) {
        return path + ", line " + line;
    }

    public InputException error(String cause) {
        return new InputException(path + ": " + cause);
    }

    public InputException error(long line, String cause) {
        return new InputException(place(line) + ": " + cause);
    }

    public InputException unreadable(IOException e) {
        return Bytes.unreadable(path, e);
    }
}
