package qmesh.network.read.build;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.input.TextFile;
import qmesh.input.TextValues;
import qmesh.network.EdgeList;
import qmesh.network.Graph;
import qmesh.network.Proximity;
import qmesh.network.changing.Contacts;
import qmesh.network.changing.Tracks;

/** Collects what a reader sees, and makes a simple graph of it, with a note for each liberty taken. */
public final class GraphBuilder {
    private final TextFile file;
    private final ReadOptions options;
    private final Sensors sensors;
    private final Edges edges;
    private final Set<String> notes = new LinkedHashSet<>();
    private boolean redeclared;
    private boolean contactsAreInstants;
    private @Nullable Contacts contacts;
    private @Nullable Tracks tracks;

    public GraphBuilder(TextFile file, ReadOptions options) {
        this.file = file;
        this.options = options;
        sensors = new Sensors(file);
        edges = new Edges(file);
        Charset guess = file.guess();
        if (guess != null) {
            note("the file is not UTF-8, so its names were read as " + guess.name()
                    + "; if they look wrong, save it as UTF-8");
        }
    }

    public ReadOptions options() {
        return options;
    }

    public Sensors sensors() {
        return sensors;
    }

    public Edges edges() {
        return edges;
    }

    /** A trace of contacts fills this in place of the edges. */
    public Contacts contacts() {
        contacts = contacts == null ? new Contacts(file.path().toString()) : contacts;
        return contacts;
    }

    /** A trace of movement fills this in place of the edges. */
    public Tracks tracks() {
        tracks = tracks == null ? new Tracks(file.path().toString()) : tracks;
        return tracks;
    }

    /** How long a contact lasts that has only one time. A reader that asks has such contacts. */
    public double contactSeconds() {
        contactsAreInstants = true;
        return Objects.requireNonNullElse(options.contactSeconds(), 0.0);
    }

    public void note(String note) {
        notes.add(note);
    }

    public void noteFurtherGraphs() {
        note("the file holds several graphs; only the first was read");
    }

    /** Declares a node, in a format that lists them, and returns its sensor. */
    public int node(String id, long line) {
        if (id.isEmpty()) {
            throw file.error(line, "a node has no id");
        }
        int sensor = sensors.add(id);
        if (!sensors.declare(sensor) && !redeclared) {
            redeclared = true;
            note("nodes with the same id count as one sensor, as " + TextValues.quote(id) + " on line " + line
                    + " does");
        }
        return sensor;
    }

    public void edge(String source, String target, boolean directed, Attributes attributes, long line) {
        if (source.isEmpty() || target.isEmpty()) {
            String known = source.isEmpty() ? " to " + TextValues.quote(target) : " from " + TextValues.quote(source);
            throw file.error(
                    line,
                    source.equals(target)
                            ? "an edge has no source and no target"
                            : "the edge" + known + " has no " + (source.isEmpty() ? "source" : "target"));
        }
        edges.add(sensors.add(source), sensors.add(target), directed, attributes, line);
    }

    /** A format that lists its nodes calls this once all edges are in. */
    public void noteUndeclared() {
        int[] undeclared = sensors.undeclared();
        if (undeclared.length > 0 && undeclared.length < sensors.count()) {
            note("added " + TextValues.count(undeclared.length, "sensor") + " that only edges name, such as "
                    + TextValues.quote(sensors.ids().get(undeclared[0])));
        }
    }

    public Graph build() {
        if (sensors.count() == 0) {
            throw file.error("the file holds no sensors");
        }
        noteOddResults();
        List<String> all = new ArrayList<>(notes);
        Double radius = options.radius();
        if (options.minDelivery() != null && (tracks != null || contacts != null)) {
            throw file.error("network.min-delivery is set, but a trace of contacts or movement gives no deliveries");
        }
        if (tracks != null) {
            tracks.unlinkOffTrack("unlinked".equals(options.offTrack()));
            return tracks.toGraph(sensors.ids(), radius, options.pace(), all);
        }
        if (contacts != null && radius == null) {
            return contacts.toGraph(sensors.ids(), options.directed(), options.pace(), List.copyOf(all));
        }
        Links links = radius == null
                ? Links.of(edges, sensors.ids(), options, all)
                : Links.bothWays(withinRadius(radius, all).toTopology(sensors.ids()), options);
        return new Graph(
                links.topology(), links.measurements(), sensors.positions(), sensors.labels(), List.copyOf(all));
    }

    /** These checks hold for a file of any format. */
    private void noteOddResults() {
        Stream.of("true", "True", "TRUE", "false", "False", "FALSE", "NA", "NaN", "nan", "null")
                .filter(value -> sensors.find(value) >= 0)
                .findFirst()
                .ifPresent(value -> note("a sensor is called " + TextValues.quote(value) + ", which looks like a value"
                        + " and not an id; network.format or network.columns can choose another reading"));
        if (options.offTrack() != null && tracks == null) {
            note("network.off-track is ignored: the file is no trace of movement");
        }
        if (options.contactSeconds() != null && !contactsAreInstants) {
            note("network.contact-seconds is ignored: the file has no contacts with a single time");
        } else if (options.contactSeconds() == null && contactsAreInstants) {
            contacts()
                    .scanPeriodAbove(options.pace())
                    .ifPresent(period -> note("contacts recur every " + TextValues.brief(period)
                            + " s, but each is an instant, so links are absent in the rounds between; if a row stands for that"
                            + " long, set network.contact-seconds = " + TextValues.brief(period)
                            + ", and if not, to 0"));
        }
    }

    private EdgeList withinRadius(double radius, List<String> all) {
        double[] positions = sensors.positions();
        if (positions == null) {
            throw file.error("network.radius is set, but the file gives no positions");
        }
        if (options.minDelivery() != null) {
            throw file.error("set network.radius or network.min-delivery, not both");
        }
        for (int sensor = 0; sensor < sensors.count(); sensor++) {
            if (Double.isNaN(positions[2 * sensor])) {
                throw file.error("network.radius is set, but sensor "
                        + TextValues.quote(sensors.ids().get(sensor)) + " has no position");
            }
        }
        if (edges.count() > 0) {
            all.add("the links come from network.radius; the file's own edges were not used");
        }
        EdgeList near = new EdgeList(file.path() + " with network.radius " + radius);
        Proximity.link(positions, sensors.heights(), radius, near);
        return near;
    }
}
