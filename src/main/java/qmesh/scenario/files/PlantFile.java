package qmesh.scenario.files;

import static org.ejml.dense.row.CommonOps_DDRM.elementMaxAbs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;
import qmesh.input.arrays.ArrayFiles;
import qmesh.input.arrays.ArrayLocation;
import qmesh.input.arrays.NumberFiles;
import qmesh.scenario.settings.Setting;
import qmesh.scenario.settings.Value;

/**
 * Reads {@code plant.file}: each matrix that the scenario leaves out and the file has becomes "FILE:NAME". The file may
 * be a whole workspace, such as MATLAB's after {@code [K, S, e] = dlqr(A, B, Q, R, N)}, so S and N are judged by their
 * values, and a variable that may belong to the plant is not passed over in silence.
 */
public final class PlantFile {
    private static final Pattern SAMPLE_TIME = Pattern.compile("(?i)t_?s|d_?t|h|sample_?time");
    private static final Pattern DESCRIPTOR = Pattern.compile("[EeM]");
    private static final Pattern OTHER_MODEL = Pattern.compile("[AB]_?([dc]|dis[ck]\\w*|cont\\w*)|Phi|Gamma");

    /** A solution that was kept to five digits still meets its equation this closely. */
    private static final double RESIDUAL = 1e-4;

    private final Setting plant;
    private final Setting file;
    private final List<String> warnings;
    private final ArrayLocation location;
    private final List<String> names;
    private final List<String> taken = new ArrayList<>();

    /** What stands before a variable's name in a key's value: "plant.mat:" or "plant.mat:model.". */
    private final String prefix;

    private PlantFile(Setting plant, List<String> warnings) {
        this.plant = plant;
        this.warnings = warnings;
        file = plant.get("file");
        String text = file.text("the path of a .mat or .npz file");
        if (!ArrayLocation.takesName(text)) {
            throw file.expected("the path of a .mat or .npz file");
        }
        location = file.array();
        names = file.reading(() -> ArrayFiles.names(location));
        prefix = text.replaceFirst(":?\\s*$", "") + (location.name().isEmpty() ? ":" : ".");
    }

    /** Fills in A, B, Q and R. Returns null if the scenario names no file. */
    public static @Nullable PlantFile open(Setting plant, List<String> warnings) {
        if (!plant.get("file").present()) {
            return null;
        }
        PlantFile opened = new PlantFile(plant, warnings);
        for (String name : List.of("A", "B", "Q", "R")) {
            if (!plant.get(name).present() && opened.names.contains(name)) {
                opened.take(name, name);
            }
        }
        return opened;
    }

    /** What the file holds, to end a message about a matrix that is missing. */
    public String contents() {
        return location + " holds " + ArrayFiles.listed(names) + ArrayFiles.wayInside(location);
    }

    /** Chooses the cross term, and warns of what is left, once Q and R have given the plant's size. */
    public void finish(int states, int inputs) {
        if (!plant.get("S").present()) {
            chooseCrossTerm(states, inputs);
        }
        if (taken.isEmpty()) {
            warnings.add(
                    "nothing was taken from plant.file, which only fills the keys that are left out; " + contents());
        } else if (taken.contains("A")) {
            warnOfOtherDynamics(states);
        }
        // The archive names each matrix, and has no more use for the key.
        file.set(null, file.origin());
    }

    /** S is the name that plant.file documents, so N comes first only where S is, or looks like, a solution. */
    private void chooseCrossTerm(int states, int inputs) {
        DMatrixRMaj n = crossTermN(states, inputs);
        DMatrixRMaj s = shaped("S", states, states);
        boolean solvesWithN = s != null && n != null && solvesRiccati(s, n, inputs);
        boolean solvesWithoutN = s != null && !solvesWithN && solvesRiccati(s, null, inputs);
        boolean solution = solvesWithN || solvesWithoutN;
        boolean doubtful = s != null && looksLikeSolution(s);
        boolean fits = shaped("S", states, inputs) != null;
        boolean takesS = names.contains("S") && !solution && (fits ? n == null || !doubtful : s == null && n == null);
        boolean takesN = n != null && !takesS && !solvesWithoutN;
        if (takesN) {
            take("S", "N");
        }
        if (n != null && elementMaxAbs(n) > 0) {
            warn(
                    takesN
                            ? "N was taken for the cross term of the cost, as dlqr takes it; plant.S = 0 leaves it out"
                            : unusedN());
        }
        if (takesS) {
            take("S", "S");
            if (doubtful) {
                warn(
                        "S was taken for the cross term of the cost; if it is the solution that dlqr returns, set plant.S = 0");
            }
        } else if (names.contains("S")) {
            warn("S was not taken for the cross term, since "
                    + (solution
                            ? "it solves the Riccati equation, as the S that dlqr returns does"
                            : takesN ? "N was" : "it is " + states + " x " + states)
                    + (fits ? "; to take it, set " + setting("S", "S") : "")
                    + (takesN ? "" : "; plant.S = 0 says that there is none"));
        }
    }

    private String unusedN() {
        return "N was not used; if it is the cross term of the cost, set " + setting("S", "N");
    }

