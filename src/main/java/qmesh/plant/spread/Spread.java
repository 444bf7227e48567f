package qmesh.plant.spread;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;
import qmesh.linalg.DenseMatrix;
import qmesh.linalg.Entries;
import qmesh.plant.AffineDynamics;
import qmesh.plant.Plant;
import qmesh.plant.riccati.RiccatiSolver;
import qmesh.plant.riccati.Solvability;
import qmesh.random.KeyedRandom;
import qmesh.random.Purpose;

/**
 * The sensors' own plants: sensor i has [A B] + sum_t c_ti [A_t B_t], with the common noise terms and cost. Sensors with
 * the same plant are of one <i>kind</i>, and share its solution. Instances are thread-safe.
 */
public final class Spread {
    private static final int MOST_PLANTS = 10_000;
    private static final int FEWEST_ALLOWED = 16;

    /** Each plant is solved, at a cost that grows about as d^4. */
    private static final double WORK = 1e8;

    private final Recipe recipe;
    private final int[] kinds;
    private final List<Plant> plants;
    private @Nullable List<Solvability> solutions;

    /**
     * All that a spread depends on but the seed.
     *
     * @param common the plant without the spread
     * @param shifted its dynamics with a matrix added to [A B] before sampling and delay
     * @param where the place in the scenario, for errors
     */
    public record Recipe(
            Plant common,
            Function<double[], AffineDynamics> shifted,
            List<SpreadTerm> terms,
            int sensors,
            String where) {}

    /** @throws InputException if there are more distinct plants than {@link #mostPlants} */
    public Spread(Recipe recipe, long seed) {
        this.recipe = recipe;
        Plant common = recipe.common();
        kinds = new int[recipe.sensors()];
        Map<DoubleBuffer, Integer> known = new HashMap<>();
        List<double[]> shifts = new ArrayList<>();
        for (int sensor = 0; sensor < kinds.length; sensor++) {
            double[] shift = shift(sensor, Purpose.SPREAD.key(seed));
            kinds[sensor] = known.computeIfAbsent(DoubleBuffer.wrap(shift), first -> shifts.size());
            if (kinds[sensor] == shifts.size()) {
                shifts.add(shift);
            }
            if (shifts.size() > mostPlants(common.size())) {
                throw new InputException(recipe.where() + ": gives the " + kinds.length + " sensors more than "
                        + mostPlants(common.size()) + " distinct plants, the limit for plants of " + common.size()
                        + " states and inputs, since each is solved; use fewer sensors, or values that repeat");
            }
        }
        plants = shifts.stream()
                .map(recipe.shifted())
                .map(own -> new Plant(common.states(), common.inputs(), common.cost(), own, common.delay()))
                .toList();
    }

    /** The limit on distinct plants of d states and inputs. */
    public static int mostPlants(int d) {
        return (int) Math.max(FEWEST_ALLOWED, Math.min(MOST_PLANTS, WORK / StrictMath.pow(d, 4)));
    }

    private double[] shift(int sensor, long key) {
        double[] shift = new double[recipe.terms().get(0).matrix().length];
        for (int t = 0; t < recipe.terms().size(); t++) {
            SpreadTerm term = recipe.terms().get(t);
            Entries.addTo(shift, term.coefficient(KeyedRandom.child(key, t), sensor), term.matrix());
        }
        return shift;
    }

    /** Where no term is drawn, all seeds share this instance, and so its solutions. */
    public Spread withSeed(long seed) {
        return recipe.terms().stream().anyMatch(SpreadTerm.Drawn.class::isInstance) ? new Spread(recipe, seed) : this;
    }

    /** The place of a sensor's plant among the {@link #plants}. */
    public int kind(int sensor) {
        return kinds[sensor];
    }

    /** The distinct plants, in the order of their first sensors. */
    public List<Plant> plants() {
        return plants;
    }

    public Plant plant(int sensor) {
        return plants.get(kinds[sensor]);
    }

    public AffineDynamics dynamics(int sensor) {
        return (AffineDynamics) plant(sensor).dynamics();
    }

    /** By kind. The first call solves them all. */
    public synchronized List<Solvability> solutions() {
        if (solutions == null) {
            solutions = plants.stream().map(RiccatiSolver::solve).toList();
        }
        return solutions;
    }

    public Solvability solution(int sensor) {
        return solutions().get(kinds[sensor]);
    }

    /** By kind, the Frobenius norm of a sensor's E[U] less the mean of all other sensors' E[U]. */
    public double[] distances() {
        List<DenseMatrix> means = plants.stream()
                .map(plant -> new DenseMatrix(
                        plant.states(),
                        plant.size(),
                        plant.dynamics().moments().factors().get(0)))
                .toList();
        int[] counts = new int[means.size()];
        Arrays.stream(kinds).forEach(kind -> counts[kind]++);
        DenseMatrix sum = DenseMatrix.zero(means.get(0).rows(), means.get(0).columns());
        for (int kind = 0; kind < counts.length; kind++) {
            sum = sum.plus((double) counts[kind] / kinds.length, means.get(kind));
        }
        DenseMatrix centre = sum;
        double withoutItself = kinds.length / Math.max(1.0, kinds.length - 1);
        return means.stream()
                .mapToDouble(mean -> withoutItself * mean.minus(centre).norm())
                .toArray();
    }
}
