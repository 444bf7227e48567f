package qmesh.network.read.markup;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import qmesh.input.Limits;
import qmesh.input.TextFile;
import qmesh.network.read.build.Attributes;
import qmesh.network.read.build.GraphBuilder;

/**
 * The edges of a DOT graph. In a strict graph, or under one "key", a second edge between two nodes is the first one
 * again, with more attributes. Such edges are held until the graph ends.
 */
final class DotEdges {
    /** The attributes of an edge, from one list or from several that were applied in turn. */
    static final class Style {
        final Attributes attributes = new Attributes();
        private String dir = "";
        private String key = "";

        void put(String name, String value) {
            switch (name) {
                case "dir" -> dir = value.toLowerCase(Locale.ROOT);
                case "key" -> key = value;
                default -> attributes.put(name, value);
            }
        }

        Style putAll(Style later) {
            attributes.putAll(later.attributes);
            dir = later.dir.isEmpty() ? dir : later.dir;
            return this;
        }
    }

    private record Identity(int first, int second, String key) {}

    private record Edge(int tail, int head, boolean arrow, Style style, long line) {}

    private static final long BYTES_A_HELD_EDGE = 600;

    private final String where;
    private final GraphBuilder graph;
    private final boolean strict;
    private final Map<Identity, Edge> held = new LinkedHashMap<>();

    DotEdges(TextFile file, GraphBuilder graph, boolean strict) {
        where = file.path().toString();
        this.graph = graph;
        this.strict = strict;
    }

    void add(int tail, int head, boolean arrow, Style defaults, Style own, long line) {
        Edge edge = new Edge(tail, head, arrow, new Style().putAll(defaults).putAll(own), line);
        if (!strict && own.key.isEmpty()) {
            pass(edge);
            return;
        }
        Limits.checkLinks(held.size() + 1L, where);
        Limits.checkMemory(held.size() * BYTES_A_HELD_EDGE, where);
        boolean turned = !arrow && head < tail;
        Edge first =
                held.putIfAbsent(new Identity(turned ? head : tail, turned ? tail : head, strict ? "" : own.key), edge);
        if (first != null) {
            first.style().putAll(own);
            graph.note("an edge that is stated again counts once, with its later attributes");
        }
    }

    void finish() {
        held.values().forEach(this::pass);
    }

    /** An edge goes the way of the arrowhead that Graphviz draws; with two or none it goes both ways. */
    private void pass(Edge edge) {
        String dir = edge.style().dir;
        boolean back = dir.equals("back");
        boolean directed = back || dir.equals("forward") || edge.arrow() && !dir.equals("both") && !dir.equals("none");
        graph.edges()
                .add(
                        back ? edge.head() : edge.tail(),
                        back ? edge.tail() : edge.head(),
                        directed,
                        edge.style().attributes,
                        edge.line());
    }
}
