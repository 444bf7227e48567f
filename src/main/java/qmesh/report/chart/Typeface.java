package qmesh.report.chart;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;

/**
 * A font that measures itself, by the widths that Helvetica, Arial and Liberation Sans share. The JDK's measuring needs
 * fontconfig and FreeType, which a headless machine may lack, and would make figures differ between machines.
 */
final class Typeface extends Font {
    static final String FAMILY = "Helvetica,Arial,'Liberation Sans',sans-serif";
    static final double SCRIPT_SIZE = 0.75;
    static final Typeface SMALL = new Typeface(11);
    static final Typeface NORMAL = new Typeface(13);
    static final Typeface LARGE = new Typeface(14);

    private static final long serialVersionUID = 1L;
    private static final float ASCENT = 0.9f;
    private static final float DESCENT = 0.21f;

    private Typeface(int size) {
        super(SANS_SERIF, PLAIN, size);
    }

    double width(String text) {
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

    FontMetrics metrics() {
        return new Widths(this);
    }

    @Override
    public LineMetrics getLineMetrics(String text, FontRenderContext context) {
        return new Heights(text.length(), size);
    }

    private static final class Widths extends FontMetrics {
        private static final long serialVersionUID = 1L;

        private final Typeface face;

        Widths(Typeface face) {
            super(face);
            this.face = face;
        }

        @Override
        public int stringWidth(String text) {
            return (int) Math.round(face.width(text));
        }

        @Override
        public int getAscent() {
            return Math.round(ASCENT * face.getSize());
        }

        @Override
        public int getDescent() {
            return Math.round(DESCENT * face.getSize());
        }
    }

    private static final class Heights extends LineMetrics {
        private final int length;
        private final int size;

        Heights(int length, int size) {
            this.length = length;
            this.size = size;
        }

        @Override
        public int getNumChars() {
            return length;
        }

        @Override
        public float getAscent() {
            return ASCENT * size;
        }

        @Override
        public float getDescent() {
            return DESCENT * size;
        }

        @Override
        public float getLeading() {
            return 0;
        }

        @Override
        public float getHeight() {
            return getAscent() + getDescent();
        }

        @Override
        public int getBaselineIndex() {
            return ROMAN_BASELINE;
        }

        @Override
        public float[] getBaselineOffsets() {
            return new float[] {0, (getDescent() - getAscent()) / 2, -getAscent()};
        }

        @Override
        public float getStrikethroughOffset() {
            return -getAscent() / 3;
        }

        @Override
        public float getStrikethroughThickness() {
            return 1;
        }

        @Override
        public float getUnderlineOffset() {
            return 1;
        }

        @Override
        public float getUnderlineThickness() {
            return 1;
        }
    }
}
