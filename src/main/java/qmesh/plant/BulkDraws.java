package qmesh.plant;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import qmesh.random.BulkRandom;
import qmesh.random.KeyedStreams;
import qmesh.random.Purpose;

/**
 * {@link DrawnDynamics#realize} for many seeds and sensors at once, with the same values. An instance belongs to one
 * thread at a time.
 */
public final class BulkDraws {
    private final DrawnDynamics dynamics;
    private final boolean independent;
    private final BulkRandom random;
    private final double[] draws;
    private final double[][] u;

    /** By entry, the first term that is not zero there. An entry without one is never written again. */
    private final int[] firstTerms;

    /** @param capacity the most realizations that are asked for at once */
    public BulkDraws(DrawnDynamics dynamics, boolean independent, int capacity) {
        this.dynamics = dynamics;
        this.independent = independent;
        random = new BulkRandom(capacity);
        draws = new double[capacity];
        u = new double[dynamics.nominal.length][capacity];
        firstTerms = new int[u.length];
        for (int entry = 0; entry < u.length; entry++) {
            Arrays.fill(u[entry], dynamics.nominal[entry]);
            while (firstTerms[entry] < dynamics.terms.length && dynamics.terms[firstTerms[entry]][entry] == 0) {
                firstTerms[entry]++;
            }
        }
    }

    /** From a round to the U of each pair of seed and sensor: by entry, then pair, and valid until the next is asked. */
    public IntFunction<double[][]> of(long[] seeds, int[] sensors) {
        KeyedStreams streams = streams(seeds, sensors);
        return round -> realize(streams, round, seeds.length);
    }

    /**
     * The same where each pair has a plant of its own. An instance serves this method or the other, but not both.
     *
     * @param plants by pair. They have the laws of the common plant
     */
    public IntFunction<double[][]> of(long[] seeds, int[] sensors, IntFunction<DrawnDynamics> plants) {
        KeyedStreams streams = streams(seeds, sensors);
        int count = seeds.length;
        double[][] nominals = byEntry(count, pair -> plants.apply(pair).nominal);
        List<double[][]> terms = IntStream.range(0, dynamics.terms.length)
                .mapToObj(t -> byEntry(count, pair -> plants.apply(pair).terms[t]))
                .toList();
        return round -> {
            for (int entry = 0; entry < u.length; entry++) {
                Arrays.fill(u[entry], 0, count, nominals[entry][0]);
                System.arraycopy(nominals[entry], 0, u[entry], 0, nominals[entry].length);
            }
            random.moveTo(streams, round);
            for (int t = 0; t < terms.size(); t++) {
                draw(t, streams, count);
                for (int entry = 0; entry < u.length; entry++) {
                    double[] factors = terms.get(t)[entry];
                    if (factors.length > 1) {
                        add(u[entry], draws, factors, count);
                    } else if (factors[0] != 0) {
                        add(u[entry], draws, factors[0], count);
                    }
                }
            }
            return u;
        };
    }

    /** By entry, then pair. An entry in which all pairs agree is kept once. */
    private double[][] byEntry(int count, IntFunction<double[]> matrices) {
        double[][] entries = new double[u.length][];
        Arrays.setAll(entries, entry -> {
            double[] values = new double[count];
            Arrays.setAll(values, pair -> matrices.apply(pair)[entry]);
            return Arrays.stream(values).allMatch(value -> value == values[0]) ? Arrays.copyOf(values, 1) : values;
        });
        return entries;
    }

    private KeyedStreams streams(long[] seeds, int[] sensors) {
        int distinct = independent ? seeds.length : KeyedStreams.period(seeds);
        long[] keys = new long[distinct];
        int[] members = new int[distinct];
        for (int i = 0; i < distinct; i++) {
            keys[i] = Purpose.PLANT_NOISE.key(seeds[i]);
            members[i] = independent ? sensors[i] : DrawnDynamics.SHARED;
        }
        return new KeyedStreams(keys, KeyedStreams.offsets(members), false);
    }

    private void draw(int term, KeyedStreams streams, int count) {
        dynamics.laws[term].draw(random, draws);
        KeyedStreams.repeat(draws, streams.size(), count);
    }

    private double[][] realize(KeyedStreams streams, int round, int count) {
        random.moveTo(streams, round);
        for (int t = 0; t < dynamics.terms.length; t++) {
            draw(t, streams, count);
            for (int entry = 0; entry < u.length; entry++) {
                double factor = dynamics.terms[t][entry];
                if (t == firstTerms[entry]) {
                    start(u[entry], dynamics.nominal[entry], draws, factor, count);
                } else if (factor != 0) {
                    add(u[entry], draws, factor, count);
                }
            }
        }
        return u;
    }

    private static void start(double[] sum, double nominal, double[] draws, double factor, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] = nominal + draws[i] * factor;
        }
    }

    private static void add(double[] sum, double[] draws, double[] factors, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += draws[i] * factors[i];
        }
    }

    private static void add(double[] sum, double[] draws, double factor, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += draws[i] * factor;
        }
    }
}
