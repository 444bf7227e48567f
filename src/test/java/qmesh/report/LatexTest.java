package qmesh.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;
import qmesh.report.chart.write.FigureFile;
import qmesh.report.chart.write.Tex;
import qmesh.store.CsvTable;

/** Compiles the table and each kind of figure, with labels that LaTeX would take for commands. */
class LatexTest {
    private static final String LABEL = "[a_b%c&d\\e#{$";

    /** 8.8 cm in TeX's points. */
    private static final double COLUMN = 250.38;

    @TempDir
    static Path scratch;

    private static Path sweep;

    @BeforeAll
    static void sweepFilesWithOddNames() throws IOException {
        sweep = scratch.resolve("sweep");
        Path odd = Files.writeString(scratch.resolve(LABEL + ".conf"), "learning.algorithm = moments");
        Path plain = Files.writeString(scratch.resolve("plain.conf"), "run.seed = 1");
        Path wild = Files.writeString(scratch.resolve("wild.conf"), "network.mixing = unit");
        Runs.qmesh("sweep", plain, odd, wild, "--trials=6", "--rounds=50", "--out", sweep)
                .expect(0);
    }

    /** One document holds them all, because loading pgfplots takes longer than a figure does. */
    @Test
    void theTableAndEachKindOfFigureFitAColumnAndKeepTheirLabels() throws Exception {
        Latex.require();
        Path graph = Files.writeString(scratch.resolve("odd.json"), """
                {"nodes": [{"id": "%s"}, {"id": "b"}, {"id": "c"}],
                 "links": [{"source": "%1$s", "target": "b"}, {"source": "b", "target": "c"}]}
                """.formatted(LABEL.replace("\\", "\\\\")));
        Path run = scratch.resolve("run");
        Runs.qmesh(
                        "run",
                        graph,
                        "--rounds=20",
                        "--set=links=[{type=loss, probability=0.5, rounds=[0, 9]}]",
                        "--out",
                        run)
                .expect(0);
        Path single = scratch.resolve("single");
        Runs.qmesh("sweep", "--trials=3", "--rounds=5", "--out", single).expect(0);
        List<Path> files = new ArrayList<>(List.of(sweep.resolve("summary.tex"), single.resolve("summary.tex")));
        files.add(single.resolve("figures/trials.tex"));
        List<String> ofSweep = List.of("error", "error-ratio", "mishaps", "error-against-rounds");
        ofSweep.forEach(name -> files.add(sweep.resolve("figures/" + name + ".tex")));
        // These have the spans of faults, a level, a tick for infinity, panels, scripts, and drawings of a graph.
        for (String name : List.of("error", "cost-gap", "gain", "norms", "network", "delivery")) {
            files.add(run.resolve("figures/" + name + ".tex"));
        }
        files.addAll(extremeCharts());

        Path paper = paper(
                "paper",
                "\\usepackage[T1]{fontenc}\\usepackage{lmodern,standalone,pgfplots}\\pgfplotsset{compat=1.16}",
                files);

        assertThat(widths(Latex.compile(paper))).hasSameSizeAs(files).allMatch(width -> width > 50 && width <= COLUMN);
        String[] pages = Latex.text(paper).split("\f");
        for (String name : ofSweep) {
            assertThat(pages[files.indexOf(sweep.resolve("figures/" + name + ".tex"))])
                    .as(name)
                    .contains(LABEL);
        }
        for (String name : List.of("network", "delivery")) {
            assertThat(pages[files.indexOf(run.resolve("figures/" + name + ".tex"))])
                    .as(name)
                    .contains(LABEL);
        }
        assertThat(pages[0]).contains(LABEL);
        assertThat(pages[files.indexOf(sweep.resolve("figures/error-against-rounds.tex"))])
                .contains("medianerror", "offthescale");
    }

    /** Numbers that TeX's own arithmetic cannot hold or tell apart. */
    private static List<Path> extremeCharts() throws IOException {
        double[][] values = {{1e-300, 1e300, 1}, {1, 1 + 1e-8, 1}, {-3e20, 0, 2e25}};
        List<Chart> charts = new ArrayList<>();
        for (Scale scale : List.of(Scale.LINEAR, Scale.LOG, new Scale.SignedLog(0))) {
            for (double[] y : values) {
                charts.add(new Chart("x", Scale.LOG_COUNT, "y", scale)
                        .line("a", Pen.series(0, 0), new Curve(new double[] {0, 1, 2e9}, y)));
            }
        }
        String source = Chart.panels("", charts, 3).writtenAs(FigureFile.TEX);
        return List.of(Files.writeString(scratch.resolve("extreme.tex"), source));
    }

