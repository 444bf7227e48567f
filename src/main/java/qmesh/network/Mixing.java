package qmesh.network;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;
import qmesh.input.Suggestions;
import qmesh.input.TextValues;

/**
 * The weights w_ij of the consensus term, and what they do to disagreement. The named ones are those of L. Xiao and S. Boyd,
 * "Fast linear iterations for distributed averaging", Systems and Control Letters 53, 2004. L_w is the weighted
 * Laplacian. Degrees count incoming links.
 */
public final class Mixing {
    public static final List<String> NAMES = List.of("metropolis", "lazy", "max-degree", "best-constant", "unit");

    /** Under these rules a sensor's weights sum to less than 1 on every graph. */
    private static final List<String> AVERAGING = List.of("metropolis", "lazy", "max-degree");

    private static final double ROUND_OFF = 1e-12;
    /** An unfinished iteration puts the largest eigenvalue too low, which would make the best constant unstable. */
    private static final double ESTIMATE_MARGIN = 1.02;

    private final Topology topology;
    private final double scale;
    /** Each arc's weight before scaling; null where all arcs weigh the same. */
    private final double @Nullable [] shares;

    private final @Nullable ChangingMixing changing;

    private @Nullable Spectrum unscaled;
    private @Nullable ComplexSpectrum complex;

    /** A weight for each pair of sensors. */
    @FunctionalInterface
    public interface PairWeights {
        double of(int sender, int receiver);
    }

    private Mixing(Topology topology, double scale, double @Nullable [] shares, @Nullable ChangingMixing changing) {
        this.topology = topology;
        this.scale = scale;
        this.shares = shares;
        this.changing = changing;
    }

    /** {@code name} is one of {@link #NAMES} or a number. */
    public static Mixing of(Topology topology, String name) {
        return switch (name) {
            case "metropolis" -> new Mixing(topology, 1, metropolis(topology), null);
            case "lazy" -> new Mixing(topology, 0.5, metropolis(topology), null);
            case "max-degree" -> new Mixing(topology, 1.0 / (1 + topology.largestDegree()), null, null);
            case "best-constant" -> bestConstant(topology);
            case "unit" -> new Mixing(topology, 1, null, null);
            default -> new Mixing(topology, constant(name), null, null);
        };
    }

    public static Mixing of(Graph graph, String name) {
        return of(graph, links -> of(links, name), AVERAGING.contains(name));
    }

    public static Mixing of(Graph graph, PairWeights weights) {
        return of(graph, links -> new Mixing(links, 1, byArc(links, weights), null), false);
    }

    private static Mixing of(Graph graph, Function<Topology, Mixing> formula, boolean averages) {
        Mixing first = formula.apply(graph.cursor().at(0).topology());
        return graph.changes()
                ? new Mixing(first.topology, first.scale, first.shares, new ChangingMixing(graph, formula, averages))
                : first;
    }

    /** The weights of one round's links. */
    public Mixing on(Topology round) {
        return changing == null ? this : changing.formula().apply(round);
    }

    /** Where links come and go, ask {@link #on} for the round's weights first. */
    public double weight(int arc) {
        return shares == null ? scale : scale * shares[arc];
    }

    /**
     * The spectral radius of I - beta L_w off the consensus direction, if it is known to be 1 or more by overshooting.
     * Where links come and go it is that of the worst of the first rounds, if those together fail to mix.
     */
    public OptionalDouble instability(double largestBeta) {
        if (changing != null) {
            return changing.instability(largestBeta);
        }
        double factor = largestBeta * scale;
        if (!hasNegativeWeight() && factor * upperBound(topology, this::share) < 2 - ROUND_OFF) {
            return OptionalDouble.empty();
        }
        double overshoot = isSymmetric()
                ? factor * spectrum().largest() - 1
                : complexSpectrum().overshoot(factor);
        return overshoot >= 1 - ROUND_OFF ? OptionalDouble.of(overshoot) : OptionalDouble.empty();
    }

