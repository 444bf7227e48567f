package qmesh.advice;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import qmesh.metrics.Diagnosis;
import qmesh.metrics.Summary;
import qmesh.plugin.Plugins;
import qmesh.run.Finished;
import qmesh.run.Rerunner;
import qmesh.run.Trials;
import qmesh.run.Watcher;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;
import qmesh.scenario.read.Scenarios;

/** A run in memory with its advice. Its words are an optional scenario file, then settings. */
record Advised(String words, Summary summary, Diagnosis diagnosis) {
    private static final Pattern FLAG = Pattern.compile("--rounds (\\d+)|--set '?([^ ']+)'?");

    static Advised of(Trials trials, String words) {
        Finished finished = trials.run(load(words), Watcher.NOBODY);
        return new Advised(words, finished.summary(), Rerunner.diagnose(finished, Watcher.NOBODY));
    }

    static Scenario load(String words) {
        List<String> settings = new ArrayList<>(List.of("run.engine=packed", "run.threads=1"));
        settings.addAll(List.of(words.split(" +")));
        Path file = settings.get(2).endsWith(".conf") ? Path.of(settings.remove(2)) : null;
        return Scenarios.load(new Request(file, settings, Plugins.none()));
    }

    String advice() {
        return String.join(" ", diagnosis.advice());
    }

    /** The settings that a user would copy from the end of the advice. */
    List<String> printedSettings() {
        String flags = advice().substring(advice().lastIndexOf(" Try "), advice().length() - 1);
        return FLAG.matcher(flags)
                .results()
                .map(flag -> flag.group(1) == null ? flag.group(2) : "run.rounds=" + flag.group(1))
                .toList();
    }

    /** The same command with more settings, loaded from the beginning. */
    Summary again(Trials trials, List<String> more) {
        return trials.run(load(words + " " + String.join(" ", more)), Watcher.NOBODY)
                .summary();
    }
}
