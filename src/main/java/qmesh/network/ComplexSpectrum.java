package qmesh.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import qmesh.linalg.DenseMatrix;
import qmesh.linalg.Lapack;

/**
 * The eigenvalues of a weighted Laplacian that need not be symmetric, leaving out the zero of each part. An iteration
 * gives no bound on those, so they are found in full or not at all.
 *
 * @param real NaN where they are not known
 */
record ComplexSpectrum(double[] real, double[] imaginary) {
    private static final int MOST_DENSE_SENSORS = 1_000;
    private static final double ZERO = 1e-10;
    private static final ComplexSpectrum UNKNOWN = new ComplexSpectrum(new double[] {Double.NaN}, new double[1]);

    static ComplexSpectrum of(Topology topology, IntToDoubleFunction weight) {
        Components parts = Components.of(topology);
        if (parts.count() == 1 && isCirculant(topology, weight)) {
            return circulant(topology, weight);
        }
        // A component that hears another one does not converge to a mean of its own.
        boolean apart =
                topology.keeping((from, to) -> parts.of(from) != parts.of(to)).arcs() == 0;
        return apart && topology.sensors() <= MOST_DENSE_SENSORS ? dense(topology, weight, parts.count()) : UNKNOWN;
    }

    /** The spectral radius of I - factor L. */
    double radius(double factor) {
        return radius(factor, 0);
    }

    /** The spectral radius without the modes that mixing leaves unchanged, such as those across a weight of zero. */
    double overshoot(double factor) {
        return radius(factor, ZERO);
    }

    private double radius(double factor, double least) {
        double radius = 0;
        for (int i = 0; i < real.length; i++) {
            if (!(factor * StrictMath.hypot(real[i], imaginary[i]) < least)) {
                radius = Math.max(radius, StrictMath.hypot(1 - factor * real[i], factor * imaginary[i]));
            }
        }
        return radius;
    }

    /** Whether every sensor sees what sensor 0 does, shifted by its own number. */
    private static boolean isCirculant(Topology topology, IntToDoubleFunction weight) {
        int sensors = topology.sensors();
        for (int sensor = 1; sensor < sensors; sensor++) {
            if (topology.degree(sensor) != topology.degree(0)) {
                return false;
            }
            for (int arc = 0; arc < topology.degree(0); arc++) {
                int shifted = topology.arc((topology.sender(arc) + sensor) % sensors, sensor);
                if (shifted < 0 || weight.applyAsDouble(shifted) != weight.applyAsDouble(arc)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The eigenvectors of a circulant are the Fourier modes. */
    private static ComplexSpectrum circulant(Topology topology, IntToDoubleFunction weight) {
        int sensors = topology.sensors();
        double[] real = new double[sensors - 1];
        double[] imaginary = new double[sensors - 1];
        for (int mode = 1; mode < sensors; mode++) {
            for (int arc = 0; arc < topology.degree(0); arc++) {
                double angle = 2 * Math.PI * ((long) mode * topology.sender(arc) % sensors) / sensors;
                real[mode - 1] += weight.applyAsDouble(arc) * (1 - StrictMath.cos(angle));
                imaginary[mode - 1] -= weight.applyAsDouble(arc) * StrictMath.sin(angle);
            }
        }
        return new ComplexSpectrum(real, imaginary);
    }

    private static ComplexSpectrum dense(Topology topology, IntToDoubleFunction weight, int zeros) {
        int sensors = topology.sensors();
        double[] laplacian = new double[sensors * sensors];
        for (int sensor = 0; sensor < sensors; sensor++) {
            for (int arc = topology.firstArc(sensor); arc < topology.firstArc(sensor + 1); arc++) {
                laplacian[sensor * sensors + sensor] += weight.applyAsDouble(arc);
                laplacian[sensor * sensors + topology.sender(arc)] -= weight.applyAsDouble(arc);
            }
        }
        Lapack.Spectrum all = Lapack.spectrum(new DenseMatrix(sensors, sensors, laplacian), false);
        int[] kept = IntStream.range(0, sensors)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> StrictMath.hypot(all.real()[i], all.imaginary()[i])))
                .skip(zeros)
                .mapToInt(Integer::intValue)
                .toArray();
        return new ComplexSpectrum(
                Arrays.stream(kept).mapToDouble(i -> all.real()[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> all.imaginary()[i]).toArray());
    }
}
