package qmesh.store.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.fault.rules.Rule;
import qmesh.fault.rules.Span;
import qmesh.metrics.Diagnosis;
import qmesh.metrics.Measure.Output;
import qmesh.metrics.Messages;
import qmesh.metrics.OwnGains;
import qmesh.metrics.Rerun;
import qmesh.metrics.Summary;
import qmesh.network.Topology;
import qmesh.plant.Plant;
import qmesh.plant.riccati.Assessment;
import qmesh.plant.riccati.Reference;
import qmesh.scenario.RunOptions;
import qmesh.scenario.Scenario;
import qmesh.store.EndedRun;
import qmesh.store.Formats;
import qmesh.store.Json;
import qmesh.store.OutputFiles;
import qmesh.store.RunFolder;

/** Writes estimates.jsonl and result.json. The latter comes last of a run's data, and so marks it as ended. */
public final class ResultFiles {
    private static final int MOST_NAMED_HIT = 20;

    private ResultFiles() {}

    public static void write(
            Path folder, Scenario scenario, Summary summary, Diagnosis diagnosis, RunMetadata metadata) {
        Topology topology = scenario.graph().topology();
        int d = scenario.learning().dimension();
        OutputFiles.writeText(folder.resolve(RunFolder.ESTIMATES), out -> {
            for (int sensor = 0; sensor < topology.sensors(); sensor++) {
                double[] g = Arrays.copyOfRange(summary.estimates(), sensor * d * d, (sensor + 1) * d * d);
                out.write(new Json().put("sensor", topology.id(sensor)).matrix("G", g, d) + "\n");
            }
        });
        EndedRun.recordSizes(folder);
        OutputFiles.writeText(
                folder.resolve(RunFolder.RESULT),
                out -> out.write(result(scenario, summary, diagnosis, metadata) + "\n"));
    }

    /** Writes the fields of result.json that are known from the start, for the report of a run that is still going. */
    public static void writeOpening(Path folder, Scenario scenario, @Nullable Reference reference) {
        Json json = whatRuns(Json.multiline().put("format", Formats.CURRENT), scenario)
                .put("reference", reference == null ? null : reference(reference, scenario.plant()))
                .list("faults", faults(scenario));
        OutputFiles.subfolder(folder, RunFolder.TRACES);
        OutputFiles.writeText(folder.resolve(RunFolder.OPENING), out -> out.write(json + "\n"));
    }

    /** The text of result.json with one more field, {@code folder}. */
    public static String withFolder(Path folder) {
        Path file = folder.resolve(RunFolder.RESULT);
        try {
            String result = Files.readString(file);
            String more = Json.multiline().put("folder", folder.toString()).toString();
            return result.substring(0, result.lastIndexOf('}')).stripTrailing() + "," + more.substring(1);
        } catch (IOException e) {
            throw OutputFiles.unreadable(file, e);
        }
    }

    public static Json reference(Reference reference, Plant plant) {
        return matrices(reference.g(), reference.p(), reference.k(), plant)
                .put("spectralRadius", reference.spectralRadius())
                .put("residual", reference.residual());
    }

    private static Json result(Scenario scenario, Summary summary, Diagnosis diagnosis, RunMetadata metadata) {
        Plant plant = scenario.plant();
        RunOptions run = scenario.run();
        Reference reference = summary.reference();
        Assessment averaged = summary.averaged();
        Json json = whatRuns(
                Json.multiline()
                        .put("format", Formats.CURRENT)
                        .put("status", summary.status().word())
                        .put("rounds", summary.rounds()),
                scenario);
        Output.RESULT.measures().forEach(measure -> json.put(measure.field(), measure.of(summary, diagnosis)));
        Rerun remedy = diagnosis.remedy();
        json.list("advice", diagnosis.advice())
                .put("finding", diagnosis.finding())
                .put("remedy", remedy == null ? null : rerun(remedy).put("flags", remedy.flags()))
                .list(
                        "reruns",
                        diagnosis.reruns().stream().map(ResultFiles::rerun).toList())
                .put("neverStarted", summary.neverStarted())
                .put("ownGains", ownGains(summary.ownGains(), scenario.graph().topology()))
                .put("reference", reference == null ? null : reference(reference, plant))
                .put(
                        "fitted",
                        scenario.log().map(log -> FitFiles.fitted(log, plant)).orElse(null))
                .put("estimate", assessment(summary.estimate(), plant))
                .put(
                        "averaged",
                        averaged == null ? null : assessment(averaged, plant).put("after", run.averageAfter()))
                .put("messages", messages(summary.messages()))
                .list("faults", faults(scenario));
        if (diagnosis.cause() != null) {
            json.put("cause", diagnosis.cause());
        }
        return addMetadata(json, metadata);
    }

