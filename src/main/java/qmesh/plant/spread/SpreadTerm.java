package qmesh.plant.spread;

import qmesh.plant.NoiseLaw;
import qmesh.random.KeyedRandom;

/** A direction [A_t B_t] in which the sensors' plants differ, with each sensor's coefficient c_ti. */
public sealed interface SpreadTerm {
    /** n x d, before sampling and delay. */
    double[] matrix();

    /** @param key of this term's draws */
    double coefficient(long key, int sensor);

    record Drawn(double[] matrix, NoiseLaw law) implements SpreadTerm {
        @Override
        public double coefficient(long key, int sensor) {
            return law.draw(new KeyedRandom().moveTo(key, sensor));
        }
    }

    record Given(double[] matrix, double[] values) implements SpreadTerm {
        @Override
        public double coefficient(long key, int sensor) {
            return values[sensor];
        }
    }
}
