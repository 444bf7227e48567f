package qmesh.network.read.build;

import java.util.List;
import java.util.Locale;
import qmesh.input.TextFile;

/** The values of network.format, with the extensions that suggest each. */
public enum Format {
    EDGES("edges", "edge", "edgelist", "el", "ncol"),
    ADJACENCY,
    POSITIONS,
    NEIGHBOURS("adjlist"),
    INCIDENCE,
    EDGE_INDEX,
    METIS("metis"),
    TOSSIM,
    INET,
    BRITE,
    CONTACTS,
    MOVEMENT("movements"),
    GRAPHML("graphml"),
    GEXF("gexf"),
    GML("gml"),
    DOT("dot", "gv"),
    PAJEK("paj", "pajek"),
    MATRIX_MARKET("mtx"),
    NODE_LINK("json"),
    K7("k7");

    private final List<String> extensions;

    Format(String... extensions) {
        this.extensions = List.of(extensions);
    }

    public static Format named(String key) {
        return valueOf(key.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What a file of this format is read as, for a message: "an edge list". */
    public String meaning() {
        return switch (this) {
            case EDGES -> "an edge list";
            case ADJACENCY, INCIDENCE -> "an " + key() + " matrix";
            case NEIGHBOURS -> "lists of neighbours";
            case POSITIONS, CONTACTS, MOVEMENT -> key();
            default -> "the format " + key();
        };
    }

    /** Whether network.columns applies. */
    public boolean hasColumns() {
        return List.of(EDGES, POSITIONS, CONTACTS, MOVEMENT, K7).contains(this);
    }

    public boolean isExtensionOf(TextFile file) {
        return extensions.contains(file.extension());
    }
}
