package qmesh.network.read.survey;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.read.build.Role;

/**
 * Fills in the roles that network.columns leaves open, from the header's names and, where those are unclear, the
 * values.
 */
final class RolesByName {
    private static final int WIDEST = 1000;
    private static final int WIDEST_FOR_PAIRS = 30;
    private static final int LONGEST_PAIR = 100;
    /** Two names that may be the ends of an edge, such as "u v", "from_bus to_bus" or "bus1 bus2". */
    private static final Pattern PAIR = Pattern.compile("i j|u v|a b|s t|tail head|ego alter|upstream downstream"
            + "|(?:from|fr|source|src|init|f|a)(\\w+) (?:to|target|dst|dest|term|t|z)\\1"
            + "|(\\w+)(?:from|source|src) \\2(?:to|target|dst)|(\\w+)[01aiu] \\3[12bjvz]");

    /** Two names that may be an interval, if they come before the ends. */
    private static final Pattern INTERVAL =
            Pattern.compile("from (to|until)|t0 t1|t1 t2|up down|on off|first(\\w*) last\\2");

    private static final Pattern ROW_NAME = Pattern.compile("(edge|link|line|row|contact)?(id|no|nr|number|index)?");

    private final ColumnRoles columns;
    private final List<String> names;
    private final List<Row> data;
    private final Map<Role, Integer> roles;
    private boolean endsGuessed;

    /** @param roles those of {@code columns}, to be changed */
    RolesByName(ColumnRoles columns, List<String> names, List<Row> data, Map<Role, Integer> roles) {
        this.columns = columns;
        this.names = names;
        this.data = data;
        this.roles = roles;
    }

    static boolean isRowName(String key) {
        return ROW_NAME.matcher(key).matches();
    }

    static boolean mayBeEnds(String one, String other) {
        return isPair(TextValues.key(one), TextValues.key(other)) || isPair(TextValues.key(other), TextValues.key(one));
    }

    private static boolean isPair(String source, String target) {
        return source.length() + target.length() < LONGEST_PAIR
                && !TextValues.isNumber(source)
                && PAIR.matcher(source + " " + target).matches();
    }

    /**
     * Returns whether the ends were guessed. "start" and "end" are times if other columns are the ends of the edges, and
     * else those ends themselves.
     */
    boolean assign() {
        Map<Role, Integer> before = new EnumMap<>(roles);
        if (!assign(true)) {
            roles.clear();
            roles.putAll(before);
            assign(false);
        }
        return endsGuessed;
    }

    /** Returns whether the columns hold intervals and ends. */
    private boolean assign(boolean asIntervals) {
        int first = Header.firstColumn(names);
        if (asIntervals && !columns.isGiven(Role.values()) && startsWithInterval(first)) {
            roles.put(Role.START, first);
            roles.put(Role.END, first + 1);
        }
        for (int column = 0; column < Math.min(names.size(), WIDEST); column++) {
            Role role = TextValues.isNumber(names.get(column)) ? null : Role.of(names.get(column));
            if (asIntervals && columns.key(column).matches("start|end")) {
                role = columns.key(column).equals("start") ? Role.START : Role.END;
            }
            if (role != null && !columns.isTaken(column)) {
                roles.putIfAbsent(role, column);
            }
        }
        boolean intervals = columns.has(Role.START) && (columns.has(Role.END) || columns.has(Role.DURATION));
        endsGuessed = !columns.has(Role.SOURCE)
                && !columns.has(Role.TARGET)
                && (guessEndsByName() || intervals && guessEndsOfIntervals());
        return intervals && columns.hasEnds() && !(endsGuessed && startsAndEndsEdges());
    }

    /** In "start end port1 port2" the later pair may only describe the edges of the first. */
    private boolean startsAndEndsEdges() {
        int start = columns.of(Role.START, -1);
        int end = columns.of(Role.END, -1);
        if (columns.isGiven(Role.START)
                || end < 0
                || !(columns.key(start) + " " + columns.key(end)).equals("start end")
                || columns.key(columns.of(Role.SOURCE, 0)).length() == 1) {
            return false;
        }
        EndColumns ends = new EndColumns(data, start, end);
        return ends.isSound()
                && ends.sharesIds()
                && !ends.sources().isInSteps()
                && !ends.sources().any(field -> field.contains(":"));
    }

    /** "from to a b" may also be edges with two coefficients, so the values must agree with the names. */
    private boolean startsWithInterval(int first) {
        if (!INTERVAL.matcher(columns.key(first) + " " + columns.key(first + 1)).matches()
                || first + 3 >= names.size()) {
            return false;
        }
        boolean namesEnds = columns.key(first + 1).equals("to");
        return (Role.of(columns.key(first + 2)) == Role.SOURCE || isPair(first + 2, first + 3))
                && new ColumnValues(data, first).isAtMost(first + 1)
                && (!namesEnds || holdIntervals(first, first + 1, first + 2, first + 3));
    }

    private boolean guessEndsByName() {
        int first = Header.firstColumn(names);
        for (int left = first; left < Math.min(names.size(), WIDEST_FOR_PAIRS); left++) {
            for (int right = left + 1; right < Math.min(names.size(), left + 4); right++) {
                boolean forward = isPair(left, right);
                if ((forward || isPair(right, left)) && (left == first || !startsWithEnds(first))) {
                    return forward ? takeEnds(left, right) : takeEnds(right, left);
                }
            }
        }
        return false;
    }

    private boolean isPair(int source, int target) {
        return !columns.isTaken(source)
                && (!columns.isTaken(target) || columns.key(source).equals("s") && !columns.isGiven(Role.TIME))
                && isPair(columns.key(source), columns.key(target))
                && !new ColumnValues(data, source)
                        .any(field -> TextValues.isNumber(field) && !TextValues.isWhole(field))
                && !new ColumnValues(data, source).all(String::isEmpty);
    }

    /** Whether the first two columns, whatever their names, are ends already: later pairs are then attributes. */
    private boolean startsWithEnds(int first) {
        if (columns.isTaken(first) || columns.isTaken(first + 1) || isRowName(columns.key(first))) {
            return false;
        }
        EndColumns ends = new EndColumns(data, first, first + 1);
        return ends.isPlausible() && (ends.sharesIds() || ends.parts() == 1);
    }

    private boolean guessEndsOfIntervals() {
        int source = columns.firstFree(Header.firstColumn(names));
        int target = columns.firstFree(source + 1);
        return holdIntervals(columns.of(Role.START, -1), columns.of(Role.END, -1), source, target)
                && takeEnds(source, target);
    }

    private boolean holdIntervals(int start, int end, int source, int target) {
        EndColumns others = new EndColumns(data, source, target);
        EndColumns times = new EndColumns(data, start, end);
        boolean noNetwork = !times.isPlausible()
                || times.parts() > 1
                || !times.isSimple()
                || times.sources().isInSteps();
        return noNetwork
                && times.sources().isAtMost(times.targets().column())
                && others.isPlausible()
                && (others.sharesIds() || others.parts() == 1 && !(times.isPlausible() && times.sharesIds()));
    }

    private boolean takeEnds(int source, int target) {
        // The "t" of "s t" was taken for a time.
        roles.values().remove(target);
        roles.put(Role.SOURCE, source);
        roles.put(Role.TARGET, target);
        return true;
    }
}
