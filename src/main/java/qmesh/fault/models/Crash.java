package qmesh.fault.models;

import java.util.Arrays;
import qmesh.fault.Sensor;
import qmesh.fault.SensorModel;
import qmesh.fault.Settings;
import qmesh.fault.rules.BulkModel;

/** Keeps a sensor down. It comes back with the estimate that it had, or with the one that it started from. */
public final class Crash implements SensorModel, BulkModel {
    private final boolean reset;

    public Crash(Settings settings) {
        reset = settings.choice("restart", "keep", "reset").equals("reset");
    }

    @Override
    public void act(Sensor sensor) {
        sensor.takeDown();
        if (reset) {
            sensor.resetWhenUp();
        }
    }

    @Override
    public boolean losesAll() {
        return true;
    }

    @Override
    public void decide(Sites sites, int from, int to) {
        Arrays.fill(sites.effects(), from, to, LOST);
    }

    @Override
    public boolean resets() {
        return reset;
    }
}
