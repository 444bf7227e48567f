package qmesh.scenario.read;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.jspecify.annotations.Nullable;
import qmesh.linalg.Entries;
import qmesh.scenario.settings.MatrixSetting;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;

/**
 * Reads {@code plant.E}, the matrix on the left of E dx/dt = Ax + Bu or E x(k+1) = Ax + Bu.
 *
 * @param inverse null if the plant has no E
 */
record Descriptor(@Nullable DMatrixRMaj inverse) {
    /** Past this condition number E is singular but for round-off. */
    private static final double WORST_CONDITION = 1e12;

    /** A number stands for that multiple of the identity. */
    static Descriptor read(Setting root, int states) {
        Setting key = root.get("plant").get("E");
        if (!key.present()) {
            return new Descriptor(null);
        }
        if (root.get("noise").get("matrices").present()) {
            throw key.error("cannot be given together with noise.matrices, whose matrices give x(k+1) itself");
        }
        DMatrixRMaj e = CommonOps_DDRM.identity(states);
        if (Scalars.isNumber(key)) {
            CommonOps_DDRM.scale(Scalars.number(key), e);
        } else {
            e.setData(MatrixSetting.read(key)
                    .requireShape(states, states, "the size of plant.Q")
                    .entries());
        }
        DMatrixRMaj inverse = e.createLike();
        if (!CommonOps_DDRM.invert(e, inverse)
                || !Entries.finite(inverse.getData())
                || !(condition(e, inverse) < WORST_CONDITION)) {
            throw key.error("is singular, so some states are bound by algebraic equations; eliminate those first");
        }
        return new Descriptor(inverse);
    }

    /** The n x d matrix E^-1 [A B], for [A B] in row-major order. */
    double[] solve(double[] both) {
        if (inverse == null) {
            return both;
        }
        int states = inverse.getNumRows();
        return CommonOps_DDRM.mult(inverse, DMatrixRMaj.wrap(states, both.length / states, both), null)
                .getData();
    }

    /** The size of the products E_ij (E^-1)_ji, which stay the same when rows or columns are given other units. */
    private static double condition(DMatrixRMaj e, DMatrixRMaj inverse) {
        return NormOps_DDRM.normF(CommonOps_DDRM.elementMult(e, CommonOps_DDRM.transpose(inverse, null), null));
    }
}
