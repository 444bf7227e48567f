import java.util.Arrays;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.ops.transforms.Transforms;
import qmesh.algorithm.*;
import qmesh.fault.Settings;

public class TopK implements Algorithm {
    private static final int TOLD = 0, LATEST = 1, PULL = 2;
    private final int k;

    public TopK(Settings settings) {
        k = settings.count("k", 3);
    }

    @Override
    public void check(Task task) {
        if (k < 1 || k > messageSize(task)) throw new IllegalArgumentException("k must be from 1 to d * d");
    }

    @Override
    public double[] send(Learner sensor) {
        INDArray state = sensor.matrix(sensor.state(3 * sensor.estimate().length), 3);
        INDArray owed = sensor.matrix(sensor.estimate(), 1).sub(state.getRow(TOLD, true));
        INDArray size = Transforms.abs(owed);
        double cut = Nd4j.sort(size.dup(), false).getDouble(k - 1);
        INDArray message = owed.mul(size.gte(cut).castTo(DataType.DOUBLE));
        state.getRow(TOLD, true).addi(message);
        state.putRow(LATEST, message);
        store(sensor.values(state), sensor.state(0));
        return sensor.values(message);
    }

    @Override
    public void update(Learner sensor) {
        INDArray state = sensor.matrix(sensor.state(0), 3);
        INDArray latest = state.getRow(LATEST, true), pull = state.getRow(PULL, true);
        pull.addi(sensor.matrix(sensor.mix(sensor.values(latest)), 1).sub(latest));
        INDArray g = sensor.matrix(sensor.estimate(), 1);
        INDArray step = sensor.matrix(sensor.step(sensor.estimate()), 1);
        store(sensor.values(g.add(pull).add(step)), sensor.estimate());
        store(sensor.values(state), sensor.state(0));
    }

    /** A byte for the place of each entry that is sent, and eight for its value. */
    @Override
    public long bytes(double[] message) {
        return 9 * Arrays.stream(message).filter(value -> value != 0).count();
    }

    private static void store(double[] values, double[] target) {
        System.arraycopy(values, 0, target, 0, values.length);
    }
}
