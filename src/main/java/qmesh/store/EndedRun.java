package qmesh.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells whether a run has ended, and whether its files are still whole. */
public final class EndedRun {
    private EndedRun() {}

    /** Whether the folder has a result.json that is not damaged. */
    public static boolean hasResult(Path folder) {
        return JsonValue.readIfWhole(folder.resolve(RunFolder.RESULT)).count("format") >= 1;
    }

    /** Notes the size of each file of data, once all are written. */
    public static void recordSizes(Path folder) {
        Json sizes = Json.multiline();
        Stream.concat(
                        Stream.of(RunFolder.ESTIMATES, RunFolder.METRICS, RunFolder.EVENTS),
                        RunFolder.filesIn(folder, RunFolder.TRACES).stream())
                .filter(name -> !name.equals(RunFolder.SIZES) && !name.contains("/."))
                .forEach(name -> sizes.put(name, size(folder, name)));
        OutputFiles.writeText(folder.resolve(RunFolder.SIZES), out -> out.write(sizes + "\n"));
    }

    /** The files of data that are missing, or shorter than the run left them. */
    public static List<String> lostFiles(Path folder) {
        JsonValue sizes = JsonValue.readIfWhole(folder.resolve(RunFolder.SIZES));
        if (sizes.names().isEmpty()) {
            return Formats.lostFilesWithoutSizes(folder);
        }
        return sizes.names().stream()
                .filter(name -> size(folder, name) < sizes.count(name))
                .sorted()
                .toList();
    }

    /** Whether the report, and each page and figure that it links to, is there up to its closing tag. */
    public static boolean hasWholeReport(Path folder) {
        Path report = folder.resolve(RunFolder.REPORT);
        if (!isClosed(report)) {
            return false;
        }
        try {
            return Pattern.compile("<a [^<>]*href=\"([\\w/-]+\\.(?:svg|html))\"")
                    .matcher(Files.readString(report, StandardCharsets.ISO_8859_1))
                    .results()
                    .allMatch(link -> isClosed(folder.resolve(link.group(1))));
        } catch (IOException e) {
            throw OutputFiles.unreadable(report, e);
        }
    }

    private static boolean isClosed(Path file) {
        return FileTail.of(file).text().strip().endsWith(file.toString().endsWith(".svg") ? "</svg>" : "</html>");
    }

    private static long size(Path folder, String name) {
        return folder.resolve(name).toFile().length();
    }
}
