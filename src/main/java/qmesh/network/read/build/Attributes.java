package qmesh.network.read.build;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import qmesh.input.TextValues;

/** What a file says of one node or edge, as far as it means something here. */
public final class Attributes {
    private static final int NAMES_REMEMBERED = 10_000;
    private static final int LONGEST_NAME = 100;
    /** A file repeats a few names millions of times. */
    private static final Map<String, Optional<Role>> MEANINGS = new ConcurrentHashMap<>();

    private final Map<Role, String> values = new EnumMap<>(Role.class);

    /** Takes a value under the file's own name for it; a later one replaces it. */
    public Attributes put(String name, String value) {
        if (name.length() > LONGEST_NAME) {
            return this;
        }
        if (MEANINGS.size() > NAMES_REMEMBERED) {
            MEANINGS.clear();
        }
        MEANINGS.computeIfAbsent(name, key -> Optional.ofNullable(Role.of(key)))
                .ifPresent(role -> put(role, name, value));
        return this;
    }

    /** The file's own name for a value may still say that it is a percentage. */
    public Attributes put(Role role, String name, String value) {
        String text = TextValues.trim(value);
        boolean rate = role == Role.DELIVERY || role == Role.LOSS;
        return put(role, rate && TextValues.isNumber(text) && Role.isPercentage(name) ? text + "%" : text);
    }

    public Attributes put(Role role, String value) {
        if (!value.isEmpty()) {
            values.put(role, value);
        }
        return this;
    }

    public Attributes putAll(Attributes others) {
        values.putAll(others.values);
        return this;
    }

    /** The value in a role; empty if the file gives none. */
    public String get(Role role) {
        return values.getOrDefault(role, "");
    }

    /** Longitude and latitude; NaN for one that is missing. */
    double[] degrees() {
        return pair(get(Role.LONGITUDE), get(Role.LATITUDE));
    }

    /** The node's x and y, given apart or in one value such as "3,4" or "[3, 4]"; NaN for one that is missing. */
    double[] position() {
        if (values.containsKey(Role.X) || !values.containsKey(Role.POSITION)) {
            return pair(get(Role.X), get(Role.Y));
        }
        String[] parts = positionParts();
        return pair(parts[0], parts.length > 1 ? parts[1] : "");
    }

    /** The node's z, given apart or as the third number of a position; NaN if it is missing. */
    double height() {
        String[] parts = values.containsKey(Role.POSITION) ? positionParts() : new String[0];
        return TextValues.number(parts.length > 2 ? parts[2] : get(Role.Z));
    }

    private String[] positionParts() {
        return get(Role.POSITION).replaceAll("[\\[\\]()!]", "").strip().split("[,;\\s]+", 4);
    }

    private static double[] pair(String x, String y) {
        return new double[] {TextValues.number(x), TextValues.number(y)};
    }
}
