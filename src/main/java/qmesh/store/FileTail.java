package qmesh.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The last bytes of a text file, enough for a row of any table. The tail of a missing file is empty. */
record FileTail(String text) {
    private static final int BYTES = 1 << 16;

    static FileTail of(Path file) {
        if (!Files.isRegularFile(file)) {
            return new FileTail("");
        }
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            long length = in.length();
            byte[] bytes = new byte[(int) Math.min(BYTES, length)];
            in.seek(length - bytes.length);
            in.readFully(bytes);
            return new FileTail(new String(bytes, StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            throw OutputFiles.unreadable(file, e);
        }
    }

    boolean endsInWholeLine() {
        return text.endsWith("\n");
    }

    String lastWholeLine() {
        int end = text.lastIndexOf('\n');
        return end < 0 ? "" : text.substring(text.lastIndexOf('\n', end - 1) + 1, end);
    }

    /** The round with which the last whole line begins, or -1 if that line begins with something else. */
    long lastRound() {
        String field = lastWholeLine().split(",", 2)[0];
        return field.matches("\\d{1,10}") ? Long.parseLong(field) : -1;
    }
}
