package qmesh.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import qmesh.report.chart.Picture;
import qmesh.report.chart.Text;
import qmesh.report.chart.write.FigureFile;
import qmesh.store.OutputFiles;
import qmesh.store.RunFolder;

/**
 * A page without outside files, and its figures. Only the player may have a script. Parameters called {@code html} are markup; all others are
 * escaped here.
 */
public final class Page {
    /** How a verdict is coloured; its words say the same. */
    public enum Tone {
        GOOD,
        DOUBTFUL,
        BAD
    }

    /** {@code name} is that of its files under figures/. */
    public record Figure(String name, Picture picture, String captionHtml, boolean wide) {
        public static Optional<Figure> of(String name, Picture picture, String captionHtml) {
            return Optional.of(new Figure(name, picture, captionHtml, false));
        }
    }

    private static final int MOST_NOTES = 30;
    private static final int LONGEST_TEXT = 1500;

    private final String title;
    private final StringBuilder body = new StringBuilder();

    /** The text of each file under figures/, by its name. */
    private final Map<String, String> files = new LinkedHashMap<>();

    private int figures;

    public Page(String title, String subtitle) {
        this.title = title;
        body.append(element("h1", title)).append("\n<p class=\"subtitle\">");
        body.append(escape(subtitle)).append("</p>\n");
    }

    public static String escape(String text) {
        return Text.escape(Text.plain(text, LONGEST_TEXT));
    }

    static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">";
    }

    /** A count with its noun, such as "1 sensor" or "10,000 sensors". */
    public static String some(long count, String noun) {
        return Text.count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    public void add(String html) {
        body.append(html).append('\n');
    }

    public void heading(String text) {
        add(element("h2", text));
    }

    public void verdict(Tone tone, String headline, String explanation) {
        String style = tone.name().toLowerCase(Locale.ROOT);
        add("<div class=\"verdict " + style + "\">" + element("h2", headline) + element("p", explanation) + "</div>");
    }

    /** Adds an entry to an open list of the class "facts". */
    void fact(String name, String value) {
        add("<div>" + element("dt", name) + element("dd", value) + "</div>");
    }

    /** Adds a list of notes, cut short if it is long; {@code source} is the file that has the rest. */
    public void notes(List<String> notes, String source) {
        if (notes.isEmpty()) {
            return;
        }
        add("<ul class=\"notes\">");
        notes.stream().limit(MOST_NOTES).forEach(note -> add(element("li", note)));
        if (notes.size() > MOST_NOTES) {
            add(element("li", "and " + Text.count(notes.size() - MOST_NOTES) + " more, in " + source));
        }
        add("</ul>");
    }

    /** Adds a table. The first {@code names} columns name a row, and the others hold numbers. */
    public void table(List<String> header, int names, List<List<String>> rows) {
        body.append("<div class=\"scroll\"><table><thead><tr>");
        for (int i = 0; i < header.size(); i++) {
            body.append(i < names ? "<th class=\"name\">" : "<th>");
            body.append(escape(header.get(i))).append("</th>");
        }
        add("</tr></thead><tbody>");
        for (List<String> row : rows) {
            body.append("<tr>");
            for (int i = 0; i < row.size(); i++) {
                body.append(element(i < names ? "th" : "td", Text.plain(row.get(i), 80)));
            }
            add("</tr>");
        }
        add("</tbody></table></div>");
    }

    /** Adds the figures that are present under a heading. If none is, it adds no heading either. */
    public void figures(String heading, List<Optional<Figure>> candidates) {
        List<Figure> present = candidates.stream().flatMap(Optional::stream).toList();
        if (present.isEmpty()) {
            return;
        }
        heading(heading);
        add("<div class=\"figures\">");
        for (Figure figure : present) {
            addFiles(figure.name(), figure.picture());
            StringBuilder links = new StringBuilder();
            for (FigureFile type : FigureFile.values()) {
                links.append(link(type.fileName(figure.name())));
            }
            body.append(figure.wide() ? "<figure class=\"wide\">" : "<figure>");
            body.append(files.get(FigureFile.SVG.fileName(figure.name())));
            body.append("<figcaption><strong>Figure ").append(++figures).append(".</strong> ");
            add(figure.captionHtml() + links + "</figcaption></figure>");
        }
        add("</div>");
    }

    /** Adds a figure's files to figures/, without showing it on the page. */
    public void addFiles(String name, Picture picture) {
        for (FigureFile type : FigureFile.values()) {
            files.put(type.fileName(name), picture.writtenAs(type));
        }
    }

    private static String link(String file) {
        return " <a href=\"" + RunFolder.FIGURES + "/" + file + "\">" + file + "</a>";
    }

    String html() {
        return html("");
    }

    private String html(String morePolicy) {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:%s">
                <link rel="icon" href="data:,">
                %s
                <style>
                %s</style>
                </head>
                <body>
                %s</body>
                </html>
                """.formatted(morePolicy, element("title", title), Text.resource(Page.class, "report.css"), body);
    }

    /** Writes report.html and the figures, and removes those of {@code possibleFigures} that this page lacks. */
    public Path writeTo(Path folder, List<String> possibleFigures) {
        try {
            Path figureFolder = Files.createDirectories(folder.resolve(RunFolder.FIGURES));
            for (String name : possibleFigures) {
                for (FigureFile type : FigureFile.values()) {
                    if (!files.containsKey(type.fileName(name))) {
                        Files.deleteIfExists(figureFolder.resolve(type.fileName(name)));
                    }
                }
            }
            for (Map.Entry<String, String> file : files.entrySet()) {
                Files.writeString(figureFolder.resolve(file.getKey()), file.getValue());
            }
            return replace(folder.resolve(RunFolder.REPORT), html());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the report in " + folder + ": " + e.getMessage(), e);
        }
    }

    void writeAsPlayer(Path folder) {
        Path file = folder.resolve(RunFolder.PLAYER);
        try {
            replace(file, html("; script-src 'unsafe-inline'"));
        } catch (IOException e) {
            throw OutputFiles.failure(file, e);
        }
    }

    /**
     * Writes a file by way of a draft whose name has the process id, since a run may end while another process reports
     * on it.
     */
    private static Path replace(Path file, String html) throws IOException {
        Path draft = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid());
        try {
            return Files.move(
                    Files.write(draft, html.getBytes(StandardCharsets.UTF_8)), file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
