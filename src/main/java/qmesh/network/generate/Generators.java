package qmesh.network.generate;

import java.util.List;
import java.util.Locale;
import qmesh.input.InputException;
import qmesh.input.Limits;
import qmesh.input.Suggestions;
import qmesh.input.TextValues;
import qmesh.network.EdgeList;
import qmesh.network.Graph;
import qmesh.network.NumberedIds;
import qmesh.network.changing.Waypoints;
import qmesh.random.KeyedRandom;
import qmesh.random.Purpose;

/**
 * Topologies from a description such as "ring:8". JGraphT's generators are not used: they build a graph of objects,
 * some in quadratic time, and their draws could change with a release.
 */
public final class Generators {
    private static final List<String> FORMS = List.of(
            "ring:N",
            "path:N",
            "star:N",
            "complete:N",
            "grid:RxC",
            "torus:RxC",
            "geometric:N:RADIUS",
            "erdos-renyi:N:P",
            "small-world:N:K:P",
            "scale-free:N:M",
            "cycle:N",
            "exponential:N",
            "waypoint:N:RADIUS:SPEED");
    private static final List<String> REGULAR =
            List.of("ring", "path", "star", "complete", "grid", "torus", "cycle", "exponential");
    private static final List<String> DIRECTED = List.of("cycle", "exponential");
    /** The cost of a round grows with the waypoints that a sensor passes in it. */
    private static final int FASTEST = 100;

    private static final List<String> NAMES =
            FORMS.stream().map(Generators::name).toList();

    private final String text;
    private final String[] parameters;
    private final String[] values;
    private final EdgeList edges;

    private Generators(String text, String form) {
        this.text = text;
        parameters = form.substring(form.indexOf(':') + 1).split("[:x]");
        values = text.substring(text.indexOf(':') + 1).split(form.endsWith("RxC") ? "[xX\u00d7]" : ":", -1);
        edges = new EdgeList(text);
        if (values.length != parameters.length) {
            throw new InputException(text + ": write it as " + form);
        }
    }

    /** A mistyped generator ("rnig:4") counts too, so that it is not reported as a missing file. */
    public static boolean isGenerator(String text) {
        return text.matches("[^/\\\\]*:[^/\\\\]*") && NAMES.contains(name(text))
                || text.matches("[A-Za-z_-]{2,}:[-\\d.x:]+");
    }

    /** Whether this is a generator whose graph may depend on the seed. */
    public static boolean isRandom(String text) {
        return isGenerator(text) && !REGULAR.contains(name(text));
    }

    public static Graph generate(String text, long seed) {
        String name = name(text);
        if (!NAMES.contains(name)) {
            throw new InputException(text + ": unknown generator; " + Suggestions.advice(name, NAMES));
        }
        Generators generator = new Generators(text, FORMS.get(NAMES.indexOf(name)));
        return name.equals("waypoint")
                ? generator.waypoints(seed)
                : generator.build(name, new KeyedRandom().moveTo(Purpose.TOPOLOGY.key(seed), 0));
    }

    private Graph waypoints(long seed) {
        Limits.checkSensors(whole(0, 1), text);
        Limits.checkLinks(RandomGraphs.expectedGeometricLinks(whole(0, 1), radius(1)), text);
        require(number(2) >= 0 && number(2) <= FASTEST, 2, "a distance a round from 0 to " + FASTEST);
        return Waypoints.graph(new Waypoints.Motion(new NumberedIds(whole(0, 1)), radius(1), number(2), seed, text));
    }

    private static String name(String text) {
        return text.split(":", 2)[0].strip().toLowerCase(Locale.ROOT);
    }

    private Graph build(String name, KeyedRandom random) {
        boolean lattice = name.equals("grid") || name.equals("torus");
        Limits.checkSensors(lattice ? (long) whole(0, 1) * whole(1, 1) : whole(0, 1), text);
        int sensors = lattice ? whole(0, 1) * whole(1, 1) : whole(0, 1);
        double[] positions = null;
        List<String> notes = List.of();
        switch (name) {
            case "grid", "torus" ->
                positions = RegularGraphs.lattice(whole(0, 1), whole(1, 1), name.equals("torus"), edges);
            case "path" -> positions = RegularGraphs.lattice(1, sensors, false, edges);
            case "exponential" -> positions = RegularGraphs.exponential(sensors, edges);
            case "ring", "cycle" -> positions = RegularGraphs.ring(sensors, edges);
            case "star" -> RegularGraphs.star(sensors, edges);
            case "complete" -> RegularGraphs.complete(sensors, edges);
            case "geometric" -> positions = RandomGraphs.geometric(sensors, radius(1), random, edges);
            case "erdos-renyi" -> RandomGraphs.erdosRenyi(sensors, probability(1), random, edges);
            case "scale-free" -> RandomGraphs.scaleFree(sensors, below(1, 1, sensors), random, edges);
            default -> {
                int neighbours = below(1, 2, sensors);
                new SmallWorld(sensors, neighbours / 2, edges).rewire(probability(2), random);
                notes = neighbours % 2 == 0 ? notes : List.of("K is odd, so " + (neighbours - 1) + " was used");
            }
        }
        return new Graph(
                edges.toTopology(new NumberedIds(sensors), DIRECTED.contains(name)), null, positions, null, notes);
    }

    /** A whole argument. One that is too large becomes the largest int, which is past every limit. */
    private int whole(int at, int least) {
        require(number(at) >= least && number(at) == Math.rint(number(at)), at, "a whole number of at least " + least);
        return (int) number(at);
    }

    private int below(int at, int least, int sensors) {
        require(whole(at, least) < sensors, at, "less than N");
        return whole(at, least);
    }

    private double probability(int at) {
        require(number(at) >= 0 && number(at) <= 1, at, "a probability from 0 to 1");
        return number(at);
    }

    private double radius(int at) {
        require(number(at) >= 0, at, "a distance of 0 or more");
        return number(at);
    }

    /** An argument may have no decimal comma, since "ring:1,000" is not one sensor. */
    private double number(int at) {
        return values[at].contains(",") ? Double.NaN : TextValues.number(values[at].strip());
    }

    private void require(boolean holds, int at, String what) {
        if (!holds) {
            throw new InputException(
                    text + ": " + parameters[at] + " must be " + what + ", not " + TextValues.quote(values[at]));
        }
    }
}
