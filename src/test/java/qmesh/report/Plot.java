package qmesh.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a figure of one chart as a person would: the axes from their tick labels, and a series from the look that the
 * legend gives its label. It knows nothing of the code that drew it.
 */
public final class Plot {
    private static final Pattern ELEMENT = Pattern.compile("<(path|text) ([^>]*?)/?>(.*)");
    private static final String GRID = "#e6e6e6";
    private static final double PIXELS_OFF = 0.3;

    private final List<Mark> legend = new ArrayList<>();
    private final List<Mark> marks = new ArrayList<>();

    /** A path or a text. */
    private record Mark(String attributes, String text) {
        String get(String name) {
            Matcher value = Pattern.compile("(?:^| )" + name + "=\"([^\"]*)\"").matcher(attributes);
            return value.find() ? value.group(1) : "";
        }

        /** Of the path's points, or of the text: 0 for x, 1 for y. */
        double[] coordinates(int axis) {
            String[] all = (get("d").isEmpty() ? get("x") + " " + get("y") : get("d").substring(1)).split("[MLCZ ]+");
            return IntStream.range(0, all.length / 2)
                    .mapToDouble(i -> Double.parseDouble(all[2 * i + axis]))
                    .toArray();
        }

        double middle(int axis) {
            var range = Arrays.stream(coordinates(axis)).summaryStatistics();
            return (range.getMin() + range.getMax()) / 2;
        }

        String look() {
            return get("stroke") + get("stroke-width") + get("stroke-dasharray");
        }
    }

    /** Points as they were drawn, which can be held against data. */
    public final class Drawn {
        private final double[][] pixels;

        Drawn(double[] x, double[] y) {
            pixels = new double[][] {x, y};
        }

        public Drawn hasX(double... values) {
            assertThat(pixels[0]).containsExactly(pixelsOf(0, values), within(PIXELS_OFF));
            return this;
        }

        public Drawn hasY(double... values) {
            assertThat(pixels[1]).containsExactly(pixelsOf(1, values), within(PIXELS_OFF));
            return this;
        }

        /** Each point lies nearest to the tick with this name. */
        public Drawn isOver(String... names) {
            List<Mark> ticks = tickLabels(0);
            List<Double> lines = gridLines(0);
            assertThat(Arrays.stream(pixels[0])
                            .mapToObj(x -> ticks.get(IntStream.range(0, lines.size())
                                            .boxed()
                                            .min(Comparator.comparingDouble(i -> Math.abs(lines.get(i) - x)))
                                            .orElseThrow())
                                    .text()))
                    .containsExactly(names);
            return this;
        }
    }

    public Plot(Path folder, String figure) throws IOException {
        boolean inLegend = true;
        for (String line : Files.readAllLines(folder.resolve("figures/" + figure + ".svg"))) {
            Matcher element = ELEMENT.matcher(line);
            if (element.matches()) {
                Mark mark = new Mark(element.group(2), element.group(3).replace("</text>", ""));
                // The axes come first after the legend, and only they are this thin.
                inLegend &= !mark.get("stroke-width").equals("0.8");
                (inLegend ? legend : marks).add(mark);
            }
        }
    }

    public Drawn line(String label) {
        Mark line = only(mark -> mark.look().equals(key(label).look()));
        return new Drawn(line.coordinates(0), line.coordinates(1));
    }

    /** The lines that share one entry of the legend. */
    public List<Drawn> lines(String label) {
        return all(mark -> mark.look().equals(key(label).look())).stream()
                .map(line -> new Drawn(line.coordinates(0), line.coordinates(1)))
                .toList();
    }

    /** The labels of the legend that stand beside a line or a band. */
    public List<String> labels() {
        return legend.stream().map(Mark::text).filter(text -> !text.isEmpty()).toList();
    }

