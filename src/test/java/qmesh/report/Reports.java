package qmesh.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Reads back what a report wrote. */
public final class Reports {
    /** A sweep writes these figures, and its page shows "mishaps" in their place. */
    public static final List<String> SINGLE_SHARES =
            List.of("diverged", "own-not-stabilizing", "not-stabilizing", "failed");

    private Reports() {}

    /** The page, once it is checked to be free of broken numbers and to hold each figure's file, well-formed. */
    public static String page(Path folder) throws IOException {
        String page = Files.readString(folder.resolve("report.html"));
        assertThat(page).doesNotContain("NaN", "Infinity", "E17", "E18", "<script", " id=");
        for (String figure : figures(folder)) {
            String svg = Files.readString(folder.resolve("figures/" + figure + ".svg"));
            assertThat(page.contains(svg)).as("the page shows " + figure).isEqualTo(!SINGLE_SHARES.contains(figure));
            assertThat(texts(folder, figure)).isNotEmpty();
        }
        return page;
    }

    public static List<String> figures(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("figures"))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".svg"))
                    .map(name -> name.replace(".svg", ""))
                    .toList();
        }
    }

    /** The content of each text element of a figure, as an XML parser reads it. */
    public static List<String> texts(Path folder, String figure) throws IOException {
        try {
            NodeList texts = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(folder.resolve("figures/" + figure + ".svg").toFile())
                    .getElementsByTagName("text");
            return IntStream.range(0, texts.getLength())
                    .mapToObj(i -> texts.item(i).getTextContent())
                    .toList();
        } catch (ParserConfigurationException | SAXException e) {
            throw new AssertionError(figure + ".svg is not well-formed", e);
        }
    }
}
