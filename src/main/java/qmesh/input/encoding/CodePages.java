package qmesh.input.encoding;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells from a file's bytes whether it is UTF-8, and else which Windows code page gives likely words. Statistical
 * detectors need paragraphs; a topology may have one name with one accent.
 */
public final class CodePages {
    public static final Charset WESTERN = Charset.forName("windows-1252");
    private static final int SAMPLE = 4096;

    /** A page fits if the sample has bytes that are its {@code sign}, and decodes to ASCII and {@code words} alone. */
    private record Page(String name, String sign, String words) {
        boolean fits(byte[] sample) {
            return Charset.isSupported(name)
                    && Pattern.compile(sign)
                            .matcher(new String(sample, StandardCharsets.ISO_8859_1))
                            .find()
                    && new String(sample, Charset.forName(name))
                            .replaceAll(words, "")
                            .chars()
                            .allMatch(c -> c < 0x80);
        }
    }

    private static final String CHINESE = "\\u3000-\\u303f\\u4e00-\\u9fff\\uff01-\\uff5e";
    private static final String CYRILLIC_WORD = "[\\u0400-\\u042f]?[\\u0430-\\u045f]++|[\\u0400-\\u042f]++";
    private static final List<Page> PAGES = List.of(
            // Kana and common kanji; the rare ones start with the same bytes as Western accents.
            new Page("windows-31j", "([\\x82\\x83\\x88-\\x98][\\x40-\\xfc]){2}", "[\\u3040-\\u30ff" + CHINESE + "]"),
            new Page(
                    "windows-1251", "[\\xc0-\\xff]{3}", "(?<!\\p{L})(" + CYRILLIC_WORD + ")(?!\\p{L})|[\\p{P}\\u2116]"),
            new Page("EUC-KR", "[\\xa1-\\xfe]{4}", "[\\uac00-\\ud7a3]"),
            new Page("GB2312", "[\\xa1-\\xfe]{4}", "[" + CHINESE + "]"));

    private final ByteArrayOutputStream sample = new ByteArrayOutputStream();
    private int sinceHighByte = Integer.MAX_VALUE;
    private int previous = ' ';
    private int owed;
    private long sequences;
    private long faults;

    public void scan(byte[] bytes, int length) {
        for (int i = 0; i < length; i++) {
            if (bytes[i] < 0 || sinceHighByte < 2) {
                note(bytes[i] & 0xff);
            }
            previous = bytes[i];
        }
    }

    public boolean isUtf8() {
        return faults == 0 && owed == 0;
    }

    /** Whether the bytes that are not UTF-8 look like strays among others that are. */
    public boolean hasUtf8() {
        return sequences > 0;
    }

    public Charset guess() {
        if (sequences > faults) {
            return WESTERN;
        }
        byte[] bytes = sample.toByteArray();
        return PAGES.stream()
                .filter(page -> page.fits(bytes))
                .findFirst()
                .map(page -> Charset.forName(page.name()))
                .orElse(WESTERN);
    }

    /** Follows UTF-8's sequences, and samples whole runs of high bytes with their neighbours. */
    private void note(int value) {
        if (sample.size() < SAMPLE || sinceHighByte < 2 && sample.size() < 2 * SAMPLE) {
            if (sinceHighByte >= 2) {
                sample.write(previous);
            }
            sample.write(value);
        }
        sinceHighByte = value >= 0x80 ? 0 : sinceHighByte + 1;
        if (owed > 0 && (value & 0xc0) == 0x80) {
            sequences += --owed == 0 ? 1 : 0;
            return;
        }
        faults += owed > 0 ? 1 : 0;
        owed = value >= 0xc2 && value <= 0xf4 ? Integer.numberOfLeadingZeros(~value << 24) - 1 : 0;
        faults += value >= 0x80 && owed == 0 ? 1 : 0;
    }
}
