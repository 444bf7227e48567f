package qmesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ManualLinksTest {
    private static final Path README = Path.of("README.md");

    @Test
    void everyRelativeLinkLeadsToAFileAndToOneHeading() throws IOException {
        List<Path> pages = pages();
        pages.add(README);
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            for (String link : links(page)) {
                String[] parts = link.split("#");
                Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
                if (!Files.exists(target) || (parts.length > 1 && headings(target, parts[1]) != 1)) {
                    broken.add(page + " links to " + link);
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeLinksToEveryPage() throws IOException {
        assertThat(links(README).stream().map(Path::of)).containsAll(pages());
    }

    private static List<Path> pages() throws IOException {
        List<Path> pages = new ArrayList<>();
        try (var files = Files.newDirectoryStream(Path.of("docs"), "*.md")) {
            files.forEach(pages::add);
        }
        return pages;
    }

    private static List<String> links(Path page) throws IOException {
        return find("]\\(([^):\\s]+)\\)", page);
    }

    /** Counts the headings to which GitHub gives this anchor. */
    private static long headings(Path page, String anchor) throws IOException {
        return find("(?m)^#+ (.*)$", page).stream()
                .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", ""))
                .filter(title -> title.replace(' ', '-').equals(anchor))
                .count();
    }

    /** The first group of each match outside the code blocks. */
    private static List<String> find(String regex, Path page) throws IOException {
        String prose = Files.readString(page).replaceAll("(?s)```.*?```", "");
        return Pattern.compile(regex)
                .matcher(prose)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
