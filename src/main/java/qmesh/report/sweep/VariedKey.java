package qmesh.report.sweep;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qmesh.report.chart.Text;

/**
 * A varied key of a sweep and its values, in words that a paper could print: {@code [{type=loss, probability=0.5}]}
 * becomes "loss (probability 0.5)".
 *
 * @param labels one for each value, and no two alike
 */
public record VariedKey(String key, String title, List<String> values, List<String> labels) {
    private static final int LONGEST_LABEL = 60;
    private static final int LONGEST_PARSED = 500;

    private static final Pattern FOLDERS = Pattern.compile("^[^\\[{]*[/\\\\](?=[^/\\\\]+\\.\\w+$)");
    private static final Pattern PACKAGE = Pattern.compile("^([a-z]\\w*\\.)+(?=[A-Z])");
    private static final Set<String> VAGUE =
            Set.of("true", "false", "on", "off", "yes", "no", "auto", "automatic", "none", "null");

    /** @param subject the type of the rule that the key belongs to, or empty */
    static VariedKey of(String key, String subject, List<String> values) {
        List<String> steps = Arrays.stream(key.split("[.\\[\\]]+"))
                .filter(step -> !step.matches("\\d*"))
                .toList();
        String words = String.join(" ", steps.size() > 1 ? steps.subList(1, steps.size()) : steps);
        String title = key.equals("links")
                ? "link faults"
                : key.equals("sensors") ? "sensor faults" : (shortType(subject) + " " + words).strip();
        String nothing = key.equals("links") || key.equals("sensors") ? "no " + title : "none";
        return new VariedKey(key, Text.plain(title, LONGEST_LABEL), values, labels(values, nothing));
    }

    /** For where two keys would have the same title. */
    VariedKey titledByKey() {
        return new VariedKey(key, Text.plain(key, LONGEST_LABEL), values, labels);
    }

    /** A value for a legend: a name speaks for itself, and a number or a switch needs the title. */
    String named(int value) {
        String label = labels.get(value);
        boolean vague = VAGUE.contains(label) || label.matches("[-+.\\[\\d][-+.,;eE\\[\\]\\d\\s…]*");
        return vague ? title + " = " + label : label;
    }

    private static List<String> labels(List<String> values, String nothing) {
        Map<String, List<String>> common = new HashMap<>();
        List<String> full = values.stream()
                .map(value -> new Wording(value, Map.of(), common).whole(nothing))
                .toList();
        // A long label leaves out the settings that do not tell it from the others.
        List<String> brief = IntStream.range(0, full.size())
                .mapToObj(i -> full.get(i).length() <= LONGEST_LABEL
                        ? full.get(i)
                        : new Wording(values.get(i), common, new HashMap<>()).whole(nothing))
                .toList();
        List<String> labels = areDistinct(brief) ? brief : full;
        List<String> fileNames = labels.stream()
                .map(label -> FOLDERS.matcher(label).replaceFirst(""))
                .toList();
        List<String> cut = (areDistinct(fileNames) ? fileNames : labels)
                .stream().map(label -> Text.plain(label, LONGEST_LABEL)).toList();
        return areDistinct(cut)
                ? cut
                : IntStream.range(0, cut.size())
                        .mapToObj(i -> cut.get(i) + " #" + (i + 1))
                        .toList();
    }

    private static boolean areDistinct(List<String> labels) {
        return Set.copyOf(labels).size() == labels.size();
    }

    private static String shortType(String type) {
        return PACKAGE.matcher(type).replaceFirst("");
    }

    /**
     * Puts one value into words.
     *
     * @param leftOut for each type, the settings not to mention
     * @param common gathers, for each type, the settings that all its objects have had
     */
    private record Wording(String text, Map<String, List<String>> leftOut, Map<String, List<String>> common) {
        String whole(String nothing) {
            // An include would make the parser open a file.
            if (!text.matches("(?s)[\\[{\"].*") || text.length() > LONGEST_PARSED || text.contains("include")) {
                return shortType(text);
            }
            try {
                ConfigValue value = ConfigFactory.parseString("v = " + text).getValue("v");
                return value instanceof ConfigList list && list.isEmpty() ? nothing : of(value);
            } catch (ConfigException e) {
                return text;
            }
        }

        private String of(ConfigValue value) {
            if (value instanceof ConfigObject object) {
                return of(object);
            } else if (value instanceof ConfigList list) {
                boolean rules = !list.isEmpty() && list.get(0) instanceof ConfigObject;
                List<String> items = list.stream().map(this::of).toList();
                return rules ? String.join(" + ", items) : "[" + String.join(", ", items) + "]";
            }
            // As text, a number keeps its spelling.
            return value.valueType() == ConfigValueType.NULL
                    ? "null"
                    : value.atKey("v").getString("v");
        }

        private String of(ConfigObject object) {
            String type = shortType(of(object.getOrDefault("type", ConfigValueFactory.fromAnyRef(""))));
            List<String> settings = object.entrySet().stream()
                    .filter(member -> !member.getKey().equals("type"))
                    .sorted(Comparator.comparingInt(member -> text.indexOf(member.getKey())))
                    .map(member -> member.getKey() + " " + of(member.getValue()))
                    .collect(Collectors.toCollection(ArrayList::new));
            common.computeIfAbsent(type, first -> new ArrayList<>(settings)).retainAll(settings);
            settings.removeAll(leftOut.getOrDefault(type, List.of()));
            String listed = String.join(", ", settings);
            return type.isEmpty() || listed.isEmpty() ? type + listed : type + " (" + listed + ")";
        }
    }
}
