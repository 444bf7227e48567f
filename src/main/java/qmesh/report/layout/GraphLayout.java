package qmesh.report.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lays out each component of a graph with links of about unit length, and sets the components in rows. */
public final class GraphLayout {
    private static final double GAP = 1;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private record Part(int[] nodes, double[] places, double width, double height) {}

    private GraphLayout() {}

    /**
     * Returns x and y of each node in turn, always the same for the same graph. {@code ends} holds the two nodes of
     * each link.
     */
    public static double[] of(int nodes, int[] ends) {
        int[][] neighbours = neighbours(nodes, ends);
        int[] hops = new int[nodes];
        Arrays.fill(hops, -1);
        int[] queue = new int[nodes];
        List<Part> parts = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            if (hops[node] < 0) {
                int[] members = Arrays.copyOf(queue, Distances.search(neighbours, node, hops, queue));
                Arrays.sort(members);
                parts.add(part(neighbours, members));
            }
        }
        return inRows(parts, nodes);
    }

    private static int[][] neighbours(int nodes, int[] ends) {
        int[] degrees = new int[nodes];
        for (int end : ends) {
            degrees[end]++;
        }
        int[][] neighbours = new int[nodes][];
        Arrays.setAll(neighbours, node -> new int[degrees[node]]);
        for (int i = ends.length - 1; i >= 0; i--) {
            neighbours[ends[i]][--degrees[ends[i]]] = ends[i ^ 1];
        }
        return neighbours;
    }

    private static Part part(int[][] all, int[] members) {
        int[][] neighbours = new int[members.length][];
        for (int node = 0; node < members.length; node++) {
            neighbours[node] = Arrays.stream(all[members[node]])
                    .map(other -> Arrays.binarySearch(members, other))
                    .toArray();
        }
        double[] places = new double[2];
        if (members.length > 2 && Arrays.stream(neighbours).allMatch(own -> own.length == members.length - 1)) {
            // Hop counts say nothing about a complete graph.
            places = circle(members.length);
        } else if (members.length > 1) {
            places = PivotScaling.of(neighbours);
            scaleToUnitLinks(neighbours, places);
            if (members.length <= StressDescent.MOST_NODES) {
                StressDescent.improve(neighbours, places);
            } else {
                spreadHeaps(places);
            }
            level(neighbours, places);
        }
        return new Part(members, places, moveToZero(places, 0), moveToZero(places, 1));
    }

    private static double[] circle(int nodes) {
        double radius = 0.5 / StrictMath.sin(Math.PI / nodes);
        double[] places = new double[2 * nodes];
        for (int node = 0; node < nodes; node++) {
            places[2 * node] = radius * StrictMath.sin(2 * Math.PI * node / nodes);
            places[2 * node + 1] = -radius * StrictMath.cos(2 * Math.PI * node / nodes);
        }
        return places;
    }

    private static void scaleToUnitLinks(int[][] neighbours, double[] places) {
        double length = 0;
        long arcs = 0;
        for (int a = 0; a < neighbours.length; a++) {
            for (int b : neighbours[a]) {
                length += StrictMath.hypot(places[2 * a] - places[2 * b], places[2 * a + 1] - places[2 * b + 1]);
                arcs++;
            }
        }
        double factor = length > 0 ? arcs / length : 0;
        Arrays.setAll(places, i -> factor * places[i]);
    }

    /** Nodes that the pivots cannot tell apart, such as a hub's leaves, become a disc like a sunflower's. */
    private static void spreadHeaps(double[] places) {
        double extent = Math.max(1, Math.max(moveToZero(places, 0), moveToZero(places, 1)));
        double spacing = 0.4 * extent / Math.sqrt(places.length / 2.0);
        Map<List<Long>, Integer> heaps = new LinkedHashMap<>();
        for (int i = 0; i < places.length; i += 2) {
            List<Long> spot = List.of(Math.round(1e6 * places[i] / extent), Math.round(1e6 * places[i + 1] / extent));
            int rank = heaps.merge(spot, 1, Integer::sum) - 1;
            places[i] += spacing * Math.sqrt(rank) * StrictMath.cos(rank * GOLDEN_ANGLE);
            places[i + 1] += spacing * Math.sqrt(rank) * StrictMath.sin(rank * GOLDEN_ANGLE);
        }
    }

    /** Rotates a layout so that its long side is horizontal or, if it has none, its first link. */
    private static void level(int[][] neighbours, double[] places) {
        int nodes = neighbours.length;
        double meanX = 0;
        double meanY = 0;
        for (int i = 0; i < places.length; i += 2) {
            meanX += places[i] / nodes;
            meanY += places[i + 1] / nodes;
        }
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int i = 0; i < places.length; i += 2) {
            xx += (places[i] - meanX) * (places[i] - meanX);
            xy += (places[i] - meanX) * (places[i + 1] - meanY);
            yy += (places[i + 1] - meanY) * (places[i + 1] - meanY);
        }
        int other = 2 * neighbours[0][0];
        double angle = StrictMath.hypot(xx - yy, 2 * xy) > 0.1 * (xx + yy)
                ? StrictMath.atan2(2 * xy, xx - yy) / 2
                : StrictMath.atan2(places[other + 1] - places[1], places[other] - places[0]);
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        for (int i = 0; i < places.length; i += 2) {
            double x = places[i];
            places[i] = cos * x + sin * places[i + 1];
            places[i + 1] = cos * places[i + 1] - sin * x;
        }
    }

    /** Shifts one coordinate so that it starts at zero, and returns its extent. */
    private static double moveToZero(double[] places, int axis) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = axis; i < places.length; i += 2) {
            low = Math.min(low, places[i]);
            high = Math.max(high, places[i]);
        }
        for (int i = axis; i < places.length; i += 2) {
            places[i] -= low;
        }
        return high - low;
    }

    private static double[] inRows(List<Part> parts, int nodes) {
        parts.sort(Comparator.comparingDouble(Part::height).reversed());
        double area = 0;
        for (Part part : parts) {
            area += (part.width() + GAP) * (part.height() + GAP);
        }
        double[] places = new double[2 * nodes];
        double left = 0;
        double top = 0;
        double bottom = 0;
        for (Part part : parts) {
            if (left > 0 && left + part.width() > 1.2 * Math.sqrt(area)) {
                left = 0;
                top = bottom - GAP;
            }
            for (int i = 0; i < part.nodes().length; i++) {
                places[2 * part.nodes()[i]] = left + part.places()[2 * i];
                places[2 * part.nodes()[i] + 1] = top - part.places()[2 * i + 1];
            }
            left += part.width() + GAP;
            bottom = Math.min(bottom, top - part.height());
        }
        return places;
    }
}
