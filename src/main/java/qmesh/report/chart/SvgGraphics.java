package qmesh.report.chart;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import org.apache.xmlgraphics.java2d.AbstractGraphics2D;
import org.apache.xmlgraphics.java2d.GraphicContext;
import org.jfree.chart.text.TextUtils;

/**
 * The surface that JFreeChart draws on: shapes and text in plain colours, and no images. It does not clip, because a
 * {@link Chart}'s axes cover all of its data.
 */
final class SvgGraphics extends AbstractGraphics2D {
    static {
        // The workaround draws slanted text as outlines, through the JDK's fonts.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    private final Svg svg;

    SvgGraphics(Svg svg) {
        super(false);
        this.svg = svg;
        gc = new GraphicContext();
        gc.setFont(Typeface.NORMAL);
        // JFreeChart saves and restores this hint, and cannot restore none.
        gc.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_DEFAULT);
    }

    @Override
    public void draw(Shape shape) {
        // JFreeChart draws the error bars of gaps too.
        if (!(shape instanceof Line2D line && Double.isNaN(line.getY1()))) {
            svg.stroke(getTransform().createTransformedShape(shape), color(), (BasicStroke) getStroke());
        }
    }

    @Override
    public void fill(Shape shape) {
        svg.fill(getTransform().createTransformedShape(shape), color());
    }

    @Override
    public void drawString(String text, float x, float y) {
        if (!text.isEmpty()) {
            AffineTransform transform = getTransform();
            Point2D start = transform.transform(new Point2D.Double(x, y), null);
            double degrees = Math.toDegrees(StrictMath.atan2(transform.getShearY(), transform.getScaleX()));
            svg.text(text, start.getX(), start.getY(), typeface(getFont()), Math.round(degrees));
        }
    }

    @Override
    public FontMetrics getFontMetrics(Font font) {
        return typeface(font).metrics();
    }

    private static Typeface typeface(Font font) {
        return font instanceof Typeface face ? face : Typeface.NORMAL;
    }

    private Color color() {
        Color color = (Color) getPaint();
        return Palette.faded(color, ((AlphaComposite) getComposite()).getAlpha());
    }

    @Override
    public Graphics create() {
        SvgGraphics copy = new SvgGraphics(svg);
        copy.gc = (GraphicContext) gc.clone();
        return copy;
    }

    @Override
    public void dispose() {
        // Nothing is held but the document, which outlives this.
    }

    @Override
    public GraphicsConfiguration getDeviceConfiguration() {
        throw noPixels();
    }

    @Override
    public void setXORMode(Color color) {
        throw noPixels();
    }

    @Override
    public void copyArea(int x, int y, int width, int height, int dx, int dy) {
        throw noPixels();
    }

    @Override
    public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
        throw noPixels();
    }

    @Override
    public boolean drawImage(Image image, int x, int y, int width, int height, ImageObserver observer) {
        throw noPixels();
    }

    @Override
    public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
        throw noPixels();
    }

    @Override
    public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
        throw noPixels();
    }

    private static UnsupportedOperationException noPixels() {
        return new UnsupportedOperationException("figures hold shapes and text, not pixels");
    }
}
