package qmesh.algorithm;

import java.util.Arrays;
import qmesh.fault.Settings;

/** The paper's update, which records numbers whose means a test can work out. */
public final class Diarist implements Algorithm {
    public static final String LATE = "a \"late\", <b>é_1</b> & 100%";
    public static final String SETTING = "learning.algorithm={type=" + Diarist.class.getName() + "}";

    private final String mistake;

    public Diarist(Settings settings) {
        mistake = settings.text("mistake", "");
    }

    @Override
    public double[] send(Learner sensor) {
        sensor.record("sends", ++sensor.state(1)[0]);
        return sensor.estimate();
    }

    @Override
    public void update(Learner sensor) {
        double[] g = sensor.estimate();
        double[] mixed = sensor.mix(g);
        double[] step = sensor.step(g);
        Arrays.setAll(g, entry -> mixed[entry] + step[entry]);

        int id = Integer.parseInt(sensor.id());
        sensor.record("id", 1e9);
        sensor.record("id", -id);
        sensor.record("corner", g[0]);
        if (sensor.round() >= 24 && sensor.round() < 40 && id % 2 == 1) {
            sensor.record(LATE, id * sensor.round());
        }
        if (sensor.task().sensors() == 1) {
            sensor.record("centralized", 1);
        }
        switch (mistake) {
            case "name by round" -> sensor.record("round " + sensor.round(), 1);
            case "endless names" -> {
                for (int name = 0; name >= 0; name++) {
                    sensor.record("name " + name, 1);
                }
            }
            case "two lines" -> sensor.record("one\ntwo", 1);
            case "not finite" -> sensor.record("ratio", id == 1 ? Double.NEGATIVE_INFINITY : 1);
            default -> {}
        }
    }
}
