package qmesh.input.logs;

import qmesh.input.InputException;
import qmesh.input.TextValues;

/**
 * A column or an array of a log, as the user named it.
 *
 * @param key the scenario's key that names it
 * @param quoted whether the text was in quotes, which makes "1" a name where a column has that name
 */
public record ColumnChoice(String key, String text, boolean quoted) {
    /** The place from 0 that a number stands for, or -1 for a name. */
    int place() {
        return text.matches("\\d{1,9}") ? Integer.parseInt(text) - 1 : -1;
    }

    InputException error(Object file, String cause) {
        return new InputException(file + ": " + key + " names "
                + (place() < 0 ? TextValues.quote(text) : "column " + text) + ", " + cause);
    }
}
