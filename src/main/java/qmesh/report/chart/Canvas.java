package qmesh.report.chart;

import java.awt.Color;
import java.awt.Shape;

/** A surface for shapes and text. Lengths are pixels of a figure {@link Chart#WIDTH} wide, and y points down. */
public interface Canvas {
    /** The point of a text's baseline that its coordinates give. */
    enum Anchor {
        START,
        MIDDLE,
        END
    }

    void fill(Shape shape, Color color);

    /** A filled shape that shows {@code tooltip} under the pointer, where there is one. */
    default void fill(Shape shape, Color color, String tooltip) {
        fill(shape, color);
    }

    void stroke(Shape shape, Pen pen);

    void text(String text, double x, double y, Typeface face, Anchor anchor);

    /** Text that starts at (x, y) and stays legible on top of lines. */
    void label(String text, double x, double y, Typeface face);

    String document(String title, int width, int height);
}
