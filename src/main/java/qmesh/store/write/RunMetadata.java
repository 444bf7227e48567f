package qmesh.store.write;

import java.util.List;
import java.util.OptionalInt;
import qmesh.engine.Hosting;

/**
 * What a run's result says besides its measurements.
 *
 * @param resumedFrom the round from which it went on, if it did
 */
public record RunMetadata(
        double setupSeconds,
        double roundsSeconds,
        OptionalInt resumedFrom,
        List<Hosting.Worker> workers,
        List<String> warnings) {}
