#!/usr/bin/env python3
"""Runs both engines beside vectorized NumPy, and prints sensor updates per second and their ratios.

Needs NumPy and SciPy. Every measurement is a new process, so qmesh's figures include the JIT's warm-up.
A study is timed from outside, with start-up and report; a single run by the time of its rounds.
"""
import argparse
import json
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np

HERE = Path(__file__).resolve().parent
LAUNCHER = HERE.parents[1] / "qmesh"
ROWS = {"weights": "rows"}
INDEPENDENT = {"sharing": "independent"}
# What each case adds to the paper's plant on torus:100x100.
ON_TORUS: dict[str, dict[str, Any]] = {
    "torus": {},
    "faulty": {"links": [{"type": "loss", "probability": 0.2}, {"type": "delay", "min": 0, "max": 3}]},
    "independent": {"noise": INDEPENDENT},
    "burst": {"links": [{"type": "burst", "enter": 0.1, "leave": 0.3}], "learning": ROWS},
    "sleep": {"sensors": [{"type": "sleep", "probability": 0.2}]},
}
# The same for the trials on ring:8 with 30% loss, after the NumPy script and its arguments.
ROWS_SCRIPT = "numpy_study.py rows 2000"
STUDIES: dict[str, tuple[str, dict[str, Any]]] = {
    "study-rows": (ROWS_SCRIPT, {"learning": ROWS}),
    "study-independent": ("numpy_study.py independent 2000", {"noise": INDEPENDENT}),
    "study-diffusion": (ROWS_SCRIPT, {"learning": {**ROWS, "algorithm": "diffusion"}}),
    "study-moments": (ROWS_SCRIPT, {"learning": {**ROWS, "algorithm": "moments"}}),
    "study-momentum": (ROWS_SCRIPT, {"learning": {**ROWS, "algorithm": "study.Momentum"}}),
    "study-arrays": (ROWS_SCRIPT, {"learning": {**ROWS, "algorithm": "study.PaperUpdate"}}),
    "study-identify": ("numpy_identify.py", {"noise": INDEPENDENT, "learning": {"algorithm": "identify"}}),
}
PLUGINS = {"study-momentum": "Momentum.java", "study-arrays": "PaperUpdate.java"}
STUDY_SENSORS = 8
WIDE_VECTORS = ["-mprefer-vector-width=512"] if platform.machine() == "x86_64" else []
C_FLAGS = ["-O3", "-march=native", "-ffast-math", *WIDE_VECTORS]
CASES = [*ON_TORUS, "scale-free", "medium", "large", *STUDIES]
PAPER = {
    "A": [[0.2, 0], [0, 0.6]],
    "B": [[0.7], [0.3]],
    "Q": [[0.4, 0], [0, 0.7]],
    "R": [[1]],
    "noise": [{"A": [[0.7, 0], [0, 0.8]], "B": [[0.1], [0.7]], "mean": 1, "variance": 0.1}],
}


def random_plant(n: int, m: int) -> dict[str, Any]:
    rng = np.random.default_rng(1)

    def matrix(columns: int, size: float) -> list[list[float]]:
        return (rng.normal(0, size / n**0.5, (n, columns))).tolist()

    return {
        "A": matrix(n, 0.7),
        "B": matrix(m, 1),
        "Q": np.eye(n).tolist(),
        "R": np.eye(m).tolist(),
        "noise": [{"A": matrix(n, 0.2), "B": matrix(m, 0.2), "mean": 0, "variance": 1}],
    }


def torus(side: int) -> list[tuple[int, int]]:
    cells = [(r, c) for r in range(side) for c in range(side)]
    right = [(r * side + c, r * side + (c + 1) % side) for r, c in cells]
    return right + [(r * side + c, (r + 1) % side * side + c) for r, c in cells]


def scale_free(sensors: int) -> list[tuple[int, int]]:
    """Preferential attachment, two links for each new sensor."""
    rng = np.random.default_rng(1)
    edges = [(0, 1)]
    for new in range(2, sensors):
        targets: set[int] = set()
        while len(targets) < 2:
            targets.add(edges[rng.integers(len(edges))][rng.integers(2)])
        edges += [(target, new) for target in sorted(targets)]
    return edges


def write_scenario(case: str, rounds: int, folder: Path) -> Path:
    scenario: dict[str, Any] = {"plant": PAPER, "learning": {"step": {"offset": 2}}, "run": {"rounds": rounds}}
    if case in ON_TORUS:
        scenario.update(ON_TORUS[case], network={"topology": "torus:100x100"})
    elif case in STUDIES:
        scenario.update(STUDIES[case][1], network={"topology": f"ring:{STUDY_SENSORS}"})
        scenario["links"] = [{"type": "loss", "probability": 0.3}]
    else:
        edges = scale_free(10_000) if case == "scale-free" else torus(100 if case == "medium" else 4)
        np.savetxt(folder / f"{case}.edges", edges, fmt="%d")
        scenario["network"] = {"topology": f"{case}.edges"}
    if case in ("medium", "large"):
        scenario["plant"] = random_plant(6, 2) if case == "medium" else random_plant(100, 20)
    path = folder / f"{case}.conf"
    path.write_text(json.dumps(scenario))
    return path


