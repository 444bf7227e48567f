package qmesh.network.read.survey;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qmesh.input.TextValues;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Role;

/**
 * Checks what a reading made of a table, by the columns that it used and the sensors that it found. What the user
 * stated is never doubted. A result that another reading clearly explains better is asked about, and one that is only
 * odd gets a note. In the examples a slash stands for the end of a line.
 */
public final class ReadingCheck {
    private static final int WIDEST = 100;

    /** In fewer rows, a column of classes passes for the ids of tracks by chance. */
    private static final int FEWEST_FIXES = 8;

    /** The share of a trace's links that may come from parked sensors without a note, since fixes start unevenly. */
    private static final double FEW_PARKED = 0.1;

    /** A column of such a name groups fixes. One such as "gateway_id" may as well group sensors that stay. */
    private static final Pattern TRACK =
            Pattern.compile("(trac[ek]|traj(ectory)?|trip|trk)(seg)?(f?id|no|number|name)?");

    /** These are the things that loggers follow, beside those that {@link Role#ID} knows. */
    private static final Pattern TRACKED =
            Pattern.compile("(animal|individual|tag|user|person|taxi|bus|car|drone)(local)?(id|identifier|no|name)?");

    private final Survey table;
    private final ColumnRoles columns;
    private final Format format;
    private final GraphBuilder graph;

    public ReadingCheck(Survey table, Format format, GraphBuilder graph) {
        this.table = table;
        this.format = format;
        this.graph = graph;
        columns = table.columns();
    }

    public void run() {
        checkGivenRoles();
        if (table.data().isEmpty()) {
            return;
        }
        if (table.used(Role.SOURCE) >= 0 && !columns.isGiven(Role.SOURCE, Role.TARGET)) {
            checkEnds(table.ends(table.used(Role.SOURCE), table.used(Role.TARGET)));
            checkPlacesAreUsed();
        }
        if (usesPlace()
                && !columns.isGiven(Role.ID)
                && !table.options().format().equals("positions")) {
            checkFixes();
        }
        if (format == Format.MOVEMENT && table.used(Role.ID) >= 0) {
            checkParking();
        }
        checkUnnamedColumns();
    }

    private void checkGivenRoles() {
        for (Role role : Role.values()) {
            if (columns.isGiven(role) && !table.isUsed(columns.of(role, -1))) {
                graph.note("network.columns." + role.key() + " is ignored: the file was read as " + format.meaning());
            }
        }
    }

    private void checkEnds(EndColumns ends) {
        int source = ends.sources().column();
        int rows = table.data().size();
        if (format == Format.CONTACTS
                && !columns.hasEnds()
                && !columns.has(Role.TIME)
                && table.used(Role.TIME) >= 0
                && !columns.has(Role.START)) {
            checkTimeComesFirst(table.used(Role.TIME), ends);
        } else if (mayHaveRowLabels()) {
            // from to / 2 2 3 / 4 4 5
            String cause = "the header has one name fewer than the rows have fields";
            String advice = "if the first column holds row labels, set "
                    + ColumnRoles.setting(source + 1, ends.targets().column() + 1) + "; if not, set "
                    + ColumnRoles.setting(source, ends.targets().column());
            doubt(ends.loops() > 0 && table.ends(source + 1, source + 2).isSimple(), cause, advice);
        }
        // [1,] 1 2 / [2,] 2 3 / [3,] 3 1
        if (rows > 2 && table.isWhole() && (ends.loops() == rows || ends.ids() == 2 * rows)) {
            graph.note("no two links meet at a sensor; if column " + (source + 1)
                    + " holds row labels, or the ends are elsewhere, set network.columns");
        }
    }

    private boolean mayHaveRowLabels() {
        int names = table.header().names().size();
        return table.header().firstColumn() == 0
                && table.values(0).isUnique()
                && table.values(0).all(TextValues::isWhole)
                && table.data().stream().allMatch(row -> row.width() == names + 1 && EndColumns.isId(row.field(names)));
    }

