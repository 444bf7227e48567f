package qmesh.cli.terminal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import qmesh.report.sweep.SweepSummary;
import qmesh.report.sweep.VariedKey;
import qmesh.store.CsvTable;
import qmesh.store.Json;
import qmesh.store.SweepFolder;

/** What {@code qmesh sweep --json} prints: the folder, and each row of summary.csv as an object. */
final class SweepJson {
    private SweepJson() {}

    static Json of(Path folder, SweepSummary summary) {
        List<Json> rows = new ArrayList<>();
        try (CsvTable table = new CsvTable(folder.resolve(SweepFolder.SUMMARY))) {
            while (table.next()) {
                rows.add(row(table, summary.keys(), summary.cells().get(rows.size())));
            }
        }
        return Json.multiline().put("folder", folder.toString()).list("cells", rows);
    }

    /** The varied values are those that the user gave, since the table holds them as made safe for spreadsheets. */
    private static Json row(CsvTable table, List<VariedKey> keys, SweepSummary.Cell cell) {
        Json row = new Json();
        for (int i = 0; i < keys.size(); i++) {
            row.put(keys.get(i).key(), keys.get(i).values().get(cell.choices().get(i)));
        }
        for (String column :
                table.columns().subList(keys.size(), table.columns().size())) {
            if (table.text(column).matches("\\d{1,18}")) {
                row.put(column, Long.valueOf(table.text(column)));
            } else {
                row.put(column, table.number(column));
            }
        }
        return row;
    }
}
