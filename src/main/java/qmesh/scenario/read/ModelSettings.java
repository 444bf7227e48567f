package qmesh.scenario.read;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import qmesh.fault.Settings;
import qmesh.input.InputException;
import qmesh.input.Suggestions;
import qmesh.scenario.settings.Keys;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;

/** The keys of a rule or of the algorithm, as its class sees them. What the class asks for is all that may be given. */
final class ModelSettings implements Settings {
    private final Setting setting;
    private final Set<String> known;
    private final Map<String, Object> fallbacks = new HashMap<>();
    /** Absent keys that the archive must leave absent, since the model would notice a value. */
    private final Set<String> keptAbsent = new HashSet<>();

    private boolean closed;

    ModelSettings(Setting setting, List<String> commonKeys) {
        this.setting = setting;
        this.known = new LinkedHashSet<>(commonKeys);
    }

    /** Refuses the keys that nobody asked for, and writes the defaults that were used into the scenario. */
    void close() {
        closed = true;
        Keys.allowOnly(setting, known);
        fallbacks.keySet().removeAll(keptAbsent);
        fallbacks.forEach((key, fallback) -> setting.get(key).orElse(fallback));
    }

    /** The whole rule. */
    Setting setting() {
        return setting;
    }

    Setting required(String key) {
        Setting setting = ask(key);
        if (!setting.present()) {
            refuseMistyped(Set.of(key));
        }
        return setting.required();
    }

    @Override
    public boolean has(String key) {
        keptAbsent.add(key);
        return ask(key).present();
    }

    @Override
    public double number(String key) {
        return Scalars.number(required(key));
    }

    @Override
    public double number(String key, double fallback) {
        return read(key, fallback, Double.isFinite(fallback), Scalars::number);
    }

    @Override
    public double probability(String key) {
        return Scalars.probability(required(key));
    }

    @Override
    public double probability(String key, double fallback) {
        return read(key, fallback, fallback >= 0 && fallback <= 1, Scalars::probability);
    }

    @Override
    public int count(String key) {
        return Scalars.count(required(key));
    }

    @Override
    public int count(String key, int fallback) {
        return read(key, fallback, fallback >= 0, Scalars::count);
    }

    @Override
    public double[] numbers(String key) {
        return required(key).oneOrMore().stream().mapToDouble(Scalars::number).toArray();
    }

    @Override
    public boolean flag(String key, boolean fallback) {
        return read(key, fallback, true, Scalars::flag);
    }

    @Override
    public String text(String key, String fallback) {
        return read(key, fallback, true, Setting::text);
    }

    @Override
    public String choice(String key, String... words) {
        return read(key, words[0], true, setting -> Scalars.choice(setting, words));
    }

    @Override
    public InputException refuse(String key, String reason) {
        Setting setting = ask(key);
        if (!setting.present()) {
            refuseMistyped(known);
        }
        return setting.error(reason);
    }

    /** A fallback that the reader would refuse, such as infinity, is not {@code writable} to the archive. */
    private <T> T read(String key, T fallback, boolean writable, Function<Setting, T> reader) {
        Setting setting = ask(key);
        if (setting.present()) {
            return reader.apply(setting);
        }
        Object earlier = fallbacks.put(key, fallback);
        if (!writable || fallback == null || (earlier != null && !earlier.equals(fallback))) {
            keptAbsent.add(key);
        }
        return fallback;
    }

    private Setting ask(String key) {
        if (closed) {
            throw new IllegalStateException("read the setting \"" + key + "\" in the model's constructor");
        }
        known.add(key);
        return setting.get(key);
    }

    /** A key is usually missing because it is mistyped, and that is the more useful thing to say. */
    private void refuseMistyped(Set<String> wanted) {
        for (Setting given : setting.given()) {
            if (!known.contains(given.name())
                    && Suggestions.nearest(given.name(), wanted).isPresent()) {
                throw Keys.unknown(given, wanted);
            }
        }
    }
}
