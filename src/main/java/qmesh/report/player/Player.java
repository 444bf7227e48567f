package qmesh.report.player;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.metrics.Status;
import qmesh.report.chart.Palette;
import qmesh.report.chart.Text;
import qmesh.report.layout.GraphLayout;
import qmesh.report.player.StoredFrames.Frame;
import qmesh.store.Json;
import qmesh.store.JsonValue;
import qmesh.store.RunFolder;
import qmesh.store.result.RunResult;

/** The content of player.html: its markup, the run's data and the script that draws them. */
public final class Player {
    /** The data of a page take at most so many bytes, and its frames at most {@link #MOST_FRAME_BYTES} of them. */
    private static final long MOST_BYTES = 2_850_000;

    private static final long MOST_FRAME_BYTES = 2_000_000;
    private static final List<String> SCRIPTS = List.of(
            "drawing.js",
            "recording.js",
            "delivery.js",
            "events.js",
            "link-view.js",
            "network-view.js",
            "sensor-view.js",
            "controls.js");

    private final RunResult result;
    private final StoredFrames stored;
    private final JsonValue network;
    private final LoggedFaults.Both faults;
    private final int shown;
    private final String networkLine;
    private final List<Frame> frames;

    private Player(Path folder, RunResult result, StoredFrames stored) {
        this.result = result;
        this.stored = stored;
        network = stored.network();
        faults = LoggedFaults.read(folder, network, result.rounds());
        shown = network.list("ids").size();
        networkLine = DataBlock.withShortNames(stored.networkLine());
        long taken = Stream.concat(Stream.of(networkLine), faultLines())
                .mapToLong(DataBlock::bytes)
                .sum();
        frames = stored.thinnedTo(Math.min(MOST_FRAME_BYTES, MOST_BYTES - taken));
    }

    /** The player of a run, or empty if its folder has no frames. */
    public static Optional<Player> of(Path folder, RunResult result, Consumer<String> onWarning) {
        return StoredFrames.read(folder, result, onWarning).map(stored -> new Player(folder, result, stored));
    }

    /**
     * The markup that follows the page's title.
     *
     * @param reportLayout where the report has put the sensors, which serves if it has the same ones
     * @param favourites the ids of sensors; the page opens on the first of them that it shows
     */
    public String html(double[] reportLayout, List<String> favourites) {
        double[] layout = layout(reportLayout);

        Json extras = new Json()
                .put("layout", layout)
                .list("optimalGain", optimalGain())
                .list(
                        "colours",
                        Palette.RAMP.stream()
                                .map(colour -> "#"
                                        + HexFormat.of()
                                                .toHexDigits(colour.getRGB())
                                                .substring(2))
                                .toList())
                .list(
                        "favourites",
                        favourites.stream().map(DataBlock::shortName).toList())
                .put("crashesUntil", faults.crashes().until())
                .list("notes", notes(layout != null));

        return "<style>\n" + resource("player.css") + "</style>\n" + resource("body.html")
                + DataBlock.html(
                        "frame-data",
                        Stream.concat(Stream.of(networkLine), frames.stream().map(Frame::line)))
                + DataBlock.html("fault-data", faultLines())
                + DataBlock.html("extra-data", Stream.of(extras.toString()))
                + SCRIPTS.stream()
                        .map(Player::resource)
                        .collect(Collectors.joining("\n", "<script>\n\"use strict\";\n", "</script>"));
    }

    private Stream<String> faultLines() {
        return Stream.concat(faults.crashes().lines().stream(), faults.messages().lines().stream());
    }

    private List<double[]> optimalGain() {
        return Arrays.stream(result.reference().k())
                .limit(network.count("gainRows"))
                .map(row -> Arrays.copyOf(row, (int) Math.min(row.length, network.count("gainColumns"))))
                .toList();
    }

    /** The sensors' x and y in turn, or null if they have positions of their own. */
    private double @Nullable [] layout(double[] reportLayout) {
        double[] given = network.numbers("positions");
        if (given.length == 2 * shown
                && Arrays.stream(given).allMatch(Double::isFinite)
                && (network.is("changes")
                        || IntStream.range(2, given.length).anyMatch(i -> given[i] != given[i - 2]))) {
            return null;
        }
        if (shown == network.count("sensors") && reportLayout.length == 2 * shown) {
            return reportLayout;
        }
        return GraphLayout.of(
                shown,
                Arrays.stream(network.numbers("links"))
                        .mapToInt(end -> (int) end)
                        .toArray());
    }

    /** What the page shows, and what it leaves out. */
    private List<String> notes(boolean laidOut) {
        List<String> notes = new ArrayList<>();
        notes.add("A frame shows the estimates after so many rounds, with the links, positions and outages of the last"
                + " of them. Rounds count from 0, as in the rules of faults.");
        if (result.status() != Status.COMPLETED) {
            notes.add(
                    result.status() == Status.DIVERGED
                            ? "The run diverged in its last round."
                            : "The run had not done all its rounds when this page was made.");
        }
        if (!stored.damage().isEmpty()) {
            notes.add("Warning: " + RunFolder.FRAMES + ", " + stored.damage() + ".");
        }
        if (shown < network.count("sensors")) {
            notes.add("Only " + Text.count(shown) + " of the " + Text.count(network.count("sensors"))
                    + " sensors are shown, which start close together, and only the links among them.");
        }
        long first = frames.get(0).round();
        if (frames.size() <= result.rounds()) {
            notes.add("The page has " + Text.count(frames.size()) + " frames for "
                    + Text.count(result.rounds()) + " rounds"
                    + (first == 0 ? "" : ", from round " + Text.count(first) + " on")
                    + ". Links and outages that fall between two frames are not drawn"
                    + (network.is("changes") ? ", and such meetings are missing from the events." : "."));
        }
        if (laidOut) {
            notes.add("The sensors have no positions, so they are laid out by hop counts"
                    + (network.is("changes") ? " over all links that ever appear." : "."));
        }
        double[][] gain = (result.reference().exists() ? result.reference() : result.estimate()).k();
        if (gain.length > 0
                && (gain.length > network.count("gainRows") || gain[0].length > network.count("gainColumns"))) {
            notes.add("Of each " + gain.length + " × " + gain[0].length + " gain, the top left corner is shown.");
        }
        if (network.is("logsFaults") && faults.messages().until() < result.rounds()) {
            notes.add("Dropped, delayed and copied messages are left out from round "
                    + Text.count(faults.messages().until()) + " on; " + RunFolder.EVENTS + " has them all.");
        }
        if (frames.stream().noneMatch(Frame::counted) && result.messages().dropped() > 0) {
            notes.add(
                    "The frames of this run have no counts by link, so the page cannot show what each link delivered.");
        }
        if (network.has("outagesLeftOut")) {
            notes.add("The events of the last " + Text.count(network.count("outagesLeftOut"))
                    + " crashes, outages and partitions are not listed.");
        }
        return notes;
    }

    private static String resource(String name) {
        return Text.resource(Player.class, name);
    }
}
