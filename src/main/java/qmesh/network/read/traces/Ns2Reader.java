package qmesh.network.read.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qmesh.input.Characters;
import qmesh.input.Limits;
import qmesh.input.Separator;
import qmesh.input.TextFile;
import qmesh.input.TextValues;
import qmesh.network.changing.Pace;
import qmesh.network.read.build.GraphBuilder;

/**
 * An ns-2 movement file: {@code $node_(0) set X_ 5} places a node, and {@code $ns_ at 2 "$node_(0) setdest X Y SPEED"}
 * sends it on its way. No Tcl is run, and other commands are passed over.
 */
public final class Ns2Reader {
    private static final Pattern COMMAND =
            Pattern.compile("(?:\\$\\w++\\s++at\\s++(\\S++)\\s++[\"{]\\s*+)?\\\\?\\$([^\\s(]++(?:\\(([^)]*+)\\))?)\\s++"
                    + "(?:set\\s++([XYZ])_|setdest)\\s++([^\"};#]*+)");
    private static final long BYTES_AN_ORDER = 120;

    /** A trace that lasts this many times as long as its orders spends a third of the rounds on stragglers. */
    private static final double LONG_TAIL = 1.5;

    /** One command to a node. {@code axis} is the coordinate that a "set" changes, and -1 for a "setdest". */
    private record Order(double time, int axis, double[] values) {}

    private final TextFile file;
    private final GraphBuilder graph;
    private final List<double[]> starts = new ArrayList<>();
    private final List<List<Order>> orders = new ArrayList<>();
    private long count;

    private Ns2Reader(TextFile file, GraphBuilder graph) {
        this.file = file;
        this.graph = graph;
    }

    /** Whether the start of a file has such a command. */
    public static boolean marks(String head) {
        return head.lines().anyMatch(line -> COMMAND.matcher(line.strip()).lookingAt());
    }

    public static void read(TextFile file, GraphBuilder graph) {
        Ns2Reader reader = new Ns2Reader(file, graph);
        try (Characters text = new Characters(file)) {
            long number = text.line();
            for (String line = text.nextLine(); line != null; number = text.line(), line = text.nextLine()) {
                Matcher command = COMMAND.matcher(TextValues.trim(line));
                if (command.lookingAt()) {
                    reader.take(command, number);
                }
            }
        }
        for (int sensor = 0; sensor < reader.starts.size(); sensor++) {
            reader.follow(sensor);
        }
        reader.noteSlowLastLeg();
    }

    /**
     * The file does not say when the scenario ends, and a node may be sent on a leg that it would never have finished.
     */
    private void noteSlowLastLeg() {
        Pace pace = graph.options().pace();
        double lastOrder = orders.stream()
                .flatMap(List::stream)
                .mapToDouble(Order::time)
                .max()
                .orElse(0);
        if (pace.secondsPerRound() == null && lastOrder > 0 && graph.tracks().end() > LONG_TAIL * lastOrder) {
            graph.note("the last order is at " + TextValues.brief(lastOrder) + " s, but the trace is spread up to "
                    + TextValues.brief(graph.tracks().end())
                    + " s, when the last node arrives; to end the run near the last"
                    + " order, set network.seconds-per-round = "
                    + TextValues.brief(lastOrder / Math.max(1, pace.rounds())));
        }
    }

    private void take(Matcher command, long line) {
        String id = command.group(3) == null ? command.group(2) : command.group(3);
        int axis = command.group(4) == null ? -1 : "XYZ".indexOf(command.group(4));
        double[] values = Separator.SPACE.split(command.group(5)).stream()
                .mapToDouble(TextValues::number)
                .toArray();
        if (id.contains("$")
                || values.length != (axis < 0 ? 3 : 1)
                || Arrays.stream(values).anyMatch(Double::isNaN)) {
            throw file.error(
                    line,
                    "expected a node's number and " + (axis < 0 ? "x, y and a speed" : "a coordinate")
                            + " as plain numbers; Tcl is not run");
        }
        double time = command.group(1) == null ? 0 : TextValues.number(command.group(1));
        if (!(time >= 0)) {
            throw file.error(line, TextValues.quote(command.group(1)) + " is not a time of 0 seconds or more");
        }
        if (axis < 0 && values[2] < 0) {
            throw file.error(line, "the speed is negative");
        }
        int sensor = graph.sensors().add(id);
        if (sensor == starts.size()) {
            starts.add(new double[] {Double.NaN, Double.NaN, 0});
            orders.add(new ArrayList<>());
        }
        if (axis >= 0 && time == 0) {
            starts.get(sensor)[axis] = values[0];
        } else {
            orders.get(sensor).add(new Order(time, axis, values));
            Limits.checkMemory(++count * BYTES_AN_ORDER, file.place(line));
        }
    }

    /** A new order takes over from wherever the node has got to. */
    private void follow(int sensor) {
        double[] place = starts.get(sensor);
        if (Double.isNaN(place[0] + place[1])) {
            throw file.error(
                    "node " + TextValues.quote(graph.sensors().ids().get(sensor)) + " is never given both X_ and Y_");
        }
        List<Order> own = orders.get(sensor);
        own.sort(Comparator.comparingDouble(Order::time));
        fix(sensor, 0, place);
        for (int i = 0; i < own.size(); i++) {
            Order order = own.get(i);
            fix(sensor, order.time(), place);
            if (order.axis() >= 0) {
                place[order.axis()] = order.values()[0];
                fix(sensor, order.time(), place);
                continue;
            }
            double dx = order.values()[0] - place[0];
            double dy = order.values()[1] - place[1];
            double needed = Math.sqrt(dx * dx + dy * dy) / order.values()[2];
            if (needed > 0 && Double.isFinite(needed)) {
                double end = Math.min(
                        order.time() + needed,
                        i + 1 < own.size() ? own.get(i + 1).time() : Double.MAX_VALUE);
                place[0] += dx * (end - order.time()) / needed;
                place[1] += dy * (end - order.time()) / needed;
                fix(sensor, end, place);
            }
        }
    }

    private void fix(int sensor, double time, double[] place) {
        graph.tracks().add(sensor, time, place[0], place[1], place[2]);
    }
}
