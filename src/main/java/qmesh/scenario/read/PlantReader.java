package qmesh.scenario.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;
import qmesh.input.Limits;
import qmesh.input.arrays.ArrayLocation;
import qmesh.input.arrays.NumberFiles;
import qmesh.linalg.Entries;
import qmesh.plant.AffineDynamics;
import qmesh.plant.DrawnDynamics;
import qmesh.plant.Dynamics;
import qmesh.plant.InputDelay;
import qmesh.plant.NoiseLaw;
import qmesh.plant.Plant;
import qmesh.plant.RecordedDynamics;
import qmesh.plant.SampledPlant;
import qmesh.plant.fit.FittedLog;
import qmesh.scenario.files.PlantFile;
import qmesh.scenario.files.RecordingCheck;
import qmesh.scenario.logs.LogReader;
import qmesh.scenario.settings.DefaultPlant;
import qmesh.scenario.settings.Keys;
import qmesh.scenario.settings.MatrixSetting;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;

/** Reads the sections {@code plant} and {@code noise}. */
final class PlantReader {
    private final Setting root;
    private final Setting plant;
    private final Setting noise;
    private final int states;
    private final int inputs;
    private final InputDelay delay;
    private final Descriptor descriptor;

    /**
     * A plant, with what {@link SpreadReader} needs to vary it.
     *
     * @param shifted its dynamics with a matrix added to [A B]; null with a log
     */
    record Read(Plant plant, PlantReader reader, @Nullable Function<double[], AffineDynamics> shifted) {}

    private PlantReader(Setting root, int states, int inputs) {
        this.root = root;
        this.plant = root.get("plant");
        this.noise = root.get("noise");
        this.states = states;
        this.inputs = inputs;
        Limits.checkPlantSize(states + inputs, plant.origin().prefix() + plant.key());
        descriptor = Descriptor.read(root, states);
        Setting rounds = plant.get("delay");
        delay = new InputDelay(
                states, inputs, rounds.present() ? (int) Scalars.whole(rounds, 0, Limits.PLANT_SIZE) : 0);
        Limits.checkPlantSize(
                delay.allStates() + inputs,
                rounds.origin().prefix() + rounds.key() + ", which adds each waiting input to the states");
    }

    static Read read(Setting root, @Nullable FittedLog log, List<String> warnings) {
        DefaultPlant.fillIn(root);
        Setting plant = root.get("plant");
        PlantFile file = PlantFile.open(plant, warnings);
        boolean fitted =
                log != null && !plant.get("A").present() && !plant.get("B").present();
        boolean modelFree = fitted || root.get("noise").get("matrices").present();
        for (String name : modelFree ? List.of("Q", "R") : List.of("A", "B", "Q", "R")) {
            if (!plant.get(name).present()) {
                throw plant.get(name)
                        .error(
                                "is missing; a plant needs A, B, Q and R, or only Q and R with noise.matrices or data.files"
                                        + (file == null ? "" : "; " + file.contents()));
            }
        }
        MatrixSetting q = MatrixSetting.read(plant.get("Q")).requireSquare();
        MatrixSetting r = MatrixSetting.read(plant.get("R")).requireSquare();
        PlantReader reader = new PlantReader(root, q.rows(), r.rows());
        if (file != null) {
            file.finish(q.rows(), r.rows());
        }
        InputDelay delay = reader.delay;
        if (log != null) {
            LogReader.requireFit(plant, delay.allStates(), r.rows(), log.log());
        }
        Function<double[], AffineDynamics> shifted = null;
        Dynamics dynamics;
        if (log != null && fitted) {
            dynamics = log.dynamics();
        } else {
            shifted = reader.shifted(warnings);
            dynamics = shifted.apply(new double[q.rows() * (q.rows() + r.rows())]);
        }
        RecordingCheck.warn(root.get("noise").get("matrices"), q.rows(), r.rows(), warnings);
        double[] cost = delay.cost(Cost.of(q, r, reader.crossTerm()));
        return new Read(
                new Plant(delay.allStates(), r.rows(), cost, dynamics, delay.rounds()),
                reader,
                log == null ? shifted : null);
    }

    static boolean independentNoise(Setting root, Plant plant) {
        Setting sharing = root.get("noise").get("sharing");
        boolean independent = Scalars.choice(sharing, "shared", "independent").equals("independent");
        if (independent && plant.dynamics().length().isPresent()) {
            throw sharing.error("must be shared with a recording: it holds one realization a round, not one a sensor");
        }
        return independent;
    }

    /** The map from a matrix that is added to [A B] to the dynamics. It changes no setting, so any thread may call it. */
    private Function<double[], AffineDynamics> shifted(List<String> warnings) {
        Setting samples = noise.get("samples");
        Setting matrices = noise.get("matrices");
        boolean recorded = samples.present() || matrices.present();
        Map<Integer, NoiseLaw> laws = new TreeMap<>();
        double[] given = sideBySide(plant);
        List<double[]> terms = new ArrayList<>();
        for (Setting term : plant.get("noise").items()) {
            // A recording needs no law, so the archive should not make one up.
            boolean lawless =
                    recorded && term.given().stream().allMatch(key -> key.name().matches("[AB]"));
            if (!lawless) {
                laws.put(terms.size(), law(term));
            }
            terms.add(term(term, terms.size()));
        }
        if (samples.present() && matrices.present()) {
            throw matrices.error("cannot be given together with noise.samples");
        }
        ArrayLocation file = samples.present() ? samples.array() : null;
        Function<double[], SampledPlant> sampling =
                Sampling.of(root, states, terms, () -> allLaws(laws, terms.size(), file), warnings);
        if (file != null && terms.isEmpty()) {
            throw samples.error("holds a column for each term of plant.noise, but the plant has none");
        }
        AffineDynamics draws = matrices.present()
                ? recordedMatrices(matrices)
                : file != null
                        ? recordedSamples(file, states, given, terms)
                        : new DrawnDynamics(states, inputs, given, terms, List.copyOf(laws.values()));
        // A recording of matrices stands in for the plant's own A and B.
        double[] nominal = matrices.present() ? new double[given.length] : given;
        Setting sampleTime = plant.get("sample-time");
        return shift -> {
            double[] sum = nominal.clone();
            Entries.addTo(sum, 1, shift);
            SampledPlant sampled = sampling.apply(sum);
            if (sampleTime.present() && !sampled.finite()) {
                throw sampleTime.error("is too long: in that time the plant grows past the largest number");
            }
            return draws.about(
                    delay.allStates(),
                    delay.matrix(sampled.nominal()),
                    sampled.terms().stream().map(delay::term).toList());
        };
    }

