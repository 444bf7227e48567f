package qmesh.network.read.markup;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import qmesh.input.TextFile;
import qmesh.network.read.build.Attributes;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Role;

/** Gephi's GEXF, versions 1.0 to 1.3. A hierarchy is flattened, and a dynamic graph is the union over its times. */
public final class GexfReader {
    /** The attributes declared for nodes, or for edges. */
    private record Columns(Map<String, String> titles, Attributes defaults) {}

    private final XmlElements xml;
    private final GraphBuilder graph;
    private final Set<String> parents;
    private final Groups groups;
    private final Columns ofNodes = new Columns(new HashMap<>(), new Attributes());
    private final Columns ofEdges = new Columns(new HashMap<>(), new Attributes());
    private String defaultType = "undirected";

    private GexfReader(XmlElements xml, GraphBuilder graph, Set<String> parents, Groups groups) {
        this.xml = xml;
        this.graph = graph;
        this.parents = parents;
        this.groups = groups;
    }

    public static void read(TextFile file, GraphBuilder graph) {
        Set<String> parents = new HashSet<>();
        XmlElements.read(file, "gexf", xml -> findParents(xml, "", parents));
        read(file, graph, parents, new Groups(file, graph, (trial, none) -> read(file, trial, parents, none)));
        graph.noteUndeclared();
    }

    private static void read(TextFile file, GraphBuilder graph, Set<String> parents, Groups groups) {
        XmlElements.read(file, "gexf", xml -> new GexfReader(xml, graph, parents, groups).readDocument());
    }

    /** A node lies inside its parent, or names it, and may do so long after the parent was listed. */
    private static void findParents(XmlElements xml, String enclosing, Set<String> parents) {
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "node" -> {
                    Map<String, String> own = xml.attributes();
                    parents.add(own.getOrDefault("pid", enclosing));
                    findParents(xml, own.getOrDefault("id", ""), parents);
                }
                case "parent" -> {
                    parents.add(xml.attributes().getOrDefault("for", ""));
                    xml.skip();
                }
                default -> findParents(xml, enclosing, parents);
            }
        }
        parents.remove("");
    }

    private void readDocument() {
        int graphs = 0;
        while (xml.nextChild()) {
            if (xml.name().equals("graph") && ++graphs == 1) {
                defaultType = xml.attributes().getOrDefault("defaultedgetype", defaultType);
                readContent(ofNodes, new Attributes());
            } else {
                xml.skip();
            }
        }
        if (graphs > 1) {
            graph.noteFurtherGraphs();
        }
    }

    /** Reads all that the present element holds. What describes that element goes to {@code attributes}. */
    private void readContent(Columns columns, Attributes attributes) {
        while (xml.nextChild()) {
            Map<String, String> own = xml.attributes();
            if (Stream.of("start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals")
                    .anyMatch(own::containsKey)) {
                graph.note("times were ignored: every node and edge is always there, with the last value listed");
            }
            switch (xml.name()) {
                case "attributes" -> readColumns("edge".equalsIgnoreCase(own.get("class")) ? ofEdges : ofNodes);
                case "node" -> readNode(own);
                case "edge" -> readEdge(own);
                case "attvalue" -> {
                    String key = own.getOrDefault("for", own.getOrDefault("id", ""));
                    attributes.put(columns.titles().getOrDefault(key, key), own.getOrDefault("value", ""));
                    xml.skip();
                }
                case "position" -> {
                    // Coordinates among a node's data win over the place where it is drawn.
                    if (attributes.get(Role.X).isEmpty()
                            && attributes.get(Role.POSITION).isEmpty()) {
                        attributes.put(Role.POSITION, own.get("x") + " " + own.get("y"));
                    }
                    xml.skip();
                }
                default -> readContent(columns, attributes);
            }
        }
    }

    private void readColumns(Columns columns) {
        while (xml.nextChild()) {
            Map<String, String> own = xml.attributes();
            String id = own.getOrDefault("id", "");
            String title = own.getOrDefault("title", id);
            columns.titles().put(id, title);
            while (xml.nextChild()) {
                if (xml.name().equals("default")) {
                    columns.defaults().put(title, xml.text(xml::skip));
                } else {
                    xml.skip();
                }
            }
        }
    }

    private void readNode(Map<String, String> own) {
        String id = own.getOrDefault("id", "");
        int sensor = parents.contains(id) && !groups.isSensor(id) ? -1 : graph.node(id, xml.line());
        Attributes attributes = new Attributes().putAll(ofNodes.defaults());
        readContent(ofNodes, attributes);
        if (sensor >= 0) {
            String label = own.getOrDefault("label", id);
            graph.sensors().describe(sensor, label.equals(id) ? attributes : attributes.put(Role.LABEL, label));
        }
    }

    private void readEdge(Map<String, String> own) {
        long line = xml.line();
        Attributes attributes =
                new Attributes().putAll(ofEdges.defaults()).put(Role.WEIGHT, own.getOrDefault("weight", ""));
        readContent(ofEdges, attributes);
        // The other types are undirected and mutual; version 1.0 writes "dir".
        boolean directed = own.getOrDefault("type", defaultType).matches("(?i)dir(ected)?");
        graph.edge(own.getOrDefault("source", ""), own.getOrDefault("target", ""), directed, attributes, line);
    }
}
