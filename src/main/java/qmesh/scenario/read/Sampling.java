package qmesh.scenario.read;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import qmesh.plant.NoiseLaw;
import qmesh.plant.SampledPlant;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;
import qmesh.scenario.settings.Value;
import qmesh.store.StoredScenario;

/** Reads {@code plant.sample-time} and {@code plant.expansion}, and makes a plant discrete-time. */
final class Sampling {
    private static final String FIRST_ORDER = "first-order";

    /** From here on, a spectral radius can be off by more than 1%. */
    private static final double STRONG_NOISE = 0.08;

    private Sampling() {}

    /** A stored scenario spells out every setting, so one that samples without an expansion is of format 2. */
    static void keepStoredModel(Path file, Setting plant) {
        if (plant.value() instanceof Value.Section
                && plant.get("sample-time").present()
                && StoredScenario.isOne(file)) {
            plant.get("expansion").orElse(FIRST_ORDER);
        }
    }

    /**
     * Returns a discrete-time plant as it is.
     *
     * @param laws of the terms. They are asked for only where they matter, since a recording must be read for them
     */
    static SampledPlant of(
            Setting root,
            int states,
            double[] given,
            List<double[]> terms,
            Supplier<List<NoiseLaw>> laws,
            List<String> warnings) {
        Setting time = root.get("plant").get("sample-time");
        Setting expansion = root.get("plant").get("expansion");
        if (!time.present()) {
            return new SampledPlant(given, terms);
        }
        if (root.get("noise").get("matrices").present()) {
            throw time.error("cannot be given together with noise.matrices, whose matrices are discrete-time");
        }
        if (Scalars.number(time) <= 0) {
            throw time.expected("above 0, or left out for a discrete-time plant");
        }
        boolean firstOrder =
                Scalars.choice(expansion, "second-order", FIRST_ORDER).equals(FIRST_ORDER);
        boolean bends = terms.stream().anyMatch(term -> SampledPlant.hasA(states, term));
        if (firstOrder && bends) {
            warnings.add("the plant is sampled with plant.expansion = first-order, the model of release 0.2.0, which"
                    + " its runs keep: it leaves out how noise in A moves the mean plant, and can call an unstable"
                    + " loop stable. Give a new run --set plant.expansion=second-order");
        }
        SampledPlant sampled = firstOrder || !bends
                ? SampledPlant.toFirstOrder(states, given, terms, Scalars.number(time))
                : toSecondOrder(states, given, terms, laws.get(), Scalars.number(time), warnings);
        if (!sampled.finite()) {
            throw time.error("is too long: in that time the plant grows past the largest number");
        }
        return sampled;
    }

    private static SampledPlant toSecondOrder(
            int states, double[] given, List<double[]> terms, List<NoiseLaw> laws, double time, List<String> warnings) {
        double strength = SampledPlant.noiseStrength(states, terms, laws, time);
        if (strength > STRONG_NOISE) {
            warnings.add("the noise in A is strong for this plant.sample-time: variance x (h A)^2 is "
                    + Scalars.brief(strength, 2)
                    + ", and the sampled plant is right only while that is well below 1. The true spectral radius may be"
                    + " larger than the one shown; a shorter sample time narrows the gap");
        }
        return SampledPlant.toSecondOrder(states, given, terms, laws, time);
    }
}
