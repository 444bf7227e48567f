package qmesh.algorithm.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.Runs;
import qmesh.algorithm.Agent;
import qmesh.algorithm.Matrix;
import qmesh.algorithm.MatrixAlgorithm;
import qmesh.algorithm.Task;
import qmesh.algorithm.qfactor.ChosenAlgorithm;

class MatrixAlgorithmTest {
    private static final Task TASK = new Task(4, 2, 1, Task.WeightForm.SCALAR);

    @TempDir
    Path folder;

    private record Updating(Consumer<Agent> update) implements MatrixAlgorithm {
        @Override
        public void send(Agent sensor) {
            sensor.send(sensor.estimate());
        }

        @Override
        public void update(Agent sensor) {
            update.accept(sensor);
        }
    }

    static Stream<Arguments> mistakes() {
        Matrix[] escaped = new Matrix[1];
        return Stream.of(
                mistake(s -> s.estimate().plus(s.sample()), "plus() cannot combine 3 x 3 with 2 x 3"),
                mistake(s -> s.sample().plus(s.sample().transposed()), "plus() cannot combine 2 x 3 with 3 x 2"),
                mistake(s -> s.estimate().times(s.sample()), "times() cannot combine 3 x 3 with 2 x 3"),
                mistake(s -> s.sample().select(s.cost(), s.alpha()), "select() cannot combine 2 x 3 with 3 x 3"),
                mistake(s -> s.sample().beside(s.cost()), "beside() cannot combine 2 x 3 with 3 x 3"),
                mistake(s -> s.cost().solve(s.sample()), "solve() cannot combine 3 x 3 with 2 x 3"),
                mistake(s -> s.sample().diagonal(), "needs a square matrix, but this is 2 x 3"),
                mistake(s -> s.cost().block(2, 0, 2, 2), "cannot take 2 x 2 at (2, 0) from 3 x 3"),
                mistake(s -> s.cost().pickColumns(3), "3 x 3 has no column 3"),
                mistake(s -> s.zeros(1 << 20, 1 << 20), "from 1 to 4194304 entries"),
                mistake(s -> s.setEstimate(s.sample()), "the estimate must be 3 x 3, but is 2 x 3"),
                mistake(s -> s.mix(s.sample()), "must be 3 x 3, but is 2 x 3"),
                mistake(s -> s.mix("other", s.cost()), "no part \"other\""),
                mistake(s -> s.keep("v", s.state("v", s.cost()).sum()), "\"v\" must be 3 x 3, but is 1 x 1"),
                mistake(s -> s.state("v"), "needs its start"),
                mistake(s -> s.record("g", s.cost()), "must be 1 x 1, but is 3 x 3"),
                mistake(s -> s.send(s.cost()), "only in the algorithm's send method"),
                mistake(s -> s.transition(), "Observation.TRANSITIONS"),
                mistake(s -> s.addNeighbours(s.alpha(), j -> s.cost()), "must be 1 x 1, but is 3 x 3"),
                mistake(s -> s.addNeighbours(s.cost(), j -> s.gaussian(3, 3)), "outside the fold"),
                mistake(
                        s -> s.addNeighbours(s.cost(), j -> escaped[0] = j.weight())
                                .plus(escaped[0]),
                        "belongs to one neighbour"));
    }

    private static Arguments mistake(Consumer<Agent> update, String message) {
        return Arguments.of(update, message);
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMistakeIsNamedWithItsLine(Consumer<Agent> update, String message) {
        assertThatThrownBy(() -> ChosenAlgorithm.of("Mine", new Updating(update), false, TASK))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message)
                .hasMessageContaining("(at MatrixAlgorithmTest.java:");
    }

    @Test
    void whatOnlyLooksAsIfItChangedFromRoundToRoundIsRefused() {
        int[] calls = {0};
        Matrix[] last = new Matrix[1];
        Consumer<Agent> counting = s -> s.setEstimate(s.estimate().dividedBy(++calls[0]));
        Consumer<Agent> remembering =
                s -> s.setEstimate(last[0] = s.estimate().plus(last[0] == null ? s.cost() : last[0]));

        assertThatThrownBy(() -> ChosenAlgorithm.of("Mine", new Updating(counting), false, TASK))
                .hasMessageContaining("other arithmetic each time");
        assertThatThrownBy(() -> ChosenAlgorithm.of("Mine", new Updating(remembering), false, TASK))
                .hasMessageContaining("keep() it");
    }

