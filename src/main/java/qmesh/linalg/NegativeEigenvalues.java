package qmesh.linalg;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The safeguard's projection onto the positive semidefinite matrices. */
public final class NegativeEigenvalues {
    private NegativeEigenvalues() {}

    /**
     * Sets the negative eigenvalues of a symmetric matrix to zero, in place. One that is not finite stays as it is.
     *
     * @param weights the {@link Equilibration} under which the eigenvalues are taken
     */
    public static void remove(double[] matrix, double[] weights) {
        Equilibration.apply(matrix, weights);
        remove(matrix, weights.length);
        Equilibration.undo(matrix, weights);
    }

    private static void remove(double[] matrix, int size) {
        double largest = Entries.largest(matrix);
        if (largest == 0 || !Double.isFinite(largest)) {
            return;
        }
        DMatrixRMaj scaled = new DMatrixRMaj(size, size);
        for (int i = 0; i < matrix.length; i++) {
            scaled.data[i] = matrix[i] / largest;
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(scaled)) {
            throw new ArithmeticException("the safeguard's eigenvalue decomposition did not converge");
        }
        for (int k = 0; k < size; k++) {
            double value = eigen.getEigenvalue(k).real * largest;
            if (value < 0) {
                double[] vector = Objects.requireNonNull(eigen.getEigenVector(k)).data;
                for (int i = 0; i < matrix.length; i++) {
                    matrix[i] -= value * (vector[i / size] * vector[i % size]);
                }
            }
        }
    }
}
