package qmesh.engine;

import org.jspecify.annotations.Nullable;
import qmesh.engine.sensor.Rounds;
import qmesh.plant.AffineDynamics;
import qmesh.plant.DrawnDynamics;
import qmesh.plant.NoiseStream;
import qmesh.plant.Plant;
import qmesh.plant.spread.Spread;
import qmesh.scenario.Scenario;

/**
 * How the sensors come by their U(k). Independent noise is a function of the seed, so it is drawn where it is needed.
 * Shared noise is handed out, a row a round: U(k) itself or, where the plants differ, the w(k) of which each makes its own.
 */
public final class PlantNoise {
    private PlantNoise() {}

    /** How many numbers a round's row holds. */
    public static int width(Scenario scenario) {
        Plant plant = scenario.plant();
        return scenario.spread() == null ? plant.states() * plant.size() : ((AffineDynamics) plant.dynamics()).width();
    }

    /** The rows to hand out, from {@code firstRound} on. */
    public static NoiseStream open(Scenario scenario, int firstRound) {
        long seed = scenario.run().seed();
        return scenario.spread() == null
                ? scenario.plant().dynamics().open(seed, firstRound)
                : ((AffineDynamics) scenario.plant().dynamics()).openDraws(seed, firstRound);
    }

    /** @param rows by round from {@code from} on */
    public static Rounds.SharedNoise shared(Scenario scenario, int from, double[][] rows) {
        Spread spread = scenario.spread();
        if (spread == null) {
            return new Rounds.SharedNoise(rows, (sensor, round, scratch) -> rows[round - from]);
        }
        return new Rounds.SharedNoise(rows, (sensor, round, scratch) -> {
            spread.dynamics(sensor).realize(rows[round - from], scratch);
            return scratch;
        });
    }

    public static Rounds.Noise independent(Scenario scenario) {
        return independent(scenario, scenario.spread());
    }

    /** @param spread null to give every sensor the common plant */
    static Rounds.Noise independent(Scenario scenario, @Nullable Spread spread) {
        long seed = scenario.run().seed();
        return (sensor, round, scratch) -> {
            Plant plant = spread == null ? scenario.plant() : spread.plant(sensor);
            ((DrawnDynamics) plant.dynamics()).realize(seed, sensor, round, scratch);
            return scratch;
        };
    }
}
