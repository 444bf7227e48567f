package qmesh.algorithm.qfactor;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Finds the size from which BLAS beats plain loops. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(1)
public class InnovationBenchmark {
    /** States x inputs. */
    @Param({"10x2", "13x3", "20x4", "100x20"})
    public String plant;

    @Param({"loops", "blas"})
    public String way;

    private Kernel kernel;
    private Innovation innovation;
    private double[] product;

    @Setup
    public void prepare() {
        kernel = Kernel.of(plant);
        int n = kernel.states();
        int m = kernel.inputs();
        Magnitudes units = Magnitudes.of(n, m, Starts.identity(n + m).apply(0), new double[n * (n + m)]);
        innovation = way.equals("loops") ? new LoopInnovation(units, false) : BlasInnovation.of(units, false);
        product = new double[kernel.g().length];
    }

    @Benchmark
    public double[] apply() {
        innovation.apply(kernel.g(), kernel.u(), product);
        return product;
    }
}
