package qmesh.run;

import org.jspecify.annotations.Nullable;
import qmesh.algorithm.matrix.Source;
import qmesh.algorithm.matrix.Trace;
import qmesh.algorithm.qfactor.Learning;
import qmesh.linalg.Entries;
import qmesh.plant.riccati.Reference;
import qmesh.scenario.Scenario;

/** Decides how large an estimate must be for its run to count as diverged. */
final class Divergence {
    /**
     * The limit is this many times the largest entry of the cost, the optimum or a start. Healthy runs can overshoot by
     * 1e4.
     */
    private static final double FACTOR = 1e12;

    /**
     * The limit lies this far above the size at which an algorithm starts over, since starting over is no divergence.
     */
    private static final double ABOVE_CEILING = 10;

    private Divergence() {}

    static double limit(Scenario scenario, @Nullable Reference reference) {
        double scale = Math.max(
                Entries.largest(scenario.plant().cost()), reference == null ? 0 : Entries.largest(reference.g()));
        Learning learning = scenario.learning();
        double[] largestStart = new double[learning.entries()];
        for (int sensor = 0; sensor < scenario.graph().topology().sensors(); sensor++) {
            double[] start = learning.starts().apply(sensor);
            for (int entry = 0; entry < start.length; entry++) {
                largestStart[entry] = Math.max(largestStart[entry], Math.abs(start[entry]));
            }
        }
        scale = Math.max(scale, Entries.largest(largestStart));
        Trace trace = learning.algorithm().trace();
        boolean mayStartOver = trace == null || trace.uses(Source.Kind.CEILINGS);
        double ceiling = mayStartOver ? Entries.largest(learning.magnitudes().ceilings(largestStart)) : 0;
        return Math.min(Math.max(FACTOR * scale, ABOVE_CEILING * ceiling), Double.MAX_VALUE);
    }
}
