package qmesh.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A drawing of nodes and links at given places, which are scaled alike in x and y to fill the figure. */
public final class GraphDrawing {
    /** Up to here nodes have names beside them. */
    private static final int MOST_NAMED = 64;

    /** Up to here nodes have tooltips; beyond, those of one colour share a path. */
    private static final int MOST_SINGLE = 1000;

    private static final int MARGIN = 26;
    private static final int TALLEST = 400;
    private static final int STUB = 14;
    private static final Pen RING = Pen.solid(Palette.WORST_SENSOR, 2);

    private record Node(int index, Color color, boolean square, String name, String tooltip) {}

    private final double[] x;
    private final double[] y;
    private final double height;
    private final double radius;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Color, Path2D> links = new LinkedHashMap<>();
    private final Map<Color, Path2D> arrowheads = new LinkedHashMap<>();
    private final Legend legend = new Legend();
    private final Lines rows;
    private final Lines columns;

    /** For each node, its links above, below, to the right, to the left, and to the upper right. */
    private final int[][] crowding;

    private int linkCount;
    private int ringed = -1;
    private boolean hasStubs;

    /** {@code places} holds x and y of each node, with y upwards. */
    public GraphDrawing(double[] places) {
        int count = places.length / 2;
        x = new double[count];
        y = new double[count];
        Arrays.setAll(x, node -> places[2 * node]);
        Arrays.setAll(y, node -> -places[2 * node + 1]);
        DoubleSummaryStatistics across = Arrays.stream(x).summaryStatistics();
        DoubleSummaryStatistics down = Arrays.stream(y).summaryStatistics();
        double wide = across.getMax() - across.getMin();
        double tall = down.getMax() - down.getMin();
        double fit = Math.min((Chart.WIDTH - 2 * MARGIN) / wide, (count < 10 ? 230 : TALLEST - 2 * MARGIN) / tall);
        double zoom = Double.isFinite(fit) ? fit : 0;
        height = Math.max(120, zoom * tall + 2 * MARGIN);
        Arrays.setAll(x, node -> Chart.WIDTH / 2.0 + zoom * (x[node] - across.getMin() - wide / 2));
        Arrays.setAll(y, node -> height / 2 + zoom * (y[node] - down.getMin() - tall / 2));
        radius = Math.min(8, 14 / StrictMath.pow(count, 0.24));
        rows = Lines.of(y, x);
        columns = Lines.of(x, y);
        crowding = new int[count][5];
    }

    public void link(int a, int b, Color color) {
        if (wraps(a, b)) {
            halfLink(a, b, color);
            halfLink(b, a, color);
        } else {
            line(x[a], y[a], b, color);
            pull(a, x[b], y[b]);
        }
    }

    /** The half next to {@code to}. A link that wraps around, as on a torus, leaves the drawing as a stub. */
    public void halfLink(int from, int to, Color color) {
        hasStubs |= wraps(from, to);
        double share = wraps(from, to) ? -STUB / (Math.abs(x[from] - x[to]) + Math.abs(y[from] - y[to])) : 0.5;
        line(x[to] + share * (x[from] - x[to]), y[to] + share * (y[from] - y[to]), to, color);
    }

    /** The head of an arrow on a link, just before the node to which it leads. */
    public void arrowhead(int from, int to, Color color) {
        double sign = wraps(from, to) ? -1 : 1;
        double length = StrictMath.hypot(x[to] - x[from], y[to] - y[from]);
        if (length == 0) {
            return;
        }
        Path2D head = new Path2D.Float();
        double size = Math.max(4, 1.4 * radius);
        head.moveTo(-radius, 0);
        head.lineTo(-radius - size, 0.45 * size);
        head.lineTo(-radius - size, -0.45 * size);
        head.closePath();
        AffineTransform place = AffineTransform.getTranslateInstance(x[to], y[to]);
        place.rotate(sign * (x[to] - x[from]), sign * (y[to] - y[from]));
        arrowheads.computeIfAbsent(color, unused -> new Path2D.Float()).append(head.getPathIterator(place), false);
    }

    /** Whether a link joins the two ends of a row or column of a grid, and so would cover the links between. */
    private boolean wraps(int a, int b) {
        return (y[a] == y[b] && rows.joinsEnds(y[a], x[a], x[b]))
                || (x[a] == x[b] && columns.joinsEnds(x[a], y[a], y[b]));
    }

    private void line(double fromX, double fromY, int to, Color color) {
        Path2D path = links.computeIfAbsent(color, unused -> new Path2D.Float());
        path.moveTo(fromX, fromY);
        path.lineTo(x[to], y[to]);
        pull(to, fromX, fromY);
        linkCount++;
    }

    /** Notes that a link leaves a node towards a point, so that its name can go to another side. */
    private void pull(int node, double towardsX, double towardsY) {
        double dx = towardsX - x[node];
        double dy = towardsY - y[node];
        crowding[node][Math.abs(dy) > Math.abs(dx) ? (dy < 0 ? 0 : 1) : (dx > 0 ? 2 : 3)]++;
        crowding[node][4] += dx > 0 && dy < 0 ? 1 : 0;
    }

    /** Whether some link was drawn as two stubs. */
    public boolean hasStubs() {
        return hasStubs;
    }

    /** The nodes by one coordinate, and how far all of them reach along the other. */
    private record Lines(Map<Double, Long> sizes, double length) {
        static Lines of(double[] shared, double[] along) {
            DoubleSummaryStatistics reach = Arrays.stream(along).summaryStatistics();
            return new Lines(
                    Arrays.stream(shared).boxed().collect(Collectors.groupingBy(at -> at, Collectors.counting())),
                    reach.getMax() - reach.getMin());
        }

