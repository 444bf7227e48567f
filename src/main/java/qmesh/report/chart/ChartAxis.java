package qmesh.report.chart;

import java.util.List;
import java.util.function.UnaryOperator;

/** An axis between two positions of a scale. */
public record ChartAxis(String title, Scale scale, List<Scale.Tick> ticks, double low, double high) {
    private static final int LONGEST_SLANTED = 32;
    private static final int NAME_GAP = 8;
    private static final int MOST_LINES = 4;

    /** The lines of each major tick's label. */
    public record Labels(List<List<String>> lines, boolean slanted) {
        public double widest() {
            return lines.stream()
                    .flatMap(List::stream)
                    .mapToDouble(Typeface.NORMAL::width)
                    .reduce(0, Math::max);
        }

        /** The height that the labels take beyond one line. */
        double extraHeight() {
            return (slanted ? Math.sqrt(0.5) * widest() : 0)
                    + (lines.stream().mapToInt(List::size).max().orElse(1) - 1) * Typeface.LINE_HEIGHT;
        }
    }

    /** From 0 at the lower end to 1 at the upper. The halves keep the largest doubles from overflowing. */
    public double share(double position) {
        return (position / 2 - low / 2) / (high / 2 - low / 2);
    }

    public List<Scale.Tick> majorTicks() {
        return ticks.stream().filter(tick -> !tick.label().isEmpty()).toList();
    }

    public List<Scale.Tick> minorTicks() {
        return ticks.stream().filter(tick -> tick.label().isEmpty()).toList();
    }

    ChartAxis respelled(UnaryOperator<String> spelling) {
        List<Scale.Tick> respelled = ticks.stream()
                .map(tick -> new Scale.Tick(tick.position(), spelling.apply(tick.label())))
                .toList();
        return new ChartAxis(spelling.apply(title), scale, respelled, low, high);
    }

    /** Names that would not fit side by side in {@code length} pixels are wrapped, or slanted if that is not enough. */
    Labels labels(double length) {
        double room = scale instanceof Scale.Categories ? length / (high - low) - NAME_GAP : Double.POSITIVE_INFINITY;
        List<String> names = majorTicks().stream().map(Scale.Tick::label).toList();
        Labels wrapped = new Labels(
                names.stream()
                        .map(name -> Text.wrap(name, room, Typeface.NORMAL::width))
                        .toList(),
                false);
        boolean fit =
                wrapped.widest() <= room && wrapped.lines().stream().allMatch(lines -> lines.size() <= MOST_LINES);
        return fit
                ? wrapped
                : new Labels(
                        names.stream()
                                .map(name -> List.of(Text.plain(name, LONGEST_SLANTED)))
                                .toList(),
                        true);
    }
}
