package qmesh.network.read.build;

import org.jspecify.annotations.Nullable;
import qmesh.input.TextValues;

/**
 * One measured quantity of a file's edges. A bad value spoils the quantity, not the file: an attribute called "loss"
 * may be in decibels, and the graph is good all the same.
 */
public final class Quantity {
    /** The first value that could not be read. */
    record Fault(long line, String cause) {}

    private final Series values = new Series();
    private @Nullable Fault fault;
    private String unit = "";
    private boolean fractions;

    /** Adds a value from 0 to 1, or one with a percent sign. */
    void addProbability(int edge, String text, boolean complement, long line) {
        if (fault != null || TextValues.isMissing(text)) {
            return;
        }
        double value = text.endsWith("%")
                ? TextValues.number(TextValues.trim(text.substring(0, text.length() - 1))) / 100
                : TextValues.number(text);
        if (value >= 0 && value <= 1) {
            values.set(edge, complement ? 1 - value : value);
            fractions |= value > 0 && value < 1;
        } else {
            fault = new Fault(
                    line, TextValues.quote(text) + " is not a probability from 0 to 1 (write percentages with %)");
        }
    }

    /** Adds a delay, with or without a unit, which must be the same throughout. */
    void addDelay(int edge, String text, long line) {
        if (fault != null || TextValues.isMissing(text)) {
            return;
        }
        int end = text.length();
        while (end > 0 && Character.isLetter(text.charAt(end - 1))) {
            end--;
        }
        double value = TextValues.number(TextValues.trim(text.substring(0, end)));
        unit = unit.isEmpty() ? text.substring(end) : unit;
        if (!(value >= 0)) {
            fault = new Fault(line, TextValues.quote(text) + " is not a delay of 0 or more");
        } else if (end < text.length() && !text.substring(end).equals(unit)) {
            fault = new Fault(
                    line,
                    TextValues.quote(text) + " is not in " + TextValues.quote(unit) + ", as the delays before it are");
        } else {
            values.set(edge, value);
        }
    }

    Series values() {
        return values;
    }

    @Nullable
    Fault fault() {
        return fault;
    }

    boolean hasFractions() {
        return fractions;
    }

    boolean isGiven() {
        return fault != null || !values.isEmpty();
    }

    public boolean isUsable() {
        return fault == null && !values.isEmpty();
    }
}
