package qmesh.sweep;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.apache.commons.io.FileUtils;
import qmesh.input.InputException;
import qmesh.report.sweep.SweepReport;
import qmesh.report.sweep.SweepSummary;
import qmesh.store.RunFolder;
import qmesh.store.SweepFolder;
import qmesh.sweep.plan.Plan;

/** A sweep's tables and page. They follow from the journal, and so can be made again while that lasts. */
record StoredResults(Path folder, Plan plan) {
    /** The trials that summary.csv counts; none if it is missing or damaged. */
    long trialsInTables() {
        try {
            return Files.exists(folder.resolve(SweepFolder.SUMMARY))
                    ? SweepSummary.read(folder, folder).trialsEnded()
                    : 0;
        } catch (InputException damaged) {
            return 0;
        }
    }

    void write(TrialJournal journal) {
        new Tables(plan, journal).writeTo(folder);
        SweepReport.write(folder, folder, false, List.of());
    }

    /** For a sweep that had ended: writes as ever, and names each result that was not as it should be. */
    void restore(TrialJournal journal, Consumer<String> onWarning) throws IOException {
        String summary = summaryText();
        Map<String, Long> before = checksums();
        if (!Files.exists(folder.resolve(RunFolder.REPORT))) {
            onWarning.accept(folder.resolve(RunFolder.REPORT) + " was missing, and is written again");
        }
        write(journal);
        Map<String, Long> after = checksums();
        if (onlyAddsColumns(summary, summaryText())) {
            after.remove(SweepFolder.SUMMARY);
        }
        for (String name : SweepFolder.TABLES) {
            if (after.containsKey(name) && !after.get(name).equals(before.get(name))) {
                String fate = before.containsKey(name) ? " was cut short or changed" : " was missing";
                onWarning.accept(folder.resolve(name) + fate + ", and is written again");
            }
        }
    }

    private Map<String, Long> checksums() throws IOException {
        Map<String, Long> checksums = new HashMap<>();
        for (String name : SweepFolder.TABLES) {
            Path table = folder.resolve(name);
            if (Files.isRegularFile(table)) {
                checksums.put(
                        name, FileUtils.checksum(table.toFile(), new CRC32()).getValue());
            }
        }
        return checksums;
    }

    /** Empty if there is none. Any bytes can be read in this encoding. */
    private String summaryText() throws IOException {
        Path file = folder.resolve(SweepFolder.SUMMARY);
        return Files.isRegularFile(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
    }

    /** A later release may put more columns of numbers at the end of a table, and that is no damage. */
    private static boolean onlyAddsColumns(String before, String after) {
        int added = columns(after) - columns(before);
        return added > 0
                && after.replaceAll("(,[^,\n]*){" + added + "}\n", "\n").equals(before);
    }

    private static int columns(String table) {
        return table.lines().findFirst().orElse("").split(",", -1).length;
    }

    /** Writes the page alone. Where the journal is ahead of the tables, it shows the trials so far. */
    Path report(boolean running, List<Integer> cells) throws IOException {
        int count = plan.grid().cells();
        for (int cell : cells) {
            if (cell < 0 || cell >= count) {
                throw new InputException("--cells: " + folder + " has no cell " + cell
                        + "; its cells are numbered from 0 to " + (count - 1));
            }
        }
        long tabled = trialsInTables();
        Path file = folder.resolve(SweepFolder.JOURNAL);
        if (tabled < plan.grid().size() && Files.isRegularFile(file)) {
            try (TrialJournal journal = new TrialJournal(file, plan.grid());
                    ScratchFolder tables = new ScratchFolder()) {
                boolean tablesLost = !running
                        && tabled == 0
                        && journal.finished() == plan.grid().size();
                if (!tablesLost && (journal.finished() > tabled || tabled == 0)) {
                    new Tables(plan, journal).writeTo(tables.path());
                    Path page = SweepReport.write(folder, tables.path(), running, cells);
                    // If the sweep has ended meanwhile, this page may have replaced its last one.
                    if (trialsInTables() == tabled) {
                        return page;
                    }
                }
            }
        }
        try {
            return SweepReport.write(folder, folder, false, cells);
        } catch (InputException e) {
            throw new InputException(e.getMessage() + ". To write the tables again: qmesh resume " + folder, e);
        }
    }
}
