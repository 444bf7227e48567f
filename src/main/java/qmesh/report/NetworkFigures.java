package qmesh.report;

import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.report.Page.Figure;
import qmesh.report.TracedNetwork.Link;
import qmesh.report.TracedNetwork.Sensor;
import qmesh.report.chart.ColorBar;
import qmesh.report.chart.GraphDrawing;
import qmesh.report.chart.Palette;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;
import qmesh.report.layout.GraphLayout;
import qmesh.store.result.RunResult;

/** The graph, once with each sensor's error and once with each link's delivery. */
final class NetworkFigures {
    static final String DELIVERY = "delivery";

    /** This limit keeps each drawing near a megabyte. */
    private static final int MOST_LINKS = 40_000;

    /** With more links than this, half a link is too short to see. */
    private static final int MOST_HALVED = 2000;

    private static final Color PLAIN_LINK = new Color(0xb4b4b4);
    private static final int SHADES = 10;
    private static final double FAINTEST = 0.15;

    private final RunView run;
    private final List<Sensor> sensors;
    private final List<Link> links;
    private final double[] places;
    private final boolean positioned;
    private final boolean directed;
    private final boolean changing;

    /** Links of a changing graph that carried no message, and are not drawn. */
    private final int unused;

    private final String note;

    NetworkFigures(RunView run) {
        this.run = run;
        RunResult result = run.result;
        TracedNetwork network = run.network.withoutStrays();
        sensors = network.sensors();
        directed = run.synopsis.directed();
        changing = run.synopsis.changing();
        List<Link> all = network.links().stream()
                .filter(link -> !changing || link.both().sent() != 0)
                .toList();
        unused = network.links().size() - all.size();
        int count = Math.min(all.size(), MOST_LINKS);
        links = IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
                .toList();
        double[] given = sensors.stream()
                .flatMapToDouble(sensor -> DoubleStream.of(sensor.x(), sensor.y()))
                .toArray();

        int[] ends = network.links().stream()
                .flatMapToInt(link -> IntStream.of(link.a(), link.b()))
                .toArray();
        positioned = Arrays.stream(given).allMatch(Double::isFinite)
                && IntStream.range(2, given.length).anyMatch(i -> given[i] != given[i - 2]);
        if (positioned && sensors.size() < result.sensors()) {
            int centre = Math.max(0, run.worstGain().map(sensors::indexOf).orElse(0));
            unwrap(given, ends, centre, 0);
            unwrap(given, ends, centre, 1);
        }
        places = positioned ? given : GraphLayout.of(sensors.size(), ends);
        long drawn =
                directed ? links.stream().mapToLong(link -> link.both().arcs()).sum() : count;
        boolean whole =
                sensors.size() >= result.sensors() && (changing ? count == all.size() : drawn >= result.links());
        note = whole
                ? ""
                : "Part of the graph: " + Text.count(sensors.size()) + " of "
                        + Page.some(result.sensors(), "sensor") + ", "
                        + (changing
                                ? Page.some(drawn, "link")
                                : Text.count(drawn) + " of " + Page.some(result.links(), "link"));
    }

    /** A piece of a torus may lie at both ends of its grid. This moves each sensor to the side of the centre that is nearer. */
    private static void unwrap(double[] places, int[] ends, int centre, int axis) {
        DoubleSummaryStatistics reach = IntStream.range(0, places.length / 2)
                .mapToDouble(node -> places[2 * node + axis])
                .summaryStatistics();
        DoubleSummaryStatistics steps = IntStream.range(0, ends.length)
                .mapToDouble(i -> places[2 * ends[i] + axis] - places[2 * ends[i ^ 1] + axis])
                .filter(step -> step > 0)
                .summaryStatistics();
        double length = reach.getMax() - reach.getMin();
        double period = length + steps.getMin();
        double middle = places[2 * centre + axis];
        for (int i = axis; steps.getMax() == length && i < places.length; i += 2) {
            places[i] -= period * Math.rint((places[i] - middle) / period);
        }
    }

    /** The sensors' x and y in turn, if they were laid out here and none is left out. Otherwise it is empty. */
    double[] wholeLayout() {
        return !positioned && sensors.size() == run.result.sensors() ? places : new double[0];
    }

