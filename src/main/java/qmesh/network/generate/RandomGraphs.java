package qmesh.network.generate;

import java.util.Arrays;
import qmesh.network.EdgeList;
import qmesh.network.Proximity;
import qmesh.random.KeyedRandom;

/** Random graphs, in time linear in their size. */
final class RandomGraphs {
    private RandomGraphs() {}

    /** Places the sensors uniformly in the unit square, and returns their x and y. */
    static double[] geometric(int sensors, double radius, KeyedRandom random, EdgeList edges) {
        edges.expect(expectedGeometricLinks(sensors, radius));
        double[] positions = new double[2 * sensors];
        Arrays.setAll(positions, i -> random.nextDouble());
        Proximity.link(positions, null, radius, edges);
        return positions;
    }

    static long expectedGeometricLinks(int sensors, double radius) {
        // The chance that two uniform points are within r of each other, for r up to 1.
        double r = Math.min(radius, 1);
        return (long) (pairs(sensors) * r * r * (Math.PI - 8 * r / 3 + r * r / 2));
    }

    /** Draws G(n, p) by skipping a geometrically distributed number of pairs between links. */
    static void erdosRenyi(int sensors, double probability, KeyedRandom random, EdgeList edges) {
        edges.expect((long) (pairs(sensors) * probability));
        double rate = -StrictMath.log1p(-probability);
        long other = -1;
        for (int sensor = 1; sensor < sensors && probability > 0; ) {
            other += 1 + (long) Math.min(random.nextExponential() / rate, pairs(sensors));
            while (other >= sensor && sensor < sensors) {
                other -= sensor++;
            }
            if (sensor < sensors) {
                edges.add((int) other, sensor);
            }
        }
    }

    /** Barabasi and Albert's model, grown from a star: a random end of a random link is a sensor drawn by degree. */
    static void scaleFree(int sensors, int linksEach, KeyedRandom random, EdgeList edges) {
        edges.expect((long) linksEach * (sensors - linksEach));
        RegularGraphs.star(linksEach + 1, edges);
        int[] chosenBy = new int[sensors];
        for (int sensor = linksEach + 1; sensor < sensors; sensor++) {
            int before = edges.size();
            while (edges.size() < before + linksEach) {
                int end = random.nextInt(2 * before);
                int other = end % 2 == 0 ? edges.source(end / 2) : edges.target(end / 2);
                if (chosenBy[other] != sensor) {
                    chosenBy[other] = sensor;
                    edges.add(other, sensor);
                }
            }
        }
    }

    private static double pairs(int sensors) {
        return sensors * (sensors - 1.0) / 2;
    }
}
