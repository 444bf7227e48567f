package qmesh.network;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import qmesh.random.KeyedRandom;

/**
 * The weights of a graph whose links come and go. The union's spectrum says nothing of them: a weight of 0.5 overshoots
 * on a complete graph, and is exact averaging under gossip on it.
 *
 * @param formula gives the weights of a round's graph
 * @param averages whether each sensor's weights are sure to sum to less than 1
 */
record ChangingMixing(Graph graph, Function<Topology, Mixing> formula, boolean averages) {
    private static final int MOST_ROUNDS = 100;
    /** The work is bounded by this many visits to arcs and sensors. */
    private static final long WORK = 1_000_000;

    /**
     * Mixes random numbers through the first rounds. If they drift apart, gives the radius of the round that did most.
     */
    OptionalDouble instability(double beta) {
        if (averages && beta <= 1) {
            return OptionalDouble.empty();
        }
        KeyedRandom random = new KeyedRandom().moveTo(0, 0);
        double[] values = new double[graph.topology().sensors()];
        Arrays.setAll(values, sensor -> random.nextDouble());
        double start = spread(values);
        double worstGrowth = 1;
        Mixing worst = null;
        Timeline.Cursor cursor = graph.cursor();
        for (long round = 0, work = 0; round < MOST_ROUNDS && work < WORK; round++) {
            Topology links = cursor.at((int) round).topology();
            Mixing mixing = formula.apply(links);
            double[] next = mixed(values, links, mixing, beta);
            if (spread(next) > worstGrowth * spread(values)) {
                worstGrowth = spread(next) / spread(values);
                worst = mixing;
            }
            values = next;
            work += links.sensors() + links.arcs();
        }
        return worst == null || spread(values) <= start ? OptionalDouble.empty() : worst.instability(beta);
    }

    private static double[] mixed(double[] values, Topology links, Mixing mixing, double beta) {
        double[] next = values.clone();
        for (int sensor = 0; sensor < next.length; sensor++) {
            for (int arc = links.firstArc(sensor); arc < links.firstArc(sensor + 1); arc++) {
                next[sensor] += beta * mixing.weight(arc) * (values[links.sender(arc)] - values[sensor]);
            }
        }
        return next;
    }

    private static double spread(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        return Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
    }
}