    /** The variable N if it can be the cross term of the file's own cost, else null. */
    private @Nullable DMatrixRMaj crossTermN(int states, int inputs) {
        DMatrixRMaj n = shaped("N", states, inputs);
        if (n == null) {
            if (shaped("N", inputs, states) != null) {
                warn("N was not used, since a cross term is " + states + " x " + inputs + " and N is its transpose");
            }
            return null;
        }
        boolean countsSteps = n.getNumElements() == 1 && n.get(0) >= 1 && n.get(0) % 1 == 0;
        DMatrixRMaj q = shaped("Q", states, states);
        DMatrixRMaj r = shaped("R", inputs, inputs);
        if (q == null || r == null || countsSteps || !isSemidefinite(q, n, r)) {
            warn(unusedN());
            return null;
        }
        return n;
    }

    private static boolean isSemidefinite(DMatrixRMaj q, DMatrixRMaj n, DMatrixRMaj r) {
        DMatrixRMaj cost = new DMatrixRMaj(q.numRows + r.numRows, q.numRows + r.numRows);
        CommonOps_DDRM.insert(q, cost, 0, 0);
        CommonOps_DDRM.insert(CommonOps_DDRM.transpose(n, null), cost, q.numRows, 0);
        CommonOps_DDRM.insert(n, cost, 0, q.numRows);
        CommonOps_DDRM.insert(r, cost, q.numRows, q.numRows);
        for (int i = 0; i < cost.numRows; i++) {
            cost.add(i, i, RESIDUAL * cost.get(i, i) + Double.MIN_NORMAL);
        }
        return MatrixFeatures_DDRM.isPositiveDefinite(cost);
    }

    /** Whether S solves the discrete or the continuous equation of the file's own A, B, Q, R and perhaps N. */
    private boolean solvesRiccati(DMatrixRMaj s, @Nullable DMatrixRMaj n, int inputs) {
        DMatrixRMaj a = shaped("A", s.numRows, s.numRows);
        DMatrixRMaj b = shaped("B", s.numRows, inputs);
        DMatrixRMaj q = shaped("Q", s.numRows, s.numRows);
        DMatrixRMaj r = shaped("R", inputs, inputs);
        if (a == null || b == null || q == null || r == null || elementMaxAbs(s) == 0) {
            return false;
        }
        RiccatiResidual residual = new RiccatiResidual(a, b, q, r, n == null ? b.createLike() : n);
        return residual.discrete(s) < RESIDUAL || residual.continuous(s) < RESIDUAL;
    }

    /** The solution for another Q or R, or with an E, is symmetric, and has K or E beside it or a diagonal above Q's. */
    private boolean looksLikeSolution(DMatrixRMaj s) {
        DMatrixRMaj q = names.contains("K") || names.contains("E") ? null : shaped("Q", s.numRows, s.numRows);
        return MatrixFeatures_DDRM.isSymmetric(s, RESIDUAL)
                && IntStream.range(0, s.numRows).allMatch(i -> s.get(i, i) > (q == null ? 0 : q.get(i, i)));
    }

    private void warnOfOtherDynamics(int states) {
        for (String name : plant.get("E").present() ? List.<String>of() : named(DESCRIPTOR.asMatchPredicate())) {
            // Beside a plant of one state, e is the pole that dlqr returns, and M is a count.
            DMatrixRMaj e = states > 1 || name.equals("E") ? shaped(name, states, states) : null;
            if (e != null && !MatrixFeatures_DDRM.isIdentity(e, 0)) {
                warn(name + " was not used. If it is a descriptor matrix, as in E dx/dt = Ax + Bu, the gain is wrong"
                        + " without it: set " + setting("E", name) + ". If it is not, set plant.E = 1");
            }
        }
        List<String> others = named(OTHER_MODEL.asMatchPredicate());
        if (!others.isEmpty()) {
            warn("the plant is A and B, and not " + ArrayFiles.listed(others)
                    + "; to take another variable, set for instance " + setting("A", others.get(0)));
        }
        for (String name :
                plant.get("sample-time").present() ? List.<String>of() : named(SAMPLE_TIME.asMatchPredicate())) {
            DMatrixRMaj time = shaped(name, 1, 1);
            if (time != null && time.get(0) >= 0) {
                warn(name + " was not used, so A and B are taken as discrete-time; if they are continuous-time, set"
                        + " plant.sample-time" + (time.get(0) > 0 ? " = " + time.get(0) : ""));
            }
        }
    }

    private List<String> named(Predicate<String> test) {
        return names.stream().filter(test).toList();
    }

    /** The variable if it has this shape, else null. A vector may lie either way, as SciPy saves each as a row. */
    private @Nullable DMatrixRMaj shaped(String name, int rows, int columns) {
        DMatrixRMaj matrix = variable(name);
        if (matrix != null && MatrixFeatures_DDRM.isVector(matrix) && matrix.getNumRows() != rows) {
            matrix = CommonOps_DDRM.transpose(matrix, null);
        }
        return matrix != null && matrix.getNumRows() == rows && matrix.getNumCols() == columns ? matrix : null;
    }

    /** Null unless the file has a real matrix of this name: a variable that is not wanted may be of any kind. */
    private @Nullable DMatrixRMaj variable(String name) {
        try {
            return names.contains(name) ? new DMatrixRMaj(NumberFiles.matrix(location.member(name))) : null;
        } catch (InputException otherKind) {
            return null;
        }
    }

    private void take(String key, String name) {
        plant.get(key).set(new Value.Scalar(prefix + name, false), file.origin());
        plant.get(key).label("from plant.file" + (key.equals("S") ? "; plant.S = 0 leaves it out" : ""));
        taken.add(key);
    }

    private String setting(String key, String name) {
        return "plant." + key + " = \"" + prefix + name + '"';
    }

    private void warn(String text) {
        warnings.add(location + ": " + text);
    }
}
