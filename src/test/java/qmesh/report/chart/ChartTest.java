package qmesh.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import qmesh.report.chart.write.FigureFile;

class ChartTest {
    @Test
    void aLogAxisLabelsDecadesAndOverAShortRangePlainNumbers() {
        assertThat(labels(Scale.LOG, 2e-4, 30))
                .containsExactly(Text.power(-3), Text.power(-2), Text.power(-1), Text.power(0), Text.power(1));
        assertThat(labels(Scale.LOG, 0.009, 0.3)).containsExactly("0.01", "0.02", "0.05", "0.1", "0.2");
        assertThat(labels(Scale.LOG, 0.059, 0.091))
                .containsExactly("0.06", "0.065", "0.07", "0.075", "0.08", "0.085", "0.09");
    }

    @Test
    void roundZeroHasAPlaceOnTheLogAxisOfRounds() {
        assertThat(labels(Scale.LOG_COUNT, 0, 2000)).containsExactly("0", "1", "10", "100", "1000");
    }

    @Test
    void aCountHasNoFractionalTicks() {
        assertThat(labels(Scale.COUNT, 0, 2)).containsExactly("0", "1", "2");
    }

    @Test
    void numbersAreRoundedForPeople() {
        assertThat(Text.number(-1.2076045348, 5)).isEqualTo("−1.2076");
        assertThat(Text.number(1.234e-9, 3)).isEqualTo("1.23e−9");
        assertThat(Text.number(9.9999e11, 3)).isEqualTo("1e12");
        assertThat(Text.digits(0.69996, 3)).isEqualTo("0.700");
        assertThat(Text.digits(127, 2)).isEqualTo("130");
        assertThat(Text.percent(0.00123)).isEqualTo("0.123%");
        assertThat(Text.percent(Double.NaN)).isEqualTo("–");
    }

    @Test
    void whatXmlForbidsIsTakenOutOfAUsersText() {
        assertThat(Text.escape("a\u0001<b>\ud800\uffff&\"😀")).isEqualTo("a &lt;b&gt;\ufffd\ufffd&amp;&quot;😀");
    }

    @Test
    void valuesOfAnySizeAreDrawnInsideTheFigure() {
        SplittableRandom random = new SplittableRandom(5);
        List<Scale> scales = List.of(Scale.LINEAR, Scale.LOG, new Scale.SignedLog(0));
        for (int trial = 0; trial < 300; trial++) {
            double base = (random.nextInt(4) == 0 ? -1 : 1) * Math.pow(10, random.nextInt(-300, 300));
            double[] y = {base, base * (1 + Math.pow(10, random.nextInt(-17, 8))), random.nextBoolean() ? base : 0};
            String svg = new Chart("x", Scale.COUNT, "y", scales.get(trial % 3))
                    .line("a", Pen.solid(Palette.BLUE), new Curve(new double[] {0, 1, 2}, y))
                    .picture("title")
                    .writtenAs(FigureFile.SVG);

            Pattern.compile(" d=\"([^\"]*)\"")
                    .matcher(svg)
                    .results()
                    .flatMap(path -> Pattern.compile("[MLCZ ]+").splitAsStream(path.group(1)))
                    .filter(number -> !number.isEmpty())
                    .forEach(number -> assertThat(Double.parseDouble(number)).isBetween(0.0, 480.0));
        }
    }

    @Test
    void aPointBetweenGapsIsADotAndInfinityHasATick() {
        double gap = Double.NaN;
        double[] y = {1, 2, gap, 3, gap, 4, Double.POSITIVE_INFINITY, 0, 5};
        String svg = new Chart("x", Scale.COUNT, "y", Scale.LOG)
                .line("a", Pen.solid(Palette.BLUE), new Curve(new double[] {0, 1, 2, 3, 4, 5, 6, 7, 8}, y))
                .picture("title")
                .writtenAs(FigureFile.SVG);

        assertThat(svg.lines())
                .filteredOn(line -> line.contains("fill=\"#0072b2\""))
                .hasSize(2);
        assertThat(svg).containsOnlyOnce(">∞<");
    }

    @Test
    void aCurveStopsWhereItLeavesACappedAxisAndGoesOnWhereItReturns() {
        Chart chart = new Chart("x", Scale.LINEAR, "y", Scale.LINEAR)
                .line("a", Pen.solid(Palette.BLUE), new Curve(new double[] {0, 1, 2, 3}, new double[] {0, 42, 42, 0}))
                .capY(10);

        List<Layer> drawn = chart.layOut(new Rectangle2D.Double(0, 0, 480, 290), 0, text -> text)
                .layers();

        // With its margin the axis ends at 10.5, a quarter of the way up.
        assertThat(drawn).hasSize(2);
        assertThat(drawn.get(0).x()).containsExactly(0, 0.25, 1, 2, 2.75, 3);
        assertThat(drawn.get(0).y()).containsExactly(0, 10.5, Double.NaN, Double.NaN, 10.5, 0);
        assertThat(drawn.get(1).marker()).isEqualTo(Marker.ABOVE);
        assertThat(drawn.get(1).x()).containsExactly(0.25);
    }

    @Test
    void aLegendOfSeveralRowsHasColumns() {
        Legend legend = new Legend();
        for (String label : List.of(
                "loss probability = 0, skip", "hold", "loss probability = 0.25, skip, consensus", "hold again")) {
            legend.line(label, Pen.solid(Palette.BLUE), null);
        }
        Canvas svg = FigureFile.SVG.canvas();
        String drawn = svg.document("", Chart.WIDTH, legend.draw(svg, Chart.WIDTH));

        List<String> x = Pattern.compile("<text x=\"(.*?)\"")
                .matcher(drawn)
                .results()
                .map(text -> text.group(1))
                .toList();
        assertThat(x).containsExactly(x.get(0), x.get(1), x.get(0), x.get(1));
    }

    private static List<String> labels(Scale scale, double low, double high) {
        return scale.ticks(scale.position(low), scale.position(high), 6).stream()
                .map(Scale.Tick::label)
                .filter(label -> !label.isEmpty())
                .toList();
    }
}
