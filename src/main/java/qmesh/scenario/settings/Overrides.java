package qmesh.scenario.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.List;
import java.util.regex.Pattern;
import qmesh.input.InputException;

/** Applies {@code --set KEY=VALUE}. The value replaces what the key held. */
public final class Overrides {
    private static final Pattern INDEX = Pattern.compile("\\d{1,9}");
    private static final Pattern PLANT_FILE = Pattern.compile(
            "^\\s*(plant\\.file|data\\.files(\\.0)?)\\s*=(?!\\s*null\\s*$)|^\\s*data\\s*=.*\\bfiles\\b");
    private static final Pattern INCLUDE = Pattern.compile("[{,\\n]\\s*+include\\s");

    private Overrides() {}

    /** A key under plant edits the default plant, unless the plant is to come from a file or a log. */
    public static void apply(List<String> assignments, Setting root) {
        boolean plantFile = assignments.stream().anyMatch(PLANT_FILE.asPredicate());
        assignments.forEach(assignment -> apply(assignment, root, plantFile));
    }

    private static void apply(String assignment, Setting root, boolean plantFile) {
        int equals = assignment.indexOf('=');
        if (equals < 0) {
            throw new InputException("--set " + assignment + ": write KEY=VALUE, as in run.rounds=500");
        }
        List<String> path = path(assignment.substring(0, equals).strip());
        if (path.get(0).equals("plant") && !plantFile) {
            DefaultPlant.fillIn(root);
        }
        Setting target = root;
        for (String step : path) {
            if (!target.present()) {
                target.set(null, SettingOrigin.COMMAND_LINE);
            }
            target = member(target, step, assignment.substring(0, equals));
        }
        assign(target, assignment.substring(equals + 1).strip());
    }

    private static List<String> path(String key) {
        try {
            if (key.chars().filter(character -> character == '.').count() < Hocon.DEEPEST_NESTING) {
                return ConfigUtil.splitPath(key.replaceAll("\\[(\\d+)]", ".$1"));
            }
            throw new InputException("--set: a key is " + Hocon.TOO_DEEP);
        } catch (ConfigException e) {
            throw new InputException("--set: \"" + key + "\" is not a key such as links.0.probability", e);
        }
    }

    private static Setting member(Setting parent, String step, String key) {
        boolean index = INDEX.matcher(step).matches();
        if (parent.key().equals("learning.algorithm")) {
            parent.expandName();
        }
        if (parent.value() instanceof Value.Scalar) {
            throw new InputException("--set " + key + ": " + parent.key() + " is " + parent.shown()
                    + ", which has no parts; set it as a whole");
        }
        if (!parent.isList() && (!index || parent.present())) {
            return parent.get(step);
        }
        if (!index) {
            throw new InputException("--set " + key + ": " + parent.key() + " is a list; name an item by its index,"
                    + " as in " + parent.key() + ".0." + step);
        }
        int position = Integer.parseInt(step);
        int length = parent.items().size();
        if (position > length) {
            throw new InputException("--set " + key + ": " + parent.key() + " has " + length
                    + (length == 1 ? " item" : " items") + ", counted from 0; index " + length + " adds one");
        }
        return position == length ? parent.append() : parent.items().get(position);
    }

    /** Only lists, objects and quoted strings go to the parser: it would cut a plain a#b or a//b short. */
    private static void assign(Setting target, String text) {
        target.set(text.equals("null") ? null : Value.Scalar.of(text), SettingOrigin.COMMAND_LINE);
        if (text.isEmpty() || "[{\"".indexOf(text.charAt(0)) < 0) {
            return;
        }
        if (INCLUDE.matcher(text).find()) {
            throw target.error("include works only in a scenario file");
        }
        try {
            HoconOutline.Document document = new HoconOutline.Document("v = " + text, List.of());
            Config config = ConfigFactory.parseString(document.text(), ConfigParseOptions.defaults());
            ConfigObject parsed = target.reading(() -> {
                Substitutions.requireBounded(document, ScenarioFile.MOST_CHARACTERS);
                return config.resolve().root();
            });
            ConfigValue value = parsed.get("v");
            if (parsed.size() == 1 && value != null) {
                Hocon.copy(value, target, origin -> SettingOrigin.commandLine(origin.lineNumber()));
            }
        } catch (ConfigException e) {
            // Anything else may be a MATLAB matrix or a path.
            if (text.contains("{")) {
                throw target.error(ScenarioFile.explain(e));
            }
        } catch (StackOverflowError e) {
            throw target.error(Hocon.TOO_DEEP);
        }
    }
}
