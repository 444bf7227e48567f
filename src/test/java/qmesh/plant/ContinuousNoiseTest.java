package qmesh.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;
import qmesh.scenario.Scenario;

/** Noise in the A of a continuous-time plant, against quadrature on the exact hold. */
class ContinuousNoiseTest {
    /** Written by release 0.2.0. */
    private static final Path STORED = Path.of("src/test/resources/stored/format-2-continuous");

    private static final String HELD = "plant={sample-time=0.1, A=-1, B=0.01, Q=1, R=1, noise=[{A=1, variance=15}]}";

    @TempDir
    Path folder;

    /** The top rows of exp(h [A B; 0 0]) for two states and one input, from the plain series. */
    private static double[] exactHold(double h, double... plant) {
        DMatrixRMaj generator = new DMatrixRMaj(3, 3);
        System.arraycopy(plant, 0, generator.data, 0, 6);
        DMatrixRMaj sum = CommonOps_DDRM.identity(3);
        DMatrixRMaj power = CommonOps_DDRM.identity(3);
        for (int k = 1; k < 40; k++) {
            power = CommonOps_DDRM.mult(h / k, power, generator, null);
            CommonOps_DDRM.addEquals(sum, power);
        }
        return Arrays.copyOf(sum.data, 6);
    }

    private static double expectation(double mean, double variance, DoubleFunction<Double> f) {
        GaussIntegrator hermite = new GaussIntegratorFactory().hermite(20);
        return hermite.integrate(x -> f.apply(mean + Math.sqrt(2 * variance) * x)) / Math.sqrt(Math.PI);
    }

    /** The largest miss among all E[U_i U_j] and E[U_i], for a term that has a mean and does not commute. */
    private static double miss(double variance) {
        List<double[]> factors = Runs.scenario(
                        "plant={sample-time=0.7, A=\"[0 1; -2 -0.4]\", B=\"[0; 1]\", Q=\"eye(2)\", R=1, noise=[{"
                                + "A=\"[0.5 0; -1 0.3]\", B=\"[0.2; 0.5]\", mean=0.6, variance=" + variance + "}]}")
                .plant()
                .dynamics()
                .moments()
                .factors();
        DoubleFunction<double[]> u = w -> exactHold(0.7, 0.5 * w, 1, 0.2 * w, -2 - w, -0.4 + 0.3 * w, 1 + 0.5 * w);
        double miss = 0;
        for (int pair = 0; pair < 36; pair++) {
            int i = pair / 6;
            int j = pair % 6;
            double second = factors.stream().mapToDouble(f -> f[i] * f[j]).sum();
            miss = Math.max(miss, Math.abs(second - expectation(0.6, variance, w -> u.apply(w)[i] * u.apply(w)[j])));
            miss = Math.max(miss, Math.abs(factors.get(0)[i] - expectation(0.6, variance, w -> u.apply(w)[i])));
        }
        return miss;
    }

    @Test
    void theMomentsMissTheExactOnesOnlyByTheSquareOfTheVariance() {
        assertThat(miss(0.01)).isLessThan(2e-5);
        assertThat(miss(0.01) / miss(0.001)).isCloseTo(100, within(1.0));
    }

    @Test
    void theExampleHasTheGainOfTheManual() {
        assertThat(gain("conf/continuous.conf")).containsExactly(new double[] {0.185437, -0.587526}, within(1e-6));
        assertThat(gain("conf/continuous.conf", "--set=plant.expansion=first-order"))
                .containsExactly(new double[] {0.187570, -0.587487}, within(1e-6));
    }

    @Test
    void aPlantThatItsNoiseMakesUnstableGetsAGainThatStabilizesTheExactHold() {
        double k = gain("--set=" + HELD)[0];
        DoubleFunction<Double> radius = gain ->
                expectation(-1, 15, a -> Math.pow(Math.exp(0.1 * a) + gain * 0.01 * Math.expm1(0.1 * a) / a, 2));

        assertThat(radius.apply(0)).isCloseTo(1.105, within(1e-3));
        assertThat(radius.apply(k)).isLessThan(0.98);
        assertThat(Runs.scenario(HELD).warnings()).singleElement().asString().contains("strong", "0.15");
    }

    @Test
    void aTermWithoutALawHasTheMeanAndVarianceOfItsRecording() throws IOException {
        String samples = "noise.samples=" + Files.writeString(folder.resolve("w.csv"), "1,7\n3,7\n1,9\n3,9\n");
        String plant = "plant={sample-time=0.1, A=-1, B=1, Q=1, R=1, noise=[{A=1 %s}, {B=1 %s}]}";
        Scenario drawn = Runs.scenario(plant.formatted(", mean=2, variance=1", ", mean=8, variance=1"));

        assertThat(Runs.scenario(plant.formatted("", ""), samples)
                        .plant()
                        .dynamics()
                        .moments()
                        .factors()
                        .get(0))
                .containsExactly(drawn.plant().dynamics().moments().factors().get(0), within(1e-14));
    }

    @Test
    void aRunOfFormatTwoKeepsItsModelThroughExtensionsEvenWithoutItsHeading() throws IOException {
        PathUtils.copyDirectory(STORED.resolve("run"), folder);
        Runs.Folder run = new Runs.Folder(folder);
        String result = run.text("result.json");
        Runs.qmesh("report", folder).expect(0);
        assertThat(run.text("result.json")).isEqualTo(result);

        assertThat(Runs.qmesh("resume", folder, "--rounds=15").expect(0).err()).contains("first-order");
        Files.writeString(
                folder.resolve("scenario.conf"), run.text("scenario.conf").replaceFirst("#.*", ""));
        Runs.qmesh("resume", folder, "--rounds=20").expect(0);

        Runs.Folder expected = new Runs.Folder(STORED.resolve("after-20-rounds"));
        run.assertEstimatesNear(expected.path().resolve("estimates.jsonl"));
        assertThat(run.number("/error")).isCloseTo(expected.number("/error"), within(1e-9));
    }

    @Test
    void aSweepOfFormatTwoKeepsItsModelForItsMissingTrials() throws IOException {
        PathUtils.copyDirectory(STORED.resolve("sweep"), folder);
        Path journal = folder.resolve("checkpoints/trials.log");
        Files.write(journal, Files.readAllLines(journal).subList(0, 1));
        Files.delete(folder.resolve("trials.csv"));

        Runs.qmesh("resume", folder).expect(0);

        assertThat(errors(folder)).hasSize(3).containsExactly(errors(STORED.resolve("sweep")), within(1e-9));
    }

    @Test
    void aNewRunStoresItsOwnModel() {
        Runs.run(folder, "conf/continuous.conf", "--rounds=1");

        assertThat(gain(folder.resolve("scenario.conf").toString())).isEqualTo(gain("conf/continuous.conf"));
    }

    private static double[] errors(Path sweep) throws IOException {
        return Files.readAllLines(sweep.resolve("trials.csv")).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",")[3]))
                .toArray();
    }

    private static double[] gain(String... arguments) {
        Object[] command = Stream.concat(Stream.of("solve", "--json"), Stream.of(arguments))
                .toArray();
        return Runs.entries(Runs.json(Runs.qmesh(command).expect(0).out()).get("K"));
    }
}
