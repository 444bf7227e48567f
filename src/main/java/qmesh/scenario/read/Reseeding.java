package qmesh.scenario.read;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.network.Timeline;
import qmesh.network.generate.Generators;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;

/**
 * Gives one request's scenario under seed after seed. Where the seed has no say in the graph, the files are read and
 * checked only once. These scenarios are for running, not for storing: their archive may name another seed.
 */
public final class Reseeding {
    private final Request request;
    private @Nullable Scenario first;
    private @Nullable Boolean sameGraph;

    public Reseeding(Request request) {
        this.request = request;
    }

    /** @throws qmesh.input.InputException as {@link Scenarios#load} does */
    public synchronized Scenario load(long seed) {
        if (first != null && sameGraph(first)) {
            return first.withSeed(seed);
        }
        List<String> overrides = Stream.concat(request.overrides().stream(), Stream.of("run.seed=" + seed))
                .toList();
        first = Scenarios.load(new Request(request.file(), overrides, request.plugins(), request.processes()));
        return first;
    }

    private boolean sameGraph(Scenario loaded) {
        if (sameGraph == null) {
            Timeline timeline = loaded.graph().timeline();
            sameGraph = (timeline == null || !timeline.seeded())
                    && Scenarios.given(request, "network.topology")
                            .filter(Generators::isRandom)
                            .isEmpty();
        }
        return sameGraph;
    }
}
