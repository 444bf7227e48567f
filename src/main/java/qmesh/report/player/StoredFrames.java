package qmesh.report.player;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qmesh.store.JsonValue;
import qmesh.store.OutputFiles;
import qmesh.store.RunFolder;
import qmesh.store.result.RunResult;

/**
 * The whole lines of traces/frames.jsonl. The frames stay text, for the browser to parse.
 *
 * @param networkLine the first line, which {@code network} holds parsed
 * @param damage says which lines were left out; it is empty if none was
 */
record StoredFrames(String networkLine, JsonValue network, List<Frame> frames, String damage) {
    private static final int MOST_LISTED_LINES = 5;

    /** @param counted whether the frame says what each link has delivered */
    record Frame(int lineNumber, long round, boolean counted, String line) {}

    /** The frames up to the result's last round. Empty if there are none, or if the line on the network is damaged. */
    static Optional<StoredFrames> read(Path folder, RunResult result, Consumer<String> onWarning) {
        Path file = folder.resolve(RunFolder.FRAMES);
        List<String> lines = lines(file);
        // A run that is still going, or was killed, may be in the middle of its last line.
        int unfinishedLine = result.status() == null ? lines.size() : 0;
        JsonValue network = JsonValue.parseIfWhole(lines.isEmpty() ? "" : lines.get(0));
        if (!isNetwork(network)) {
            if (!lines.isEmpty() && unfinishedLine != 1) {
                onWarning.accept(file + ", line 1: the line on the network is damaged, so there is no player");
            }
            return Optional.empty();
        }
        List<Frame> frames = new ArrayList<>();
        SortedSet<Integer> damaged = new TreeSet<>();
        for (int number = 2; number <= lines.size(); number++) {
            String line = lines.get(number - 1);
            JsonValue frame = JsonValue.parseIfWhole(line);
            if (isFrame(frame, network)) {
                frames.add(new Frame(number, frame.count("round"), frame.has("dropped"), line));
            } else if (!line.isBlank() && number != unfinishedLine) {
                damaged.add(number);
            }
        }
        List<Frame> kept = inOrder(frames, damaged);
        kept.removeIf(frame -> frame.round() > result.rounds());
        String damage = damaged.isEmpty() ? "" : describe(damaged);
        if (!damaged.isEmpty()) {
            onWarning.accept(file + ", " + damage);
        }
        return kept.isEmpty() ? Optional.empty() : Optional.of(new StoredFrames(lines.get(0), network, kept, damage));
    }

    /** Opens a file that may end in the middle of a character. */
    static BufferedReader open(Path file) throws IOException {
        return new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8));
    }

    private static List<String> lines(Path file) {
        if (!Files.isRegularFile(file)) {
            return List.of();
        }
        try (BufferedReader in = open(file)) {
            // An editor may have put a byte-order mark in front.
            return in.lines()
                    .map(line -> line.startsWith("\ufeff") ? line.substring(1) : line)
                    .toList();
        } catch (IOException e) {
            throw OutputFiles.unreadable(file, e);
        }
    }

    private static boolean isNetwork(JsonValue network) {
        int sensors = network.list("ids").size();
        return sensors > 0
                && network.count("gainColumns") > 0
                && network.has("byzantine")
                && network.has("links")
                && areArcs(network.numbers("links"), sensors);
    }

    private static boolean isFrame(JsonValue frame, JsonValue network) {
        int sensors = network.list("ids").size();
        double round = frame.number("round");
        double[][] gains = frame.matrix("gains");
        int ends = (frame.has("links") ? frame : network).list("links").size();
        int arcs = !frame.has("dropped") ? 0 : network.is("directed") ? ends / 2 : ends;
        return round >= 0
                && round == Math.rint(round)
                && frame.list("values").size() == sensors
                && gains.length == sensors
                && gains[0].length == network.count("gainRows") * network.count("gainColumns")
                && (!frame.has("positions") || frame.list("positions").size() == 2 * sensors)
                && areSensors(frame.numbers("down"), sensors)
                && areArcs(frame.numbers("links"), sensors)
                && areArcs(frame.numbers("cut"), sensors)
                && frame.list("delivered").size() == arcs
                && frame.list("dropped").size() == arcs;
    }

    private static boolean areArcs(double[] ends, int sensors) {
        return ends.length % 2 == 0 && areSensors(ends, sensors);
    }

    private static boolean areSensors(double[] places, int sensors) {
        return Arrays.stream(places).allMatch(place -> place >= 0 && place < sensors && place == Math.rint(place));
    }

    /** A frame whose round does not lie between those of its neighbours is damaged too. */
    private static List<Frame> inOrder(List<Frame> frames, SortedSet<Integer> damaged) {
        List<Frame> kept = new ArrayList<>();
        long before = -1;
        for (int i = 0; i < frames.size(); i++) {
            long round = frames.get(i).round();
            long after = i + 1 < frames.size() ? frames.get(i + 1).round() : Long.MAX_VALUE;
            if (round <= before || (before < after && after < round)) {
                damaged.add(frames.get(i).lineNumber());
            } else {
                kept.add(frames.get(i));
                before = round;
            }
        }
        return kept;
    }

    private static String describe(SortedSet<Integer> damaged) {
        String listed =
                damaged.stream().limit(MOST_LISTED_LINES).map(String::valueOf).collect(Collectors.joining(", "));
        String more =
                damaged.size() > MOST_LISTED_LINES ? " and " + (damaged.size() - MOST_LISTED_LINES) + " more" : "";
        return damaged.size() == 1
                ? "line " + listed + ": this frame is damaged, and the player leaves it out"
                : "lines " + listed + more + ": these frames are damaged, and the player leaves them out";
    }

    /** As many frames as fit in so many bytes of the page, evenly spread and with the first and the last. */
    List<Frame> thinnedTo(long bytes) {
        long[] sizes = frames.stream()
                .mapToLong(frame -> DataBlock.bytes(frame.line()))
                .toArray();
        for (int count = frames.size(); ; count--) {
            long gaps = Math.max(1, count - 1);
            int[] places = IntStream.range(0, count)
                    .map(i -> (int) (i * (frames.size() - 1L) / gaps))
                    .toArray();
            if (count <= 2
                    || Arrays.stream(places).mapToLong(place -> sizes[place]).sum() <= bytes) {
                return Arrays.stream(places).mapToObj(frames::get).toList();
            }
        }
    }
}
