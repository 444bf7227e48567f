package qmesh.scenario.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qmesh.linalg.Entries;
import qmesh.plant.AffineDynamics;
import qmesh.plant.spread.Spread;
import qmesh.plant.spread.SpreadTerm;
import qmesh.scenario.settings.Keys;
import qmesh.scenario.settings.MatrixSetting;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;

/** Reads {@code plant.spread} and {@code plant.spread-size}. */
final class SpreadReader {
    private SpreadReader() {}

    /** Null if the scenario has no term of spread. */
    static @Nullable Spread read(Setting root, PlantReader.Read common, int sensors, long seed) {
        Setting spread = root.get("plant").get("spread");
        Setting size = root.get("plant").get("spread-size");
        if (!spread.present() || spread.items().isEmpty()) {
            if (size.present()) {
                throw size.error("multiplies the terms of plant.spread, but the plant has none");
            }
            return null;
        }
        Function<double[], AffineDynamics> shifted = common.shifted();
        if (shifted == null) {
            throw spread.error(
                    "cannot be given together with data.files: a log is not simulated, so no plant of it can be changed");
        }
        PlantReader reader = common.reader();
        double factor = Scalars.notNegative(size.orElse(1));
        List<SpreadTerm> terms = new ArrayList<>();
        for (Setting term : spread.items()) {
            if (term.get("values").present()) {
                Keys.allowOnly(term, List.of("A", "B", "values"));
                terms.add(new SpreadTerm.Given(
                        Entries.times(factor, reader.term(term, terms.size())), values(term.get("values"), sensors)));
            } else {
                terms.add(new SpreadTerm.Drawn(
                        Entries.times(factor, reader.term(term, terms.size())), PlantReader.law(term)));
            }
        }
        String where = spread.origin().prefix() + spread.key();
        return new Spread(new Spread.Recipe(common.plant(), shifted, terms, sensors, where), seed);
    }

    private static double[] values(Setting setting, int sensors) {
        MatrixSetting values = MatrixSetting.read(setting);
        if (values.entries().length != sensors || Math.min(values.rows(), values.columns()) > 1) {
            throw setting.error("must be one row or column with a number for each of the network's " + sensors
                    + " sensors, but is " + values.shape());
        }
        return values.entries();
    }
}
