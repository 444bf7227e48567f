package qmesh.network.read.traces;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import qmesh.input.Limits;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.read.build.DeliveryTrace;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Ids;
import qmesh.network.read.build.Role;
import qmesh.network.read.survey.ColumnRoles;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;
import qmesh.network.read.survey.Times;

/** A k7 connectivity trace: a line of JSON, then a table with datetime, src, dst, channel and pdr among its columns. */
public final class K7Reading implements TableReading {
    private static final long BYTES_A_ROW = 250;
    private static final int MOST_CHANNELS = 256;

    @Override
    public Format format() {
        return Format.K7;
    }

    @Override
    public Evidence evidence(Survey table) {
        return hasColumns(table.columns()) && table.columns().has(Role.CHANNEL) ? Evidence.NAMED : Evidence.NONE;
    }

    private static boolean hasColumns(ColumnRoles columns) {
        return columns.namesEnds() && columns.has(Role.TIME) && columns.has(Role.DELIVERY);
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        if (!hasColumns(table.columns())) {
            throw table.file().error("a k7 trace needs a header with the columns datetime, src, dst and pdr");
        }
        for (Role role : List.of(Role.TIME, Role.SOURCE, Role.TARGET, Role.CHANNEL, Role.DELIVERY)) {
            table.use(role, table.columns().of(role, -1));
        }
        Bursts bursts = new Bursts(table, graph);
        table.forEach(bursts::add);
        bursts.finish();
    }

    /** Collects the rows by sender. */
    private static final class Bursts {
        private final Survey table;
        private final GraphBuilder graph;
        private final Times clock;
        private final Map<Integer, K7Sender> senders = new TreeMap<>();
        private final DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        private boolean listsZeros;
        private long skipped;

        Bursts(Survey table, GraphBuilder graph) {
            this.table = table;
            this.graph = graph;
            clock = new Times(table);
        }

        void add(Row row) {
            ColumnRoles columns = table.columns();
            String source = columns.field(row, Role.SOURCE);
            String target = columns.field(row, Role.TARGET);
            String rate = columns.field(row, Role.DELIVERY);
            double seconds = clock.seconds(row, columns.of(Role.TIME, -1));
            // The format allows rows that sum up all of a node's neighbours.
            if (TextValues.isMissing(source) || TextValues.isMissing(target) || TextValues.isMissing(rate)) {
                skipped++;
                return;
            }
            double delivery = TextValues.number(rate);
            if (!(delivery >= 0 && delivery <= 1)) {
                throw table.file()
                        .error(row.line(), "the pdr " + TextValues.quote(rate) + " is not a probability from 0 to 1");
            }
            K7Sender sender = senders.computeIfAbsent(graph.sensors().add(Ids.plain(source)), sensor -> new K7Sender());
            int receiver = graph.sensors().add(Ids.plain(target));
            // A row may stand for a list of channels, such as [11;12;13].
            String channels = columns.field(row, Role.CHANNEL).replaceAll("^[\\[( ]++|[\\])]$", "");
            for (String channel : channels.split("[;, ]++", MOST_CHANNELS)) {
                sender.add(new K7Sender.Reading(seconds, receiver, channel.intern(), delivery));
                times.accept(seconds);
            }
            listsZeros |= delivery == 0;
            String where = table.file().path().toString();
            Limits.checkLinks(times.getCount(), where);
            Limits.checkMemory(times.getCount() * BYTES_A_ROW, where);
        }

        void finish() {
            if (skipped > 0) {
                graph.note("skipped " + TextValues.count(skipped, "row") + " without src, dst or pdr");
            }
            List<DeliveryTrace.Steps> steps = new ArrayList<>();
            senders.forEach((sender, rows) -> {
                for (K7Sender.Reception reception : rows.receptions(!listsZeros, times.getMin())) {
                    if (reception.mean() > 0) {
                        graph.edges().add(sender, reception.receiver(), true, Double.toString(reception.mean()), 0);
                        steps.add(reception.steps());
                    }
                }
            });
            graph.edges().follow(new DeliveryTrace(steps, times.getMax() - times.getMin()));
        }
    }
}