    @Test
    void theTableAndAnyTextNeedOnlyBooktabs() throws Exception {
        Latex.require();
        String all = IntStream.concat(IntStream.range(0, 0x500), IntStream.range(0x2000, 0x2300))
                .mapToObj(point -> Tex.escape(Text.plain(Character.toString(point), 1)))
                .collect(Collectors.joining("\n"));
        Path words = Files.writeString(scratch.resolve("words.tex"), Tex.escape("Größe é <α|≤> a--b \"c\" x² 网络😀"));
        Path characters = Files.writeString(scratch.resolve("all.tex"), "\\parbox{8cm}{\\raggedright " + all + "}");
        Path paper = paper("bare", "", List.of(words, sweep.resolve("summary.tex"), characters));

        assertThat(widths(Latex.compile(paper)).get(1)).isLessThan(COLUMN);
        assertThat(all).matches("\\p{ASCII}+");
        assertThat(Normalizer.normalize(Latex.text(paper), Normalizer.Form.NFC))
                .startsWith("Größeé<α|≤>a--b\"c\"x2[U+7F51][U+7EDC][U+1F600]");
    }

    @Test
    void aFigureHoldsTheNumbersOfItsCurves() throws IOException {
        String source = Files.readString(sweep.resolve("figures/error-against-rounds.tex"));
        int start = source.indexOf("x y\n", source.indexOf("% plain: curve\n"));
        List<String> rows = source.substring(start, source.indexOf('}', start))
                .lines()
                .skip(1)
                .toList();

        assertThat(rows).hasSize(50);
        try (CsvTable curves = new CsvTable(sweep.resolve("curves.csv"))) {
            for (String row : rows) {
                curves.next();
                assertThat(row).startsWith(curves.text("round") + " ");
                assertThat(Double.parseDouble(row.split(" ")[1]))
                        .isCloseTo(curves.number("error_median"), withinPercentage(1e-4));
            }
        }
    }

    @Test
    void curvesDifferWithoutColourAndLongOnesKeepTheirSpikes() {
        Chart chart = new Chart("x", Scale.COUNT, "y", Scale.LINEAR);
        double[] x = IntStream.range(0, 2000).asDoubleStream().toArray();
        for (int series = 0; series < 8; series++) {
            double[] y = new double[x.length];
            y[777] = 41 + series;
            chart.line("series " + series, Pen.series(series, 0), new Curve(x, y));
        }

        String source = chart.picture("").writtenAs(FigureFile.TEX);

        assertThat(source.lines().filter(line -> line.startsWith("\\addlegendimage")))
                .map(line -> line.replaceAll("c[0-9A-F]{6}", "black"))
                .hasSize(8)
                .doesNotHaveDuplicates();
        assertThat(source).contains("\n777 41\n", "\n777 48\n", "\n1999 0\n");
        assertThat(source.lines().count()).isLessThan(6500);
    }

    /** A document with a page for each file, whose width it writes to the log. */
    private static Path paper(String name, String preamble, List<Path> files) throws IOException {
        StringBuilder source = new StringBuilder("\\documentclass{article}\\usepackage{booktabs}" + preamble);
        source.append("\\pagestyle{empty}\\tracinglostchars=1\\begin{document}\n");
        for (Path file : files) {
            source.append("\\sbox0{\\input{" + scratch.relativize(file) + "}\\unskip\\unskip}");
            source.append("\\typeout{width=\\the\\wd0}\\noindent\\usebox0\\clearpage\n");
        }
        return Files.writeString(scratch.resolve(name + ".tex"), source + "\\end{document}\n");
    }

    private static List<Double> widths(String log) {
        return Pattern.compile("(?m)^width=([\\d.]+)pt")
                .matcher(log)
                .results()
                .map(width -> Double.valueOf(width.group(1)))
                .toList();
    }
}
