package qmesh.linalg;

import static org.bytedeco.openblas.global.openblas.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Matrix products on ND4J. Small ones go straight to its BLAS, since dispatching an operation would take longer than
 * the product. Large ones use arrays that each thread keeps, up to a fixed total, and frees itself past that.
 */
final class Products {
    private static final long MIN_DISPATCHED_MULTIPLICATIONS = 64 * 64 * 64;
    private static final long MAX_KEPT_ENTRIES = 1 << 23;
    private static final ThreadLocal<Products> OF_THREAD = ThreadLocal.withInitial(Products::new);

    /** By role, rows and columns. */
    private final Map<List<Integer>, INDArray> arrays = new HashMap<>();

    private long keptEntries;

    private Products() {
        Natives.loadArrays();
    }

    static DenseMatrix of(DenseMatrix left, boolean transposeLeft, DenseMatrix right) {
        DenseMatrix result = DenseMatrix.zero(transposeLeft ? left.columns() : left.rows(), right.columns());
        if ((long) left.data().length * right.columns() >= MIN_DISPATCHED_MULTIPLICATIONS) {
            OF_THREAD.get().dispatch(left, transposeLeft, right, result);
        } else {
            Blas.run(() -> cblas_dgemm(
                    CblasRowMajor,
                    transposeLeft ? CblasTrans : CblasNoTrans,
                    CblasNoTrans,
                    result.rows(),
                    result.columns(),
                    right.rows(),
                    1,
                    left.data(),
                    left.columns(),
                    right.data(),
                    right.columns(),
                    0,
                    result.data(),
                    result.columns()));
        }
        return result;
    }

    private void dispatch(DenseMatrix left, boolean transposeLeft, DenseMatrix right, DenseMatrix result) {
        INDArray first = arrayFor(0, right);
        INDArray second = arrayFor(1, left);
        INDArray product = arrayFor(2, result);
        first.data().asNioDouble().put(right.data());
        second.data().asNioDouble().put(left.data());
        Blas.run(() -> Nd4j.gemm(first, second, product, false, transposeLeft, 1, 0));
        product.data().asNioDouble().get(result.data());
        if (keptEntries > MAX_KEPT_ENTRIES) {
            arrays.values().forEach(INDArray::close);
            arrays.clear();
            keptEntries = 0;
        }
    }

    /** ND4J copies whatever is not column-major, so a row-major matrix is given to it as its transpose. */
    private INDArray arrayFor(int role, DenseMatrix matrix) {
        return arrays.computeIfAbsent(List.of(role, matrix.rows(), matrix.columns()), key -> {
            keptEntries += matrix.data().length;
            return Nd4j.createUninitializedDetached(DataType.DOUBLE, 'f', matrix.columns(), matrix.rows());
        });
    }
}
