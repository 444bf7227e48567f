package qmesh.network.generate;

import qmesh.network.EdgeList;

/** The generators that use no random numbers. Those with a natural layout return x and y by sensor. */
final class RegularGraphs {
    private RegularGraphs() {}

    /** Sensors are numbered row by row. */
    static double[] lattice(int rows, int columns, boolean wrapped, EdgeList edges) {
        edges.expect(2L * rows * columns);
        double[] positions = new double[2 * rows * columns];
        for (int row = 0, sensor = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++, sensor++) {
                positions[2 * sensor] = column;
                positions[2 * sensor + 1] = row;
                if (wrapped || column + 1 < columns) {
                    edges.add(sensor, column + 1 < columns ? sensor + 1 : sensor - column);
                }
                if (wrapped || row + 1 < rows) {
                    edges.add(sensor, row + 1 < rows ? sensor + columns : column);
                }
            }
        }
        return positions;
    }

    static double[] ring(int sensors, EdgeList edges) {
        edges.expect(sensors);
        double[] positions = new double[2 * sensors];
        for (int sensor = 0; sensor < sensors; sensor++) {
            edges.add(sensor, (sensor + 1) % sensors);
            positions[2 * sensor] = StrictMath.cos(2 * Math.PI * sensor / sensors);
            positions[2 * sensor + 1] = StrictMath.sin(2 * Math.PI * sensor / sensors);
        }
        return positions;
    }

    /** Sensor i sends to i + 1, i + 2, i + 4 and so on, for the powers of two below the number of sensors. */
    static double[] exponential(int sensors, EdgeList edges) {
        edges.expect((long) sensors * (Integer.SIZE - Integer.numberOfLeadingZeros(sensors - 1)));
        for (int hop = 2; hop < sensors; hop *= 2) {
            for (int sensor = 0; sensor < sensors; sensor++) {
                edges.add(sensor, (sensor + hop) % sensors);
            }
        }
        return ring(sensors, edges);
    }

    /** Sensor 0 is the hub. */
    static void star(int sensors, EdgeList edges) {
        edges.expect(sensors - 1);
        for (int sensor = 1; sensor < sensors; sensor++) {
            edges.add(0, sensor);
        }
    }

    static void complete(int sensors, EdgeList edges) {
        edges.expect((long) sensors * (sensors - 1) / 2);
        for (int sensor = 1; sensor < sensors; sensor++) {
            for (int other = 0; other < sensor; other++) {
                edges.add(other, sensor);
            }
        }
    }
}
