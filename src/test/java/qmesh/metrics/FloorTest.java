package qmesh.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.Runs;
import qmesh.linalg.DenseMatrix;
import qmesh.plant.DrawnDynamics;
import qmesh.plant.Plant;
import qmesh.plant.Plants;
import qmesh.plant.riccati.Reference;
import qmesh.run.FolderRun;
import qmesh.run.Watcher;
import qmesh.scenario.Scenario;

class FloorTest {
    private static final String TWO_TERMS =
            "plant.noise.1={A=[[0, 0.2], [0.1, 0]], B=[[0.3], [0]], law=bernoulli, probability=0.4}";

    @TempDir
    Path temp;

    @ParameterizedTest
    @ValueSource(strings = {"shared", "independent"})
    void itIsTheErrorOfValueIterationOnTheRunsOwnSamples(String sharing) {
        String noise = "noise.sharing=" + sharing;
        Runs.Folder run = Runs.run(temp, "--rounds=40", "--seed=7", "--set", TWO_TERMS, "--set", noise);

        Plant plant = Runs.scenario(TWO_TERMS, noise).plant();
        List<DenseMatrix> samples = new ArrayList<>();
        for (int sensor : sharing.equals("shared") ? List.of(-1) : List.of(0, 1, 2, 3)) {
            for (int round = 0; round < 40; round++) {
                samples.add(DenseMatrix.zero(2, 3));
                ((DrawnDynamics) plant.dynamics())
                        .realize(
                                7,
                                sensor,
                                round,
                                samples.get(samples.size() - 1).data());
            }
        }
        double share = Math.sqrt(1.0 / samples.size());
        Plant sampled = Plants.plant(
                Plants.cost(plant), samples.stream().map(u -> u.times(share)).toList());
        DenseMatrix g = Plants.cost(plant).plus(Plants.expected(sampled, Plants.byValueIteration(sampled, 200)));
        DenseMatrix optimum = ByHand.square(Runs.entries(run.result().at("/reference/G")));
        assertThat(run.number("/floorError")).isCloseTo(g.minus(optimum).norm() / optimum.norm(), within(1e-9));
    }

    @Test
    void thatOfAnInterruptedRunIsFromTheRoundsThatItDid() {
        Watcher impatient = new Watcher() {
            private int done;

            @Override
            public void progress(int round, int rounds) {
                done = round;
            }

            @Override
            public boolean wantsStop() {
                return done >= 30;
            }
        };
        Scenario scenario = Runs.scenario("run.rounds=1000", "run.checkpoint-every=30");
        new FolderRun(FolderRun.Hostings.LOCAL, impatient).start(scenario, temp);

        Runs.Folder run = new Runs.Folder(temp);
        assertThat(run.number("/rounds")).isEqualTo(30);
        assertThat(run.number("/floorError"))
                .isCloseTo(floor(scenario, 30), within(1e-12))
                .isNotCloseTo(floor(scenario, 1000), within(1e-3));
    }

    @Test
    void overManySeedsItIsThatOfAnotherImplementation() throws IOException {
        String[] paper = Files.readAllLines(Path.of("src/test/resources/cases/plants/expected.tsv"))
                .get(1)
                .split("\t");
        Scenario scenario = Runs.scenario();
        Reference reference = Plants.solved(scenario.plant());

        double meanSquare = LongStream.range(0, 200)
                .mapToDouble(seed -> Math.pow(Floor.of(scenario, reference, 2000, seed), 2))
                .average()
                .orElseThrow();

        assertThat(paper[0]).isEqualTo("paper");
        assertThat(Math.sqrt(meanSquare)).isCloseTo(Double.parseDouble(paper[1]), withinPercentage(15));
    }

    @Test
    void itIsZeroWithoutNoiseAndMissingWhereItCannotBeHad() throws IOException {
        Scenario independent = Runs.scenario("noise.sharing=independent");
        Reference reference = Plants.solved(independent.plant());
        Path samples = Files.writeString(temp.resolve("w.csv"), "1.1\n0.9\n1.2\n0.8\n");

        assertThat(floor(Runs.scenario("plant.noise=[]"), 10)).isZero();
        assertThat(floor(independent, 0)).isNaN();
        assertThat(floor(independent, 5_000_001)).isNaN();
        assertThat(Floor.of(independent, null, 10, 1)).isNaN();
        assertThat(Floor.of(independent, reference, 10, 1)).isPositive();
        assertThat(Runs.run(temp.resolve("run"), "--set=noise.samples=" + samples)
                        .result()
                        .get("floorError")
                        .isNull())
                .isTrue();
    }

    private static double floor(Scenario scenario, int rounds) {
        return Floor.of(scenario, Plants.solved(scenario.plant()), rounds, 1);
    }
}
