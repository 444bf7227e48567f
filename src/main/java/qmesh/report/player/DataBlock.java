package qmesh.report.player;

import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qmesh.report.chart.Text;
import qmesh.store.Json;

/** Puts lines of JSON into the page, where the script reads them. */
final class DataBlock {
    /** The page shows no more of a name than this. */
    private static final int LONGEST_NAME = 60;

    private DataBlock() {}

    static String html(String id, Stream<String> lines) {
        return "<script type=\"application/x-ndjson\" id=\"" + id + "\">\n"
                + lines.map(DataBlock::escaped).collect(Collectors.joining("\n")) + "\n</script>\n";
    }

    /** The room that a line takes in the page. */
    static int bytes(String line) {
        return escaped(line).getBytes(StandardCharsets.UTF_8).length + 1;
    }

    /** The line with each of its texts made {@link #shortName short}. */
    static String withShortNames(String line) {
        return Json.withTexts(line, DataBlock::shortName);
    }

    /** A long id or label is cut, and ends in a hash of the whole so that two of them stay apart. */
    static String shortName(String name) {
        return name.length() <= LONGEST_NAME
                ? name
                : Text.plain(name, LONGEST_NAME) + " #" + Integer.toHexString(name.hashCode());
    }

    /** In JSON a "<" can only stand in a string, where its escape means the same and cannot end the block. */
    private static String escaped(String line) {
        return line.replace("<", "\\u003c");
    }
}
