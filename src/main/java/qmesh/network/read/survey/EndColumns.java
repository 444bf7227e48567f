package qmesh.network.read.survey;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.Components;
import qmesh.network.EdgeList;
import qmesh.network.read.build.Ids;

/** Two columns tried as the ends of edges, and how much like a network they come out. */
public final class EndColumns {
    /** A share of ids in both columns that chance seldom gives. */
    private static final double CLEAR_OVERLAP = 0.25;
    /** In this many rows, a self-loop or a pair that recurs is no longer a slip of one who typed them. */
    private static final int MANY_ROWS = 20;

    private final ColumnValues sources;
    private final ColumnValues targets;
    private final double overlap;
    private final int ids;
    private final int parts;
    private final boolean symmetric;
    private int loops;
    private int repeats;

    public EndColumns(List<Row> rows, int source, int target) {
        sources = new ColumnValues(rows, source);
        targets = new ColumnValues(rows, target);
        Map<String, Integer> numbers = new HashMap<>();
        Set<List<Integer>> pairs = new HashSet<>();
        EdgeList edges = new EdgeList("a table's first rows");
        BitSet sending = new BitSet();
        BitSet receiving = new BitSet();
        for (Row row : rows) {
            int from = numbers.computeIfAbsent(Ids.plain(row.field(source)), id -> numbers.size());
            int to = numbers.computeIfAbsent(Ids.plain(row.field(target)), id -> numbers.size());
            edges.add(from, to);
            sending.set(from);
            receiving.set(to);
            loops += from == to ? 1 : 0;
            repeats += pairs.add(List.of(from, to)) ? 0 : 1;
        }
        ids = numbers.size();
        sending.and(receiving);
        overlap = sending.cardinality() / Math.max(1.0, ids);
        symmetric = pairs.stream().allMatch(pair -> pairs.contains(List.of(pair.get(1), pair.get(0))));
        parts = ids == 0
                ? 0
                : Components.of(edges.toTopology(Collections.nCopies(ids, ""))).count();
    }

    /** Any text but a fraction, a negative number, or a date with its time of day. */
    public static boolean isId(String field) {
        return !field.isEmpty()
                && (TextValues.isNumber(field)
                        ? TextValues.isWhole(field) && TextValues.number(field) >= 0
                        : !Times.isMoment(field));
    }

    public ColumnValues sources() {
        return sources;
    }

    public ColumnValues targets() {
        return targets;
    }

    public int ids() {
        return ids;
    }

    public int parts() {
        return parts;
    }

    public int loops() {
        return loops;
    }

    /** The rows whose pair, in this order, an earlier row has. */
    public int repeats() {
        return repeats;
    }

    /** The first end that is no {@linkplain #isId id}. */
    public Optional<String> oddId() {
        return sources.rows().stream()
                .flatMap(row -> Stream.of(row.field(sources.column()), row.field(targets.column())))
                .filter(id -> !id.isEmpty() && !isId(id))
                .findFirst();
    }

    public boolean sharesIds() {
        return overlap > 0;
    }

    /** No self-loop, and no pair twice. */
    public boolean isSimple() {
        return loops == 0 && repeats == 0;
    }

    /** Ids that make one simple graph. */
    public boolean isSound() {
        return isSimple() && parts == 1 && isPlausible();
    }

    /** Ids of one kind in both columns, and next to no self-loop. */
    public boolean isPlausible() {
        return sources.all(EndColumns::isId)
                && targets.all(EndColumns::isId)
                && (sharesIds() || sources.any(Header::isWord) == targets.any(Header::isWord))
                && 100 * loops <= sources.rows().size();
    }

    /**
     * Whether these columns make so good a network that the {@code usual} ones may be something else. Small whole
     * weights beside small ids make a fair network by chance, so each sign needs a fault in the usual columns too.
     */
    public boolean rivals(EndColumns usual) {
        if (sources.rows().size() < 3 || !isPlausible()) {
            return false;
        }
        if (sharesFarMoreIdsThan(usual) || followsRounds(usual)) {
            return true;
        }
        // A few contacts need not make one network yet.
        boolean fewContacts = usual.sources.isInSteps() && !usual.sharesIds() && sharesIds() && repeats > 0;
        if (loops > 0 || parts > 1 && !fewContacts || !isOnOneScale()) {
            return false;
        }
        boolean afterKeyword = !usual.sharesIds() && usual.repeats > 0 && repeats == 0;
        return afterKeyword || usual.startsWithTimes() || usual.sources.grows() && followsRowNumbers(usual);
    }

    /** Numbered rounds are on the scale of the ids, but unlike the ends of contacts they sometimes equal them. */
    private boolean followsRounds(EndColumns usual) {
        if (sources.rows().size() < MANY_ROWS || loops > 0) {
            return false;
        }
        boolean oneRound = usual.sources.distinct() == 1 && usual.repeats > 0 && repeats == 0;
        boolean asShared = overlap >= Math.min(CLEAR_OVERLAP, usual.overlap) && 2 * overlap > usual.overlap;
        return oneRound
                || usual.loops > 0
                        && usual.repeats > 0
                        && asShared
                        && (usual.sources.grows()
                                || 2 * repeats > sources.rows().size());
    }

    private boolean sharesFarMoreIdsThan(EndColumns usual) {
        // A star or another graph of two sides shares no ids either.
        boolean twoSided = usual.isSimple()
                && usual.parts == 1
                && Stream.of(usual.sources, usual.targets)
                        .anyMatch(end -> end.all(TextValues::isNumber)
                                && (end.distinct() < 3 || usual.sharesIds() && !usual.sources.isSparse()))
                && !sources.any(Header::isWord);
        return !twoSided && (overlap >= CLEAR_OVERLAP || sources.any(Header::isWord)) && overlap > 3 * usual.overlap;
    }

    /** Ids in the hundreds beside values below ten are no two columns of ids. */
    private boolean isOnOneScale() {
        double smaller = Math.min(sources.range().getMax(), targets.range().getMax());
        double larger = Math.max(sources.range().getMax(), targets.range().getMax());
        return sharesIds() || !(larger > 10 * smaller && larger > 2 * ids);
    }

    private boolean startsWithTimes() {
        return overlap < CLEAR_OVERLAP
                && (sources.isInSteps()
                        || sources.grows()
                                && sources.isSparse()
                                && sources.distinct() > 2
                                && (parts > 1 || !isSimple()));
    }

    /** A column that counts rows or rounds looks like sorted sources, but seldom gives a sound graph. */
    private boolean followsRowNumbers(EndColumns usual) {
        // A weight of 1 in every row makes a star.
        boolean oneWeight = targets.distinct() == 1
                && usual.loops + usual.repeats <= usual.sources.distinct()
                && usual.overlap >= CLEAR_OVERLAP;
        return !usual.isSimple() && !oneWeight
                || usual.sources.isUnique() && usual.parts > 1
                || sources.rows().size() > 3
                        && overlap >= usual.overlap
                        && sharesIds()
                        && !usual.isSortedList(overlap == 1);
    }

    /** As a program writes an undirected graph: the smaller end always on one side, or each link both ways. */
    private boolean isSortedList(boolean beyondNumbering) {
        boolean ordered = sources.isAtMost(targets.column()) || targets.isAtMost(sources.column());
        return symmetric || ordered && !(beyondNumbering && sources.isUnique());
    }
}
