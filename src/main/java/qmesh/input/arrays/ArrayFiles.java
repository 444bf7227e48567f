package qmesh.input.arrays;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qmesh.input.Bytes;
import qmesh.input.InputException;
import qmesh.input.TextValues;

/** Finds an array in a .npy, .npz or MAT-file, which are told apart by content. */
public final class ArrayFiles {
    private static final int MOST_NAMES_SHOWN = 40;
    private static final int MOST_KINDS_SHOWN = 3;
    /** This finds a second variable, or one that is not written as a plain table. */
    private static final Pattern OCTAVE_BEYOND_A_TABLE =
            Pattern.compile("(?s)# name: .*# name: |# type: (?!matrix|scalar)|# ndims: ");

    private ArrayFiles() {}

    /** The names of a file's variables, or of the fields of the struct that the location names. */
    public static List<String> names(ArrayLocation location) {
        List<Variable> variables = variables(location);
        if (variables == null) {
            throw withoutNames(location.path());
        }
        String kind = location.name().isEmpty()
                ? Variable.STRUCT
                : named(location, variables).kind();
        if (!kind.equals(Variable.STRUCT)) {
            throw new InputException(
                    location + ": the variable is " + (kind.isEmpty() ? "one array, not a struct of them" : kind));
        }
        return within(location.name(), variables);
    }

    /** The full names that are listed beside an array: the file's variables, and the fields of its own struct. */
    public static List<String> siblings(ArrayLocation array) {
        List<Variable> variables = variables(array);
        return variables == null ? List.of() : within("", variables);
    }

    /** The end of a message about a missing matrix: a variable that may have it inside, and how to reach it. */
    public static String wayInside(ArrayLocation location) {
        String prefix = location.member("").name();
        return Objects.requireNonNullElse(variables(location), List.<Variable>of()).stream()
                .filter(variable -> variable.name().startsWith(prefix))
                .filter(variable -> !variable.numeric() && !variable.kind().equals(Variable.TEXT))
                .limit(MOST_KINDS_SHOWN)
                .map(variable -> ". " + listed(List.of(variable.name())) + " is " + variable.kind())
                .collect(Collectors.joining());
    }

    /** Whether the file is of one of these formats, and not text. */
    public static boolean isArray(ArrayLocation location) {
        return find(location) != null;
    }

    /** Lists names for a message: "A, B, C". */
    public static String listed(List<String> names) {
        String shown = names.stream()
                .limit(MOST_NAMES_SHOWN)
                .map(name -> name.matches("[\\w.]{1,70}") ? name : TextValues.quote(name))
                .collect(Collectors.joining(", "));
        int more = names.size() - MOST_NAMES_SHOWN;
        return names.isEmpty() ? "nothing" : more > 0 ? shown + " and " + more + " more" : shown;
    }

    /** Returns null for a file of none of these formats, which may be text. */
    static @Nullable StoredArray find(ArrayLocation location) {
        Path path = location.path();
        String head = Bytes.head(path, Bytes.BUFFER);
        // One plain matrix in Octave's text is a table with comments, which can be streamed.
        if (location.name().isEmpty()
                && OctaveText.starts(head)
                && !OCTAVE_BEYOND_A_TABLE.matcher(head).find()) {
            return null;
        }
        List<Variable> variables = variables(location);
        if (variables != null) {
            return (location.name().isEmpty() ? only(path, variables) : named(location, variables))
                    .array()
                    .get();
        }
        if (!location.name().isEmpty()) {
            throw withoutNames(path);
        }
        return head.startsWith(NpyHeader.MAGIC) ? NpyHeader.read(ByteSource.of(path, path.toString())) : null;
    }

    /** Returns null for a format without names. */
    static @Nullable List<Variable> variables(ArrayLocation location) {
        Path path = location.path();
        String head = Bytes.head(path, Mat5File.HEADER);
        if (head.startsWith("MATLAB 7.3")
                || head.startsWith("\0\2IM", Mat5File.HEADER - 4)
                || head.startsWith("\u0089HDF")) {
            throw new InputException(
                    path + ": the file is HDF5, as MAT-files of version 7.3 are, and is not read; in"
                            + " MATLAB, load it and save it again with save(\"plant.mat\", \"-v7\"), or in Octave with save -v7");
        }
        if (head.startsWith("Octave-1-")) {
            throw new InputException(path + ": the file is in Octave's binary format, which is not read; in Octave,"
                    + " load it and save it again with save -v7");
        }
        boolean octave = head.startsWith("# Created by Octave") || ArrayLocation.takesName(path.toString());
        if (octave && OctaveText.starts(Bytes.head(path, Bytes.BUFFER))) {
            return OctaveText.variables(path, location.name());
        }
        boolean little = head.startsWith("\0\1IM", Mat5File.HEADER - 4);
        if (little || head.startsWith("\1\0MI", Mat5File.HEADER - 4)) {
            return Mat5File.variables(path, little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN, location.name());
        }
        if (head.startsWith("MATLAB 5.0")) {
            throw new InputException(path + ": the MAT-file is damaged or cut short");
        }
        if (head.startsWith("PK\3\4")) {
            List<Variable> variables = NpzFile.variables(path);
            return variables.isEmpty() ? null : variables;
        }
        return Mat4File.starts(head) ? Mat4File.variables(path) : null;
    }

    private static Variable only(Path path, List<Variable> variables) {
        List<Variable> numeric = variables.stream().filter(Variable::numeric).toList();
        if (numeric.size() == 1 || variables.size() == 1) {
            return numeric.isEmpty() ? variables.get(0) : numeric.get(0);
        }
        String advice = numeric.isEmpty()
                ? ", but no array of numbers"
                : "; name one, as in \"" + path.getFileName() + ":"
                        + listed(List.of(numeric.get(0).name())) + '"';
        throw new InputException(path + ": the file holds " + listed(within("", variables)) + advice);
    }

    /** Of two variables with one name the later counts, as in MATLAB. */
    private static Variable named(ArrayLocation location, List<Variable> variables) {
        return variables.stream()
                .filter(variable -> variable.name().equals(location.name()))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new InputException(location.path() + ": there is no variable "
                        + TextValues.quote(location.name()) + "; the file holds " + listed(within("", variables))));
    }

    private static List<String> within(String struct, List<Variable> variables) {
        String prefix = struct.isEmpty() ? "" : struct + ".";
        return variables.stream()
                .map(Variable::name)
                .filter(name -> name.startsWith(prefix))
                .map(name -> name.substring(prefix.length()))
                .toList();
    }

    private static InputException withoutNames(Path path) {
        String head = Bytes.head(path, Mat5File.HEADER);
        String advice =
                head.startsWith("version https://git-lfs") ? "; it is a Git LFS pointer, so run git lfs pull" : "";
        return new InputException(path + ": not a MAT-file or .npz with named arrays" + advice);
    }
}
