package qmesh.algorithm.transitions;

import java.util.Arrays;
import qmesh.algorithm.qfactor.BulkGains;
import qmesh.random.BulkRandom;
import qmesh.random.KeyedRandom;
import qmesh.random.KeyedStreams;
import qmesh.random.Purpose;

/**
 * Many sensors' copies of the plant side by side, with the bits of {@link PlantCopy}. Matrices are held by entry, then
 * sensor, so that the JIT vectorizes the loops. An instance belongs to one thread at a time.
 */
public final class BulkPlantCopies {
    private final Experiment experiment;
    private final int n;
    private final int d;
    private final double[] bounds;
    private final long[] startKeys;
    private final int[] sensors;
    private final KeyedStreams starts;
    private final KeyedStreams excitations;
    private final BulkRandom random;
    private final KeyedRandom single = new KeyedRandom();
    private final double[] draws;
    private final BulkGains gains;

    /** Each copy's Gamma(G_i), by entry; empty where the gain is fixed. */
    private final double[][] learned;

    /**
     * @param seeds by copy, as {@code sensors} is
     * @param random with room for all copies. Others may use it between calls
     */
    public BulkPlantCopies(Experiment experiment, long[] seeds, int[] sensors, BulkRandom random) {
        this.experiment = experiment;
        this.sensors = sensors;
        this.random = random;
        n = experiment.states();
        d = n + experiment.inputs();
        bounds = experiment.bounds();
        long[] offsets = KeyedStreams.offsets(sensors);
        startKeys = Arrays.stream(seeds).map(Purpose.ROLLOUT_START::key).toArray();
        starts = new KeyedStreams(startKeys, offsets, false);
        excitations = new KeyedStreams(
                Arrays.stream(seeds).map(Purpose.EXCITATION::key).toArray(), offsets, false);
        draws = new double[sensors.length];
        gains = new BulkGains(n, d - n, sensors.length);
        learned = new double[experiment.gain() == null ? (d - n) * n : 0][sensors.length];
    }

    /** As {@link PlantCopy#advance}, for all copies. */
    public void advance(double[][] y, int round, double[][] dynamics, double[][] estimates) {
        int count = sensors.length;
        if (round % experiment.rollout() == 0) {
            random.moveTo(starts, round);
            for (int i = 0; i < n; i++) {
                random.nextGaussians(0, experiment.start()[i], y[i]);
            }
        } else {
            goOn(y, round);
        }
        random.moveTo(excitations, round);
        for (int i = n; i < d; i++) {
            random.nextGaussians(0, experiment.exploration()[i - n], y[i]);
        }
        feedBack(y, estimates);
        for (int i = 0; i < n; i++) {
            Arrays.fill(y[d + i], 0);
            for (int j = 0; j < d; j++) {
                addProducts(y[d + i], dynamics[i * d + j], y[j], count);
            }
        }
        for (double[] direction : experiment.disturbance()) {
            random.nextGaussians(0, 1, draws);
            for (int i = 0; i < n; i++) {
                addMultiple(y[d + i], direction[i], draws, count);
            }
        }
    }

    /** x becomes the last x+, or is drawn anew where that has escaped. */
    private void goOn(double[][] y, int round) {
        for (int i = 0; i < n; i++) {
            System.arraycopy(y[d + i], 0, y[i], 0, sensors.length);
        }
        for (int i = 0; i < n; i++) {
            double[] next = y[d + i];
            for (int copy = 0; copy < sensors.length; copy++) {
                if (!(Math.abs(next[copy]) <= bounds[i])) {
                    single.moveTo(KeyedRandom.child(startKeys[copy], round), sensors[copy]);
                    for (int state = 0; state < n; state++) {
                        y[state][copy] = single.nextGaussian(0, experiment.start()[state]);
                    }
                }
            }
        }
    }

    /** Adds K x to the inputs. */
    private void feedBack(double[][] y, double[][] estimates) {
        double[] fixed = experiment.gain();
        if (fixed != null) {
            for (int entry = 0; entry < fixed.length; entry++) {
                if (fixed[entry] != 0) {
                    addMultiple(y[n + entry / n], fixed[entry], y[entry % n], sensors.length);
                }
            }
            return;
        }
        gains.compute(estimates, learned, sensors.length);
        for (int entry = 0; entry < learned.length; entry++) {
            addProducts(y[n + entry / n], learned[entry], y[entry % n], sensors.length);
        }
    }

    private static void addProducts(double[] sum, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    private static void addMultiple(double[] sum, double factor, double[] a, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += factor * a[i];
        }
    }
}
