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

/**
 * Two columns tried as the ends of edges, and how much like a network they come out. In the examples a slash stands for
 * the end of a line.
 */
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

    /** An id is any text but a fraction, a negative number, or a date with its time of day. */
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

    /** Whether there is no self-loop, and no pair comes twice. */
    public boolean isSimple() {
        return loops == 0 && repeats == 0;
    }

    /** Whether the ids make one simple, connected graph. */
    public boolean isSound() {
        return isSimple() && parts == 1 && isPlausible();
    }

    /** Whether both columns hold ids of one kind, with next to no self-loop. */
    public boolean isPlausible() {
        return sources.all(EndColumns::isId)
                && targets.all(EndColumns::isId)
                && (sharesIds() || sources.any(TextValues::isWord) == targets.any(TextValues::isWord))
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
        // 20 1 2 / 40 1 2 / 60 2 3 / 80 7 8: a few contacts need not make one network yet.
        boolean fewContacts = usual.sources.isInSteps() && !usual.sharesIds() && sharesIds() && repeats > 0;
        if (loops > 0 || parts > 1 && !fewContacts || !isOnOneScale()) {
            return false;
        }
        // link 1 2 / link 1 3
        boolean afterKeyword = !usual.sharesIds() && usual.repeats > 0 && repeats == 0;
        return afterKeyword || usual.startsWithTimes() || usual.sources.grows() && followsRowNumbers(usual);
    }

    /** Whether clearly many ids are in both of these columns, and twice the share that the others have. */
    boolean sharesTwiceTheIdsOf(EndColumns others) {
        return overlap >= 2 * CLEAR_OVERLAP && overlap > 2 * others.overlap;
    }

    boolean sharesAsManyIdsAs(EndColumns others) {
        return overlap >= others.overlap;
    }

    /** Numbered rounds are on the scale of the ids, but unlike the ends of contacts they sometimes equal them. */
    private boolean followsRounds(EndColumns usual) {
        if (sources.rows().size() < MANY_ROWS || loops > 0) {
            return false;
        }
        // 0 0 1 / 0 0 2 / 0 1 2
        boolean oneRound = usual.sources.distinct() == 1 && usual.repeats > 0 && repeats == 0;
        // 0 0 1 / 0 0 2 / 1 1 2 / 1 0 1
        boolean usualIsUnclean = usual.loops > 0 && usual.repeats > 0;
        boolean sharesAsManyIds = overlap >= Math.min(CLEAR_OVERLAP, usual.overlap) && 2 * overlap > usual.overlap;
        boolean inRounds = usual.sources.grows() || 2 * repeats > sources.rows().size();
        return oneRound || usualIsUnclean && sharesAsManyIds && inRounds;
    }

    /** 1001 a b / 1002 b c / 1003 c a */
    private boolean sharesFarMoreIdsThan(EndColumns usual) {
        boolean namedEnds = sources.any(TextValues::isWord);
        return (namedEnds || overlap >= CLEAR_OVERLAP && !usual.isTwoSided()) && overlap > 3 * usual.overlap;
    }

    /** 0 1 2 / 0 2 3 / 0 3 1: a star, or another graph of two sides, has few ids in both columns too. */
    private boolean isTwoSided() {
        boolean someSideIsDense = Stream.of(sources, targets)
                .anyMatch(end ->
                        end.all(TextValues::isNumber) && (end.distinct() < 3 || sharesIds() && !sources.isSparse()));
        return isSimple() && parts == 1 && someSideIsDense;
    }

    /** "401 3 / 517 2" is not on one scale: its second column holds values, and no ids. */
    private boolean isOnOneScale() {
        double smaller = Math.min(sources.range().getMax(), targets.range().getMax());
        double larger = Math.max(sources.range().getMax(), targets.range().getMax());
        return sharesIds() || !(larger > 10 * smaller && larger > 2 * ids);
    }

    /** "20 1 / 40 2 / 60 1" from a logger, or "3 1 / 17 2 / 58 1" at uneven times. */
    private boolean startsWithTimes() {
        boolean unevenTimes =
                sources.grows() && sources.isSparse() && sources.distinct() > 2 && (parts > 1 || !isSimple());
        return overlap < CLEAR_OVERLAP && (sources.isInSteps() || unevenTimes);
    }

    /** A column that counts rows or rounds looks like sorted sources, but seldom gives a sound graph. */
    private boolean followsRowNumbers(EndColumns usual) {
        // 1 1 1 / 1 2 1 / 2 3 1: a weight of 1 in every row makes a star.
        boolean oneWeight = targets.distinct() == 1
                && usual.loops + usual.repeats <= usual.sources.distinct()
                && usual.overlap >= CLEAR_OVERLAP;
        // 1 1 2 / 2 2 3 / 3 3 1
        boolean usualIsUnclean = !usual.isSimple() && !oneWeight;
        // 1 7 8 / 2 8 9 / 3 9 7
        boolean usualFallsApart = usual.sources.isUnique() && usual.parts > 1;
        // 0 2 1 / 1 3 2 / 2 1 0 / 3 0 3
        boolean asGoodAsUsual = sources.rows().size() > 3
                && overlap >= usual.overlap
                && sharesIds()
                && !usual.isSortedList(overlap == 1);
        return usualIsUnclean || usualFallsApart || asGoodAsUsual;
    }

    /** "0 1 / 0 2 / 1 2": a program writes the smaller end always on one side, or each link both ways. */
    private boolean isSortedList(boolean beyondNumbering) {
        boolean ordered = sources.isAtMost(targets.column()) || targets.isAtMost(sources.column());
        return symmetric || ordered && !(beyondNumbering && sources.isUnique());
    }
}
