package qmesh.network.read.survey;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qmesh.input.Row;
import qmesh.input.Suggestions;
import qmesh.input.TextFile;
import qmesh.input.TextValues;
import qmesh.network.read.build.ReadOptions;
import qmesh.network.read.build.Role;

/** Which column has which role: as network.columns says, else as the header's names do. */
public final class ColumnRoles {
    private static final int MOST_NAMES_SHOWN = 30;
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,9}");
    private static final List<String> ROLES = Arrays.stream(Role.values())
            .filter(role -> role != Role.POSITION)
            .map(Role::key)
            .toList();
    private final List<String> names;
    private final List<Row> data;
    private final Map<Role, Integer> roles = new EnumMap<>(Role.class);
    private final Set<Role> given = new HashSet<>();
    private boolean endsGuessed;

    private ColumnRoles(List<String> names, List<Row> data) {
        this.names = names;
        this.data = data;
    }

    static ColumnRoles named(List<String> names, List<Row> data) {
        return new ColumnRoles(names, data).assignByName();
    }

    static ColumnRoles of(List<String> names, List<Row> data, ReadOptions options, TextFile file) {
        ColumnRoles columns = new ColumnRoles(names, data);
        options.columns().forEach((role, column) -> columns.give(role, column, file));
        columns.assignByName();
        // Where the user asks for positions, "origin" and "destination" only describe the sensors.
        boolean wantsPlaces =
                options.radius() != null || columns.isGiven(Role.ID, Role.X, Role.Y, Role.LONGITUDE, Role.LATITUDE);
        if (wantsPlaces
                && columns.namesPlace()
                && !columns.isGiven(Role.SOURCE, Role.TARGET)
                && columns.namesEnds()
                && !options.asRelease02()) {
            columns.roles.keySet().removeAll(List.of(Role.SOURCE, Role.TARGET));
        }
        return columns;
    }

    /** What a user sets to make two columns the ends of the edges. */
    public static String setting(int source, int target) {
        return "network.columns = {source = " + (source + 1) + ", target = " + (target + 1) + "}";
    }

    /** Whether a column's name may be that of the row itself, as "id" is. */
    public boolean mayNameRows(int column) {
        return !key(column).isEmpty() && (RolesByName.isRowName(key(column)) || of(Role.LABEL, -1) == column);
    }

    public boolean has(Role role) {
        return roles.containsKey(role);
    }

    /** Whether network.columns gives one of these roles. */
    public boolean isGiven(Role... anyOf) {
        return Arrays.stream(anyOf).anyMatch(given::contains);
    }

    public int of(Role role, int otherwise) {
        return roles.getOrDefault(role, otherwise);
    }

    /** A row's field in a role; empty if no column has the role. */
    public String field(Row row, Role role) {
        return row.field(of(role, -1));
    }

    public boolean isTaken(int column) {
        return roles.containsValue(column);
    }

    /** The first column from {@code from} on that has no role. */
    public int firstFree(int from) {
        return isTaken(from) ? firstFree(from + 1) : from;
    }

    public boolean hasEnds() {
        return has(Role.SOURCE) && has(Role.TARGET);
    }

    /** Whether the ends are given, or have names that can mean nothing else. */
    public boolean namesEnds() {
        return hasEnds() && !endsGuessed;
    }

    /** Whether columns are named as coordinates and hold numbers. The row "x y" alone might be an edge. */
    public boolean namesPlace() {
        return data.stream()
                .limit(3)
                .anyMatch(row -> TextValues.isNumber(field(row, Role.X)) && TextValues.isNumber(field(row, Role.Y))
                        || TextValues.isNumber(field(row, Role.LONGITUDE))
                                && TextValues.isNumber(field(row, Role.LATITUDE)));
    }

    boolean isEmpty() {
        return roles.isEmpty();
    }

    /** Whether network.columns names some columns, and these fields hold all of those names. */
    static boolean hasAllNames(List<String> fields, Map<String, String> given) {
        List<String> wanted = given.values().stream()
                .filter(column -> !NUMBER.matcher(column).matches())
                .toList();
        return !wanted.isEmpty() && wanted.stream().allMatch(name -> indexOf(fields, name) >= 0);
    }

    /** The columns that network.columns gives by number, and that hold no ids. */
    static IntStream numberedQuantities(Map<String, String> given) {
        return given.entrySet().stream()
                .filter(role -> !List.of("source", "target", "id", "label").contains(role.getKey()))
                .filter(role -> NUMBER.matcher(role.getValue()).matches())
                .mapToInt(role -> Integer.parseInt(role.getValue()) - 1);
    }

    private void give(String role, String column, TextFile file) {
        if (!ROLES.contains(role)) {
            throw file.error("network.columns: the role " + TextValues.quote(role) + " is unknown; "
                    + Suggestions.advice(role, ROLES));
        }
        int width =
                Math.max(names.size(), data.stream().mapToInt(Row::width).max().orElse(0));
        boolean numbered = NUMBER.matcher(column).matches();
        int at = numbered ? Integer.parseInt(column) - 1 : indexOf(names, column);
        String key = "network.columns." + role + " is " + TextValues.quote(column);
        if (at < 0 || at >= width) {
            throw file.error(key + ", but the columns are "
                    + (numbered || names.isEmpty()
                            ? "numbered from 1 to " + width
                            : names.stream()
                                    .limit(MOST_NAMES_SHOWN)
                                    .map(TextValues::quote)
                                    .collect(Collectors.joining(", "))));
        }
        if (isTaken(at)) {
            throw file.error(key + ", but that column has another role too");
        }
        Role known = Role.valueOf(role.toUpperCase(Locale.ROOT));
        roles.put(known, at);
        given.add(known);
    }

    private static int indexOf(List<String> names, String name) {
        int exact = names.indexOf(name);
        return exact >= 0 || TextValues.key(name).isEmpty()
                ? exact
                : names.stream().map(TextValues::key).toList().indexOf(TextValues.key(name));
    }

    private ColumnRoles assignByName() {
        endsGuessed = new RolesByName(this, names, data, roles).assign();
        return this;
    }

    /** A column's name without case and punctuation; empty if it has none. */
    String key(int column) {
        return column < names.size() ? TextValues.key(names.get(column)) : "";
    }
}