def run(command: list[object], environment: dict[str, str]) -> str:
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, env=environment)
    if done.returncode:
        raise SystemExit(done.stderr)
    return done.stdout


def numpy_speed(case: str, scenario: Path, rounds: int) -> float:
    # Settings that hold an old OpenBLAS back would slow NumPy's newer one.
    environment = {key: value for key, value in os.environ.items() if not key.startswith("OPENBLAS_")}
    script: list[object] = [HERE / "numpy_general.py", scenario]
    if case in ON_TORUS:
        script = [HERE / "numpy_baseline.py", 100, rounds]
    elif case in STUDIES:
        name, *arguments = STUDIES[case][0].split()
        script = [HERE / name, *arguments]
    return float(run([sys.executable, *script], environment).split()[-1])


def compiled_speeds(folder: Path) -> dict[str, float]:
    """The study with rows as Numba does it on all cores, and its arithmetic alone in C on one."""
    limit, environment = folder / "study_limit", dict(os.environ)
    run(["cc", *C_FLAGS, HERE / "study_limit.c", "-o", limit, "-lm"], environment)
    commands: dict[str, list[object]] = {"numba": [HERE / "numba_study.py"], "c": [limit, 4000, 10_000]}
    return {name: float(run(command, environment).split()[-1]) for name, command in commands.items()}


def qmesh_speed(launcher: Path, engine: str, scenario: Path) -> float:
    with tempfile.TemporaryDirectory() as out:
        run([launcher, "run", scenario, "--engine", engine, "--out", out], dict(os.environ))
        result = json.loads((Path(out) / "result.json").read_text())
    return result["sensors"] * result["rounds"] / result["timing"]["roundsSeconds"]


def study_speed(launcher: Path, case: str, scenario: Path, trials: int, rounds: int) -> float:
    plugin = ["--plugin", HERE / "java/study" / PLUGINS[case]] if case in PLUGINS else []
    with tempfile.TemporaryDirectory() as out:
        start = time.perf_counter()
        run([launcher, "sweep", scenario, "--trials", trials, "--out", out, *plugin], dict(os.environ))
        return STUDY_SENSORS * trials * rounds / (time.perf_counter() - start)


def launchers(options: argparse.Namespace) -> dict[str, Path]:
    """By what is added to the names of their figures."""
    return {"": LAUNCHER, **({"-against": options.against} if options.against else {})}


def measure(case: str, options: argparse.Namespace, folder: Path) -> dict[str, float]:
    """One turn of NumPy and of each way to run the case."""
    rounds = options.study_rounds if case in STUDIES else options.rounds
    scenario = write_scenario(case, rounds, folder)
    speeds = {"numpy": numpy_speed(case, scenario, rounds)}
    if case in STUDIES and options.compiled:
        speeds.update(compiled_speeds(folder))
    for suffix, launcher in launchers(options).items():
        if case in STUDIES:
            speeds["sweep" + suffix] = study_speed(launcher, case, scenario, options.trials, rounds)
        else:
            speeds.update({engine + suffix: qmesh_speed(launcher, engine, scenario) for engine in options.engines})
    return speeds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", nargs="+", choices=CASES, default=CASES)
    parser.add_argument("--engines", nargs="+", choices=["actors", "packed"], default=["actors", "packed"])
    parser.add_argument("--rounds", type=int, default=1000, help="of a single run")
    parser.add_argument("--study-rounds", type=int, default=10_000, help="NumPy's rate is taken over 2,000")
    parser.add_argument("--trials", type=int, default=4000, help="of a study; NumPy's rate is taken at 2,000")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--compiled", action="store_true", help="sets Numba and C beside each study")
    parser.add_argument("--against", type=Path, help="the launcher of another qmesh, which takes turns with this one")
    options = parser.parse_args()
    for launcher in launchers(options).values():
        run([launcher, "--version"], dict(os.environ))  # a build must not count as start-up
    print(f"Median updates per second of {options.repeats} runs, and the ratio to NumPy")
    print("(on the torus NumPy has shared noise and no faults; in each study but identify, the paper's update)")
    with tempfile.TemporaryDirectory() as folder:
        for case in options.cases:
            # Taking turns spreads a noisy machine's moods over all of them.
            turns = [measure(case, options, Path(folder)) for _ in range(options.repeats)]
            speeds = {name: statistics.median(turn[name] for turn in turns) for name in turns[0]}
            baseline = speeds.pop("numpy")
            cells = [f"{name} {speed:>12,.0f} ({speed / baseline:5.2f})" for name, speed in speeds.items()]
            print(f"{case:<18} numpy {baseline:>11,.0f}  ", "   ".join(cells), flush=True)


if __name__ == "__main__":
    main()
