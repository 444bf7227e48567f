package qmesh.network.formats;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import qmesh.input.Cells;

/** What a file says of one node or edge, as far as it means something here. */
final class Attributes {
    private static final int NAMES_REMEMBERED = 10_000;
    private static final int LONGEST_NAME = 100;
    /** A file repeats a few names millions of times. */
    private static final Map<String, Optional<Field>> MEANINGS = new ConcurrentHashMap<>();

    private final Map<Field, String> values = new EnumMap<>(Field.class);

    /** Takes a value under the file's own name for it; a later one replaces it. */
    Attributes put(String name, String value) {
        if (name.length() > LONGEST_NAME) {
            return this;
        }
        if (MEANINGS.size() > NAMES_REMEMBERED) {
            MEANINGS.clear();
        }
        MEANINGS.computeIfAbsent(name, key -> Optional.ofNullable(Field.of(key)))
                .ifPresent(field -> {
                    String text = Cells.trim(value);
                    boolean rate = field == Field.DELIVERY || field == Field.LOSS;
                    put(field, rate && Cells.isNumber(text) && Field.isPercentage(name) ? text + "%" : text);
                });
        return this;
    }

    Attributes put(Field field, String value) {
        if (!value.isEmpty()) {
            values.put(field, value);
        }
        return this;
    }

    Attributes putAll(Attributes others) {
        values.putAll(others.values);
        return this;
    }

    /** Empty if the file gives none. */
    String get(Field field) {
        return values.getOrDefault(field, "");
    }

    /** x and y, from the first pair of fields that has both; NaN if none has. */
    double[] position() {
        double[] place = {Cells.number(get(Field.LONGITUDE)), Cells.number(get(Field.LATITUDE))};
        if (Double.isNaN(place[0] + place[1])) {
            place = new double[] {Cells.number(get(Field.X)), Cells.number(get(Field.Y))};
        }
        if (Double.isNaN(place[0] + place[1]) && values.containsKey(Field.POSITION)) {
            String[] parts =
                    get(Field.POSITION).replaceAll("[\\[\\]()!]", "").strip().split("[,;\\s]+", 3);
            place = new double[] {Cells.number(parts[0]), parts.length > 1 ? Cells.number(parts[1]) : Double.NaN};
        }
        return place;
    }
}
