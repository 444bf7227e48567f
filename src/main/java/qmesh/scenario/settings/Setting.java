package qmesh.scenario.settings;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;
import qmesh.input.arrays.ArrayLocation;

/**
 * A key of the scenario, present or not, and the tree below it. Reading fills in the defaults, so that afterwards the
 * tree is the resolved scenario.
 */
public final class Setting {
    /** The values of run.reader: today's rules for reading files, and those that older folders were written by. */
    public static final String READER = "0.3";

    public static final String READER_OF_FORMAT_2 = "0.2";

    private static final int LONGEST_QUOTE = 60;

    private final @Nullable Setting parent;
    private final String name;
    private SettingOrigin origin;
    private @Nullable Value value;
    private String label = "";
    private String readAs = "";

    private Setting(@Nullable Setting parent, String name, SettingOrigin origin) {
        this.parent = parent;
        this.name = name;
        this.origin = origin;
    }

    public static Setting root() {
        return new Setting(null, "", SettingOrigin.DEFAULT);
    }

    public String name() {
        return name;
    }

    /** The full key, such as {@code links.0.probability}. */
    public String key() {
        return parent == null || parent.parent == null ? name : parent.key() + "." + name;
    }

    public SettingOrigin origin() {
        return origin;
    }

    @Nullable
    public Value value() {
        return value;
    }

    public boolean present() {
        return value != null;
    }

    public boolean isList() {
        return value instanceof Value.Items
                || (value instanceof Value.Section section && section.members().containsKey("0"));
    }

    public void set(@Nullable Value newValue, SettingOrigin newOrigin) {
        value = newValue;
        origin = newOrigin;
    }

    /** Gives the key this value unless it has one. */
    public Setting orElse(Object fallback) {
        if (value == null) {
            set(Value.Scalar.of(fallback.toString()), SettingOrigin.DEFAULT);
        }
        return this;
    }

    /** Takes a bare name as short for {@code {type = NAME}}. */
    public void expandName() {
        if (value instanceof Value.Scalar type) {
            value = null;
            get("type").set(type, origin);
        }
    }

    /** Adds words to the messages about this key and its members: the type of a rule. */
    public void label(String words) {
        label = " (" + words + ")";
    }

    /** Notes what was made of the file that this key names, such as "read as an edge list". */
    public void readAs(String words) {
        readAs = words;
    }

    /** Empty if there is nothing to say. */
    public String readAs() {
        return readAs;
    }

    public Setting get(String member) {
        return members().computeIfAbsent(member, absent -> new Setting(this, member, origin));
    }

    /** Whether a key of a section has a value. Unlike {@link #get}, asking adds no section to the scenario. */
    public boolean gives(String section, String key) {
        return get(section).value instanceof Value.Section
                && get(section).get(key).present();
    }

    /** The members that have a value. */
    public List<Setting> given() {
        return members().values().stream().filter(Setting::present).toList();
    }

    /** Moves these members to the front, in this order. */
    void arrange(Collection<String> first) {
        Map<String, Setting> arranged = new LinkedHashMap<>();
        first.forEach(member -> arranged.put(member, get(member)));
        arranged.putAll(members());
        value = new Value.Section(arranged);
    }

    /** The items of a list; none if the key is absent. */
    public List<Setting> items() {
        if (value == null) {
            value = new Value.Items(new ArrayList<>());
        } else if (value instanceof Value.Section section && isList()) {
            // HOCON lets a file write a list as links.0, links.1 and so on.
            List<Setting> items = new ArrayList<>();
            for (int i = section.members().size(); items.size() < i; ) {
                items.add(get(Integer.toString(items.size())).required());
            }
            value = new Value.Items(items);
        }
        if (value instanceof Value.Items list) {
            return list.items();
        }
        throw expected("a list in [ ]");
    }

    /** The items of a list, where a single word or number stands for a list of one. */
    public List<Setting> oneOrMore() {
        return value instanceof Value.Scalar ? List.of(this) : items();
    }

    public Setting append() {
        Setting item = new Setting(this, Integer.toString(items().size()), origin);
        items().add(item);
        return item;
    }

    public Setting required() {
        if (value == null) {
            throw error("is missing");
        }
        return this;
    }

    public String text() {
        return text("a word or a number");
    }

    /** The value as it was spelled; {@code wanted} says what it should be if it is a list or an object. */
    public String text(String wanted) {
        if (required().value instanceof Value.Scalar scalar) {
            return scalar.text();
        }
        throw expected(wanted);
    }

    /** The file that this key names. It will be copied into the archive. */
    public Path file() {
        Path path = resolve(text("the path of a file"));
        value = new Value.InputFile(path, "");
        return path;
    }

    /** As {@link #file}, for a file of numbers, where "FILE.mat:NAME" names one of its arrays. */
    public ArrayLocation array() {
        ArrayLocation location = ArrayLocation.parse(text("the path of a file"), this::resolve, readsAsRelease02());
        value = new Value.InputFile(location.path(), location.suffix());
        return location;
    }

    /** Whether this key's scenario has its files read by the rules of release 0.2.0. */
    public boolean readsAsRelease02() {
        if (parent != null) {
            return parent.readsAsRelease02();
        }
        return get("run").value instanceof Value.Section
                && get("run").get("reader").value instanceof Value.Scalar reader
                && reader.text().equals(READER_OF_FORMAT_2);
    }

    /** The settings in and below this one that are neither lists nor objects. */
    public List<Setting> leaves() {
        List<Setting> leaves = new ArrayList<>();
        if (value instanceof Value.Items list) {
            list.items().forEach(item -> leaves.addAll(item.leaves()));
        } else if (value instanceof Value.Section) {
            given().forEach(member -> leaves.addAll(member.leaves()));
        } else {
            leaves.add(this);
        }
        return leaves;
    }

    private Path resolve(String path) {
        try {
            return origin.resolve(path);
        } catch (InvalidPathException e) {
            throw expected("the path of a file");
        }
    }

    /** Runs a reader of this key's value, and adds the key to its complaints. */
    public <T> T reading(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InputException e) {
            throw new InputException(place() + ": " + e.getMessage(), e);
        }
    }

    public InputException error(String cause) {
        return new InputException(place() + ": " + cause);
    }

    public InputException expected(String wanted) {
        return error("must be " + wanted + ", not " + shown());
    }

    private String place() {
        String labels = "";
        for (Setting setting = this; setting != null; setting = setting.parent) {
            labels = setting.label.concat(labels);
        }
        return origin.prefix() + (parent == null ? "the scenario" : key()) + labels;
    }

    /** The value in a few words, for a message. */
    public String shown() {
        if (value instanceof Value.Scalar scalar) {
            String text = scalar.text();
            String brief = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
            return scalar.bare() ? brief : '"' + brief.replaceAll("\\p{Cntrl}", " ") + '"';
        }
        if (value instanceof Value.Items list) {
            return "a list of " + list.items().size();
        }
        return value instanceof Value.InputFile file ? file.path() + file.suffix() : "an object";
    }

    private Map<String, Setting> members() {
        if (value == null) {
            value = new Value.Section(new LinkedHashMap<>());
        }
        if (value instanceof Value.Section section) {
            return section.members();
        }
        throw expected("an object in { }");
    }
}
