package qmesh.report.chart;

import java.util.ArrayList;
import java.util.List;

/**
 * A font that measures itself, by the widths that Helvetica, Arial and Liberation Sans share. The JDK's measuring needs
 * fontconfig and FreeType, which a headless machine may lack, and would make figures differ between machines.
 *
 * @param size in pixels
 */
public record Typeface(int size) {
    public static final String FAMILY = "Helvetica,Arial,'Liberation Sans',sans-serif";
    public static final double SCRIPT_SIZE = 0.75;
    public static final int LINE_HEIGHT = 15;
    public static final Typeface SMALL = new Typeface(11);
    public static final Typeface NORMAL = new Typeface(13);
    public static final Typeface LARGE = new Typeface(14);

    /** Breaks a text into lines that fit: at spaces, and within a word that is longer than a line. */
    public List<String> lines(String text, double room) {
        List<String> lines = new ArrayList<>();
        for (String line : Text.wrap(text, room, this::width)) {
            int start = 0;
            for (int end = 0, next; end < line.length(); end = next) {
                next = line.offsetByCodePoints(end, 1);
                boolean hasScripts = line.indexOf(Text.END) >= 0;
                if (!hasScripts && end > start && width(line.substring(start, next)) > room) {
                    lines.add(line.substring(start, end));
                    start = end;
                }
            }
            lines.add(line.substring(start));
        }
        return lines;
    }

    public double width(String text) {
        double ems = 0;
        double scale = 1;
        for (char letter : text.toCharArray()) {
            switch (letter) {
                case Text.SUB, Text.SUPER -> scale = SCRIPT_SIZE;
                case Text.END -> scale = 1;
                default -> ems += scale * ems(letter);
            }
        }
        return ems * size;
    }

    private static double ems(char letter) {
        if ("ijl|'".indexOf(letter) >= 0) {
            return 0.23;
        } else if (" !,./:;I[]ft".indexOf(letter) >= 0) {
            return 0.28;
        } else if ("()-r{}*\"".indexOf(letter) >= 0) {
            return 0.34;
        } else if ("cksvxyzJ".indexOf(letter) >= 0) {
            return 0.5;
        } else if ("mMW%@".indexOf(letter) >= 0) {
            return 0.87;
        } else if (letter == 'w' || Character.isUpperCase(letter)) {
            return 0.71;
        }
        // East Asian scripts are a full em wide.
        return letter >= '\u2e80' || letter == '…' ? 1 : 0.56;
    }
}
