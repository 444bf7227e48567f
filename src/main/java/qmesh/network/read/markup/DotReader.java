package qmesh.network.read.markup;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qmesh.input.Characters;
import qmesh.input.Limits;
import qmesh.input.TextFile;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.markup.DotEdges.Style;

/** Graphviz's DOT language. Ports are dropped, and a subgraph at the end of an edge stands for all of its nodes. */
public final class DotReader {
    /** A graph or subgraph. A named subgraph can be opened again within the same parent, and keeps its nodes. */
    private static final class Scope {
        final @Nullable Scope parent;
        final int depth;
        final Set<Integer> members = new LinkedHashSet<>();
        final Style edgeDefaults = new Style();
        final Map<String, Scope> subgraphs = new HashMap<>();

        Scope(@Nullable Scope parent) {
            this.parent = parent;
            depth = parent == null ? 0 : parent.depth + 1;
            if (parent != null) {
                edgeDefaults.putAll(parent.edgeDefaults);
            }
        }

        /** The whole graph keeps no list, since it is never the end of an edge. */
        void include(int sensor) {
            if (parent != null && members.add(sensor)) {
                parent.include(sensor);
            }
        }
    }

    private final TextFile file;
    private final DotTokens tokens;
    private final GraphBuilder graph;

    private final DotEdges edges;
    private boolean directed;

    private DotReader(TextFile file, DotTokens tokens, GraphBuilder graph) {
        this.file = file;
        this.tokens = tokens;
        this.graph = graph;
        edges = new DotEdges(file, graph, tokens.take("strict"));
    }

    public static void read(TextFile file, GraphBuilder graph) {
        try (Characters text = new Characters(file)) {
            new DotReader(file, new DotTokens(file, text), graph).read();
        }
    }

    private void read() {
        directed = tokens.take("digraph");
        if (!directed && !tokens.take("graph")) {
            throw tokens.unexpected("graph or digraph");
        }
        if (tokens.atId()) {
            tokens.id();
        }
        readBody(new Scope(null));
        edges.finish();
        tokens.take(";");
        if (tokens.at("strict") || tokens.at("graph") || tokens.at("digraph")) {
            graph.noteFurtherGraphs();
        } else if (tokens.atId() || tokens.at("}")) {
            graph.note("the graph ends before line " + tokens.line() + "; the rest was not read");
        }
    }

    private void readBody(Scope scope) {
        tokens.expect("{");
        while (!tokens.take("}")) {
            if (tokens.take("edge")) {
                readAttributes(scope.edgeDefaults);
            } else if (tokens.take("node") || tokens.take("graph")) {
                readAttributes(new Style());
            } else if (!tokens.take(";") && !tokens.take(",")) {
                readStatement(scope);
            }
        }
    }

    private void readStatement(Scope scope) {
        long line = tokens.line();
        boolean subgraph = atSubgraph();
        if (!subgraph && !tokens.atId()) {
            throw tokens.unexpected("a statement or }");
        }
        String name = subgraph ? "" : tokens.id();
        if (!subgraph && tokens.take("=")) {
            tokens.id();
            return;
        }
        List<Collection<Integer>> chain = new ArrayList<>();
        chain.add(subgraph ? readSubgraph(scope) : readNodes(name, scope));
        boolean arrows = directed;
        while (tokens.at("--") || tokens.at("->")) {
            arrows |= tokens.take("->");
            tokens.take("--");
            chain.add(atSubgraph() ? readSubgraph(scope) : readNodes(tokens.id(), scope));
        }
        Style own = readAttributes(new Style());
        if (chain.size() == 1 && !subgraph) {
            chain.get(0).forEach(sensor -> graph.sensors().describe(sensor, own.attributes));
        }
        for (int i = 1; i < chain.size(); i++) {
            Limits.checkLinks(
                    (long) chain.get(i - 1).size() * chain.get(i).size(),
                    file.path().toString());
            for (int source : chain.get(i - 1)) {
                for (int target : chain.get(i)) {
                    edges.add(source, target, arrows, scope.edgeDefaults, own, line);
                }
            }
        }
    }

    private boolean atSubgraph() {
        return tokens.at("subgraph") || tokens.at("{");
    }

    private Set<Integer> readSubgraph(Scope outer) {
        Limits.checkNesting(outer.depth + 1, file.place(tokens.line()));
        boolean named = tokens.take("subgraph") && tokens.atId();
        Scope inner = named ? outer.subgraphs.computeIfAbsent(tokens.id(), name -> new Scope(outer)) : new Scope(outer);
        if (!named || tokens.at("{")) {
            readBody(inner);
        }
        return inner.members;
    }

    /** Reads the rest of "a", "a:port:n" or "a, b", whose first name has been taken. */
    private List<Integer> readNodes(String first, Scope scope) {
        List<Integer> sensors = new ArrayList<>();
        for (String name = first; ; name = tokens.id()) {
            sensors.add(graph.sensors().add(name));
            while (tokens.take(":")) {
                tokens.id();
            }
            if (!tokens.take(",") || !tokens.atId()) {
                sensors.forEach(scope::include);
                return sensors;
            }
        }
    }

    private Style readAttributes(Style style) {
        while (tokens.take("[")) {
            while (!tokens.take("]")) {
                if (tokens.take(",") || tokens.take(";")) {
                    continue;
                }
                String name = tokens.id();
                String value = tokens.take("=") ? tokens.id() : "";
                // \N stands for the node's own name, and a label that starts with a tag is a drawing.
                if (!value.equals("\\N") && !value.stripLeading().startsWith("<")) {
                    style.put(name, value);
                }
            }
        }
        return style;
    }
}
