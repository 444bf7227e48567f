package qmesh.input.logs;

import java.util.List;
import java.util.stream.Stream;

/**
 * How transitions are made of a file's rows.
 *
 * @param next empty unless each row is a whole transition
 * @param time empty, or one choice
 * @param origin what is subtracted from [x; u]: one number, d numbers, or none for each file's means
 */
public record LogRecipe(
        List<ColumnChoice> state,
        List<ColumnChoice> input,
        List<ColumnChoice> next,
        List<ColumnChoice> time,
        int every,
        List<Double> origin) {

    /** The time comes last. */
    List<ColumnChoice> choices() {
        return Stream.of(state, input, next, time).flatMap(List::stream).toList();
    }
}
