package qmesh.sweep.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import qmesh.engine.local.LaneTrials;
import qmesh.fault.models.Tap;
import qmesh.input.InputException;
import qmesh.run.LanesNote;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;
import qmesh.store.SweepFolder;

/** Loads each cell of a grid once: to learn whether it is valid, and to copy its scenario into the sweep's folder. */
public final class Planner {
    private static final Pattern KEY_OF_RULE = Pattern.compile("(links|sensors)[.\\[](\\d{1,9})]?\\.(?!type$).+");

    private static final String TAPS_NOT_KEPT =
            "a sweep keeps no tapped messages, and is faster without the tap; to get"
                    + " those of a trial, give qmesh run its cell's scenario.conf and its seed";

    private static final int MOST_OBSTACLES = 3;

    private final CellLoader loader;
    private final Grid grid;
    private final List<Plan.Cell> cells = new ArrayList<>();
    private final Map<String, List<Integer>> warnedCells = new LinkedHashMap<>();
    private final Map<String, String> subjects = new HashMap<>();
    private final Set<String> aboutUnusedPlugins = new HashSet<>();
    private final Map<Integer, String> laneObstacles = new LinkedHashMap<>();
    private double updatesWithoutLanes;
    private final Set<String> readings = new LinkedHashSet<>();
    private final Scenario first;

    /** @throws InputException if no cell is valid; nothing has been written by then */
    public Planner(List<Request> sources, Grid grid) {
        loader = new CellLoader(sources, grid);
        this.grid = grid;
        Optional<Scenario> valid = Optional.empty();
        while (valid.isEmpty() && cells.size() < grid.cells()) {
            valid = next();
        }
        first = valid.orElseThrow(this::allInvalid);
    }

    /** Writes the cells' folders and then sweep.json, so a folder that has that file can be resumed. */
    public void writeTo(Path folder) {
        SharedCopies copies = new SharedCopies();
        copies.write(first.archive(), SweepFolder.cell(folder, cells.size() - 1));
        while (cells.size() < grid.cells()) {
            Path cell = SweepFolder.cell(folder, cells.size());
            next().ifPresent(scenario -> copies.write(scenario.archive(), cell));
        }
        List<Plan.Source> sources =
                loader.sources().stream().map(Plan.Source::of).toList();
        List<String> subjectOfKey =
                grid.keys().stream().map(key -> subjects.getOrDefault(key, "")).toList();
        new Plan(sources, grid, subjectOfKey, List.copyOf(cells), warnings()).writeTo(folder);
    }

    /** Once the cells are written: why some do without lanes, if they are much work. */
    public Optional<String> aboutLanes() {
        if (updatesWithoutLanes < LanesNote.LARGE_JOB) {
            return Optional.empty();
        }
        String note = LanesNote.because(
                laneObstacles.values().stream().distinct().limit(MOST_OBSTACLES).collect(Collectors.joining(", or ")));
        return Optional.of(
                laneObstacles.size() == grid.cells() ? note : where(List.copyOf(laneObstacles.keySet())) + ": " + note);
    }

    private String where(List<Integer> some) {
        return grid.where(some.get(0)) + (some.size() == 1 ? "" : " and " + (some.size() - 1) + " more of the cells");
    }

    /** How the files of the cells that have been loaded were read, each way once. */
    public List<String> readings() {
        return List.copyOf(readings);
    }

    private Optional<Scenario> next() {
        int cell = cells.size();
        CellLoader.Loaded loaded = loader.load(cell);
        cells.add(loaded.cell());
        loaded.scenario().ifPresent(scenario -> {
            LaneTrials.obstacle(scenario, false, grid.trials()).ifPresent(obstacle -> {
                laneObstacles.put(cell, obstacle);
                updatesWithoutLanes += LanesNote.updates(scenario) * grid.trials();
            });
            aboutUnusedPlugins.addAll(scenario.userCode().aboutUnusedPlugins());
            List<String> texts = new ArrayList<>(scenario.warnings());
            if (Tap.arcsOf(scenario.links()) > 0) {
                texts.add(TAPS_NOT_KEPT);
            }
            for (String text : texts) {
                warnedCells.computeIfAbsent(text, key -> new ArrayList<>()).add(cell);
            }
            readings.addAll(scenario.archive().readings());
            for (String key : grid.keys()) {
                subjects.merge(key, subject(key, scenario), (one, other) -> one.equals(other) ? one : "");
            }
        });
        return loaded.scenario();
    }

    private static String subject(String key, Scenario scenario) {
        Matcher parts = KEY_OF_RULE.matcher(key);
        if (!parts.matches()) {
            return "";
        }
        int index = Integer.parseInt(parts.group(2));
        return parts.group(1).equals("links")
                ? scenario.links().get(index).type()
                : scenario.sensors().get(index).type();
    }

    private InputException allInvalid() {
        String refusal = cells.get(0).refusal();
        boolean alike = cells.stream().allMatch(cell -> cell.refusal().equals(refusal));
        return new InputException(alike ? refusal : "no cell of the sweep is valid; " + grid.where(0) + ": " + refusal);
    }

    /** Each warning once, with the cells it is about unless it is about all. */
    private List<String> warnings() {
        long valid = cells.stream().filter(Plan.Cell::valid).count();
        List<String> warnings = new ArrayList<>();
        repeatedTrials().ifPresent(warnings::add);
        // A plugin that one cell uses is not there in vain.
        warnedCells
                .entrySet()
                .removeIf(warned -> aboutUnusedPlugins.contains(warned.getKey())
                        && warned.getValue().size() < valid);
        warnedCells.forEach((text, about) -> warnings.add(about.size() == valid ? text : where(about) + ": " + text));
        return warnings;
    }

    private Optional<String> repeatedTrials() {
        if (!grid.keys().contains("run.seed")) {
            return Optional.empty();
        }
        long[] seeds = cells.stream()
                .filter(Plan.Cell::valid)
                .mapToLong(Plan.Cell::seed)
                .distinct()
                .sorted()
                .toArray();
        for (int i = 1; i < seeds.length; i++) {
            long apart = seeds[i] - seeds[i - 1];
            if (Long.compareUnsigned(apart, grid.trials()) < 0) {
                return Optional.of(
                        "varying run.seed repeats trials: trial t has the seed run.seed + t, so the cells with "
                                + seeds[i - 1] + " and " + seeds[i] + " share " + (grid.trials() - apart) + " of their "
                                + grid.trials() + "; keep the values " + grid.trials()
                                + " apart, or raise --trials instead");
            }
        }
        return Optional.empty();
    }
}
