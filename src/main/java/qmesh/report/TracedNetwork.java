package qmesh.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qmesh.report.chart.Text;
import qmesh.store.Columns;
import qmesh.store.CsvTable;
import qmesh.store.JsonValue;
import qmesh.store.RunFolder;

/** The sensors and links that a run's traces describe: all of a small network, and a part of a large one. */
record TracedNetwork(List<Sensor> sensors, List<Link> links) {
    /** A traced sensor, whose {@code index} is its number in the whole network. */
    record Sensor(long index, String id, String label, double x, double y, long degree, boolean honest, double error) {
        String name() {
            return label.isEmpty() ? id : label;
        }

        /** The sensor as a legend or a caption calls it. */
        String mention() {
            return "sensor " + Text.plain(id, 24) + (honest ? "" : " (Byzantine)");
        }
    }

    /**
     * The messages of one direction, or of both. Those still in flight are neither delivered nor dropped.
     *
     * @param arcs how many directions the graph has here
     * @param sent NaN if the run kept no counts by link
     */
    record Traffic(int arcs, double sent, double delivered, double dropped) {
        static final Traffic NONE = new Traffic(0, 0, 0, 0);

        Traffic plus(Traffic other) {
            return new Traffic(
                    arcs + other.arcs, sent + other.sent, delivered + other.delivered, dropped + other.dropped);
        }

        /** The share that was delivered, or NaN without traffic. */
        double delivery() {
            return delivered / (delivered + dropped);
        }
    }

    /** A link, whose ends are places in {@link #sensors}. */
    record Link(int a, int b, Traffic toB, Traffic toA) {
        Traffic both() {
            return toA.plus(toB);
        }
    }

    static TracedNetwork read(Path folder) {
        Path file = folder.resolve(RunFolder.SENSORS);
        List<Sensor> sensors = new ArrayList<>();
        Map<Long, Integer> places = new HashMap<>();
        for (JsonValue line : Files.exists(file) ? JsonValue.readAll(file) : List.<JsonValue>of()) {
            places.put(line.count("index"), sensors.size());
            sensors.add(new Sensor(
                    line.count("index"),
                    line.text("sensor"),
                    line.text("label"),
                    line.number("x"),
                    line.number("y"),
                    line.count("degree"),
                    line.is("honest"),
                    line.number("error")));
        }
        Map<Long, Link> links = new LinkedHashMap<>();
        try (CsvTable table = new CsvTable(folder.resolve(RunFolder.LINKS))) {
            while (table.next()) {
                Integer from = places.get((long) table.number(Columns.FROM));
                Integer to = places.get((long) table.number(Columns.TO));
                if (from == null || to == null) {
                    throw table.damaged("it names a sensor that sensors.jsonl lacks");
                }
                Traffic traffic = new Traffic(
                        1, table.number(Columns.SENT), table.number(Columns.DELIVERED), table.number(Columns.DROPPED));
                Link link = from < to
                        ? new Link(from, to, traffic, Traffic.NONE)
                        : new Link(to, from, Traffic.NONE, traffic);
                links.merge((long) link.a() * sensors.size() + link.b(), link, TracedNetwork::bothWays);
            }
        }
        return new TracedNetwork(sensors, List.copyOf(links.values()));
    }

    private static Link bothWays(Link one, Link other) {
        return new Link(one.a(), one.b(), one.toB().plus(other.toB()), one.toA().plus(other.toA()));
    }

    /** The sensor with that number in the whole network; a plain one named by its number if it was not traced. */
    Sensor byIndex(long index) {
        for (Sensor sensor : sensors) {
            if (sensor.index() == index) {
                return sensor;
            }
        }
        return new Sensor(index, "#" + index, "", Double.NaN, Double.NaN, 0, true, Double.NaN);
    }

    /** This network without the sensors whose links all lead out of the traced part. */
    TracedNetwork withoutStrays() {
        boolean[] linked = new boolean[sensors.size()];
        for (Link link : links) {
            linked[link.a()] = true;
            linked[link.b()] = true;
        }
        int[] places = new int[sensors.size()];
        List<Sensor> kept = new ArrayList<>();
        for (int i = 0; i < places.length; i++) {
            places[i] = kept.size();
            if (linked[i] || sensors.get(i).degree() == 0) {
                kept.add(sensors.get(i));
            }
        }
        List<Link> moved = links.stream()
                .map(link -> new Link(places[link.a()], places[link.b()], link.toB(), link.toA()))
                .toList();
        return new TracedNetwork(kept, moved);
    }
}
