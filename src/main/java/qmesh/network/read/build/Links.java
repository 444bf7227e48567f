package qmesh.network.read.build;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.input.TextValues;
import qmesh.network.Measurements;
import qmesh.network.Topology;

/** The links that a file's edges come to, with the measurements of each direction. */
record Links(Topology topology, @Nullable Measurements measurements) {
    /** This margin keeps a pair whose delivery equals the threshold but for round-off, as 1 - 0.9 does. */
    private static final double SLACK = 1e-12;

    static Links of(Edges edges, List<String> ids, ReadOptions options, List<String> notes) {
        Double minDelivery = options.minDelivery();
        boolean directed = options.directed();
        Arcs arcs = new Arcs(edges, ids, directed);
        Topology all = arcs.topology();
        Quantity delivery = edges.delivery();
        Quantity delay = edges.delay();
        if (minDelivery != null && !delivery.isUsable()) {
            Quantity.Fault fault = delivery.fault();
            throw fault == null
                    ? edges.file().error("network.min-delivery is set, but the file gives no delivery probabilities")
                    : edges.file().error(fault.line(), fault.cause());
        }
        boolean measured = delivery.isUsable() || delay.isUsable();
        arcs.report(notes, measured);
        noteFault("delivery", edges.namesDelivery() ? delivery.fault() : null, notes);
        noteFault("delay", delay.fault(), notes);
        if (!measured) {
            return new Links(
                    directed
                            ? restrict(
                                    all,
                                    IntStream.range(0, all.arcs())
                                            .filter(arcs::isCovered)
                                            .toArray(),
                                    true)
                            : all,
                    null);
        }

        double[] rates = arcs.mean(delivery.isUsable() ? delivery.values() : new Series());
        double[] delays = arcs.mean(delay.isUsable() ? delay.values() : new Series());
        // A link is one arc of a directed graph, and else an arc together with its reverse.
        int[] listed = IntStream.range(0, all.arcs())
                .filter(arc -> !directed || arcs.isCovered(arc))
                .toArray();
        IntUnaryOperator twin = arc -> directed ? arc : arcs.reverse(arc);
        IntPredicate isUnmeasured = arc -> Double.isNaN(rates[arc]) && Double.isNaN(rates[twin.applyAsInt(arc)]);
        int arcsEach = directed ? 1 : 2;
        long unmeasured = Arrays.stream(listed).filter(isUnmeasured).count() / arcsEach;
        if (unmeasured > 0 && delivery.isUsable()) {
            notes.add("no delivery is given for " + TextValues.count(unmeasured, "pair")
                    + (minDelivery == null ? ", so 1 is assumed" : ", left unlinked"));
        }
        long dead = Arrays.stream(listed)
                        .filter(arc -> rates[arc] + rates[twin.applyAsInt(arc)] == 0)
                        .count()
                / arcsEach;
        if (dead > 0 && minDelivery == null) {
            notes.add("kept " + TextValues.count(dead, "link")
                    + " with the value 0; network.min-delivery leaves out the weak ones");
        }
        int[] kept = Arrays.stream(listed)
                .filter(arc -> minDelivery == null
                        || rates[arc] >= minDelivery - SLACK
                        || rates[twin.applyAsInt(arc)] >= minDelivery - SLACK)
                .toArray();
        Topology topology = kept.length == all.arcs() && !directed ? all : restrict(all, kept, directed);
        Measurements steady = new Steady(
                Arrays.stream(kept)
                        .mapToDouble(arc -> isUnmeasured.test(arc) ? 1 : orElse(rates[arc], 0))
                        .toArray(),
                Arrays.stream(kept)
                        .mapToDouble(arc -> orElse(delays[arc], orElse(delays[arcs.reverse(arc)], 0)))
                        .toArray());
        DeliveryTrace trace = edges.trace();
        return new Links(topology, trace == null ? steady : trace.on(topology, edges.ends()));
    }

    /** Makes links of a topology that has no direction of its own. */
    static Links bothWays(Topology topology, ReadOptions options) {
        return new Links(
                options.directed()
                        ? restrict(topology, IntStream.range(0, topology.arcs()).toArray(), true)
                        : topology,
                null);
    }

    private static double orElse(double value, double fallback) {
        return Double.isNaN(value) ? fallback : value;
    }

    private static void noteFault(String quantity, Quantity.@Nullable Fault fault, List<String> notes) {
        if (fault != null) {
            notes.add("the " + quantity + " values were not used: on line " + fault.line() + ", " + fault.cause());
        }
    }

    private static Topology restrict(Topology all, int[] keptArcs, boolean directed) {
        int[] firstArcs = new int[all.sensors() + 1];
        Arrays.setAll(firstArcs, sensor -> {
            int at = Arrays.binarySearch(keptArcs, all.firstArc(sensor));
            return at >= 0 ? at : -at - 1;
        });
        return new Topology(
                all.ids(), firstArcs, Arrays.stream(keptArcs).map(all::sender).toArray(), directed);
    }

    private record Steady(double[] rates, double[] delays) implements Measurements {
        @Override
        public double delivery(int arc, double seconds) {
            return rates[arc];
        }

        @Override
        public double delay(int arc) {
            return delays[arc];
        }

        @Override
        public double durationSeconds() {
            return 0;
        }
    }
}
