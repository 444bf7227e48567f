package qmesh.network.read.markup;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qmesh.input.TextFile;
import qmesh.network.read.build.Attributes;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Orientation;
import qmesh.network.read.build.Role;

/** GraphML. Nested graphs, such as yEd's groups, are flattened. */
public final class GraphMlReader {
    private final XmlElements xml;
    private final GraphBuilder graph;
    private final Groups groups;
    private final Map<String, String> keyNames = new HashMap<>();
    private final Attributes nodeDefaults = new Attributes();
    private final Attributes edgeDefaults = new Attributes();

    private boolean statesDirection;

    private GraphMlReader(XmlElements xml, GraphBuilder graph, Groups groups) {
        this.xml = xml;
        this.graph = graph;
        this.groups = groups;
    }

    public static void read(TextFile file, GraphBuilder graph) {
        read(file, graph, new Groups(file, graph, (trial, none) -> read(file, trial, none)));
        graph.noteUndeclared();
    }

    private static void read(TextFile file, GraphBuilder graph, Groups groups) {
        XmlElements.read(file, "graphml", xml -> new GraphMlReader(xml, graph, groups).readDocument());
    }

    private void readDocument() {
        int graphs = 0;
        while (xml.nextChild()) {
            if (xml.name().equals("key")) {
                readKey();
            } else if (xml.name().equals("graph") && ++graphs == 1) {
                readGraph(false);
            } else {
                xml.skip();
            }
        }
        if (graphs > 1) {
            graph.noteFurtherGraphs();
        }
        if (!statesDirection) {
            graph.edges().orient(Orientation.UNSTATED);
        }
    }

    private void readKey() {
        Map<String, String> key = xml.attributes();
        String id = key.getOrDefault("id", "");
        String name = key.getOrDefault("attr.name", id);
        String domain = key.getOrDefault("for", "all");
        // Some programs use one id for a key of nodes and another of edges.
        keyNames.put(domain + " " + id, name);
        keyNames.putIfAbsent("all " + id, name);
        while (xml.nextChild()) {
            boolean isDefault = xml.name().equals("default");
            String value = xml.text(xml::skip);
            if (isDefault && domain.matches("node|all")) {
                nodeDefaults.put(name, value);
            }
            if (isDefault && domain.matches("edge|all")) {
                edgeDefaults.put(name, value);
            }
        }
    }

    private void readGraph(boolean outerDirected) {
        boolean directed = isDirected(xml.attributes().get("edgedefault"), outerDirected);
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "node" -> readNode(directed);
                case "edge" -> readEdge(directed);
                case "graph" -> readGraph(directed);
                case "key" -> readKey();
                case "hyperedge" -> {
                    graph.note("hyperedges were left out");
                    xml.skip();
                }
                default -> xml.skip();
            }
        }
    }

    private boolean isDirected(@Nullable String stated, boolean otherwise) {
        statesDirection |= stated != null;
        return stated == null ? otherwise : stated.matches("(?i)directed|true|1");
    }

    private void readNode(boolean directed) {
        Map<String, String> own = xml.attributes();
        String id = own.getOrDefault("id", "");
        long line = xml.line();
        boolean[] isGroup = {false};
        Attributes attributes = readContent("node", own, nodeDefaults, () -> {
            // A group comes before its members in sensor order.
            if (!isGroup[0] && groups.isSensor(id)) {
                graph.node(id, line);
            }
            isGroup[0] = true;
            readGraph(directed);
        });
        int sensor = isGroup[0] ? graph.sensors().find(id) : graph.node(id, line);
        if (sensor >= 0) {
            graph.sensors().describe(sensor, attributes);
        }
    }

    private void readEdge(boolean byDefault) {
        Map<String, String> own = xml.attributes();
        long line = xml.line();
        boolean directed = isDirected(own.get("directed"), byDefault);
        Attributes attributes = readContent("edge", own, edgeDefaults, () -> readGraph(byDefault));
        graph.edge(own.getOrDefault("source", ""), own.getOrDefault("target", ""), directed, attributes, line);
    }

    private Attributes readContent(String domain, Map<String, String> own, Attributes defaults, Runnable onGraph) {
        Attributes attributes = new Attributes().putAll(defaults);
        own.forEach(attributes::put);
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "data" -> {
                    String key = xml.attributes().getOrDefault("key", "");
                    String name = keyNames.getOrDefault(domain + " " + key, keyNames.getOrDefault("all " + key, key));
                    attributes.put(name, xml.text(() -> readDrawing(attributes)));
                }
                case "graph" -> onGraph.run();
                default -> xml.skip();
            }
        }
        return attributes;
    }

    /** yEd keeps a node's place and label in markup of its own. */
    private void readDrawing(Attributes attributes) {
        String name = xml.name();
        if (name.equals("Geometry")) {
            Map<String, String> geometry = xml.attributes();
            attributes.put(Role.X, geometry.getOrDefault("x", "")).put(Role.Y, geometry.getOrDefault("y", ""));
        }
        String text = xml.text(() -> readDrawing(attributes));
        if (name.equals("NodeLabel") && attributes.get(Role.LABEL).isEmpty()) {
            attributes.put(Role.LABEL, text.strip());
        }
    }
}
