package qmesh.engine.sensor;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import qmesh.algorithm.Task;
import qmesh.algorithm.matrix.SensorProgram;
import qmesh.algorithm.matrix.TraceHost;
import qmesh.algorithm.qfactor.Learning;
import qmesh.algorithm.qfactor.LearningWeight;
import qmesh.algorithm.qfactor.QFactor;
import qmesh.algorithm.qfactor.RecordedNames;
import qmesh.algorithm.qfactor.TemporalDifference;
import qmesh.algorithm.qfactor.ValueMatrix;
import qmesh.algorithm.transitions.LoggedTransitions;
import qmesh.algorithm.transitions.Transitions;
import qmesh.linalg.NdArrays;
import qmesh.random.KeyedRandom;

/** The view that an algorithm gets of the sensor in hand. */
@SuppressWarnings("NullAway.Init") // enter() sets the sensor in hand before the algorithm can call back
final class LearnerView implements TraceHost {
    /** Stands for what is heard while the sensor is still sending. */
    static final double[][] NOTHING_YET = {};

    private final SensorEnvironment environment;
    private final Learning learning;
    private final TemporalDifference difference;
    private final ValueMatrix value;
    private final ValueMatrix safeguardedValue;
    private final NeighbourPull pull;
    private final LentArrays arrays;
    private final KeyedRandom random = new KeyedRandom();
    private final Set<String> validNames = new HashSet<>();
    private final double[] drawn;
    private final double[] scale;
    private @Nullable SensorProgram program;
    private SensorCore sensor;
    private Rounds rounds;
    private int round;
    private boolean randomMoved;
    private boolean previewing;
    private boolean hasMixed;
    private int lastRecordingRound = -1;
    private boolean keepsRecorded;

    private double[] @Nullable [] heard;

    LearnerView(SensorEnvironment environment) {
        this.environment = environment;
        learning = environment.learning();
        arrays = new LentArrays(learning.algorithm().trace() != null);
        difference = new TemporalDifference(learning);
        value = new ValueMatrix(learning.magnitudes(), learning.safeguard());
        safeguardedValue = learning.safeguard() ? value : new ValueMatrix(learning.magnitudes(), true);
        pull = new NeighbourPull(learning.trim());
        drawn = new double[learning.states() * learning.dimension()];
        Transitions transitions = environment.transitions();
        scale = transitions == null ? SensorState.NO_STATE : transitions.scale();
    }

    LearnerView enter(SensorCore core, int now, Rounds batch, double[] @Nullable [] messages) {
        sensor = core;
        round = now;
        rounds = batch;
        heard = messages;
        randomMoved = false;
        arrays.takeBack();
        return this;
    }

    /** While a fault model previews a message, the algorithm's calls of {@link #record} do not count. */
    void setPreviewing(boolean preview) {
        previewing = preview;
    }

    @Override
    public SensorProgram program() {
        if (program == null) {
            program = new SensorProgram(
                    Objects.requireNonNull(learning.algorithm().trace()), this);
        }
        return program;
    }

    @Override
    public int index() {
        return sensor.index();
    }

    @Override
    public Task task() {
        return learning.algorithm().task();
    }

    @Override
    public String id() {
        return environment.topology().id(sensor.index());
    }

    @Override
    public int round() {
        return round;
    }

    @Override
    public double[] estimate() {
        return sensor.estimate();
    }

    @Override
    public double[] state(int size) {
        return sensor.algorithmState(size);
    }

    @Override
    public double[] start() {
        return arrays.copyOf(sensor.start());
    }

    @Override
    public double[] ceilings() {
        return arrays.copyOf(sensor.ceilings());
    }

    @Override
    public double[] cost() {
        return arrays.copyOf(learning.cost());
    }

    @Override
    public double[] learningWeight() {
        double[] entries = sensor.weight.entries();
        if (sensor.weight instanceof LearningWeight.Dense) {
            return arrays.copyOf(entries);
        }
        double[] matrix = arrays.take(learning.entries());
        Arrays.fill(matrix, 0);
        for (int row = 0; row < entries.length; row++) {
            matrix[row * (entries.length + 1)] = entries[row];
        }
        return matrix;
    }

    @Override
    public double[] sample() {
        return arrays.copyOf(u());
    }

