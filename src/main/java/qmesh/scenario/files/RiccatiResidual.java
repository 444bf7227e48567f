package qmesh.scenario.files;

import static org.ejml.dense.row.CommonOps_DDRM.add;
import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multTransA;
import static org.ejml.dense.row.CommonOps_DDRM.subtract;
import static org.ejml.dense.row.CommonOps_DDRM.transpose;
import static org.ejml.dense.row.NormOps_DDRM.normF;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import qmesh.linalg.Entries;

/** How far a matrix S is from what MATLAB's {@code dlqr(A, B, Q, R, N)} or {@code lqr} returns, as a relative error. */
record RiccatiResidual(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj q, DMatrixRMaj r, DMatrixRMaj n) {
    /** The error in Q + A'SA - S = (A'SB + N)(R + B'SB)^-1 (A'SB + N)'. */
    double discrete(DMatrixRMaj s) {
        DMatrixRMaj sb = mult(s, b, null);
        return error(
                subtract(add(q, multTransA(a, mult(s, a, null), null), null), s, null),
                add(multTransA(a, sb, null), n, null),
                add(r, multTransA(b, sb, null), null));
    }

    /** The error in Q + A'S + SA = (SB + N) R^-1 (SB + N)'. */
    double continuous(DMatrixRMaj s) {
        return error(
                add(q, add(multTransA(a, s, null), mult(s, a, null), null), null), add(mult(s, b, null), n, null), r);
    }

    /** The error in X = Y Z^-1 Y', which is NaN if Z is singular. */
    private double error(DMatrixRMaj x, DMatrixRMaj y, DMatrixRMaj z) {
        DMatrixRMaj gain = new DMatrixRMaj(z.numRows, y.numRows);
        return CommonOps_DDRM.solve(z, transpose(y, null), gain) && Entries.finite(gain.getData())
                ? normF(subtract(x, mult(y, gain, null), null)) / (normF(x) + normF(q))
                : Double.NaN;
    }
}