    /** The [A_t B_t] of a term of noise or of spread, which has so many before it. */
    double[] term(Setting term, int earlier) {
        if (!term.get("A").present() && !term.get("B").present()) {
            throw term.error("needs A, B or both");
        }
        if ((earlier + 1L) * delay.allStates() * (delay.allStates() + inputs) > MemoryCheck.MOST_NUMBERS) {
            throw term.error("the terms hold more than the limit of " + MemoryCheck.MOST_NUMBERS + " numbers");
        }
        return sideBySide(term);
    }

    private RecordedDynamics recordedSamples(ArrayLocation file, int n, double[] nominal, List<double[]> terms) {
        return scanned(
                RecordedDynamics.ofSamples(n, inputs, nominal, terms, () -> NumberFiles.open(file, terms.size())),
                noise.get("samples"),
                file);
    }

    /** A term that states no law has the mean and the variance of its column of the recording. */
    private List<NoiseLaw> allLaws(Map<Integer, NoiseLaw> stated, int terms, @Nullable ArrayLocation file) {
        if (file == null || stated.size() == terms) {
            return List.copyOf(stated.values());
        }
        List<double[]> zeros = Collections.nCopies(terms, new double[1 + inputs]);
        List<NoiseLaw> laws =
                new ArrayList<>(recordedSamples(file, 1, zeros.get(0), zeros).columnLaws());
        stated.forEach(laws::set);
        return laws;
    }

    private RecordedDynamics recordedMatrices(Setting matrices) {
        ArrayLocation file = matrices.array();
        RecordedDynamics recorded = RecordedDynamics.ofMatrices(
                states, inputs, () -> NumberFiles.openMatrices(file, states, states + inputs));
        return scanned(recorded, matrices, file);
    }

    /** Null if the cost has none. The number 0 says so for a plant of any size. */
    private @Nullable MatrixSetting crossTerm() {
        Setting key = plant.get("S");
        if (!key.present() || Scalars.isNumber(key) && Scalars.number(key) == 0) {
            return null;
        }
        MatrixSetting s = statesByInputs(key);
        if (delay.rounds() > 0 && Entries.largest(s.entries()) > 0) {
            throw key.error("cannot be given together with plant.delay, under which the cost is x'Qx + u'Ru");
        }
        return delay.rounds() > 0 ? null : s;
    }

    /** Reads a recording through once, so that a bad row is found before the run starts. */
    private static <D extends Dynamics> D scanned(D dynamics, Setting key, ArrayLocation file) {
        try {
            dynamics.length();
            return dynamics;
        } catch (InputException e) {
            String cause = String.valueOf(e.getMessage());
            throw key.error(cause.contains(file.path().toString()) ? cause : file + ": " + cause);
        }
    }

    /** The n x d matrix [A B] of the plant or of a noise term; a block that is left out is zero. */
    private double[] sideBySide(Setting owner) {
        int width = states + inputs;
        double[] both = new double[states * width];
        if (owner.get("A").present()) {
            MatrixSetting.read(owner.get("A"))
                    .requireShape(states, states, "the size of plant.Q")
                    .copyInto(both, width, 0, 0);
        }
        if (owner.get("B").present()) {
            statesByInputs(owner.get("B")).copyInto(both, width, 0, states);
        }
        return descriptor.solve(both);
    }

    private MatrixSetting statesByInputs(Setting setting) {
        return MatrixSetting.read(setting)
                .withRows(states)
                .requireShape(states, inputs, "as many rows as plant.Q and as many columns as plant.R");
    }

    static NoiseLaw law(Setting term) {
        Keys.allowOnly(term, List.of("A", "B", "law", "mean", "variance", "low", "high", "probability"));
        String law = Scalars.choice(term.get("law"), "gaussian", "uniform", "bernoulli", "laplace");
        term.label(law);
        switch (law) {
            case "uniform" -> {
                Keys.allowOnly(term, List.of("A", "B", "law", "low", "high"));
                double low = Scalars.number(term.get("low"));
                double high = Scalars.number(term.get("high"));
                if (high < low) {
                    throw term.get("high").expected("at least low (" + low + ")");
                }
                return new NoiseLaw.Uniform(low, high);
            }
            case "bernoulli" -> {
                Keys.allowOnly(term, List.of("A", "B", "law", "probability"));
                return new NoiseLaw.Bernoulli(Scalars.probability(term.get("probability")));
            }
            default -> {
                Keys.allowOnly(term, List.of("A", "B", "law", "mean", "variance"));
                double mean = Scalars.number(term.get("mean").orElse(0));
                double variance = Scalars.notNegative(term.get("variance").orElse(1));
                return law.equals("laplace")
                        ? new NoiseLaw.Laplace(mean, variance)
                        : new NoiseLaw.Gaussian(mean, variance);
            }
        }
    }
}
