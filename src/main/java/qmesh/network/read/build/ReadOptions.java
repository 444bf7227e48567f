package qmesh.network.read.build;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;
import qmesh.input.Suggestions;
import qmesh.input.TextValues;
import qmesh.network.changing.Pace;

/**
 * The keys under {@code network} that say how to read a file.
 *
 * @param columns for each role, a column's name or its number from 1, as the scenario spells it
 * @param contactSeconds how long a contact lasts that has only one time
 * @param offTrack "parked" or "unlinked": what a moving sensor is before its first fix and after its last
 * @param asRelease02 whether to read as release 0.2.0 did, which a run that it stored needs in order to go on
 */
public record ReadOptions(
        String format,
        @Nullable Double radius,
        @Nullable Double minDelivery,
        boolean directed,
        Map<String, String> columns,
        Pace pace,
        @Nullable Double contactSeconds,
        @Nullable String offTrack,
        boolean asRelease02) {
    public static final ReadOptions AUTO = new ReadOptions("auto", null, null);

    public ReadOptions {
        if (!format.equals("auto") && !FORMATS.contains(format)) {
            throw new InputException("network.format: " + TextValues.quote(format) + " is unknown; "
                    + Suggestions.advice(format, FORMATS));
        }
        if (radius != null && !(radius >= 0 && Double.isFinite(radius))) {
            throw new InputException("network.radius: " + radius + " is not a distance");
        }
        if (minDelivery != null && !(minDelivery >= 0 && minDelivery <= 1)) {
            throw new InputException("network.min-delivery: " + minDelivery + " is not a probability from 0 to 1");
        }
    }

    public ReadOptions(
            String format,
            @Nullable Double radius,
            @Nullable Double minDelivery,
            boolean directed,
            Map<String, String> columns,
            Pace pace) {
        this(format, radius, minDelivery, directed, columns, pace, null, null, false);
    }

    public ReadOptions(String format, @Nullable Double radius, @Nullable Double minDelivery) {
        this(format, radius, minDelivery, false, Map.of(), Pace.DEFAULT);
    }

    public boolean isAuto() {
        return format.equals("auto");
    }

    /** The values of network.format besides "auto". */
    public static final List<String> FORMATS =
            Arrays.stream(Format.values()).map(Format::key).toList();
}
