package qmesh.store.checkpoint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import qmesh.input.InputException;
import qmesh.store.OutputFiles;
import qmesh.store.RecordedColumns;
import qmesh.store.RunFolder;

/** A run's checkpoints. The last two are kept, so that a damaged one costs only the rounds since the one before. */
public final class Checkpoints {
    private static final int KEPT = 2;

    private final Path runFolder;

    public Checkpoints(Path runFolder) {
        this.runFolder = runFolder;
    }

    public void write(Checkpoint checkpoint) {
        String name = String.format(
                Locale.ROOT, "round-%010d.bin", checkpoint.snapshot().round());
        Path file = OutputFiles.subfolder(runFolder, RunFolder.CHECKPOINTS).resolve(name);
        CheckpointFile.write(file, checkpoint);
        List<Path> all = newestFirst();
        int place = all.indexOf(file);
        for (int i = 0; i < all.size(); i++) {
            // A checkpoint of a later round is deleted too: a resume has found it unusable.
            if (i < place || i >= place + KEPT) {
                OutputFiles.delete(all.get(i));
            }
        }
    }

    /** The last checkpoint that is whole and whose lines are all still in the logs. */
    public Optional<Checkpoint> latest(Consumer<String> onWarning) {
        for (Path file : newestFirst()) {
            try {
                Checkpoint checkpoint = CheckpointFile.read(file);
                Optional<String> cut = checkpoint.lengths().entrySet().stream()
                        .filter(log -> length(log.getKey(), checkpoint) < log.getValue())
                        .map(Map.Entry::getKey)
                        .findFirst();
                if (cut.isEmpty()) {
                    return Optional.of(checkpoint);
                }
                onWarning.accept(runFolder.resolve(cut.get()) + " has lost lines from before round "
                        + checkpoint.snapshot().round() + "; going on from an earlier point");
            } catch (IOException e) {
                onWarning.accept(file + " is damaged (" + OutputFiles.cause(e) + "); going on from an earlier point");
            }
        }
        return Optional.empty();
    }

    /** A log's length for comparing with the checkpoint, without the columns that metrics.csv has gained since. */
    private long length(String log, Checkpoint checkpoint) {
        Path file = runFolder.resolve(log);
        return log.equals(RunFolder.METRICS)
                ? RecordedColumns.lengthWith(file, checkpoint.recorded().names())
                : file.toFile().length();
    }

    private List<Path> newestFirst() {
        Path folder = runFolder.resolve(RunFolder.CHECKPOINTS);
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches("round-\\d{10}\\.bin"))
                    .sorted(Comparator.reverseOrder())
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder + ": cannot list the checkpoints: " + OutputFiles.cause(e), e);
        }
    }
}