        boolean joinsEnds(double shared, double a, double b) {
            return a != b && Math.abs(a - b) == length && sizes.getOrDefault(shared, 0L) > 2;
        }
    }

    public void node(int index, Color color, String name, String tooltip) {
        nodes.add(new Node(index, color, false, name, tooltip));
    }

    /** A node that stands out as a square, explained in the legend as {@code kind}. */
    public void markedNode(int index, String kind, String name, String tooltip) {
        nodes.add(new Node(index, Palette.BYZANTINE, true, name, tooltip));
        legend.marker(kind, Pen.solid(Palette.BYZANTINE), Marker.of(new Rectangle2D.Double(-5, -5, 10, 10)));
    }

    /** Singles out one node with a ring, explained in the legend. */
    public void ring(int index, String label) {
        ringed = index;
        legend.marker(label, RING, new Marker(new Ellipse2D.Double(-6, -6, 12, 12), true, ""));
    }

    /**
     * @param note a line under the drawing, or nothing
     * @param linksMatter draws the links bold and the nodes small
     */
    public Picture picture(String title, @Nullable ColorBar bar, String note, boolean linksMatter) {
        return type -> draw(type.canvas(), title, bar, note, linksMatter);
    }

    private String draw(Canvas canvas, String title, @Nullable ColorBar bar, String note, boolean linksMatter) {
        int top = legend.draw(canvas, Chart.WIDTH);
        double width = Math.max(0.3, Math.min(1.5, 12 / Math.sqrt(Math.max(1, linkCount)))) * (linksMatter ? 2 : 1);
        AffineTransform belowLegend = AffineTransform.getTranslateInstance(0, top);
        links.forEach(
                (color, path) -> canvas.stroke(path.createTransformedShape(belowLegend), Pen.solid(color, width)));
        arrowheads.forEach((color, path) -> canvas.fill(path.createTransformedShape(belowLegend), color));
        if (!linksMatter || x.length <= MOST_SINGLE) {
            drawNodes(canvas, top, linksMatter ? 0.7 * radius : radius);
        }
        if (ringed >= 0) {
            Rectangle2D box = box(ringed, top, Math.max(6, (linksMatter ? 0.7 * radius : radius) + 3));
            canvas.stroke(new Ellipse2D.Double(box.getX(), box.getY(), box.getWidth(), box.getHeight()), RING);
        }
        if (x.length <= MOST_NAMED) {
            drawNames(canvas, top);
        }
        double bottom = top + height;
        if (bar != null) {
            bar.draw(canvas, Chart.WIDTH, bottom);
            bottom += ColorBar.HEIGHT;
        }
        if (!note.isEmpty()) {
            canvas.text(note, Chart.WIDTH / 2.0, bottom + 12, Typeface.SMALL, Canvas.Anchor.MIDDLE);
            bottom += 18;
        }
        return canvas.document(title, Chart.WIDTH, (int) Math.ceil(bottom));
    }

    private void drawNodes(Canvas canvas, int top, double size) {
        Map<Color, Path2D> dots = new LinkedHashMap<>();
        for (Node node : nodes) {
            if (x.length > MOST_SINGLE) {
                // A line of no length with round ends is a dot, in a quarter of a circle's bytes.
                Path2D path = dots.computeIfAbsent(node.color(), unused -> new Path2D.Float());
                path.moveTo(x[node.index()], top + y[node.index()]);
                path.closePath();
            } else {
                Rectangle2D box = box(node.index(), top, size);
                Shape shape = node.square() ? box : new Ellipse2D.Double(box.getX(), box.getY(), 2 * size, 2 * size);
                canvas.fill(shape, node.color(), node.tooltip());
            }
        }
        BasicStroke dot = new BasicStroke((float) (2 * size), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
        dots.forEach((color, path) -> canvas.stroke(path, new Pen(color, dot)));
    }

    /** Each name goes to the emptiest side of its node where it covers no node and no other name, or is left out. */
    private void drawNames(Canvas canvas, int top) {
        Typeface face = x.length <= 16 ? Typeface.NORMAL : Typeface.SMALL;
        List<Rectangle2D> taken = new ArrayList<>();
        nodes.forEach(node -> taken.add(box(node.index(), top, radius)));
        for (Node node : nodes) {
            String name = Text.plain(node.name(), 18);
            double wide = face.width(name);
            double tall = face.size();
            double gap = radius + (node.index() == ringed ? 5 : 2);
            double[][] corners = {
                {-wide / 2, -gap - tall},
                {-wide / 2, gap},
                {gap, -tall / 2},
                {-gap - wide, -tall / 2},
                {gap - 1, 1 - gap - tall}
            };
            int[] linksOn = crowding[node.index()];
            for (int side : Stream.of(0, 1, 2, 3, 4)
                    .sorted(Comparator.comparingInt(i -> linksOn[i]))
                    .toList()) {
                double[] corner = corners[side];
                double left = Math.max(2, Math.min(Chart.WIDTH - 2 - wide, x[node.index()] + corner[0]));
                Rectangle2D room = new Rectangle2D.Double(left, top + y[node.index()] + corner[1], wide, tall);
                if (taken.stream().noneMatch(room::intersects)) {
                    taken.add(room);
                    canvas.label(name, left, room.getMaxY() - 2, face);
                    break;
                }
            }
        }
    }

    private Rectangle2D box(int node, int top, double size) {
        return new Rectangle2D.Double(x[node] - size, top + y[node] - size, 2 * size, 2 * size);
    }
}