    @Override
    public double @Nullable [] transition() {
        if (transitions() instanceof LoggedTransitions log) {
            double[] y = arrays.take(learning.dimension() + learning.states());
            return log.read(sensor.index(), round, y) ? y : null;
        }
        return arrays.copyOf(sensor.transition);
    }

    @Override
    public double[] scale() {
        transitions();
        return arrays.copyOf(scale);
    }

    @Override
    public double alpha() {
        return rounds.alpha(round);
    }

    @Override
    public double beta() {
        return rounds.beta(round);
    }

    @Override
    public double[] value(double[] g) {
        return arrays.copyOf(value.of(sized(g, learning.entries(), "value")));
    }

    @Override
    public double[] safeguardedValue(double[] g) {
        return arrays.copyOf(safeguardedValue.of(sized(g, learning.entries(), "safeguardedValue")));
    }

    @Override
    public double[] gain(double[] g) {
        return QFactor.gamma(g, learning.states(), learning.inputs());
    }

    @Override
    public double[] y(double[] g) {
        double[] y = arrays.take(g.length);
        difference.y(sized(g, learning.entries(), "y"), u(), y);
        return y;
    }

    @Override
    public double[] step(double[] g) {
        double[] step = arrays.take(g.length);
        difference.step(sized(g, learning.entries(), "step"), u(), alpha(), sensor.weight, step);
        return step;
    }

    @Override
    public double[] mix(double[] own) {
        if (!hasMixed) {
            hasMixed = true;
            environment.userCode().noteMixing();
        }
        double[] mixed = arrays.take(own.length);
        mix(sized(own, learning.algorithm().messageSize(), "mix"), 0, mixed);
        return mixed;
    }

    @Override
    public void mix(double[] own, int offset, double[] mixed) {
        pull.sum(own, messages(), offset, sensor.mixingWeights, mixed);
        double beta = beta();
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] = own[i] + beta * mixed[i];
        }
    }

    @Override
    public int neighbours() {
        return sensor.mixingWeights.length;
    }

    @Override
    public String neighbour(int j) {
        return environment.topology().id(neighbourIndex(Objects.checkIndex(j, neighbours())));
    }

    @Override
    public int neighbourIndex(int j) {
        return sensor.links.sender(sensor.index(), j);
    }

    @Override
    public double mixingWeight(int j) {
        return sensor.mixingWeights[j];
    }

    @Override
    public double @Nullable [] heard(int j) {
        double[] message = messages()[j];
        return message == null ? null : arrays.copyOf(message);
    }

    @Override
    public int outDegree() {
        return sensor.links.topology().outDegree(sensor.index());
    }

    @Override
    public RandomGenerator random() {
        if (!randomMoved) {
            randomMoved = true;
            random.moveTo(environment.algorithmKey(round, heard == NOTHING_YET), sensor.index());
        }
        return random;
    }

    @Override
    public void record(String name, double value) {
        if (round != lastRecordingRound) {
            lastRecordingRound = round;
            keepsRecorded = rounds.keepsRecorded(round);
        }
        if (keepsRecorded && !previewing) {
            if (!validNames.contains(name)) {
                RecordedNames.requireValid(name);
                validNames.add(name);
            }
            sensor.record(round, name, value);
        }
    }

    @Override
    public INDArray matrix(double[] values, int rows) {
        return NdArrays.matrix(values, rows);
    }

    @Override
    public double[] values(INDArray matrix) {
        return NdArrays.values(matrix);
    }

    private Transitions transitions() {
        Transitions transitions = environment.transitions();
        if (transitions == null) {
            throw new IllegalStateException("transition() and scale() are only for an algorithm whose learnsFrom()"
                    + " returns Observation.TRANSITIONS; this one learns from U(k)");
        }
        return transitions;
    }

    private double[] u() {
        if (environment.transitions() != null) {
            throw new IllegalStateException("sample(), y() and step() need U(k), which an algorithm that learns from"
                    + " transitions cannot reach; use transition(), or let learnsFrom() return Observation.DYNAMICS");
        }
        return rounds.noise().at(sensor.index(), round, drawn);
    }

    private double[] @Nullable [] messages() {
        if (heard == NOTHING_YET) {
            throw new IllegalStateException("nothing is heard before update()");
        }
        return heard;
    }

    private static double[] sized(double[] values, int size, String method) {
        if (values.length != size) {
            throw new IllegalArgumentException(method + "() needs " + size + " numbers, but got " + values.length);
        }
        return values;
    }
}