    private static Json rerun(Rerun rerun) {
        return new Json()
                .list("settings", rerun.settings())
                .put("status", rerun.status().word())
                .put("error", rerun.error())
                .put("stabilizing", rerun.stabilizing());
    }

    private static Json whatRuns(Json json, Scenario scenario) {
        RunOptions run = scenario.run();
        return json.put("plannedRounds", run.rounds())
                .put("sensors", scenario.graph().topology().sensors())
                .put("links", scenario.graph().topology().links())
                .put("topology", scenario.archive().topologyName())
                .list("readings", scenario.archive().readings())
                .put("algorithm", scenario.learning().algorithm().name())
                .put("seed", run.seed())
                .put("engine", run.engine().name().toLowerCase(Locale.ROOT));
    }

    private static Json addMetadata(Json json, RunMetadata metadata) {
        Json timing =
                new Json().put("setupSeconds", metadata.setupSeconds()).put("roundsSeconds", metadata.roundsSeconds());
        json.put("timing", timing).list("warnings", metadata.warnings());
        metadata.resumedFrom().ifPresent(round -> json.put("resumedFrom", round));
        if (!metadata.workers().isEmpty()) {
            json.list(
                    "workers",
                    metadata.workers().stream()
                            .map(worker ->
                                    new Json().put("address", worker.address()).put("sensors", worker.sensors()))
                            .toList());
        }
        return json;
    }

    private static Json ownGains(OwnGains gains, Topology topology) {
        return new Json()
                .put("checked", gains.checked())
                .put("stabilizing", gains.stabilizing())
                .put("worstSensor", topology.id(gains.worstSensor()))
                .put("worstCostGap", gains.worstCostGap())
                .put("worstSpectralRadius", gains.worstRadius())
                .put("honest", gains.honest())
                .put("meanCostGap", gains.meanCostGap());
    }

    private static Json assessment(Assessment assessment, Plant plant) {
        return matrices(assessment.g(), assessment.p(), assessment.k(), plant)
                .put("spectralRadius", assessment.spectralRadius())
                .put("stabilizing", assessment.stabilizing())
                .put("costGap", assessment.costGap());
    }

    private static Json matrices(double[] g, double[] p, double[] k, Plant plant) {
        int n = plant.states();
        return new Json().matrix("G", g, n + plant.inputs()).matrix("P", p, n).matrix("K", k, n);
    }

    private static Json messages(Messages messages) {
        return new Json()
                .put("sent", messages.sent())
                .put("duplicated", messages.duplicated())
                .put("delivered", messages.delivered())
                .put("dropped", messages.dropped())
                .put("inFlight", messages.inFlight())
                .put("bytes", messages.bytes());
    }

    private static List<Json> faults(Scenario scenario) {
        return Stream.<Rule>concat(scenario.links().stream(), scenario.sensors().stream())
                .map(rule -> fault(rule, scenario))
                .toList();
    }

    private static Json fault(Rule rule, Scenario scenario) {
        Span span = rule.rounds();
        Json json = new Json()
                .put("rule", rule.name())
                .put("type", rule.type())
                .put("from", span.from())
                .put(
                        "until",
                        Math.max(
                                span.from(),
                                Math.min(span.until(), scenario.run().rounds())));
        int[] hit = HitSensors.of(rule, scenario);
        if (hit != null) {
            Topology topology = scenario.graph().topology();
            json.list(
                            "hit",
                            Arrays.stream(hit)
                                    .limit(MOST_NAMED_HIT)
                                    .mapToObj(topology::id)
                                    .toList())
                    .put("hitCount", hit.length);
        }
        return json;
    }
}
