package qmesh.store;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.input.ArchiveLayout;
import qmesh.input.InputException;

/** The names in a run's folder, and the making of a new one. */
public final class RunFolder {
    public static final String SCENARIO = ArchiveLayout.SCENARIO;
    public static final String INPUTS = ArchiveLayout.INPUTS;
    public static final String PLUGINS = ArchiveLayout.PLUGINS;
    public static final String DIGESTS = ArchiveLayout.DIGESTS;
    public static final String RESULT = "result.json";
    public static final String EVENTS = "events.jsonl";
    public static final String METRICS = "metrics.csv";
    public static final String ESTIMATES = "estimates.jsonl";
    public static final String REPORT = "report.html";
    public static final String PLAYER = "player.html";
    public static final String FIGURES = "figures";
    public static final String CHECKPOINTS = "checkpoints";

    public static final String TRACES = "traces";
    public static final String NORMS = TRACES + "/norms.csv";
    public static final String ENTRIES = TRACES + "/entries.csv";
    public static final String SENSORS = TRACES + "/sensors.jsonl";
    public static final String LINKS = TRACES + "/links.csv";
    public static final String CENTRALIZED = TRACES + "/centralized.csv";
    public static final String RESPONSE = TRACES + "/response.csv";
    public static final String PREDICTIONS = TRACES + "/predictions.csv";
    public static final String FOLLOWED = TRACES + "/followed.csv";
    public static final String STABILITY = TRACES + "/stability.csv";
    public static final String SPREAD = TRACES + "/spread.csv";
    public static final String SYNOPSIS = TRACES + "/synopsis.json";
    public static final String HISTORY = TRACES + "/estimates.npy";
    public static final String FRAMES = TRACES + "/frames.jsonl";
    public static final String OPENING = TRACES + "/opening.json";
    public static final String SIZES = TRACES + "/sizes.json";

    /** All that a run or a sweep writes at the top of its folder. */
    private static final List<String> OUTPUTS = List.of(
            RESULT,
            EVENTS,
            METRICS,
            ESTIMATES,
            REPORT,
            PLAYER,
            SCENARIO,
            DIGESTS,
            CHECKPOINTS,
            TRACES,
            FIGURES,
            INPUTS,
            PLUGINS,
            SweepFolder.TRIALS,
            SweepFolder.SUMMARY,
            SweepFolder.CURVES,
            SweepFolder.PLAN,
            SweepFolder.CELLS);

    private RunFolder() {}

    /** The messages that passed the tap {@code links.R}. */
    public static String tap(int rule) {
        return TRACES + "/tap-" + rule + ".npy";
    }

    /** The file that lists the two ends of each arc of the tap {@code links.R}. */
    public static String tapArcs(int rule) {
        return TRACES + "/tap-" + rule + ".json";
    }

    /**
     * Locks a folder for new results: the one asked for, else a new one under {@code runs/}.
     *
     * @throws InputException if anything in it would be overwritten
     */
    public static FolderLock claim(@Nullable Path wanted) {
        Path folder = wanted == null ? Path.of("runs") : wanted;
        try {
            if (!Files.isDirectory(folder)) {
                OutputFiles.createFolders(folder);
            }
            if (wanted == null) {
                folder = createNumbered(folder);
                OutputFiles.syncFolder(Path.of("runs"));
            }
        } catch (IOException e) {
            throw OutputFiles.refusal(folder, "cannot create the folder", e);
        }
        refuseResults(folder);
        FolderLock lock = FolderLock.acquire(folder);
        try {
            // Another run may have come and gone before the lock was ours.
            refuseResults(folder);
            return lock;
        } catch (InputException e) {
            lock.close();
            throw e;
        }
    }

    /**
     * Fills a folder that was just claimed. If that fails, as on a full disk, it takes back what was written: half a
     * set-up can neither be resumed nor started again.
     */
    public static void setUp(FolderLock claimed, Runnable writing) {
        try {
            writing.run();
        } catch (RuntimeException e) {
            for (String name : OUTPUTS) {
                deleteTree(claimed.folder().resolve(name).toFile());
            }
            String hint = "; nothing has run, so once that is mended, give the same command again";
            throw e instanceof UncheckedIOException io
                    ? new UncheckedIOException(e.getMessage() + hint, io.getCause())
                    : e;
        }
    }

    private static void deleteTree(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            Arrays.stream(children).forEach(RunFolder::deleteTree);
        }
        file.delete();
    }

    /** The files below a subfolder, if it is there: sorted, named from the folder, with forward slashes. */
    static List<String> filesIn(Path folder, String subfolder) {
        Path top = folder.resolve(subfolder);
        if (!Files.isDirectory(top)) {
            return List.of();
        }
        try (Stream<Path> walk = Files.walk(top, FileVisitOption.FOLLOW_LINKS)) {
            return walk.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw OutputFiles.unreadable(top, e);
        }
    }

    private static void refuseResults(Path folder) {
        for (String name : OUTPUTS) {
            if (Files.exists(folder.resolve(name))) {
                boolean resumable =
                        Files.exists(folder.resolve(SCENARIO)) || Files.exists(folder.resolve(SweepFolder.PLAN));
                throw new InputException(folder + " already holds " + name
                        + ", and qmesh never overwrites results: choose another folder"
                        + (resumable ? ", or go on with qmesh resume" : ""));
            }
        }
    }

    private static Path createNumbered(Path parent) throws IOException {
        String stamp = LocalDateTime.now().format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT));
        for (int number = 1; ; number++) {
            try {
                return Files.createDirectory(parent.resolve(number == 1 ? stamp : stamp + "-" + number));
            } catch (FileAlreadyExistsException taken) {
                continue;
            }
        }
    }
}