    @Test
    void aWrongShapeStopsTheCommandBeforeTheRun() throws IOException {
        Runs.Outcome outcome =
                tryRun("s.setEstimate(g.plus(s.sample()));", "actors").expect(2);

        assertThat(outcome.err())
                .contains("plus() cannot combine 3 x 3 with 2 x 3 (at Mine.java:6)")
                .doesNotContain("\tat ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"actors", "packed"})
    void aFunctionThatFailsIsNamedWithItsSensorAndRound(String engine) throws IOException {
        String update =
                "s.setEstimate(g.times(s.round().times(s.index()).map(1, 1, v -> new double[v[0] == 39 ? 2 : 1]).plus(1)));";

        assertThat(tryRun(update, engine).expect(1).err())
                .containsPattern("Mine at sensor (39 in round 1|13 in round 3|3 in round 13|1 in round 39) failed")
                .contains("must return 1 numbers, but returned 2");
    }

    @Test
    void nd4jAndBlasGiveWhatThePlainOperationsGive() throws IOException {
        String paper = "s.setEstimate(s.mix(g).plus(%s));";
        tryRun(paper.formatted("s.step(g)"), "actors").expect(0);
        Path expected = Files.move(folder.resolve("run/estimates.jsonl"), folder.resolve("expected.jsonl"));
        String padded =
                "s.step(g).transposed().mapNd4j(3, 3, x -> x.transpose()).pickRows(java.util.stream.IntStream.range(0, 24).map(i -> i % 3).toArray())"
                        + ".beside(s.zeros(24, 21)).times(s.identity(24).times(2)).block(3, 0, 3, 3).dividedBy(2)";

        Runs.run(folder.resolve("other"), arguments(paper.formatted(padded), "packed"))
                .assertEstimatesNear(expected);
    }

    /** Each value is worked out by hand. A sum of no samples, or of too few, has pivots that are exactly zero. */
    @ParameterizedTest
    @ValueSource(strings = {"actors", "packed"})
    void singularMatricesHaveNoDefinitenessAndTheShorthandsAreRight(String engine) throws IOException {
        String update = """
                Matrix a = s.constant(new double[][] {{1, 2}, {6, 8}}), zero = s.zerosLike(g);
                Matrix singular = zero.definiteness().beside(zero.plus(1).definiteness()).beside(s.cost().negated().definiteness());
                Matrix parts = a.trace().beside(a.entry(1, 0)).beside(a.symmetrized().entry(0, 1));
                Matrix rests = s.round().beside(s.constant(-1)).beside(s.constant(6)).modulo(3);
                s.setEstimate(singular.stackedOn(parts).stackedOn(rests));""";
        tryRun(update, engine).expect(0);

        assertThat(new Runs.Folder(folder.resolve("run")).lines("estimates.jsonl"))
                .hasSize(40)
                .allSatisfy(
                        sensor -> assertThat(Runs.entries(sensor.get("G"))).containsExactly(0, 0, 0, 9, 6, 4, 1, 2, 0));
    }

    /** Lanes compute a message for a sensor that is down too, and this one is then a division by zero. */
    @Test
    void aSensorThatIsDownCannotSpoilItsNeighbours() {
        String[] settings = {
            "learning.algorithm=" + Normalizing.class.getName(),
            "network.topology=ring:40",
            "sensors=[{type = crash, ids = [4], rounds = [0, 9]}]",
            "run.engine=packed",
            "run.rounds=12"
        };

        assertThat(Runs.simulate(settings).summary().rounds()).isEqualTo(12);
    }

    public static final class Normalizing implements MatrixAlgorithm {
        @Override
        public void send(Agent sensor) {
            Matrix g = sensor.estimate();
            sensor.send(g.dividedBy(g.map(1, 1, entries -> new double[] {entries[0]})));
        }

        @Override
        public void update(Agent sensor) {
            sensor.setEstimate(sensor.mix(sensor.estimate()));
        }
    }

    private Runs.Outcome tryRun(String update, String engine) throws IOException {
        return Runs.tryRun(folder.resolve("run"), arguments(update, engine));
    }

    private Object[] arguments(String update, String engine) throws IOException {
        Path source = Files.writeString(folder.resolve("Mine.java"), """
                import qmesh.algorithm.*;
                public class Mine implements MatrixAlgorithm {
                    public void send(Agent s) { s.send(s.estimate()); }
                    public void update(Agent s) {
                        Matrix g = s.estimate();
                        %s
                    }
                }
                """.formatted(update));
        return new Object[] {
            "--plugin", source, "--set=learning.algorithm=Mine", "--topology=ring:40", "--rounds=5", "--engine", engine
        };
    }
}
