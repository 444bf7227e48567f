package qmesh.scenario.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qmesh.input.InputException;
import qmesh.plant.fit.FittedLog;
import qmesh.scenario.Archive;
import qmesh.scenario.Scenario;
import qmesh.scenario.logs.DealtLog;
import qmesh.scenario.settings.Overrides;
import qmesh.scenario.settings.Setting;
import qmesh.scenario.settings.SettingOrigin;
import qmesh.scenario.settings.Value;

/** A loaded scenario with some settings changed, as if its command had had more {@code --set} flags. */
public final class Variants {
    /** Stands for a list, a matrix or a file in {@link #values}. */
    public static final String NOT_A_WORD = "[...]";

    private final Scenario scenario;
    private final Map<String, String> values = new LinkedHashMap<>();
    private long inputBytes;

    public Variants(Scenario scenario) {
        this.scenario = scenario;
        collect(scenario.archive().settings());
    }

    /** Each key that has a value, given or by default, with that value. A rule's keys read {@code links.0.type}. */
    public Map<String, String> values() {
        return values;
    }

    /** The size of the files that loading a variant reads again. */
    public long inputBytes() {
        return inputBytes;
    }

    /**
     * @param overrides none may change how a log is read, since the log is not read again
     * @throws InputException if the changed scenario is refused
     */
    public Scenario with(List<String> overrides) {
        Archive archive = scenario.archive();
        FittedLog log = scenario.transitions() instanceof DealtLog dealt ? dealt.fitted() : null;
        return Scenarios.read(() -> settings(overrides), archive.name(), archive.plugins(), 1, log);
    }

    private Setting settings(List<String> overrides) {
        Setting root = Setting.root();
        copy(scenario.archive().settings(), root);
        Overrides.apply(overrides, root);
        return root;
    }

    private void collect(Setting setting) {
        Value value = setting.value();
        if (value instanceof Value.Section) {
            setting.given().forEach(this::collect);
        } else if (value instanceof Value.Scalar scalar) {
            values.put(setting.key(), scalar.text());
        } else if (value instanceof Value.Items list && setting.key().matches("links|sensors")) {
            list.items().forEach(this::collect);
        } else if (value instanceof Value.InputFile
                || (value instanceof Value.Items list && !list.items().isEmpty())) {
            values.put(setting.key(), NOT_A_WORD);
            inputBytes += setting.key().equals("data.files") ? 0 : bytes(setting);
        }
    }

    private static long bytes(Setting setting) {
        if (setting.value() instanceof Value.InputFile file) {
            return file.path().toFile().length();
        }
        return setting.value() instanceof Value.Items list
                ? list.items().stream().mapToLong(Variants::bytes).sum()
                : 0;
    }

    private static void copy(Setting from, Setting to) {
        Value value = from.value();
        if (value instanceof Value.Section) {
            to.set(new Value.Section(new LinkedHashMap<>()), from.origin());
            from.given().stream()
                    .filter(member -> !followsOthers(member))
                    .forEach(member -> copy(member, to.get(member.name())));
        } else if (value instanceof Value.Items list) {
            to.set(null, from.origin());
            to.items();
            list.items().forEach(item -> copy(item, to.append()));
        } else if (value instanceof Value.InputFile file) {
            to.set(new Value.Scalar(file.path().toAbsolutePath() + file.suffix(), false), from.origin());
        } else {
            to.set(value, from.origin());
        }
    }

    /**
     * A default is worked out again, since it may follow a changed setting, as a trace's pace follows the rounds. The
     * plant's defaults stay, and so do those that a stored run has from its format.
     */
    private static boolean followsOthers(Setting setting) {
        return setting.value() instanceof Value.Scalar
                && setting.origin().equals(SettingOrigin.DEFAULT)
                && !setting.key().matches("plant\\..*|run\\.reader|learning\\.units");
    }
}
