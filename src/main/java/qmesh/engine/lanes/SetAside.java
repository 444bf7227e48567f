package qmesh.engine.lanes;

/** Keeps the values of the lanes that sit a computation out, since a vector loop cannot skip them. A plane may end early. */
final class SetAside {
    private final double[][] planes;
    private double[] values = new double[0];

    SetAside(double[][] planes) {
        this.planes = planes;
    }

    void take(int[] lanes, int count) {
        if (values.length < planes.length * count) {
            values = new double[planes.length * Math.min(2 * count, lanes.length)];
        }
        for (int entry = 0; entry < planes.length; entry++) {
            double[] plane = planes[entry];
            for (int i = 0, at = entry * count; i < count; i++) {
                values[at + i] = lanes[i] < plane.length ? plane[lanes[i]] : 0;
            }
        }
    }

    /** Takes the same arguments as the last {@link #take}. */
    void putBack(int[] lanes, int count) {
        for (int entry = 0; entry < planes.length; entry++) {
            double[] plane = planes[entry];
            for (int i = 0, at = entry * count; i < count; i++) {
                if (lanes[i] < plane.length) {
                    plane[lanes[i]] = values[at + i];
                }
            }
        }
    }
}