    Optional<Figure> graph() {
        if (sensors.isEmpty()) {
            return Optional.empty();
        }
        GraphDrawing drawing = new GraphDrawing(places);
        double most = links.stream().mapToDouble(link -> link.both().sent()).reduce(0, Math::max);
        boolean shaded = changing && links.stream().anyMatch(link -> link.both().sent() < most);
        links.forEach(link -> draw(drawing, link, shaded ? shade(link.both().sent() / most) : PLAIN_LINK));
        DoubleSummaryStatistics errors = sensors.stream()
                .filter(sensor -> sensor.honest() && sensor.error() > 0 && Double.isFinite(sensor.error()))
                .mapToDouble(Sensor::error)
                .summaryStatistics();
        // Colours for differences in the last digits would suggest a pattern where there is none.
        boolean differ = errors.getMax() > 1.01 * errors.getMin();
        ColorBar bar = differ ? new ColorBar("final error", Scale.LOG, errors.getMin(), errors.getMax(), false) : null;
        addNodes(drawing, bar);
        String caption = "The network, "
                + (positioned
                        ? "at the sensors’ own positions" + (changing ? " in round 0" : "")
                        : "laid out by hop counts")
                + (differ
                        ? ", with each sensor’s error after the last round."
                        : errors.getCount() > 1 ? ". The sensors’ final errors are within 1% of each other." : ".");
        return Figure.of(
                "network",
                drawing.picture("The network", bar, note, false),
                caption
                        + remarks()
                        + (shaded ? " The darker a link, the more it carried." : "")
                        + (drawing.hasStubs() ? " A stub at the edge is a link to the opposite side." : ""));
    }

    /**
     * The shade for a share of the busiest link's traffic. There are only a few shades, since the links of one colour
     * share a path.
     */
    private static Color shade(double share) {
        double step = Math.ceil(share * SHADES) / SHADES;
        return Palette.faded(Palette.INK, FAINTEST + (1 - FAINTEST) * step * step);
    }

    Optional<Figure> delivery() {
        if (links.stream().noneMatch(link -> link.both().dropped() > 0)) {
            return Optional.empty();
        }
        GraphDrawing drawing = new GraphDrawing(places);
        ColorBar bar = new ColorBar("messages delivered (%)", Scale.LINEAR, 0, 100, true);
        boolean halved = links.size() <= MOST_HALVED;
        for (Link link : links) {
            if (halved && !isOneWay(link)) {
                drawing.halfLink(link.a(), link.b(), bar.color(100 * link.toB().delivery()));
                drawing.halfLink(link.b(), link.a(), bar.color(100 * link.toA().delivery()));
            } else {
                draw(drawing, link, bar.color(100 * link.both().delivery()));
            }
        }
        addNodes(drawing, null);

        String detail = halved
                ? "The half of a " + (directed ? "two-way " : "")
                        + "link next to a sensor shows what reached that sensor."
                : "Both directions are counted together.";
        String caption = "Delivery on each link. " + detail + remarks();
        return Figure.of(DELIVERY, drawing.picture("Delivery on each link", bar, note, true), caption);
    }

    private boolean isOneWay(Link link) {
        return directed && link.both().arcs() == 1;
    }

    private void draw(GraphDrawing drawing, Link link, Color color) {
        drawing.link(link.a(), link.b(), color);
        if (isOneWay(link) && links.size() <= MOST_HALVED) {
            boolean forward = link.toB().arcs() == 1;
            drawing.arrowhead(forward ? link.a() : link.b(), forward ? link.b() : link.a(), color);
        }
    }

    /** What a reader must know of links that have a direction, or come and go. */
    private String remarks() {
        String direction = !directed
                ? ""
                : links.size() <= MOST_HALVED
                        ? " An arrow marks a link that goes one way only."
                        : " The links’ directions are not drawn.";
        if (!changing) {
            return direction;
        }
        if (links.stream().anyMatch(link -> Double.isNaN(link.both().sent()))) {
            return direction + " Links come and go, and only those of round 0 are drawn.";
        }
        return direction + " Links come and go: each one that carried a message in some round is drawn"
                + (unused == 0
                        ? "."
                        : ", and " + Text.count(unused) + " that carried none " + (unused == 1 ? "is" : "are")
                                + " left out.");
    }

    private void addNodes(GraphDrawing drawing, @Nullable ColorBar errors) {
        for (int i = 0; i < sensors.size(); i++) {
            Sensor sensor = sensors.get(i);
            String tooltip = Text.plain(sensor.name(), 40) + ": error " + Text.number(sensor.error(), 3);
            if (sensor.honest()) {
                drawing.node(
                        i, errors == null ? run.colour(sensor) : errors.color(sensor.error()), sensor.name(), tooltip);
            } else {
                drawing.markedNode(i, "Byzantine sensor", sensor.name(), tooltip);
            }
            if (run.isFollowed(sensor) && run.hasManySensors()) {
                drawing.ring(i, run.followedLabel());
            }
        }
    }
}
