package qmesh.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import qmesh.Processes;

/** Compiles documents with pdflatex, and reads the result. */
public final class Latex {
    private Latex() {}

    /** Skips the calling test where the tools are missing, unless this is CI, where they must be there. */
    public static void require() {
        boolean present = Stream.of("pdflatex", "pdftotext")
                .allMatch(tool -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, tool))));
        assumeTrue(
                present || "true".equals(System.getenv("CI")),
                "pdflatex or pdftotext is not on the PATH; .ci/run installs them");
    }

    /** Compiles a document in its own folder, and returns the log, which must not miss a character. */
    public static String compile(Path document) throws Exception {
        run(document, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", document.getFileName());
        String log = Files.readString(beside(document, ".log"), StandardCharsets.ISO_8859_1);
        assertThat(log).doesNotContain("Missing character", "Overfull \\hbox", "pgfplots Warning");
        return log;
    }

    /** The text on the pages of a compiled document, without white space. A form feed ends each page. */
    public static String text(Path document) throws Exception {
        run(document, "pdftotext", "-raw", "-enc", "UTF-8", beside(document, ".pdf"));
        return Files.readString(beside(document, ".txt")).replaceAll("[ \n]", "");
    }

    private static void run(Path document, Object... command) throws Exception {
        try (Processes processes = new Processes(document.getParent())) {
            processes.start(Map.of(), command).await().expect(0);
        }
    }

    private static Path beside(Path document, String ending) throws IOException {
        return Path.of(document.toRealPath().toString().replaceFirst("\\.tex$", ending));
    }
}
