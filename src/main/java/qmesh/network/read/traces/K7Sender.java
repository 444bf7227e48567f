package qmesh.network.read.traces;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import qmesh.network.read.build.DeliveryTrace;

/**
 * One sender's rows of a k7 trace. A testbed lets a sender burst on one channel at a time, and writes a row for each
 * receiver that heard it. A radio that hops over the channels then sees the mean of their latest measurements.
 */
final class K7Sender {
    /** The rows of one burst carry the time of the first packet that each receiver heard. */
    private static final double LONGEST_BURST_SECONDS = 60;
    /** Deliveries are summed in fixed point, so that a level returns to exactly 0 or 1. */
    private static final double ONE = 1e12;

    record Reading(double seconds, int receiver, String channel, double delivery) {}

    /** One receiver's delivery: the mean over the sender's bursts, and the course over time. */
    record Reception(int receiver, double mean, DeliveryTrace.Steps steps) {}

    private record Heard(int burst, double seconds, long delivery) {}

    private final List<Reading> readings = new ArrayList<>();

    void add(Reading reading) {
        readings.add(reading);
    }

    /**
     * @param silenceIsLoss whether a burst with no row for a receiver was lost; if not, it tells nothing of that one
     * @param start the time that counts as 0
     */
    List<Reception> receptions(boolean silenceIsLoss, double start) {
        readings.sort(Comparator.comparingDouble(Reading::seconds));
        Map<String, List<Double>> bursts = new HashMap<>();
        Map<String, Set<Integer>> inBurst = new HashMap<>();
        Map<Integer, Map<String, List<Heard>>> heard = new LinkedHashMap<>();
        for (Reading reading : readings) {
            double seconds = reading.seconds() - start;
            List<Double> starts = bursts.computeIfAbsent(reading.channel(), channel -> new ArrayList<>());
            Set<Integer> receivers = inBurst.get(reading.channel());
            if (receivers == null
                    || !receivers.add(reading.receiver())
                    || seconds > starts.get(starts.size() - 1) + LONGEST_BURST_SECONDS) {
                starts.add(seconds);
                inBurst.put(reading.channel(), new HashSet<>(Set.of(reading.receiver())));
            }
            heard.computeIfAbsent(reading.receiver(), receiver -> new HashMap<>())
                    .computeIfAbsent(reading.channel(), channel -> new ArrayList<>())
                    .add(new Heard(starts.size() - 1, seconds, Math.round(reading.delivery() * ONE)));
        }
        int allBursts = bursts.values().stream().mapToInt(List::size).sum();
        List<Reception> receptions = new ArrayList<>();
        heard.forEach((receiver, channels) -> {
            TreeMap<Double, Long> changes = new TreeMap<>();
            channels.forEach((channel, rows) ->
                    addChanges(rows, silenceIsLoss ? bursts.getOrDefault(channel, List.of()) : List.of(), changes));
            List<Heard> rows = channels.values().stream().flatMap(List::stream).toList();
            double mean =
                    rows.stream().mapToDouble(Heard::delivery).sum() / ONE / (silenceIsLoss ? allBursts : rows.size());
            receptions.add(
                    new Reception(receiver, mean, steps(changes, silenceIsLoss ? bursts.size() : channels.size())));
        });
        return receptions;
    }

    /**
     * A channel's first measurement also stands for the time before it. {@code bursts} are those that count as lost if
     * unheard.
     */
    private static void addChanges(List<Heard> rows, List<Double> bursts, Map<Double, Long> changes) {
        long level = bursts.isEmpty() || rows.get(0).burst() == 0 ? rows.get(0).delivery() : 0;
        changes.merge(Double.NEGATIVE_INFINITY, level, Long::sum);
        for (int i = 0; i < rows.size(); i++) {
            Heard row = rows.get(i);
            changes.merge(row.seconds(), row.delivery() - level, Long::sum);
            level = row.delivery();
            int next = row.burst() + 1;
            if (next < bursts.size() && (i + 1 == rows.size() || rows.get(i + 1).burst() > next)) {
                changes.merge(bursts.get(next), -level, Long::sum);
                level = 0;
            }
        }
    }

    private static DeliveryTrace.Steps steps(TreeMap<Double, Long> changes, int channels) {
        changes.tailMap(0.0).values().removeIf(change -> change == 0);
        double[] times =
                changes.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        double[] levels = new double[times.length];
        long level = 0;
        int step = 0;
        for (long change : changes.values()) {
            level += change;
            levels[step++] = level / ONE / channels;
        }
        return new DeliveryTrace.Steps(times, levels);
    }
}
