package qmesh.network.formats;

import org.jspecify.annotations.Nullable;
import qmesh.input.Cells;
import qmesh.input.InputException;
import qmesh.input.Suggestions;

/** The keys network.format, network.radius and network.min-delivery. */
public record ReadOptions(
        String format, @Nullable Double radius, @Nullable Double minDelivery) {
    public static final ReadOptions AUTO = new ReadOptions("auto", null, null);

    public ReadOptions {
        if (!format.equals("auto") && !GraphFiles.FORMATS.contains(format)) {
            throw new InputException("network.format: " + Cells.quote(format) + " is unknown; "
                    + Suggestions.advice(format, GraphFiles.FORMATS));
        }
        if (radius != null && !(radius >= 0 && Double.isFinite(radius))) {
            throw new InputException("network.radius: " + radius + " is not a distance");
        }
        if (minDelivery != null && !(minDelivery >= 0 && minDelivery <= 1)) {
            throw new InputException("network.min-delivery: " + minDelivery + " is not a probability from 0 to 1");
        }
    }

    boolean isAuto() {
        return format.equals("auto");
    }
}
