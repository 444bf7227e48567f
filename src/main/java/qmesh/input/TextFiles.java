package qmesh.input;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qmesh.input.encoding.CodePages;

/** The one place that turns a file into text: gzip, byte-order marks, UTF-16 and Windows code pages. */
public final class TextFiles {
    private static final int HEAD = 1024;
    private static final Pattern XML_ENCODING = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](\\w[\\w.-]*)");
    private static final Map<String, String> NOT_TEXT = Map.of(
            "PK\3\4", "a zip archive or a workbook; unpack it, or save the sheet as CSV",
            "\u00d0\u00cf\u0011\u00e0", "an Office document; save it as CSV",
            "BZh91AY", "packed with bzip2; unpack it, or use gzip",
            "\u00fd7zXZ", "packed with xz; unpack it, or use gzip",
            "MATLAB 5.0 MAT", "a MAT-file, not text; give a plant as plant.file",
            "\u0093NUMPY", "a NumPy array, not text",
            "version https://git-lfs", "a Git LFS pointer; fetch the real file with git lfs pull");

    private TextFiles() {}

    public static BufferedReader open(Path path) {
        return inspect(path).open();
    }

    public static String read(Path path) {
        try (Reader reader = inspect(path, Limits.WHOLE_FILE_BYTES).open()) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return text.toString();
        } catch (IOException e) {
            throw Bytes.unreadable(path, e);
        }
    }

    /** Goes over the file once, to check its size and find its encoding. */
    public static TextFile inspect(Path path) {
        return inspect(path, Limits.FILE_BYTES);
    }

    /** @param limit the most bytes, unpacked */
    public static TextFile inspect(Path path, long limit) {
        String head = Bytes.head(path, HEAD);
        Charset wide = wideCharset(head);
        CodePages pages = new CodePages();
        try (InputStream in = Bytes.open(path)) {
            Limits.checkFileSize(Files.size(path), limit, path.toString());
            if (wide == null) {
                refuseBinary(path, head);
            }
            byte[] buffer = new byte[Bytes.BUFFER];
            long size = 0;
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                size += read;
                Limits.checkFileSize(size, limit, path.toString());
                pages.scan(buffer, read);
            }
        } catch (IOException e) {
            throw Bytes.unreadable(path, e);
        }
        if (wide != null || pages.isUtf8()) {
            return new TextFile(path, wide != null ? wide : StandardCharsets.UTF_8, null);
        }
        Matcher declared = XML_ENCODING.matcher(head);
        if (declared.find()
                && !TextValues.key(declared.group(1)).startsWith("utf")
                && Charset.isSupported(declared.group(1))) {
            return new TextFile(path, Charset.forName(declared.group(1)), null);
        }
        Charset guess = pages.guess();
        return new TextFile(
                path, guess.equals(CodePages.WESTERN) && pages.hasUtf8() ? StandardCharsets.UTF_8 : guess, guess);
    }

    /** Recognizes UTF-16 and UTF-32 by the byte-order mark or by the zeros beside ASCII characters. */
    private static @Nullable Charset wideCharset(String head) {
        if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32");
        }
        if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length(); i++) {
            zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) <= head.length() / 3 || Math.min(zeros[0], zeros[1]) > head.length() / 50) {
            return null;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static void refuseBinary(Path path, String head) {
        NOT_TEXT.forEach((magic, what) -> {
            if (head.startsWith(magic)) {
                throw new InputException(path + ": the file is " + what);
            }
        });
        if (head.startsWith("ustar", 257)) {
            throw new InputException(path + ": the file is a tar archive; unpack it");
        }
        long controls =
                head.chars().filter(c -> c < '\t' || c > '\r' && c < 0x1a).count();
        if (controls > 2 + head.length() / 50) {
            throw new InputException(path + ": the file is binary, not text");
        }
    }
}
