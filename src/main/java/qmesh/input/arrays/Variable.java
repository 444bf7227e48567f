package qmesh.input.arrays;

import java.util.function.Supplier;
import qmesh.input.InputException;

/**
 * One of the named things in a MAT-file or .npz. Only the one that is wanted can be refused.
 *
 * @param kind what the variable is in place of an array of numbers, with what to do about it; empty for an array
 */
record Variable(String name, String kind, Supplier<StoredArray> array) {
    static final String TEXT = "text, not an array of numbers";
    static final String CELLS = "a cell array; save each matrix as a variable of its own";
    static final String STRUCT = "a struct; name one of its fields, or give it as plant.file";
    static final String STRUCTS = "an array of structs; save each matrix as a variable of its own";
    static final String OBJECT = "an object; save plain matrices, as [A, B] = ssdata(sys) gives";

    static Variable numbers(String name, Supplier<StoredArray> array) {
        return new Variable(name, "", array);
    }

    boolean numeric() {
        return kind.isEmpty();
    }

    static Variable other(String name, String where, String what) {
        return new Variable(name, what, () -> {
            throw new InputException(where + ": the variable is " + what);
        });
    }
}