    /** "3 1 0 / 0 2 1 / 1 0 2" read as time, a, b: the times jump about, and one of the ends is more like a time. */
    private void checkTimeComesFirst(int time, EndColumns ends) {
        boolean rising = table.values(time).grows() || table.values(time).distinct() == 1;
        for (ColumnValues end : List.of(ends.targets(), ends.sources())) {
            ColumnValues other = end == ends.targets() ? ends.sources() : ends.targets();
            EndColumns instead = table.ends(time, other.column());
            // Contacts may come in any order, so an end that rises is no sign by itself.
            boolean risesInstead =
                    !rising && end.grows() && end.distinct() > other.distinct() && instead.sharesAsManyIdsAs(ends);
            if (risesInstead || instead.sharesTwiceTheIdsOf(ends)) {
                doubt(
                        risesInstead && instead.sharesTwiceTheIdsOf(ends),
                        "column " + (end.column() + 1) + " looks more like the time than column " + (time + 1)
                                + " does",
                        "if it is, set " + contacts(end.column(), time, other.column()) + "; if not, set "
                                + contacts(
                                        time,
                                        ends.sources().column(),
                                        ends.targets().column()));
                return;
            }
        }
    }

    private static String contacts(int time, int source, int target) {
        return "network.columns = {time = " + (time + 1) + ", source = " + (source + 1) + ", target = " + (target + 1)
                + "}";
    }

    /** "vehicle,time,lon,lat,origin,destination" read as links between origin and destination. */
    private void checkPlacesAreUsed() {
        if (columns.namesPlace() && table.options().isAuto()) {
            doubt(
                    columns.has(Role.TIME)
                            && columns.has(Role.ID)
                            && !table.values(columns.of(Role.ID, -1)).isUnique(),
                    "the header names positions as well as the ends of links",
                    "for sensors at those positions set network.radius; for those links set "
                            + ColumnRoles.setting(table.used(Role.SOURCE), table.used(Role.TARGET)));
        }
    }

    /** "id,trip,time,lon,lat / 1,1,0,10,50 / 2,1,10,11,50": the ids number the fixes, so each became a sensor. */
    private void checkFixes() {
        int time = timeColumn();
        if (time < 0) {
            checkTracksWithoutTimes();
            return;
        }
        if (table.values(time).distinct() < 2 && table.isWhole()) {
            return;
        }
        boolean timeWasTaken = format == Format.POSITIONS && table.isUsed(time);
        boolean mostOccurOnce = 4L * graph.sensors().count() > 3 * table.rowsRead();
        boolean mostShareTimes = !mostOccurOnce
                && 2 * table.ends(time, table.used(Role.ID)).repeats()
                        > table.data().size();
        if (!timeWasTaken && !mostOccurOnce && !mostShareTimes) {
            return;
        }
        int track = firstColumn(column -> column != time
                && mayNameTracks(column)
                && table.ends(time, column).repeats() == 0);
        boolean timesAreShared =
                2 * table.values(time).distinct() <= table.data().size();
        if (track < 0 && timesAreShared && format == Format.POSITIONS && !timeWasTaken) {
            // One track has no two fixes at a time, so these are the days on which the sensors were surveyed.
            return;
        }
        boolean tracksOverlap = track >= 0 && timesAreShared && table.data().size() >= FEWEST_FIXES;
        boolean trackIsNamed = track >= 0 && TRACK.matcher(columns.key(track)).matches();
        boolean timeIsCoordinate = timeWasTaken && time != table.used(Role.ID);
        doubt(
                timeIsCoordinate || tracksOverlap || trackIsNamed,
                mostShareTimes
                        ? "most sensors are in several places at one time"
                        : "nearly every row became a sensor of its own, though " + table.describe(time) + " has times",
                (track < 0
                                ? "if the sensors move, give their id, time, x and y in network.columns"
                                : "if " + table.describe(track)
                                        + " names sensors that move, set network.columns = {id = " + (track + 1)
                                        + ", time = " + (time + 1) + "}"
                                        + (columns.namesPlace() ? "" : " with x and y"))
                        + (mostShareTimes
                                ? "; if the ids are right, set network.columns.id = " + (table.used(Role.ID) + 1)
                                : "; if each row is a sensor that stays, set network.format = positions"));
    }

