package qmesh.input.arrays;

import java.nio.file.Path;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file of numbers, and which of its arrays is meant.
 *
 * @param name empty for the only one; "sys.A" is a field of a MATLAB struct
 * @param asRelease02 whether to read a table as release 0.2.0 did, which a run that it stored needs in order to go on
 */
public record ArrayLocation(Path path, String name, boolean asRelease02) {
    private static final Pattern WITH_NAMES = Pattern.compile("(?is)(.*\\.(?:mat|npz)(?:\\.gz)?)(?::(.*))?");

    public ArrayLocation(Path path, String name) {
        this(path, name, false);
    }

    /** Whether this is FILE.mat or FILE.npz, with or without ":NAME". */
    public static boolean takesName(String text) {
        return WITH_NAMES.matcher(text).matches();
    }

    public static ArrayLocation parse(String text, Function<String, Path> resolver, boolean asRelease02) {
        Matcher parts = WITH_NAMES.matcher(text);
        return parts.matches() && parts.group(2) != null
                ? new ArrayLocation(
                        resolver.apply(parts.group(1)), parts.group(2).strip(), asRelease02)
                : new ArrayLocation(resolver.apply(text), "", asRelease02);
    }

    /** A variable of this file, or a field of this struct. */
    public ArrayLocation member(String member) {
        return new ArrayLocation(path, name.isEmpty() ? member : name + "." + member);
    }

    /** The text that follows the file's name: ":A", or nothing. */
    public String suffix() {
        return name.isEmpty() ? "" : ":" + name;
    }

    @Override
    public String toString() {
        return path + suffix();
    }
}
