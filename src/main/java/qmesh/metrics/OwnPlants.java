package qmesh.metrics;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qmesh.plant.Plant;
import qmesh.plant.riccati.GainCosts;
import qmesh.plant.riccati.Reference;
import qmesh.plant.spread.Spread;

/** Judges a sensor's gain on its own plant, which without a spread is the common one. An instance belongs to one thread. */
public final class OwnPlants {
    /** In place of a sensor, this stands for the plant without the spread. */
    public static final int COMMON = -1;

    private final Plant common;
    private final @Nullable Reference reference;
    private final @Nullable Spread spread;
    private final Map<Integer, GainCosts> judges = new HashMap<>();

    OwnPlants(Plant common, @Nullable Reference reference, @Nullable Spread spread) {
        this.common = common;
        this.reference = reference;
        this.spread = spread;
    }

    public boolean differ() {
        return spread != null;
    }

    public Plant plant(int sensor) {
        return spread == null || sensor == COMMON ? common : spread.plant(sensor);
    }

    /** trace(P_K); infinite if the gain does not stabilize the plant. */
    public double cost(int sensor, double[] k) {
        return judge(sensor).cost(k);
    }

    /** The cost gap of a {@link #cost}; NaN if the plant has no optimum. */
    public double gap(int sensor, double cost) {
        Reference own = spread == null || sensor == COMMON
                ? reference
                : spread.solution(sensor).reference().orElse(null);
        return own == null ? Double.NaN : own.costGap(cost);
    }

    public double radius(int sensor, double[] k) {
        return judge(sensor).radius(k);
    }

    private GainCosts judge(int sensor) {
        int kind = spread == null || sensor == COMMON ? COMMON : spread.kind(sensor);
        return judges.computeIfAbsent(kind, first -> new GainCosts(plant(sensor)));
    }
}
