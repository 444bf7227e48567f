package qmesh.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Manual;
import qmesh.Processes;
import qmesh.Runs;
import qmesh.report.Latex;

class TutorialTest {
    private static final Pattern WORD = Pattern.compile("'[^']*'|\\S+");
    private static final Pattern RESULT_FILE = Pattern.compile("`(runs/[^`]+\\.\\w+)`");

    @TempDir
    Path scratch;

    @Test
    void theCommandsOfThePageOnReportsRun() throws IOException {
        runCommandsOf("reports.md");
    }

    @Test
    void theTutorialLeadsThroughAnAlgorithmOfOnesOwnToAFigureForAPaper() throws Exception {
        Manual.saveBlock("tutorial.md", "class Averaged", scratch.resolve("Averaged.java"));

        String printed = runCommandsOf("tutorial.md");

        Path shown = Manual.saveBlock("tutorial.md", "against the", scratch.resolve("shown.txt"));
        assertThat(printed).contains(Files.readString(shown));
        Latex.require();
        typeset("tutorial.md");
        assertThat(Latex.text(scratch.resolve("runs/own/figures/error-against-rounds.tex")))
                .contains("consensus", "Averaged", "moments")
                .containsOnlyOnce("\f");
    }

    @Test
    void theCommandsOfThePageOnSweepsRunAndItsDocumentCompiles() throws Exception {
        runCommandsOf("sweeps.md");
        Latex.require();
        typeset("sweeps.md");
        Path paper = Manual.saveBlock("sweeps.md", "\\documentclass", scratch.resolve("paper.tex"));

        Latex.compile(paper);

        assertThat(Latex.text(paper)).contains("baseline:consensus", "wins", "/50");
    }

    /**
     * Runs the commands in a folder of the test's own, and returns what they printed. They get few trials and rounds,
     * except for the sweep with a plugin, whose numbers the tutorial shows.
     */
    private String runCommandsOf(String name) throws IOException {
        String page = Files.readString(Path.of("docs", name));
        String shortened = page.replace("\\\n", " ")
                .replaceAll("--trials \\d{3,}", "--trials 4")
                .replaceAll("--rounds \\d+", "")
                .replaceAll("(?m)^\\./qmesh (run|sweep) (?!.*--plugin)", "$0--rounds 30 ");
        StringBuilder printed = new StringBuilder();
        for (List<String> words : commands(shortened, "./qmesh ")) {
            Object[] arguments = words.stream()
                    .skip(1)
                    .map(word -> word.matches("runs/.*|\\w+\\.java") ? scratch.resolve(word) : word)
                    .toArray();
            printed.append(Runs.qmesh(arguments).expect(0).out());
        }
        assertThat(RESULT_FILE.matcher(page).results())
                .allSatisfy(file -> assertThat(scratch.resolve(file.group(1))).exists());
        return printed.toString();
    }

    private void typeset(String name) throws Exception {
        try (Processes processes = new Processes(scratch)) {
            for (List<String> words : commands(Files.readString(Path.of("docs", name)), "pdflatex ")) {
                processes.start(Map.of(), words.toArray()).await().expect(0);
            }
        }
    }

    /** The words of each command that starts so. There must be one. */
    private static List<List<String>> commands(String page, String start) {
        List<List<String>> commands = page.replace("\\\n", " ")
                .lines()
                .filter(line -> line.startsWith(start))
                .map(line -> WORD.matcher(line)
                        .results()
                        .map(word -> word.group().replace("'", ""))
                        .toList())
                .toList();
        assertThat(commands).isNotEmpty();
        return commands;
    }
}
