package qmesh.cli.terminal;

import static qmesh.input.TextValues.count;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qmesh.input.TextValues;
import qmesh.input.logs.TransitionLog;
import qmesh.plant.Plant;
import qmesh.plant.fit.FittedLog;

/** A log and the model that was fitted to it, for people. */
public final class FitText {
    private FitText() {}

    /** What the log holds, and how well a linear model explains it. */
    public static void log(FittedLog fitted, TextTable table) {
        TransitionLog log = fitted.log();
        double step = log.files().get(0).step();
        table.row(
                "log",
                count(log.episodes(), "episode") + ", " + count(log.transitions(), "transition") + ", " + log.leftOut()
                        + " left out"
                        + (step > 0 ? "; a transition takes " + TextTable.number(step) + " in data.time" : ""));
        table.row(
                "fit",
                IntStream.range(0, log.states())
                                .mapToObj(i -> TextTable.number(fitted.fit()[i]) + " for "
                                        + TextValues.quote(log.names().get(i)))
                                .collect(Collectors.joining(", "))
                        + " (the share of the increments explained)");
    }

    /** The matrices, and the point from which x and u are measured. */
    public static void model(FittedLog fitted, TextTable table) {
        TransitionLog log = fitted.log();
        List<String> names = log.names().stream().map(TextValues::quote).toList();
        table.row("x", String.join(", ", names.subList(0, log.states())));
        table.row("u", String.join(", ", names.subList(log.states(), names.size())));
        origin(fitted, table);
        table.matrix("fitted A", fitted.a().data(), log.states());
        table.matrix("fitted B", fitted.b().data(), log.inputs());
    }

    /** What a gain from this log means. */
    public static void caveat(FittedLog fitted, Plant plant, TextTable table) {
        table.row(
                "judged on",
                fitted.standsFor(plant)
                        ? "the fitted model only: the real plant may differ"
                        : "plant.A and plant.B, and not on the fitted model");
    }

    static void origin(FittedLog fitted, TextTable table) {
        table.matrix("origin of x, u", fitted.log().origins(), fitted.scale().length);
    }
}
