package qmesh.sweep;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qmesh.cluster.StandaloneJobs;
import qmesh.cluster.Workers;
import qmesh.engine.HostLost;
import qmesh.plugin.Plugins;
import qmesh.run.TrialResult;
import qmesh.store.JsonValue;

/** Runs the trials of one sweep on workers, a batch on each of their threads. A lost worker's trials run again elsewhere. */
public final class RemoteTrials implements TrialRunner {
    private final Workers workers;
    private final List<Host> hosts;

    private static final class Host {
        final int number;
        final int threads;
        /** The shipped cells; guarded by the host itself. */
        final Map<Path, Integer> folders = new HashMap<>();
        /** Guarded by the runner. */
        int busy;

        Host(int number, int threads) {
            this.number = number;
            this.threads = threads;
        }
    }

    /** Takes the workers over. */
    public RemoteTrials(Workers workers) {
        this.workers = workers;
        hosts = workers.all().stream()
                .map(worker -> new Host(worker, workers.threads(worker)))
                .toList();
    }

    /** The workers' side. */
    public static StandaloneJobs jobs(int threads, Plugins plugins) {
        LocalTrials trials = new LocalTrials(threads, plugins);
        return (cell, arguments) -> {
            List<Long> seeds = Arrays.stream(arguments.get(0).split(" "))
                    .map(Long::valueOf)
                    .toList();
            return write(trials.run(new TrialBatch(cell, arguments.subList(1, arguments.size()), seeds)));
        };
    }

    @Override
    public int batchesAtOnce() {
        return hosts.stream().mapToInt(host -> host.threads).sum();
    }

    @Override
    public List<TrialResult> run(TrialBatch batch) throws InterruptedException {
        String seeds = batch.seeds().stream().map(String::valueOf).collect(Collectors.joining(" "));
        List<String> arguments =
                Stream.concat(Stream.of(seeds), batch.overrides().stream()).toList();
        while (true) {
            Host host = acquire();
            try {
                return read(workers.perform(host.number, folderOn(host, batch.cell()), arguments));
            } catch (HostLost e) {
                // The user has been told, and the next host will be another.
            } finally {
                release(host);
            }
        }
    }

    private synchronized Host acquire() throws InterruptedException {
        while (true) {
            List<Integer> alive = workers.alive();
            for (Host host : hosts) {
                if (host.busy < host.threads && alive.contains(host.number)) {
                    host.busy++;
                    return host;
                }
            }
            wait();
        }
    }

    private synchronized void release(Host host) {
        host.busy--;
        notifyAll();
    }

    private int folderOn(Host host, Path cell) throws InterruptedException {
        synchronized (host) {
            Integer folder = host.folders.get(cell);
            if (folder == null) {
                folder = workers.ship(host.number, cell);
                host.folders.put(cell, folder);
            }
            return folder;
        }
    }

    private static List<String> write(List<TrialResult> results) {
        return results.stream()
                .flatMap(result -> Stream.of(TrialText.fields(result).toString(), TrialText.curve(result)))
                .toList();
    }

    private static List<TrialResult> read(List<String> texts) {
        return IntStream.range(0, texts.size() / 2)
                .mapToObj(trial -> TrialText.read(JsonValue.parse(texts.get(2 * trial)), texts.get(2 * trial + 1)))
                .toList();
    }

    @Override
    public void close() {
        workers.close();
    }
}
