package qmesh.network.read;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qmesh.input.Row;
import qmesh.input.Table;
import qmesh.input.TextFile;
import qmesh.input.TextValues;
import qmesh.network.read.build.Format;
import qmesh.network.read.traces.Ns2Reader;

/** Finds the formats that are no plain tables: by a file's first words, else by its extension. */
final class FormatDetector {
    private static final int HEAD = 1 << 15;
    /** Files with these extensions would pass for edge lists, and be misread. */
    private static final Set<String> UNREAD =
            Set.of("gdf", "gw", "tgf", "lgl", "dl", "sif", "tlp", "g6", "s6", "yaml", "yml");

    private static final Pattern COMMENT = Pattern.compile("\\s++|(?:#|%|//).*+|(?s:/\\*.*?\\*/)");
    private static final Pattern MATRIX_MARKET = Pattern.compile("(?i)\\s*+%++ ?MatrixMarket");
    private static final Pattern XML = Pattern.compile("<(\\?xml|!|(\\w+:)?(graphml|gexf))");
    private static final Pattern GEXF = Pattern.compile("<(\\w+:)?gexf\\s*+(>|[\\w:]++\\s*+=)");
    private static final Pattern K7 = Pattern.compile("\\{.*\\}\\s++[^{}\\r\\n]*\\bsrc\\b");
    private static final Pattern JSON = Pattern.compile("(\\[\\s*+)?\\{\\s*+[\"'/}]");
    private static final Pattern DOT =
            Pattern.compile("(?i)(strict\\s++)?(di)?graph\\b\\s*+(\"[^\"]*+\"|[^\\s{\\[,;]++)?\\s*+\\{");
    private static final Pattern GML = Pattern.compile("(\\w++\\s++(\"[^\"]*+\"|[\\d.]++)\\s++){0,9}graph\\s*+\\[");
    private static final Pattern PAJEK = Pattern.compile("(?im)^[ \\t]*+\\*(vertices|network)\\b");

    private FormatDetector() {}

    /** Returns null for a table, whose reading is found from its rows. */
    static @Nullable Format detect(TextFile file) {
        Format marked = byFirstWords(head(file));
        if (marked != null) {
            return marked;
        }
        for (Format format : Format.values()) {
            if ((format == Format.K7 || !TableReadings.reads(format)) && format.isExtensionOf(file)) {
                return format;
            }
        }
        try (Table table = Table.open(file)) {
            if (UNREAD.contains(file.extension())
                    || table.sample().stream().anyMatch(row -> isDimacs(row) || isMultilineList(row))) {
                throw file.error("this format is not read; export the graph as GraphML or as an edge list");
            }
        }
        return null;
    }

    static boolean isNs2(TextFile file) {
        return Ns2Reader.marks(head(file));
    }

    private static @Nullable Format byFirstWords(String head) {
        Matcher comment = COMMENT.matcher(head);
        int start = 0;
        while (comment.region(start, head.length()).lookingAt()) {
            start = comment.end();
        }
        String text = head.substring(start);
        if (MATRIX_MARKET.matcher(head).lookingAt()) {
            return Format.MATRIX_MARKET;
        } else if (XML.matcher(text).lookingAt()) {
            return GEXF.matcher(text).find() ? Format.GEXF : Format.GRAPHML;
        } else if (K7.matcher(text).lookingAt()) {
            return Format.K7;
        } else if (JSON.matcher(text).lookingAt()) {
            return Format.NODE_LINK;
        } else if (DOT.matcher(text).lookingAt()) {
            return Format.DOT;
        } else if (GML.matcher(text).lookingAt()) {
            return Format.GML;
        }
        return PAJEK.matcher(text).find() ? Format.PAJEK : null;
    }

    /** Whether a row is the problem line of a DIMACS file, such as "p edge 5 7". */
    private static boolean isDimacs(Row row) {
        return row.width() == 4
                && row.field(0).equals("p")
                && List.of("edge", "col", "sp", "max", "min").contains(row.field(1))
                && TextValues.isWhole(row.field(2));
    }

    /** Whether a row is a neighbour with its attributes, as in networkx's multiline adjacency list. */
    private static boolean isMultilineList(Row row) {
        return row.width() == 2 && row.field(1).matches("\\{(\\}|'.*)");
    }

    private static String head(TextFile file) {
        try (Reader reader = file.open()) {
            char[] head = new char[HEAD];
            return new String(head, 0, Math.max(0, reader.read(head)));
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }
}
