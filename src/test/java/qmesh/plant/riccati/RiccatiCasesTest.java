package qmesh.plant.riccati;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static qmesh.plant.Plants.assertClose;
import static qmesh.plant.Plants.diagonal;
import static qmesh.plant.Plants.matrix;
import static qmesh.plant.Plants.plant;
import static qmesh.plant.Plants.solved;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.linalg.DenseMatrix;
import qmesh.plant.Plant;
import qmesh.plant.Plants;
import qmesh.plugin.Plugins;
import qmesh.scenario.Request;
import qmesh.scenario.read.Scenarios;

/** Plants with known solutions: the stored cases, and families after those of the DAREX collection (SLICOT). */
class RiccatiCasesTest {
    private static final Path CASES = Path.of("src/test/resources/cases/riccati");
    private static final double GOLDEN = (1 + Math.sqrt(5)) / 2;

    static List<Path> cases() throws IOException {
        try (Stream<Path> files = Files.list(CASES)) {
            return files.filter(file -> file.toString().endsWith(".conf"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void storedCasesMatch(Path file) throws IOException {
        Plant plant = Scenarios.loadPlant(new Request(file, List.of(), Plugins.none()));
        Path expected = Path.of(file.toString().replace(".conf", ".expected.json"));
        JsonNode p = new ObjectMapper().readTree(expected.toFile()).get("P");
        if (p.isNull()) {
            assertThat(Plants.refusal(plant)).contains("must be below 1");
        } else {
            Reference reference = solved(plant);
            assertClose(
                    reference.p(),
                    DenseMatrix.of(p.size(), p.size(), (i, j) -> p.get(i).get(j).asDouble()),
                    1e-8);
            assertThat(reference.residual()).isLessThan(1e-13);
            assertThat(reference.spectralRadius()).isLessThan(1);
        }
    }

    @Test
    void thePapersPlantHasItsKnownGainRadiusAndNorm() {
        Reference reference = solved(Plants.paper(0.1));
        assertClose(reference.k(), matrix("[0.1457552388 -1.2076045348]"), 1e-9);
        assertThat(reference.spectralRadius()).isCloseTo(0.67554207, within(1e-8));
        DenseMatrix columnSums = matrix("[1 1 1]").times(new DenseMatrix(3, 3, reference.g()).absolute());
        assertThat(columnSums.largest()).isCloseTo(19.5184344503, within(1e-9));
    }

    @Test
    void aSingularStateCostIsSolved() {
        Plant plant = plant("[0 1 0; 0 0 1]", matrix("[1 2 0; 2 4 0; 0 0 1]"));
        assertClose(solved(plant).p(), matrix("[1 2; 2 2]").plus(diagonal(0, Math.sqrt(5))), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e6, 1e14})
    void dearControlLeavesAModeNearTheUnitCircle(double price) {
        Plant plant =
                plant("[4 3 1; -4.5 -3.5 -1]", matrix("[9 6 0; 6 4 0; 0 0 0]").plus(diagonal(0, 0, price)));
        assertClose(solved(plant).p(), matrix("[9 6; 6 4]").times((1 + Math.sqrt(1 + 4 * price)) / 2), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e-6, 1, 1e6, 1e300})
    void theCostMayHaveAnyScale(double scale) {
        DenseMatrix reflection = DenseMatrix.of(3, 3, (i, j) -> (i == j ? 1 : 0) - 2.0 / 3);
        DenseMatrix a = diagonal(0, 1, 3).between(reflection);
        DenseMatrix dynamics = DenseMatrix.of(3, 6, (i, j) -> j < 3 ? a.at(i, j) : j - 3 == i ? 1 : 0);
        DenseMatrix p = diagonal(1, GOLDEN, (9 + Math.sqrt(85)) / 2).between(reflection);
        assertClose(
                solved(plant(DenseMatrix.identity(6).times(scale), List.of(dynamics)))
                        .p(),
                p.times(scale),
                1e-13);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-8, 1e-10})
    void aVerySlowProcessBehindADelayLosesNoDigits(double rate) {
        double pole = 1 - rate;
        DenseMatrix dynamics =
                DenseMatrix.of(4, 5, (i, j) -> i > 0 ? (j == i - 1 ? 1 : 0) : j == 0 ? pole : j == 4 ? rate : 0);
        double t = 0.25 * (pole + 1) * (pole - 1) + rate * rate;
        double first = (t + Math.sqrt(t * t + rate * rate)) / (2 * rate * rate);
        Plant plant = plant(diagonal(0, 0, 0, 1, 0.25), List.of(dynamics));
        assertClose(solved(plant).p(), diagonal(first, 1, 1, 1), 1e-12);
    }

    @Test
    void aHugeOrTinyInputMatrixIsOnlyAChoiceOfUnits() {
        assertClose(solved(plant("[2 1e-12]", diagonal(1, 1))).p(), diagonal(3e24), 1e-13);
        assertClose(solved(plant("[1 1e12]", diagonal(1, 1e24))).p(), diagonal(GOLDEN), 1e-13);
    }

    @Test
    void aPlantThatGrowsAMillionfoldEachRoundIsSolved() {
        assertClose(solved(plant("[1e6 1]", diagonal(1, 1))).p(), diagonal(1e12), 1e-13);
    }
}