    /** "id,trip,lon,lat / 1,1,10,50 / 2,1,11,50": without times the rows can only be sensors that stay. */
    private void checkTracksWithoutTimes() {
        int track = firstColumn(column -> (TRACK.matcher(columns.key(column)).matches()
                        || TRACKED.matcher(columns.key(column)).matches()
                        || Role.of(columns.key(column)) == Role.ID)
                && mayNameTracks(column));
        if (track >= 0 && format == Format.POSITIONS) {
            graph.note("each row became a sensor that stays, though " + table.describe(track) + " groups the rows; if"
                    + " it names sensors that move, set network.columns = {id = " + (track + 1) + "} with a column of"
                    + " times as time, and if not, network.format = positions");
        }
    }

    /** The column that is called a time or that holds dates, or -1. */
    private int timeColumn() {
        int unknown = firstColumn(column -> !table.isUsed(column)
                && (columns.key(column).contains("time") || table.values(column).all(Times::isClockOrDate)));
        return table.used(Role.TIME) >= 0 ? table.used(Role.TIME) : columns.of(Role.TIME, unknown);
    }

    /** Whether a column is free, or only a label, and has a few ids that recur. One track may fill the surveyed rows. */
    private boolean mayNameTracks(int column) {
        long ids = table.values(column).distinct();
        return (!table.isUsed(column) || column == table.used(Role.LABEL) && column != table.used(Role.ID))
                && table.values(column).all(EndColumns::isId)
                && (ids > 1
                        || !table.isWhole()
                                && TRACK.matcher(columns.key(column)).matches())
                && 2 * ids <= table.data().size();
    }

    /** "0,car0,0,0 / 4,car0,80,0 / 10,car1,0,0": the first car has left, but stays where it was last seen. */
    private void checkParking() {
        Double radius = table.options().radius();
        double share = radius == null || table.options().offTrack() != null
                ? 0
                : graph.tracks().shareOfLinksOffTrack(graph.sensors().ids(), radius);
        if (share > FEW_PARKED) {
            graph.note("sensors stay parked and linked before their first row and after their last, which gives about "
                    + Math.round(100 * share) + "% of the links; if they are absent then, set network.off-track ="
                    + " unlinked, and if not, network.off-track = parked");
        }
    }

    /** Where no header says what the columns are, one that was passed over may be the one that was meant. */
    private void checkUnnamedColumns() {
        if (!table.options().columns().isEmpty()) {
            return;
        }
        int afterPlace = Math.max(table.used(Role.ID), Math.max(table.used(Role.Y), table.used(Role.Z))) + 1;
        String afterLastPlace = table.data().get(table.data().size() - 1).field(afterPlace);
        if (usesPlace() && !columns.namesPlace() && TextValues.isNumber(afterLastPlace)) {
            noteUnusedFrom(afterPlace, "roles, such as z for heights");
        }
        int afterWeight = table.used(Role.TARGET) + 2;
        if (format == Format.EDGES
                && table.header().names().isEmpty()
                && table.values(afterWeight).any(field -> !field.isEmpty() && !field.contains("="))) {
            noteUnusedFrom(afterWeight, "roles");
        }
    }

    private void noteUnusedFrom(int column, String what) {
        graph.note("the columns from " + (column + 1) + " on were not used; network.columns can give them " + what);
    }

    private boolean usesPlace() {
        return table.used(Role.X) >= 0;
    }

    private int firstColumn(IntPredicate test) {
        return IntStream.range(0, Math.min(WIDEST, table.data().get(0).width()))
                .filter(test)
                .findFirst()
                .orElse(-1);
    }

    /** A stored scenario cannot be edited to answer a question, so it keeps its reading and gets a note. */
    private void doubt(boolean ask, String cause, String advice) {
        if (ask && !table.options().asRelease02()) {
            throw table.ask(cause, advice);
        }
        graph.note(cause + "; " + advice);
    }
}
