package qmesh.input.arrays;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qmesh.input.InputException;
import qmesh.input.Limits;
import qmesh.input.TextFiles;
import qmesh.input.TextValues;

/**
 * The text that Octave's {@code save} writes by default. Each variable is some keywords and then its values, and the
 * members of a struct or a cell array follow it as variables of their own:
 *
 * <pre>
 * # name: A
 * # type: matrix
 * # rows: 2
 * # columns: 2
 *  0.5 0.25
 *  0 0.75
 * </pre>
 */
final class OctaveText {
    private static final Pattern START = Pattern.compile("(?m)^[#%] name: .*\\R[#%] type: ");
    private static final Pattern NAME = Pattern.compile("(?m)^[#%] name: (.*)\\R(?=[#%] type: )");
    private static final Pattern KEYWORD = Pattern.compile("[#%] (\\w++): *+(.*)");
    private static final Pattern NUMERIC = Pattern.compile(".*(scalar|matrix|bool|range)");

    /** One variable as it is written, without its members. */
    private record Block(String where, Map<String, String> keywords, String values) {
        String type() {
            return keywords.getOrDefault("type", "").replaceFirst("^global ", "");
        }

        long count(String keyword) {
            return whole(TextValues.number(keywords.getOrDefault(keyword, "")));
        }

        long whole(double number) {
            if (!(number >= 0) || number % 1 != 0) {
                throw damaged();
            }
            return (long) number;
        }

        /** The values, with NaN for "Inf", "NA" and any other word. */
        double[] numbers() {
            return Pattern.compile("\\S++")
                    .matcher(values)
                    .results()
                    .mapToDouble(word -> TextValues.number(word.group()))
                    .toArray();
        }

        /** Under "ndims", the sizes are the first of the numbers. */
        long[] shape() {
            if (keywords.containsKey("ndims")) {
                return Arrays.stream(numbers())
                        .limit(count("ndims"))
                        .mapToLong(this::whole)
                        .toArray();
            }
            return type().endsWith("matrix") || type().equals("cell")
                    ? new long[] {count("rows"), count("columns")}
                    : new long[] {1, 1};
        }

        InputException damaged() {
            return new InputException(where + ": the variable is damaged or cut short");
        }
    }

    private final Path path;
    private final String text;
    private final Matcher nextName;
    private final String wanted;
    private final List<Variable> variables = new ArrayList<>();
    private boolean more;

    private OctaveText(Path path, String wanted) {
        this.path = path;
        this.wanted = wanted + ".";
        text = TextFiles.read(path);
        nextName = NAME.matcher(text);
        more = nextName.find();
    }

    static boolean starts(String head) {
        return head.matches("(?s)(\u00ef\u00bb\u00bf)?[#%].*")
                && START.matcher(head).find();
    }

    /** The variables, and the fields of those structs that lead to the name {@code wanted}. */
    static List<Variable> variables(Path path, String wanted) {
        OctaveText file = new OctaveText(path, wanted);
        while (file.more) {
            file.readVariable("", true, 0);
        }
        return file.variables;
    }

    private void readVariable(String prefix, boolean listed, int depth) {
        Limits.checkNesting(depth, path.toString());
        String name = prefix + nextName.group(1).strip();
        Block block = readBlock(path + ":" + name);
        if (listed) {
            variables.add(
                    NUMERIC.matcher(block.type()).matches()
                            ? Variable.numbers(name, () -> array(block))
                            : Variable.other(name, block.where(), kind(block.type())));
        }
        boolean opened = listed && block.type().equals("scalar struct") && wanted.startsWith(name + ".");
        for (long left = members(block); left > 0 && more; left--) {
            readVariable(opened ? name + "." : "", opened, depth + 1);
        }
    }

    private Block readBlock(String where) {
        int start = nextName.end();
        more = nextName.find();
        Map<String, String> keywords = new HashMap<>();
        StringBuilder values = new StringBuilder();
        text.substring(start, more ? nextName.start() : text.length()).lines().forEach(line -> {
            Matcher keyword = KEYWORD.matcher(line);
            if (keyword.matches()) {
                keywords.putIfAbsent(keyword.group(1), keyword.group(2).strip());
            } else if (!line.startsWith("#")) {
                values.append(line).append(' ');
            }
        });
        return new Block(where, keywords, values.toString());
    }

    /** The number of variables that follow and belong to this one. The length of a string counts letters instead. */
    private static long members(Block block) {
        if (block.type().equals("cell")) {
            return Arrays.stream(block.shape()).reduce(1, (a, b) -> a * b);
        }
        return block.keywords().containsKey("length") && !block.type().endsWith("string") ? block.count("length") : 0;
    }

    private static String kind(String type) {
        return switch (type) {
            case "scalar struct" -> Variable.STRUCT;
            case "struct" -> Variable.STRUCTS;
            case "cell" -> Variable.CELLS;
            default -> type.endsWith("string") ? Variable.TEXT : Variable.OBJECT;
        };
    }

    private static StoredArray array(Block block) {
        String type = block.type();
        if (type.contains("complex")) {
            throw StoredArray.complex(block.where());
        }
        if (type.contains("permutation") || type.endsWith("range")) {
            throw new InputException(block.where() + ": the variable is a " + type + "; save the file with save -v7");
        }
        long[] shape = block.shape();
        double[] numbers = block.numbers();
        if (type.contains("sparse")) {
            requireCount(block, numbers, 3 * block.count("nnz"));
            return SparseEntries.array(block.where(), block.count("rows"), block.count("columns"), entries -> {
                for (int at = 0; at < numbers.length; at += 3) {
                    entries.add(numbers[at] - 1, numbers[at + 1] - 1, numbers[at + 2]);
                }
            });
        }
        if (type.contains("diagonal")) {
            requireCount(block, numbers, Math.min(block.count("rows"), block.count("columns")));
            return SparseEntries.array(block.where(), block.count("rows"), block.count("columns"), entries -> {
                for (int at = 0; at < numbers.length; at++) {
                    entries.add(at, at, numbers[at]);
                }
            });
        }
        return StoredArray.whole(block.where(), shape, () -> dense(block, shape, numbers));
    }

    /** A matrix is written row by row, and anything under "ndims" with its first axis changing fastest. */
    private static double[] dense(Block block, long[] shape, double[] numbers) {
        int sizes = block.keywords().containsKey("ndims") ? shape.length : 0;
        requireCount(block, numbers, sizes + Arrays.stream(shape).reduce(1, (a, b) -> a * b));
        if (sizes == 0) {
            return numbers;
        }
        int rows = (int) shape[0];
        int columns = sizes > 1 ? (int) shape[1] : 1;
        int pages = sizes > 2 ? (int) shape[2] : 1;
        double[] entries = new double[numbers.length - sizes];
        Arrays.setAll(
                entries,
                i -> numbers[sizes + i / pages / columns + rows * (i / pages % columns + columns * (i % pages))]);
        return entries;
    }

    private static void requireCount(Block block, double[] numbers, long count) {
        if (numbers.length != count) {
            throw block.damaged();
        }
    }
}
