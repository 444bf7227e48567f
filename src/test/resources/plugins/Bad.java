import java.util.ArrayList;
import java.util.List;
import qmesh.algorithm.Algorithm;
import qmesh.algorithm.Learner;
import qmesh.algorithm.Task;
import qmesh.fault.Settings;

/** The paper's update, which misbehaves in a given way and place. */
public class Bad implements Algorithm {
    private static final List<long[]> HOARD = new ArrayList<>();

    private final String how;
    private final String where;

    public Bad(Settings settings) {
        how = settings.text("how", "well");
        where = settings.text("where", "update");
        settings.text("version", "");
        misbehaveIn("constructor");
    }

    @Override
    public void check(Task task) {
        misbehaveIn(task.sensors() == 1 ? "centralized-check" : "check");
    }

    @Override
    public double[] send(Learner sensor) {
        return sensor.estimate();
    }

    @Override
    public void update(Learner sensor) {
        if (sensor.round() == 30) {
            misbehaveIn(sensor.neighbours() == 0 ? "centralized" : "update");
        }
        double[] g = sensor.estimate();
        double[] mixed = sensor.mix(g);
        double[] step = sensor.step(g);
        java.util.Arrays.setAll(g, entry -> mixed[entry] + step[entry]);
    }

    private void misbehaveIn(String place) {
        List<long[]> own = new ArrayList<>();
        if (!place.equals(where) || how.equals("well")) {
            return;
        }
        System.err.println("misbehaving");
        while (true) {
            if (how.equals("hoard")) {
                synchronized (HOARD) {
                    // A large piece fails at once and here, and leaves the other threads some room.
                    HOARD.add(new long[1 << 20]);
                }
            } else if (how.equals("fill")) {
                own.add(new long[1000]);
            }
        }
    }
}
