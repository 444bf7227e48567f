package qmesh.scenario;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qmesh.input.ArchiveLayout;
import qmesh.plant.Plant;
import qmesh.plugin.Plugins;
import qmesh.plugin.UserCode;
import qmesh.scenario.settings.Setting;
import qmesh.scenario.settings.Value;

/** A scenario in a form that repeats it anywhere: every setting resolved, with copies of its inputs and plugins. */
public final class Archive {

    private static final Pattern PLAIN_KEY = Pattern.compile("(?!include$)[A-Za-z][A-Za-z0-9-]*");

    private final String name;
    private final Setting root;
    private final Plant plant;
    private final Plugins plugins;
    private final UserCode userCode;
    private final List<String> readings;

    /**
     * What goes into a folder.
     *
     * @param scenario the text of scenario.conf
     * @param copies the user's files, by the path that each one's copy has in the folder
     */
    public record Contents(String scenario, Map<String, Path> copies) {}

    /** @param name that of the scenario's file, or empty */
    public Archive(String name, Setting root, Plant plant, UserCode userCode) {
        this.name = name;
        this.root = root;
        this.plant = plant;
        this.userCode = userCode;
        plugins = userCode.plugins();
        readings = Readings.of(root);
        if (!readings.isEmpty()) {
            root.get("run").get("reader").orElse(Setting.READER);
        }
    }

    /** The generator, the name of the topology's file, or the key of the matrix that gives the links. */
    public String topologyName() {
        Setting topology = root.get("network").get("topology");
        if (!topology.present()) {
            return "network.mixing";
        }
        return topology.value() instanceof Value.InputFile file
                ? String.valueOf(file.path().getFileName())
                : topology.text("a generator");
    }

    public String name() {
        return name;
    }

    /** How each of the scenario's files was read. */
    public List<String> readings() {
        return readings;
    }

    /** The resolved settings. Callers must not change them. */
    public Setting settings() {
        return root;
    }

    UserCode userCode() {
        return userCode;
    }

    public Plugins plugins() {
        return plugins;
    }

    public Contents whole() {
        Writer writer = new Writer(Set.of());
        writer.text
                .append(ArchiveLayout.HEADING + " To repeat it: qmesh run " + ArchiveLayout.SCENARIO)
                .append(plugins.paths().isEmpty() ? "\n" : " --plugin plugins\n");
        writer.members(root, "");
        return contents(writer);
    }

    /**
     * As {@link #whole}, for a worker that is handed each U(k): a recording is left out. What is written loads to the
     * same scenario, except that a recorded plant's dynamics mean nothing. Their sizes go along as {@code noise.rms}.
     */
    public Contents withoutRecording() {
        // The sensors' own plants are made from the recording's moments.
        boolean needed = root.get("plant").get("spread").present();
        Writer writer = new Writer(needed ? Set.of() : Set.of("noise.samples", "noise.matrices"));
        writer.members(root, "");
        Map.of("A", plant.ownStates(), "B", plant.inputs()).forEach((name, columns) -> {
            if (!root.get("plant").get(name).present() && !root.gives("data", "files")) {
                List<List<Integer>> zeros = Collections.nCopies(plant.ownStates(), Collections.nCopies(columns, 0));
                writer.text
                        .append("plant.")
                        .append(name)
                        .append(" = ")
                        .append(zeros)
                        .append('\n');
            }
        });
        if (plant.dynamics().length().isPresent()
                && !root.get("noise").get("rms").present()) {
            double[] rms = plant.rms();
            List<String> rows = IntStream.range(0, plant.states())
                    .mapToObj(row ->
                            Arrays.toString(Arrays.copyOfRange(rms, row * plant.size(), (row + 1) * plant.size())))
                    .toList();
            writer.text.append("noise.rms = ").append(rows).append('\n');
        }
        return contents(writer);
    }

    private Contents contents(Writer writer) {
        Map<String, Path> copies = new LinkedHashMap<>();
        writer.copies.forEach((source, place) -> copies.put(place, source));
        copies.putAll(plugins.copies());
        return new Contents(writer.text.toString(), copies);
    }

    private static final class Writer {
        private final StringBuilder text = new StringBuilder();
        private final Map<Path, String> copies = new LinkedHashMap<>();
        private final Map<String, Integer> namesakes = new HashMap<>();
        private final Set<String> leftOut;

        Writer(Set<String> leftOut) {
            this.leftOut = leftOut;
        }

        void members(Setting section, String indent) {
            for (Setting member : section.given()) {
                if (leftOut.contains(member.key())) {
                    continue;
                }
                String name = member.name();
                text.append(indent)
                        .append(PLAIN_KEY.matcher(name).matches() ? name : ConfigUtil.quoteString(name))
                        .append(member.value() instanceof Value.Section ? " " : " = ");
                value(member, indent);
                text.append('\n');
            }
        }

        private void value(Setting setting, String indent) {
            Value value = setting.value();
            if (value instanceof Value.Scalar scalar) {
                text.append(scalar.bare() ? scalar.text() : ConfigUtil.quoteString(scalar.text()));
            } else if (value instanceof Value.InputFile input) {
                text.append(ConfigUtil.quoteString(
                        copies.computeIfAbsent(input.path(), this::placeOfCopy) + input.suffix()));
            } else if (value instanceof Value.Items list) {
                items(list.items(), indent);
            } else if (value instanceof Value.Section) {
                text.append("{\n");
                members(setting, indent + "  ");
                text.append(indent).append('}');
            } else {
                text.append("null");
            }
        }

        private void items(List<Setting> items, String indent) {
            text.append('[');
            for (int i = 0; i < items.size(); i++) {
                text.append(i == 0 ? "" : ", ");
                value(items.get(i), indent);
            }
            text.append(']');
        }

        /** A copy keeps its name, which can decide how it is read. A second file of that name gets a folder. */
        private String placeOfCopy(Path file) {
            String name = String.valueOf(file.getFileName());
            int number = namesakes.merge(name.toLowerCase(Locale.ROOT), 1, Integer::sum);
            return ArchiveLayout.INPUTS + "/" + (number == 1 ? "" : "copy-" + number + "/") + name;
        }
    }
}
