package qmesh.sweep;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import qmesh.metrics.Measure;
import qmesh.run.TrialCurve;
import qmesh.run.TrialResult;
import qmesh.store.Json;
import qmesh.store.JsonValue;

/** A trial's result as the journal keeps it and as workers send it: a JSON object, and apart from it the curve. */
final class TrialText {
    private TrialText() {}

    static Json fields(TrialResult result) {
        Json json = new Json().put("status", result.status().name());
        for (Measure measure : TrialResult.MEASURES) {
            double value = result.value(measure);
            if (Double.isInfinite(value)) {
                json.put(measure.field(), Double.toString(value));
            } else {
                json.put(measure.field(), value);
            }
        }
        TrialResult.Counts counts = result.counts();
        if (counts != null) {
            json.put("sent", counts.sent())
                    .put("bytes", counts.bytes())
                    .put("checked", counts.checkedSensors())
                    .put("stabilized", counts.stabilizingSensors());
        }
        if (!result.recorded().isEmpty()) {
            Json recorded = new Json();
            new TreeMap<>(result.recorded()).forEach((name, value) -> recorded.put(name, Double.toHexString(value)));
            json.put("recorded", recorded);
        }
        if (!result.warnings().isEmpty()) {
            json.list("warnings", result.warnings());
        }
        return json.put("stabilizing", result.stabilizing()).put("message", result.message());
    }

    /** Empty if it has none. */
    static String curve(TrialResult result) {
        TrialCurve curve = result.curve();
        return curve == null ? "" : curve.encode();
    }

    /** A measure that is younger than the text is NaN. */
    static TrialResult read(JsonValue fields, String curve) {
        return new TrialResult(
                TrialResult.Status.valueOf(fields.text("status")),
                TrialResult.MEASURES.stream()
                        .map(measure -> fields.number(measure.field()))
                        .toList(),
                fields.is("stabilizing"),
                fields.text("message"),
                fields.has("sent")
                        ? new TrialResult.Counts(
                                Long.parseLong(fields.text("sent")),
                                Long.parseLong(fields.text("bytes")),
                                (int) fields.count("checked"),
                                (int) fields.count("stabilized"))
                        : null,
                curve.isEmpty() ? null : TrialCurve.decode(curve),
                fields.get("recorded").names().stream()
                        .collect(Collectors.toUnmodifiableMap(name -> name, fields.get("recorded")::number)),
                List.copyOf(fields.texts("warnings")));
    }
}