    /** The lower edge, then the upper one, of the band in a line's colour. */
    public List<Drawn> band(String label) {
        Mark band = only(mark -> mark.get("fill").equals(key(label).get("stroke"))
                && !mark.get("fill-opacity").isEmpty());
        double[] x = band.coordinates(0);
        double[] y = band.coordinates(1);
        int half = x.length / 2;
        double[] back =
                IntStream.range(0, half).mapToDouble(i -> y[2 * half - 1 - i]).toArray();
        double[] along = Arrays.copyOf(x, half);
        return List.of(new Drawn(along, Arrays.copyOf(y, half)), new Drawn(along, back));
    }

    /** The markers in a series' colour. */
    public Drawn points(String label) {
        List<Mark> points = all(mark -> mark.get("fill").equals(key(label).get("stroke")));
        return new Drawn(
                points.stream().mapToDouble(mark -> mark.middle(0)).toArray(),
                points.stream().mapToDouble(mark -> mark.middle(1)).toArray());
    }

    /** The lower ends, then the upper ones, of the error bars in a series' colour. */
    public List<Drawn> bars(String label) {
        Mark bars = only(mark -> mark.get("stroke").equals(key(label).get("stroke"))
                && mark.get("stroke-width").equals("1.1"));
        double[] x = bars.coordinates(0);
        double[] y = bars.coordinates(1);
        return IntStream.of(0, 1)
                .mapToObj(end -> new Drawn(everyOther(x, end), everyOther(y, end)))
                .toList();
    }

    private static double[] everyOther(double[] values, int first) {
        return IntStream.range(0, values.length / 2)
                .mapToDouble(i -> values[2 * i + first])
                .toArray();
    }

    private Mark key(String label) {
        Mark sample = null;
        for (Mark mark : legend) {
            if (mark.text().equals(label)) {
                return sample;
            }
            sample = mark.get("stroke").isEmpty() ? sample : mark;
        }
        throw new AssertionError("the legend lacks " + label);
    }

    private List<Mark> all(Predicate<Mark> test) {
        return marks.stream().filter(test).toList();
    }

    private Mark only(Predicate<Mark> test) {
        assertThat(all(test)).hasSize(1);
        return all(test).get(0);
    }

    private List<Double> gridLines(int axis) {
        return all(mark -> mark.get("stroke").equals(GRID) && mark.coordinates(axis)[0] == mark.coordinates(axis)[1])
                .stream()
                .map(mark -> mark.middle(axis))
                .toList();
    }

    /** Those of an axis stand before its title. */
    private List<Mark> tickLabels(int axis) {
        List<Mark> texts = all(mark -> !mark.get("font-size").isEmpty());
        int[] titles = IntStream.range(0, texts.size())
                .filter(i -> texts.get(i).get("font-size").equals("14"))
                .toArray();
        return texts.subList(axis == 0 ? 0 : titles[0] + 1, titles[axis]);
    }

    /** The axis is linear if its first, second and last ticks lie so, and else logarithmic. */
    private double[] pixelsOf(int axis, double[] values) {
        List<Double> lines = gridLines(axis);
        double[] ticks = tickLabels(axis).stream().mapToDouble(Plot::number).toArray();
        assertThat(ticks).hasSize(lines.size()).hasSizeGreaterThan(2);
        int last = ticks.length - 1;
        double length = lines.get(last) - lines.get(0);
        boolean linear = Math.abs(lines.get(0) + length * share(ticks[1], ticks[0], ticks[last]) - lines.get(1)) < 1;
        return Arrays.stream(values)
                .map(value -> linear
                        ? share(value, ticks[0], ticks[last])
                        : share(Math.log(value), Math.log(ticks[0]), Math.log(ticks[last])))
                .map(share -> lines.get(0) + length * share)
                .toArray();
    }

    private static double share(double value, double from, double to) {
        return (value - from) / (to - from);
    }

    private static double number(Mark tick) {
        String text = tick.text().replace('−', '-').replaceFirst("^10<", "1×10<");
        return Double.parseDouble(text.replaceFirst("×10<[^>]*>(-?\\d+).*", "e$1"));
    }
}
