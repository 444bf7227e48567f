package qmesh.scenario;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.qfactor.Learning;
import qmesh.algorithm.transitions.Transitions;
import qmesh.fault.rules.LinkRule;
import qmesh.fault.rules.SensorRule;
import qmesh.network.Graph;
import qmesh.network.Mixing;
import qmesh.plant.Plant;
import qmesh.plant.fit.FittedLog;
import qmesh.plant.spread.Spread;
import qmesh.plugin.UserCode;
import qmesh.scenario.logs.DealtLog;

/**
 * Everything that a run depends on, validated.
 *
 * @param plant without the spread
 * @param spread the sensors' own plants; null if all have the same
 * @param independentNoise whether each sensor has draws of its own; then the plant's noise is drawn, not recorded
 * @param transitions where they come from; null if the algorithm learns from U(k)
 */
public record Scenario(
        Plant plant,
        @Nullable Spread spread,
        boolean independentNoise,
        @Nullable Transitions transitions,
        Graph graph,
        Mixing mixing,
        Learning learning,
        List<LinkRule> links,
        List<SensorRule> sensors,
        RunOptions run,
        List<String> warnings,
        Archive archive) {

    /** The log that the sensors learn from, if they have one. */
    public Optional<FittedLog> log() {
        return transitions instanceof DealtLog dealt ? Optional.of(dealt.fitted()) : Optional.empty();
    }

    public UserCode userCode() {
        return archive.userCode();
    }

    /** The same graph and archive, with the starts, spread, noise and faults of another seed. */
    public Scenario withSeed(long seed) {
        return new Scenario(
                plant,
                spread == null ? null : spread.withSeed(seed),
                independentNoise,
                transitions,
                graph,
                mixing,
                learning.withSeed(seed),
                links,
                sensors,
                run.withSeed(seed),
                warnings,
                archive);
    }
}
