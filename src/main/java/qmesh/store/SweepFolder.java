package qmesh.store;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The names in a sweep's folder and the columns of its tables, apart from the measures, which name their own. */
public final class SweepFolder {
    public static final String PLAN = "sweep.json";
    public static final String TRIALS = "trials.csv";
    public static final String SUMMARY = "summary.csv";
    public static final String SUMMARY_TEX = "summary.tex";
    public static final String CURVES = "curves.csv";
    public static final String CELLS = "cells";
    public static final String JOURNAL = RunFolder.CHECKPOINTS + "/trials.log";

    public static final List<String> TABLES = List.of(TRIALS, CURVES, SUMMARY);

    /** The varied key whose values stand for scenario files. */
    public static final String SCENARIO_KEY = "scenario";

    // The fields of the plan that the report reads too.
    public static final String TRIALS_PER_CELL = "trials";
    public static final String BASE = "base";
    public static final String VARIED = "vary";
    public static final String KEY = "key";
    public static final String SUBJECT = "subject";
    public static final String VALUES = "values";
    public static final String WARNINGS = "warnings";

    private SweepFolder() {}

    /** The columns that follow the varied keys. */
    public enum Column {
        TRIAL,
        SEED,
        STATUS,
        STABILIZING,
        CELL,
        MESSAGE,
        SENT,
        BYTES,
        STABILIZING_SENSORS,
        CHECKED_SENSORS,
        TRIALS,
        DIVERGED_SHARE,
        NOT_STABILIZING_SHARE,
        FAILED_SHARE,
        OWN_NOT_STABILIZING_SHARE,
        ROUNDS,
        ROUND,
        SENT_MEDIAN,
        BYTES_MEDIAN,
        ERROR_RATIO_MEDIAN,
        ERROR_RATIO_MEDIAN_LOW,
        ERROR_RATIO_MEDIAN_HIGH,
        WINS_SHARE;

        public String header() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What the tables say of a measure over a cell's trials. */
    public enum Statistic {
        MEDIAN,
        MEDIAN_LOW,
        MEDIAN_HIGH,
        Q25,
        Q75,
        RMS,
        RMS_WITHOUT_LARGEST;

        public String header(String measure) {
            return measure + "_" + name().toLowerCase(Locale.ROOT);
        }
    }

    /** The folder with a cell's scenario, inputs and plugins. */
    public static Path cell(Path folder, int cell) {
        return folder.resolve(CELLS).resolve(Integer.toString(cell));
    }
}
