package qmesh.network.read.markup;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import qmesh.input.Characters;
import qmesh.input.Limits;
import qmesh.input.TextFile;
import qmesh.input.TextValues;
import qmesh.network.read.build.Attributes;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Orientation;
import qmesh.network.read.build.Role;

/** GML: nested lists of keys and values. Ids are the nodes' "id" values, since labels repeat. */
public final class GmlReader {
    private final TextFile file;
    private final Characters text;
    private final GraphBuilder graph;
    private final Groups groups;
    private boolean directed;
    private int depth;
    private int graphs;
    /** The first line on which an edge names a sensor ahead of its node. */
    private final Map<Integer, Long> firstNamed = new HashMap<>();

    private GmlReader(TextFile file, Characters text, GraphBuilder graph, Groups groups) {
        this.file = file;
        this.text = text;
        this.graph = graph;
        this.groups = groups;
    }

    public static void read(TextFile file, GraphBuilder graph) {
        read(file, graph, new Groups(file, graph, (trial, none) -> read(file, trial, none)))
                .requireDeclaredEnds();
    }

    private static GmlReader read(TextFile file, GraphBuilder graph, Groups groups) {
        try (Characters text = new Characters(file)) {
            GmlReader reader = new GmlReader(file, text, graph, groups);
            reader.readDocument();
            return reader;
        }
    }

    private void readDocument() {
        readPairs((key, value) -> {}, key -> {
            if (key.equalsIgnoreCase("graph") && ++graphs == 1) {
                readPairs(this::readGraphValue, this::readGraphList);
            } else {
                skipList();
            }
        });
        if (graphs == 0) {
            throw file.error("a GML file needs a graph [ ... ]");
        }
        if (graphs > 1) {
            graph.noteFurtherGraphs();
        }
    }

    private void requireDeclaredEnds() {
        int[] undeclared = graph.sensors().undeclared();
        if (undeclared.length > 0) {
            String id = TextValues.quote(graph.sensors().ids().get(undeclared[0]));
            throw file.error(
                    firstNamed.getOrDefault(undeclared[0], 1L), "an edge names " + id + ", but no node has that id");
        }
    }

    private void readGraphValue(String key, String value) {
        if (key.equalsIgnoreCase("directed") && isTrue(value)) {
            directed = true;
            if (graph.edges().count() > 0) {
                graph.edges().orient(Orientation.DIRECTED);
            }
        }
    }

    private static boolean isTrue(String value) {
        return value.matches("(?i)1|true");
    }

    private void readGraphList(String kind) {
        boolean isNode = kind.equalsIgnoreCase("node");
        if (!isNode && !kind.equalsIgnoreCase("edge")) {
            skipList();
            return;
        }
        long line = text.line();
        Map<String, String> values = new HashMap<>();
        Attributes attributes = new Attributes();
        Attributes drawing = new Attributes();
        // GML writes a list, such as x and y, by repeating its key.
        Map<String, StringJoiner> lists = new LinkedHashMap<>();
        readPairs(
                (key, value) -> {
                    // GML's own keys are in lower case, and win over attributes such as "Source" or "ID".
                    String lower = key.toLowerCase(Locale.ROOT);
                    if (lower.equals(key) || !values.containsKey(lower)) {
                        values.put(lower, value);
                    }
                    attributes.put(key, value);
                    if (isNode && isPosition(key)) {
                        lists.computeIfAbsent(key, first -> new StringJoiner(" "))
                                .add(value);
                    }
                },
                key -> {
                    boolean isPlace = isNode && (key.equalsIgnoreCase("graphics") || isPosition(key));
                    readDrawing(isPlace ? drawing : new Attributes());
                });
        lists.forEach((key, list) -> attributes.put(key, list.toString()));
        if (isNode) {
            String label = values.getOrDefault("label", "");
            String id = values.getOrDefault("id", label);
            if (!isTrue(values.getOrDefault("isgroup", "")) || groups.isSensor(id)) {
                graph.sensors()
                        .describe(
                                graph.node(id, line), drawing.putAll(attributes).put(Role.LABEL, label));
            }
            return;
        }
        int known = graph.sensors().count();
        boolean oneWay = values.containsKey("directed") ? isTrue(values.getOrDefault("directed", "")) : directed;
        graph.edge(values.getOrDefault("source", ""), values.getOrDefault("target", ""), oneWay, attributes, line);
        for (int sensor = known; sensor < graph.sensors().count(); sensor++) {
            firstNamed.put(sensor, line);
        }
    }

    /** Whether a key names a position. It asks {@link Attributes}, which caches the meanings of names. */
    private static boolean isPosition(String key) {
        return !new Attributes().put(key, "0").get(Role.POSITION).isEmpty();
    }

    private void readDrawing(Attributes drawing) {
        readPairs(drawing::put, key -> readDrawing(key.equalsIgnoreCase("center") ? drawing : new Attributes()));
    }

    private void skipList() {
        readPairs((key, value) -> {}, key -> skipList());
    }

    /** Reads to the end of the present list. {@code onList} is called after a "[", and must read that list. */
    private void readPairs(BiConsumer<String, String> onValue, Consumer<String> onList) {
        long opened = text.line();
        while (skipSpace() != Characters.END) {
            if (depth > 0 && text.take(']')) {
                depth--;
                return;
            }
            long line = text.line();
            String key = token();
            int next = skipSpace();
            if (text.take('[')) {
                if (++depth > Limits.NESTING) {
                    Limits.checkNesting(depth, file.place(line));
                }
                onList.accept(key);
            } else if (next == ']' || next == Characters.END) {
                throw file.error(line, TextValues.quote(key) + " has no value");
            } else {
                onValue.accept(key, token());
            }
        }
        if (depth > 0) {
            throw file.error(opened, "this [ is never closed");
        }
    }

    private String token() {
        long line = text.line();
        StringBuilder token = new StringBuilder();
        if (!text.take('"')) {
            while (text.peek() != Characters.END
                    && !TextValues.isSpace(text.peek())
                    && "[]\"".indexOf(text.peek()) < 0) {
                text.moveTo(token);
            }
            if (token.isEmpty()) {
                throw file.error(line, "expected a key before this " + (char) text.peek());
            }
            return token.toString();
        }
        while (!text.take('"')) {
            if (text.peek() == Characters.END) {
                throw file.error(line, "a quote is never closed");
            }
            if (!text.take('\\')) {
                text.moveTo(token);
            } else if (text.take('\\') || !text.take('"')) {
                token.append('\\');
            } else if (text.peek() == '\n') {
                // GML has no escapes, but some programs write \" for a quote. At the end of a line it is a path's end.
                return token + "\\";
            } else {
                token.append('"');
            }
        }
        return Entities.decode(TextValues.trim(token.toString()));
    }

    /** Skips spaces and comments, and returns the next character. */
    private int skipSpace() {
        while (TextValues.isSpace(text.peek()) || text.peek() == '#') {
            if (text.next() == '#') {
                text.nextLine();
            }
        }
        return text.peek();
    }
}
