package qmesh.algorithm.matrix;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The layout of a state or a message: named matrices, one after another, in the order in which they were first named. */
final class NamedParts {
    record Place(int offset, int rows, int columns) {}

    private final Map<String, Place> places = new LinkedHashMap<>();
    private int size;

    @Nullable
    Place find(String name) {
        return places.get(name);
    }

    /** The place that has a name, which is added at the end if it is new. */
    Place place(String name, int rows, int columns) {
        Place place = places.get(name);
        if (place == null) {
            place = new Place(size, rows, columns);
            places.put(name, place);
            size += rows * columns;
        }
        if (size > Tape.MOST_ENTRIES) {
            throw new Misuse("a state or a message may hold up to " + Tape.MOST_ENTRIES + " numbers");
        }
        return place;
    }

    Collection<String> names() {
        return places.keySet();
    }

    Collection<Place> places() {
        return places.values();
    }

    int size() {
        return size;
    }
}
