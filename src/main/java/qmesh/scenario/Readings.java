package qmesh.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import qmesh.input.arrays.ArrayFiles;
import qmesh.input.arrays.ArrayLocation;
import qmesh.scenario.settings.Setting;
import qmesh.scenario.settings.Value;

/**
 * Says how a scenario's files were read, in a line for each: "plant.mat: A as plant.A, N as plant.S; not used: K". The
 * lines follow from the resolved settings, so a resumed run has the same ones.
 */
public final class Readings {
    private static final int MOST_KEYS_SHOWN = 12;

    /** @param variable empty unless the key names one of the file's arrays */
    private record Use(Setting key, String variable) {
        @Override
        public String toString() {
            return (variable.isEmpty() ? "" : ArrayFiles.listed(List.of(variable)) + " as ")
                    + key.key()
                    + (key.readAs().isEmpty() ? "" : ", " + key.readAs());
        }
    }

    private Readings() {}

    public static List<String> of(Setting root) {
        Map<Path, List<Use>> uses = new LinkedHashMap<>();
        for (Setting key : root.leaves()) {
            if (key.value() instanceof Value.InputFile file) {
                uses.computeIfAbsent(file.path(), path -> new ArrayList<>())
                        .add(new Use(key, file.suffix().replaceFirst("^:", "")));
            }
        }
        List<String> lines = new ArrayList<>();
        uses.forEach((file, keys) -> lines.add(file.getFileName() + ": "
                + keys.stream().limit(MOST_KEYS_SHOWN).map(Use::toString).collect(Collectors.joining(", "))
                + (keys.size() > MOST_KEYS_SHOWN ? " and " + (keys.size() - MOST_KEYS_SHOWN) + " more" : "")
                + unused(file, keys.stream().map(Use::variable).toList())));
        return lines;
    }

    /** The other variables of the file, or of the struct that holds the first one that was used. */
    private static String unused(Path file, List<String> used) {
        if (used.contains("")) {
            return "";
        }
        ArrayLocation holder = new ArrayLocation(file, used.get(0));
        List<String> others = ArrayFiles.siblings(holder).stream()
                .filter(name -> used.stream().noneMatch(taken -> taken.equals(name) || taken.startsWith(name + ".")))
                .toList();
        return others.isEmpty() ? "" : "; not used: " + ArrayFiles.listed(others);
    }
}
