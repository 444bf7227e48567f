package qmesh;

import java.util.Arrays;
import java.util.List;
import org.nd4j.linalg.api.ndarray.INDArray;
import qmesh.plant.fit.FittedLog;

/** The model x+ = A x + B u that least squares fits to all transitions of a log, with x and u less their origin. */
public final class FittedModel {
    private final FittedLog fitted;

    FittedModel(FittedLog fitted) {
        this.fitted = fitted;
    }

    /** A, n x n. */
    public INDArray a() {
        return Matrices.array(fitted.a().data(), fitted.log().states());
    }

    /** B, n x m. */
    public INDArray b() {
        return Matrices.array(fitted.b().data(), fitted.log().inputs());
    }

    /** The number of transitions, without those that have a missing value. */
    public int transitions() {
        return fitted.log().transitions();
    }

    /** For each state, the share of the variance of its increments that A and B explain. */
    public List<Double> fit() {
        return Arrays.stream(fitted.fit()).boxed().toList();
    }

    /** What was subtracted from [x; u], with a row for each file. */
    public INDArray origin() {
        return Matrices.array(fitted.log().origins(), fitted.scale().length);
    }
}
