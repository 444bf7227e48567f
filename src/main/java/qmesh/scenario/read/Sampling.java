package qmesh.scenario.read;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import qmesh.input.ArchiveLayout;
import qmesh.plant.NoiseLaw;
import qmesh.plant.SampledPlant;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;
import qmesh.scenario.settings.Value;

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
                && ArchiveLayout.isStoredScenario(file)) {
            plant.get("expansion").orElse(FIRST_ORDER);
        }
    }

    /**
     * Returns the map from an [A B] to its discrete-time plant, which may be that plant itself. The map reads no setting.
     *
     * @param laws of the terms. They are asked for only where they matter, since a recording must be read for them
     */
    static Function<double[], SampledPlant> of(
            Setting root, int states, List<double[]> terms, Supplier<List<NoiseLaw>> laws, List<String> warnings) {
        Setting time = root.get("plant").get("sample-time");
        Setting expansion = root.get("plant").get("expansion");
        if (!time.present()) {
            return given -> new SampledPlant(given, terms);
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
        double step = Scalars.number(time);
        return firstOrder || !bends
                ? given -> SampledPlant.toFirstOrder(states, given, terms, step)
                : toSecondOrder(states, terms, laws.get(), step, warnings);
    }

    private static Function<double[], SampledPlant> toSecondOrder(
            int states, List<double[]> terms, List<NoiseLaw> laws, double time, List<String> warnings) {
        double strength = SampledPlant.noiseStrength(states, terms, laws, time);
        if (strength > STRONG_NOISE) {
            warnings.add("the noise in A is strong for this plant.sample-time: variance x (h A)^2 is "
                    + Scalars.brief(strength, 2)
                    + ", and the sampled plant is right only while that is well below 1. The true spectral radius may be"
                    + " larger than the one shown; a shorter sample time narrows the gap");
        }
        return given -> SampledPlant.toSecondOrder(states, given, terms, laws, time);
    }
}
