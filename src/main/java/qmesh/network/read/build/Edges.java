package qmesh.network.read.build;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import qmesh.input.TextFile;
import qmesh.network.EdgeList;

/** A file's edges as it lists them, with their measurements. */
public final class Edges {
    private final TextFile file;
    private final EdgeList ends;
    private final BitSet directed = new BitSet();
    private final Quantity delivery = new Quantity();
    private final Quantity weight = new Quantity();
    private final Quantity delay = new Quantity();
    private Orientation orientation = Orientation.MARKED;
    private boolean someUnweighted;
    private @Nullable DeliveryTrace trace;

    Edges(TextFile file) {
        this.file = file;
        ends = new EdgeList(file.path().toString());
    }

    public void add(int source, int target, boolean isDirected, Attributes attributes, long line) {
        int edge = ends.size();
        ends.add(source, target);
        directed.set(edge, isDirected);
        // A matrix's diagonal says nothing about links, so it cannot spoil their measurements.
        if (source != target) {
            boolean asLoss = attributes.get(Role.DELIVERY).isEmpty();
            delivery.addProbability(edge, attributes.get(asLoss ? Role.LOSS : Role.DELIVERY), asLoss, line);
            weight.addProbability(edge, attributes.get(Role.WEIGHT), false, line);
            someUnweighted |= attributes.get(Role.WEIGHT).isEmpty();
            delay.addDelay(edge, attributes.get(Role.DELAY), line);
        }
    }

    /** Adds an edge of a format whose edges have one unnamed value. */
    public void add(int source, int target, boolean isDirected, String value, long line) {
        add(source, target, isDirected, new Attributes().put(Role.WEIGHT, value), line);
    }

    public void orient(Orientation how) {
        orientation = how;
    }

    /** Sets each edge's delivery over time. */
    public void follow(DeliveryTrace overTime) {
        trace = overTime;
    }

    TextFile file() {
        return file;
    }

    public int count() {
        return ends.size();
    }

    public EdgeList ends() {
        return ends;
    }

    Orientation orientation() {
        return orientation;
    }

    boolean isMarkedDirected(int edge) {
        return directed.get(edge);
    }

    boolean namesDelivery() {
        return delivery.isGiven();
    }

    /** The named delivery or loss, else the bare weight. A weight of 1 here and there, as DOT has, measures nothing. */
    public Quantity delivery() {
        boolean stray = someUnweighted && weight.isUsable() && !weight.hasFractions();
        return namesDelivery() || stray ? delivery : weight;
    }

    Quantity delay() {
        return delay;
    }

    @Nullable
    DeliveryTrace trace() {
        return trace;
    }
}
