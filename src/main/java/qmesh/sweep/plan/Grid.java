package qmesh.sweep.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import qmesh.input.InputException;
import qmesh.report.chart.Text;

/**
 * Every combination of the axes' values, times a number of trials. Cells are numbered with the last axis changing
 * fastest; without axes there is one cell.
 */
public record Grid(List<Axis> axes, int trials) {
    private static final int MOST_CELLS = 10_000;
    private static final int MOST_TRIALS = 5_000_000;

    /** @throws InputException if a key is varied twice, or there are no trials or too many */
    public Grid {
        if (trials < 1) {
            throw new InputException("--trials must be at least 1, not " + trials);
        }
        Set<String> keys = new HashSet<>();
        long cells = 1;
        for (Axis axis : axes) {
            if (!keys.add(axis.key())) {
                throw new InputException("--vary names " + axis.key() + " twice: give all its values in one list");
            }
            cells *= axis.values().size();
            if (cells > MOST_CELLS) {
                throw new InputException(
                        "--vary gives more than " + Text.count(MOST_CELLS) + " combinations, the limit");
            }
        }
        if (cells * trials > MOST_TRIALS) {
            throw new InputException("the sweep has " + Text.count(cells * trials) + " trials in all; the limit is "
                    + Text.count(MOST_TRIALS));
        }
    }

    public int cells() {
        return axes.stream().mapToInt(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
    }

    /** The trials of all cells. */
    public int size() {
        return cells() * trials;
    }

    public List<String> keys() {
        return axes.stream().map(Axis::key).toList();
    }

    public List<String> values(int cell) {
        String[] values = new String[axes.size()];
        for (int i = values.length - 1, rest = cell; i >= 0; i--) {
            List<String> choices = axes.get(i).values();
            values[i] = choices.get(rest % choices.size());
            rest /= choices.size();
        }
        return List.of(values);
    }

    /** A cell in a message. */
    public String where(int cell) {
        return "with " + String.join(", ", overrides(cell));
    }

    /** A message with the cell that it is about in front, if there is more than one. */
    public String about(int cell, String message) {
        return axes.isEmpty() ? message : where(cell) + ": " + message;
    }

    /** KEY=VALUE for each axis. */
    List<String> overrides(int cell) {
        List<String> values = values(cell);
        return IntStream.range(0, axes.size())
                .mapToObj(i -> axes.get(i).key() + "=" + values.get(i))
                .toList();
    }
}