    /**
     * The factor by which a round of mixing with beta = 1 shrinks the slowest disagreement within any part, in the long
     * run. NaN if there is no such factor, or it cannot be found.
     */
    public double contraction() {
        if (changing != null) {
            return Double.NaN;
        }
        if (topology.links() == 0) {
            return 0;
        }
        double radius = isSymmetric()
                ? Math.max(
                        Math.abs(1 - scale * spectrum().smallest()),
                        Math.abs(1 - scale * spectrum().largest()))
                : complexSpectrum().radius(scale);
        // Where the answer is 0 or 1, round-off must not decide whether the sensors agree.
        return Math.abs(radius - Math.rint(radius)) < ROUND_OFF ? Math.rint(radius) : radius;
    }

    /** Whether the analysis finished. For too large a graph, {@link #contraction} is a lower bound or NaN. */
    public boolean isExact() {
        return changing == null && (isSymmetric() ? spectrum().exact() : !Double.isNaN(contraction()));
    }

    private boolean hasNegativeWeight() {
        return shares != null && Arrays.stream(shares).anyMatch(share -> share < 0);
    }

    /** Whether L_w is symmetric and semidefinite, as the Lanczos iteration needs it. */
    private boolean isSymmetric() {
        if (shares == null && !topology.isDirected()) {
            return true;
        }
        for (int sensor = 0; sensor < topology.sensors(); sensor++) {
            for (int arc = topology.firstArc(sensor); arc < topology.firstArc(sensor + 1); arc++) {
                int back = topology.arc(sensor, topology.sender(arc));
                if (back < 0 || share(back) != share(arc) || share(arc) < 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private synchronized ComplexSpectrum complexSpectrum() {
        if (complex == null) {
            complex = ComplexSpectrum.of(topology, this::share);
        }
        return complex;
    }

    private double share(int arc) {
        return shares == null ? 1 : shares[arc];
    }

    private synchronized Spectrum spectrum() {
        if (unscaled == null) {
            unscaled = Lanczos.spectrum(topology, shares);
        }
        return unscaled;
    }

    private static double[] metropolis(Topology topology) {
        return byArc(
                topology,
                (sender, receiver) -> 1.0 / (1 + Math.max(topology.degree(receiver), topology.degree(sender))));
    }

    private static double[] byArc(Topology topology, PairWeights pairs) {
        double[] weights = new double[topology.arcs()];
        for (int sensor = 0; sensor < topology.sensors(); sensor++) {
            for (int arc = topology.firstArc(sensor); arc < topology.firstArc(sensor + 1); arc++) {
                weights[arc] = pairs.of(topology.sender(arc), sensor);
            }
        }
        return weights;
    }

    private static Mixing bestConstant(Topology topology) {
        Spectrum spectrum = Lanczos.spectrum(topology, null);
        double largest = spectrum.exact()
                ? spectrum.largest()
                : Math.min(ESTIMATE_MARGIN * spectrum.largest(), upperBound(topology, arc -> 1));
        Mixing mixing = new Mixing(topology, largest == 0 ? 1 : 2 / (spectrum.smallest() + largest), null, null);
        mixing.unscaled = spectrum;
        return mixing;
    }

    /** Gershgorin's bound on the largest eigenvalue: twice the largest weighted degree. */
    private static double upperBound(Topology topology, IntToDoubleFunction weight) {
        double largest = 0;
        for (int sensor = 0; sensor < topology.sensors(); sensor++) {
            double sum = 0;
            for (int arc = topology.firstArc(sensor); arc < topology.firstArc(sensor + 1); arc++) {
                sum += weight.applyAsDouble(arc);
            }
            largest = Math.max(largest, sum);
        }
        return 2 * largest;
    }

    private static double constant(String name) {
        double weight = TextValues.number(name);
        if (Double.isNaN(weight)) {
            throw new InputException("network.mixing: " + TextValues.quote(name)
                    + " is neither the name of weights nor a number; " + Suggestions.advice(name, NAMES));
        }
        if (weight < 0) {
            throw new InputException("network.mixing: the weight " + name + " is negative");
        }
        return weight;
    }
}
