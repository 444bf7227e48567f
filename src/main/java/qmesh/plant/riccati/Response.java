package qmesh.plant.riccati;

import java.util.Arrays;
import qmesh.linalg.DenseMatrix;
import qmesh.plant.Plant;

/** How the state of a plant evolves under a fixed gain. */
public final class Response {
    private Response() {}

    /**
     * E|x(t)|^2 for t = 0..steps under u = K x, from E[x(0) x(0)'] = I / n; exact, from the moments. Values past the
     * range of a double are infinite, and those after t = 0 are NaN if the gain is not finite.
     */
    public static double[] meanSquare(Plant plant, double[] k, int steps) {
        int n = plant.states();
        DenseMatrix gain = new DenseMatrix(plant.inputs(), n, k);
        Factors loop = Factors.of(plant).closedBy(gain);
        double[] response = new double[steps + 1];
        Arrays.fill(response, gain.finite() ? Double.POSITIVE_INFINITY : Double.NaN);
        // E|x(t)|^2 = x(0)' W(t) x(0).
        DenseMatrix weight = DenseMatrix.identity(n);
        for (int t = 0; t <= steps && weight.finite(); t++) {
            response[t] = Math.max(0, weight.trace() / n);
            weight = loop.apply(weight);
        }
        return response;
    }
}
