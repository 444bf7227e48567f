package qmesh.report.player;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import qmesh.store.JsonValue;
import qmesh.store.OutputFiles;
import qmesh.store.RunFolder;

/** The first events of one kind in events.jsonl that befell the shown sensors. */
final class LoggedFaults {
    private static final int MOST_EVENTS = 3_000;
    private static final int MOST_BYTES = 400_000;
    private static final long MOST_CHARACTERS_READ = 8_000_000;

    private final String kind;
    private final String sensorField;
    private final List<String> lines = new ArrayList<>();
    private int linesBeforeRound;
    private int bytes;
    private long round;
    private boolean cut;

    private LoggedFaults(String kind, String sensorField) {
        this.kind = kind;
        this.sensorField = sensorField;
    }

    record Both(LoggedFaults messages, LoggedFaults crashes) {}

    /** Reads the events of the rounds before {@code end}. There are none unless the run has logged them. */
    static Both read(Path folder, JsonValue network, long end) {
        Both both = new Both(new LoggedFaults("link", "to"), new LoggedFaults("crash", "sensor"));
        Path file = folder.resolve(RunFolder.EVENTS);
        if (!network.is("logsFaults") || !Files.isRegularFile(file)) {
            return both;
        }
        Set<String> ids = Set.copyOf(network.texts("ids"));
        List<LoggedFaults> kinds = List.of(both.messages(), both.crashes());
        long characters = 0;
        try (BufferedReader in = StoredFrames.open(file)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                JsonValue event = JsonValue.parseIfWhole(line);
                for (LoggedFaults kind : kinds) {
                    kind.take(event, line, ids, end);
                }
                characters += line.length();
                if (characters > MOST_CHARACTERS_READ
                        || (event == JsonValue.NOTHING && !line.isBlank())
                        || kinds.stream().allMatch(kind -> kind.cut)) {
                    kinds.forEach(LoggedFaults::cut);
                    break;
                }
            }
        } catch (IOException e) {
            throw OutputFiles.unreadable(file, e);
        }
        kinds.forEach(kind -> kind.round = kind.cut ? kind.round : end);
        return both;
    }

    List<String> lines() {
        return lines;
    }

    /** The lines hold all events before this round, and no others. */
    long until() {
        return round;
    }

    private void take(JsonValue event, String line, Set<String> ids, long end) {
        if (cut || !event.text("event").equals(kind)) {
            return;
        }
        if (event.count("round") > round) {
            round = Math.min(event.count("round"), end);
            linesBeforeRound = lines.size();
        }
        if (round == end || lines.size() == MOST_EVENTS || bytes > MOST_BYTES) {
            cut();
        } else if (ids.contains(event.text(sensorField))) {
            lines.add(DataBlock.withShortNames(line));
            bytes += DataBlock.bytes(lines.get(lines.size() - 1));
        }
    }

    /** Ends the list before the round in hand, since half of a round's events would pass for all of them. */
    private void cut() {
        lines.subList(linesBeforeRound, lines.size()).clear();
        cut = true;
    }
}
