package qmesh.report.chart;

import java.awt.Color;
import java.util.List;

/** Colours that stay apart for colour-blind readers: Okabe and Ito's for series, and a dark-to-light ramp for values. */
public final class Palette {
    public static final Color BLUE = new Color(0x0072b2);
    public static final Color VERMILION = new Color(0xd55e00);
    public static final Color GREEN = new Color(0x009e73);
    public static final Color ORANGE = new Color(0xe69f00);
    public static final Color INK = new Color(0x222222);
    public static final Color GREY = new Color(0x8c8c8c);
    public static final List<Color> SERIES =
            List.of(BLUE, VERMILION, GREEN, new Color(0xcc79a7), ORANGE, new Color(0x56b4e9), INK, GREY);

    /** In a run's figures a sensor has one of these colours throughout. Blue is left for the sensors' mean. */
    public static final Color WORST_SENSOR = VERMILION;

    public static final Color BYZANTINE = GREEN;
    public static final List<Color> OTHER_SENSORS =
            List.of(new Color(0x56b4e9), new Color(0xcc79a7), ORANGE, new Color(0x882255), new Color(0x999933));

    /** From 0 to 9, ever lighter, and never so light as to vanish on white. */
    public static final List<Color> RAMP = List.of(
            new Color(0x16247d),
            new Color(0x3f2696),
            new Color(0x6526a0),
            new Color(0x89299c),
            new Color(0xaa338e),
            new Color(0xc6477b),
            new Color(0xdc5f66),
            new Color(0xed7b51),
            new Color(0xf79a3d),
            new Color(0xfabd2b));

    public static final Color GRID = new Color(0xe6e6e6);

    private Palette() {}

    /** From 0 to 1, to two decimals. */
    public static double opacity(Color color) {
        return Math.round(color.getAlpha() / 2.55) / 100.0;
    }

    public static Color faded(Color color, double opacity) {
        return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) (color.getAlpha() * opacity));
    }
}
