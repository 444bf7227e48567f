package qmesh.scenario.settings;

import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import qmesh.input.MatlabMatrix;
import qmesh.input.arrays.ArrayLocation;
import qmesh.input.arrays.NumberFiles;

/**
 * The matrix that a setting holds: a list of rows, a number, a MATLAB string or the path of a file.
 *
 * @param entries row-major
 */
public record MatrixSetting(Setting setting, int rows, int columns, double[] entries) {
    private static final String FORMS =
            "a matrix: a list of rows, a number, a MATLAB string or a .csv, .npy, .npz or .mat file";
    private static final Pattern FILE_NAME =
            Pattern.compile("(?s).*\\.[A-Za-z][A-Za-z0-9]*|[^\\[\\]]*[A-Za-z][^\\[\\]]*");
    private static final Pattern LIKE_A_PATH = Pattern.compile("(?s).*(\\.[A-Za-z]\\w*|/\\w+)");
    private static final Pattern NUMBERS_ONLY = Pattern.compile("[-+.,;\\deE\\s]+");
    private static final Pattern MATLAB_WITHOUT_BRACKETS =
            Pattern.compile(NUMBERS_ONLY + "|.*\\b(eye|zeros|ones|diag)\\s*\\(.*\\)[.';\\s]*");

    public static MatrixSetting read(Setting setting) {
        if (setting.required().isList()) {
            return ofList(setting);
        }
        if (Scalars.isNumber(setting)) {
            return new MatrixSetting(setting, 1, 1, new double[] {Scalars.number(setting)});
        }
        String text = setting.text(FORMS);
        boolean named = ArrayLocation.takesName(text);
        if (named
                || FILE_NAME.matcher(text).matches()
                        && !MATLAB_WITHOUT_BRACKETS.matcher(text).matches()) {
            String spelled = setting.shown();
            ArrayLocation file = setting.array();
            if (!named && !LIKE_A_PATH.matcher(text).matches() && !Files.exists(file.path())) {
                throw setting.error("must be " + FORMS + ", not " + spelled);
            }
            MatrixSetting matrix = ofRows(setting, setting.reading(() -> NumberFiles.matrix(file)));
            setting.readAs(named ? "" : "read as a " + matrix.shape() + " matrix");
            return matrix;
        }
        return ofRows(setting, setting.reading(() -> MatlabMatrix.parse(text)));
    }

    /** Whether a list is what HOCON makes of a MATLAB matrix without quotes: [1 2; 3 4] is one string to it. */
    public static boolean isUnquotedMatlab(Setting list) {
        List<Setting> items = list.items();
        return !items.stream().allMatch(Scalars::isNumber)
                && items.stream()
                        .allMatch(item -> item.value() instanceof Value.Scalar scalar
                                && NUMBERS_ONLY.matcher(scalar.text()).matches());
    }

    public MatrixSetting requireShape(int wantedRows, int wantedColumns, String reason) {
        if (rows != wantedRows || columns != wantedColumns) {
            throw setting.error(
                    "must be " + wantedRows + " x " + wantedColumns + " (" + reason + "), but is " + shape());
        }
        return this;
    }

    public MatrixSetting requireSquare() {
        if (rows != columns) {
            throw setting.error("must be square, but is " + shape());
        }
        return this;
    }

    /**
     * A flat list such as [0.7, 0.3] does not say whether it is a row or a column, and neither does a NumPy vector, which
     * SciPy saves as a row: it is the one that fits.
     */
    public MatrixSetting withRows(int wantedRows) {
        boolean flat = setting.isList()
                ? Scalars.isNumber(setting.items().get(0))
                : setting.value() instanceof Value.InputFile && Math.min(rows, columns) == 1;
        return flat && (entries.length == wantedRows || wantedRows == 1)
                ? new MatrixSetting(setting, wantedRows, entries.length / wantedRows, entries)
                : this;
    }

    public double at(int row, int column) {
        return entries[row * columns + column];
    }

    /** Writes this matrix as a block of a wider one. */
    public void copyInto(double[] target, int width, int firstRow, int firstColumn) {
        for (int row = 0; row < rows; row++) {
            System.arraycopy(entries, row * columns, target, (firstRow + row) * width + firstColumn, columns);
        }
    }

    public String shape() {
        return rows + " x " + columns;
    }

    private static MatrixSetting ofList(Setting setting) {
        List<Setting> items = setting.items();
        if (isUnquotedMatlab(setting)) {
            StringBuilder text = new StringBuilder("[");
            for (int i = 0; i < items.size(); i++) {
                if (i > 0 && !items.get(i - 1).text().endsWith(";")) {
                    boolean sameLine = items.get(i).origin().line()
                            == items.get(i - 1).origin().line();
                    text.append(sameLine ? ", " : "; ");
                }
                text.append(items.get(i).text());
            }
            setting.set(new Value.Scalar(text + "]", false), setting.origin());
            return read(setting);
        }
        if (items.stream().noneMatch(Setting::isList)) {
            return ofRows(setting, new double[][] {numbers(setting)});
        }
        return ofRows(setting, items.stream().map(MatrixSetting::row).toArray(double[][]::new));
    }

    private static double[] row(Setting row) {
        if (row.isList() && !isUnquotedMatlab(row)) {
            return numbers(row);
        }
        MatrixSetting matrix = read(row);
        return matrix.requireShape(1, matrix.columns, "a row").entries;
    }

    private static double[] numbers(Setting list) {
        return list.items().stream().mapToDouble(Scalars::number).toArray();
    }

    private static MatrixSetting ofRows(Setting setting, double[][] rows) {
        if (rows.length == 0 || rows[0].length == 0) {
            throw setting.error("is empty, but must be " + FORMS);
        }
        int columns = rows[0].length;
        for (int row = 0; row < rows.length; row++) {
            if (rows[row].length != columns) {
                throw setting.error("its rows differ in length: row 1 has " + columns + " entries, and row " + (row + 1)
                        + " has " + rows[row].length);
            }
        }
        double[] entries = new double[rows.length * columns];
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(rows[row], 0, entries, row * columns, columns);
        }
        return new MatrixSetting(setting, rows.length, columns, entries);
    }
}
