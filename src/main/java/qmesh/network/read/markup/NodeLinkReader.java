package qmesh.network.read.markup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import qmesh.input.Limits;
import qmesh.input.TextFile;
import qmesh.network.read.build.Attributes;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Orientation;
import qmesh.network.read.markup.JsonItems.Item;

/** JSON with "nodes", and "links" or "edges" whose ends are the nodes' ids, names or places in the list. */
public final class NodeLinkReader {
    private record Node(long line, String id, String name, Attributes attributes) {}

    private static final long BYTES_A_NODE = 1000;

    private final TextFile file;
    private final GraphBuilder graph;
    private final List<Node> nodes = new ArrayList<>();
    private final Set<String> parents = new HashSet<>();
    private Map<String, String> outline = Map.of();
    /** The path of the list of links. */
    private String links = "";

    private boolean statesDirection;

    private NodeLinkReader(TextFile file, GraphBuilder graph) {
        this.file = file;
        this.graph = graph;
    }

    public static void read(TextFile file, GraphBuilder graph) {
        new NodeLinkReader(file, graph).read();
    }

    private void read() {
        outline = JsonItems.scan(file, "nodes", this::addNode);
        if (outline.containsKey(JsonItems.WHOLE_FILE) && JsonMatrix.read(file, graph)) {
            return;
        }
        links = outline.keySet().stream()
                .filter(path -> path.matches("(\\w+\\.)?(links|edges)") || isMixed(path))
                .filter(path -> List.of("[", "{").contains(outline.get(path)))
                .min(Comparator.comparing(path -> path.contains(".") || isMixed(path)))
                .orElse("");
        String prefix = links.substring(0, links.indexOf('.') + 1);
        readNodes(prefix);
        List<String> ids = ids();
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            graph.sensors().describe(graph.node(ids.get(i), node.line()), node.attributes());
        }
        UnaryOperator<String> toId = endsToIds(ids);
        boolean byDefault = flag(defaultDirection(prefix), false);
        eachLink(link -> {
            boolean directed = !flag(link.get("undirected"), !flag(link.get("directed"), byDefault));
            graph.edge(toId.apply(source(link)), toId.apply(target(link)), directed, link.attributes(), link.line());
        });
        boolean listed = !links.isEmpty() && (!isMixed(links) || graph.edges().count() > 0);
        if (!listed && graph.options().radius() == null) {
            throw file.error(
                    "node-link JSON needs a list called \"links\" or \"edges\", whose items have a source and a target");
        }
        if (!statesDirection) {
            graph.edges().orient(Orientation.UNSTATED);
        }
        if (outline.containsKey(JsonItems.FURTHER_GRAPHS)) {
            graph.noteFurtherGraphs();
        }
        graph.noteUndeclared();
    }

    /** Cytoscape may keep nodes and edges in one list. */
    private static boolean isMixed(String path) {
        return path.equals("elements") || path.equals(JsonItems.WHOLE_FILE);
    }

    private boolean isLink(Item item) {
        return !isMixed(links)
                || !item.get("group").equals("nodes")
                        && (item.get("id", "name").isEmpty()
                                || !source(item).isEmpty()
                                || !target(item).isEmpty());
    }

    private void eachLink(Consumer<Item> action) {
        JsonItems.scan(file, links, item -> {
            if (isLink(item)) {
                action.accept(item);
            }
        });
    }

    private void readNodes(String prefix) {
        if (isMixed(links)) {
            JsonItems.scan(file, links, item -> {
                if (!isLink(item)) {
                    addNode(item);
                }
            });
        } else if (!prefix.isEmpty() && nodes.isEmpty()) {
            JsonItems.scan(file, prefix + "nodes", this::addNode);
        }
        // In Cytoscape a parent is a box around its children. Elsewhere it may be the next hop.
        if (!parents.isEmpty() && links.startsWith("elements")) {
            eachLink(link -> List.of(source(link), target(link)).forEach(parents::remove));
            if (nodes.removeIf(node -> parents.contains(node.id()))) {
                graph.note(Groups.NOTE);
            }
        }
    }

    /**
     * The direction of links that state none; empty if the file does not say. The JSON Graph Format is directed unless
     * it does, and so is Graphology's.
     */
    private String defaultDirection(String prefix) {
        String type = outline.getOrDefault("options.type", "");
        String ofFormat = type.equals("undirected")
                ? "false"
                : links.equals("graph.edges") || type.equals("directed") || type.equals("mixed") ? "true" : "";
        return outline.getOrDefault(prefix + "directed", outline.getOrDefault("directed", ofFormat));
    }

    /** The value of a flag such as "directed", or {@code otherwise} if the file gives none. */
    private boolean flag(String stated, boolean otherwise) {
        boolean isFlag = stated.matches("(?i)true|false|1|0");
        statesDirection |= isFlag;
        return isFlag ? stated.matches("(?i)true|1") : otherwise;
    }

    private void addNode(Item item) {
        Limits.checkSensors(nodes.size() + 1L, file.path().toString());
        Limits.checkMemory(nodes.size() * BYTES_A_NODE, file.path().toString());
        if (!item.get("parent").isEmpty()) {
            parents.add(item.get("parent"));
        }
        nodes.add(
                new Node(item.line(), item.get("id", "key", "Id", "ID"), item.get("name", "label"), item.attributes()));
    }

    /** The nodes' ids; where they have none, their names if these are distinct, else their places in the list. */
    private List<String> ids() {
        if (nodes.stream().anyMatch(node -> !node.id().isEmpty())) {
            return nodes.stream().map(Node::id).toList();
        }
        List<String> names = nodes.stream()
                .map(Node::name)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        return names.size() == nodes.size()
                ? names
                : IntStream.range(0, nodes.size()).mapToObj(Integer::toString).toList();
    }

    /** The first way of naming nodes that fits every end. An end that is no node's id is taken as a new one. */
    private UnaryOperator<String> endsToIds(List<String> ids) {
        Map<String, String> byPlace = index(ids, Object::toString);
        Map<String, String> byName = index(ids, place -> nodes.get(place).name());
        boolean[] fits = {true, true, true};
        eachLink(link -> {
            for (String end : List.of(source(link), target(link))) {
                fits[0] &= graph.sensors().find(end) >= 0;
                fits[1] &= byPlace.containsKey(end);
                fits[2] &= byName.containsKey(end);
            }
        });
        boolean hasIds = !nodes.isEmpty() && !nodes.get(0).id().isEmpty();
        if (nodes.isEmpty() || fits[0] && hasIds || !fits[1] && !fits[2]) {
            return UnaryOperator.identity();
        }
        if (hasIds) {
            graph.note("the links' ends are not the nodes' ids, and were read as their "
                    + (fits[1] ? "places in the list, from 0" : "names"));
        }
        Map<String, String> meaning = fits[1] ? byPlace : byName;
        return end -> meaning.getOrDefault(end, end);
    }

    private static Map<String, String> index(List<String> ids, Function<Integer, String> key) {
        Map<String, String> index = new HashMap<>();
        for (int place = 0; place < ids.size(); place++) {
            index.putIfAbsent(key.apply(place), ids.get(place));
        }
        index.remove("");
        return index;
    }

    private static String source(Item link) {
        return link.get("source", "from", "src", "Source");
    }

    private static String target(Item link) {
        return link.get("target", "to", "dst", "Target");
    }
}
