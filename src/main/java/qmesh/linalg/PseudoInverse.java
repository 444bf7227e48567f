package qmesh.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.svd.SvdImplicitQrDecompose_DDRM;

/**
 * The Moore-Penrose pseudo-inverse of a square matrix, symmetric or not. A matrix whose diagonal is widely spread is
 * equilibrated first, so that a row in small units is not taken for zero.
 */
public final class PseudoInverse {
    /** Singular values up to this share of the largest count as zero. */
    public static final double CUTOFF = 1e-13;

    /** From this size a decomposition is dear, and elimination does as well up to this condition number. */
    private static final int SMALLEST_ELIMINATED = 8;

    private static final double LARGEST_CONDITION = 1e4;

    private PseudoInverse() {}

    /** That of a 1 x 1 matrix. An idle input's entry decays for ever, and its reciprocal would overflow in the end. */
    public static double of(double a) {
        return Math.abs(a) < Double.MIN_NORMAL ? 0 : Double.isFinite(a) ? 1 / a : Double.NaN;
    }

    /** Returns all NaN if an entry of {@code a} is not finite. */
    public static double[] of(double[] a, int size) {
        if (size == 1) {
            return new double[] {of(a[0])};
        }
        double[] weights = Equilibration.ofDiagonal(a, size);
        double[] equilibrated = Arrays.copyOf(a, size * size);
        Equilibration.apply(equilibrated, weights);
        double[] inverse = asWritten(equilibrated, size);
        Equilibration.apply(inverse, weights);
        return inverse;
    }

    private static double[] asWritten(double[] a, int size) {
        double[] inverse = new double[size * size];
        DMatrixRMaj scaled = DMatrixRMaj.wrap(size, size, a);
        double largest = Entries.largest(scaled.data);
        if (largest < Double.MIN_NORMAL) {
            return inverse;
        }
        // The decomposition squares entries, which would overflow or vanish in extreme units.
        double scale = Math.scalb(1.0, -Math.getExponent(largest));
        for (int i = 0; i < inverse.length; i++) {
            scaled.data[i] *= scale;
        }
        if (size >= SMALLEST_ELIMINATED) {
            DMatrixRMaj plain = new DMatrixRMaj(size, size);
            if (CommonOps_DDRM.invert(scaled, plain)
                    && NormOps_DDRM.fastNormF(scaled) * NormOps_DDRM.fastNormF(plain) <= LARGEST_CONDITION) {
                return Entries.times(scale, plain.data);
            }
        }
        SvdImplicitQrDecompose_DDRM svd = new SvdImplicitQrDecompose_DDRM(true, true, true, false);
        if (!Double.isFinite(largest) || !svd.decompose(scaled)) {
            Arrays.fill(inverse, Double.NaN);
            return inverse;
        }
        double[] values = svd.getSingularValues();
        double[] left = svd.getU(null, true).data;
        double[] right = svd.getV(null, true).data;
        double cutoff = CUTOFF * Entries.largest(values);
        for (int k = 0; k < size; k++) {
            if (values[k] > cutoff) {
                for (int i = 0; i < size; i++) {
                    double weight = right[k * size + i] / values[k] * scale;
                    for (int j = 0; j < size; j++) {
                        inverse[i * size + j] += weight * left[k * size + j];
                    }
                }
            }
        }
        return inverse;
    }
}
