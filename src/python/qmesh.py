"""Runs qmesh with NumPy arrays in and out: `run`, `sweep`, `solve` and `load`. docs/api.md has examples.

A scenario is a dict with the keys of a scenario file, or the path of such a file. `settings` are applied on top of it
as `--set` would. The launcher is the one in the variable QMESH, or else `qmesh` on the PATH.
"""

from __future__ import annotations

import csv
import html
import itertools
import json
import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Container, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Optional, Union

import numpy as np
from numpy.typing import NDArray

__all__ = ["Figure", "QmeshError", "QmeshWarning", "Run", "Solution", "Sweep", "Table", "load", "run", "solve", "sweep"]

Array = NDArray[Any]
Place = Union[str, "os.PathLike[str]"]
Places = Union[Place, Sequence[Place]]
Settings = Optional[Mapping[str, Any]]

_UNSTABLE = 3  # The exit code of a run that diverged, and of a plant with no solution.
_KEYS_OF_FILES = re.compile(r"noise\.(samples|matrices)|network\.topology|data\.files(\.\d+)?")
_LARGEST_INLINE_MATRIX = 2_500  # A setting is one argument, and Linux allows an argument 128 KiB.


class QmeshError(RuntimeError):
    """qmesh refused its input or failed. The text is qmesh's own message, and `code` its exit code."""

    def __init__(self, message: str, code: int = 1) -> None:
        super().__init__(message)
        self.code = code


class QmeshWarning(UserWarning):
    """What qmesh would have warned of on the command line."""


class Table(dict[str, Array]):
    """One of qmesh's CSV files, as an array for each column. `pandas.DataFrame(table)` takes it as it is."""

    # The values of a sweep's varied keys. A table may lack some, once rows have been picked or a cell has failed.
    _varied: Mapping[str, Array] = {}

    def where(self, values: Settings = None, **more: Any) -> Table:
        """The rows that have these values, as in `where({"learning.algorithm": "moments"}, round=200)`.

        There may be none. A value that the sweep never gave to a varied key raises ValueError.
        """
        chosen = np.ones(len(next(iter(self.values()), ())), dtype=bool)
        for column, value in {**(values or {}), **more}.items():
            if column in self._varied:
                chosen &= np.isin(self[column], _labels_of(column, value, self._varied[column]))
            else:
                chosen &= self[column] == value
        picked = Table({column: array[chosen] for column, array in self.items()})
        picked._varied = self._varied
        return picked

    def _repr_html_(self) -> str:
        rows = [list(self), *itertools.islice(zip(*self.values()), 50)]
        lines = ("".join(f"<td>{html.escape(str(field))}</td>" for field in row) for row in rows)
        return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"


class Figure:
    """A figure of a report, which a notebook shows."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def _repr_svg_(self) -> str:
        return self.path.read_text(encoding="utf-8")


class Solution:
    """G, with its P and its gain K, for which u = K @ x. `json` has all fields."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self.json = fields
        self.G, self.P, self.K = (np.array(fields.get(name), dtype=float) for name in "GPK")
        self.spectral_radius = _number(fields.get("spectralRadius"))


class _Folder:
    _MAIN_FIGURE = "error"

    def __init__(self, folder: Path, index: str) -> None:
        self.folder = folder.absolute()
        self.json: dict[str, Any] = json.loads((folder / index).read_text(encoding="utf-8"))
        self.figures = sorted(file.stem for file in folder.glob("figures/*.svg"))

    def figure(self, name: str | None = None) -> Figure:
        """One of `figures`; by default the error over the rounds."""
        name = name or min(self.figures, key=lambda other: other != self._MAIN_FIGURE, default=self._MAIN_FIGURE)
        if name not in self.figures:
            raise KeyError(f"{self.folder} has no figure {name!r}, only {self.figures}")
        return Figure(self.folder / "figures" / f"{name}.svg")

    def _repr_svg_(self) -> str | None:
        return self.figure()._repr_svg_() if self.figures else None


class Run(_Folder):
    """An ended run. K, G and P are those of the sensors' mean, and `estimates` is sensors x d x d."""

    def __init__(self, folder: Path) -> None:
        super().__init__(folder, "result.json")
        mean = Solution(self.json["estimate"])
        self.K, self.G, self.P = mean.K, mean.G, mean.P
        self.error = _number(self.json["error"])
        self.stabilizing = bool(mean.json.get("stabilizing"))
        self.cost_gap = _number(mean.json.get("costGap"))
        self.status: str = self.json["status"]
        self.reference = Solution(self.json["reference"]) if self.json["reference"] else None
        with open(folder / "estimates.jsonl", encoding="utf-8") as lines:
            rows = [json.loads(line) for line in lines]
        self.sensors: list[str] = [row["sensor"] for row in rows]
        self.estimates = np.array([row["G"] for row in rows], dtype=float)
        self.metrics = _table(folder / "metrics.csv", {})

    @property
    def history(self) -> Array:
        """Every estimate in each row of `metrics`: rounds x sensors x d x d, mapped from the disk."""
        file = self.folder / "traces" / "estimates.npy"
        if not file.exists():
            raise QmeshError('the run kept no history: ask for it with "run.log": ["estimates"]')
        return np.load(file, mmap_mode="r")

    def __repr__(self) -> str:
        return f"<qmesh run in {self.folder}: {self.status}, error {self.error:.3g}>"


class Sweep(_Folder):
    """A sweep's tables. The column of a varied key has its values whole: as numbers if all are, else as text.

    The keys in `as_text` keep text that looks like a number, such as the version "1.10".
    """

    _MAIN_FIGURE = "error-against-rounds"

    def __init__(self, folder: Path, as_text: Container[str] = ()) -> None:
        super().__init__(folder, "sweep.json")
        axes = {axis["key"]: _labels(axis["values"], axis["key"] in as_text) for axis in self.json["vary"]}
        by_cell = {key: np.array(values) for key, values in zip(axes, zip(*itertools.product(*axes.values())))}
        self.summary = _table(folder / "summary.csv", by_cell)
        self.trials = _table(folder / "trials.csv", by_cell)
        self.curves = _table(folder / "curves.csv", by_cell) if (folder / "curves.csv").exists() else Table()

    def __repr__(self) -> str:
        return f"<qmesh sweep in {self.folder}: {len(self.trials['trial'])} trials>"


def run(
    scenario: Settings | Place = None,
    settings: Settings = None,
    *,
    plugins: Places = (),
    out: Place | None = None,
    **flags: str | int,
) -> Run:
    """Runs a scenario. One that diverges warns, and has a result too. Flags are such as `rounds=500` or `seed=2`."""
    return Run(Path(_call("run", scenario, settings, _options(plugins, out, flags))["folder"]))


def sweep(
    scenario: Settings | Places = None,
    settings: Settings = None,
    *,
    trials: int,
    vary: Mapping[str, Iterable[Any]] | None = None,
    plugins: Places = (),
    out: Place | None = None,
    **flags: str | int,
) -> Sweep:
    """Runs seeded trials for each combination of the varied keys' values, or for each of several scenario files."""
    options = _options(plugins, out, {**flags, "trials": trials})
    axes = {key: values if isinstance(values, str) else list(values) for key, values in (vary or {}).items()}
    as_text = [key for key, values in axes.items() if isinstance(values, list) and any(map(_is_text, values))]
    return Sweep(Path(_call("sweep", scenario, settings, options, axes)["folder"]), as_text)


def solve(scenario: Settings | Place = None, settings: Settings = None) -> Solution:
    """The optimum of a scenario's plant. It raises QmeshError if there is no stabilizing solution."""
    return Solution(_call("solve", scenario, settings, []))


def load(folder: Place) -> Run | Sweep:
    """Opens the folder of an earlier run or sweep."""
    return Sweep(Path(folder)) if Path(folder, "sweep.json").exists() else Run(Path(folder))


def _options(plugins: Places, out: Place | None, flags: Mapping[str, str | int]) -> list[str]:
    options = [f"--plugin={path}" for path in _paths(plugins)]
    if out is not None:
        # qmesh never overwrites results, and a notebook's cell is run again and again.
        first = Path(out).absolute()
        folders = itertools.chain([first], (Path(f"{first}-{number}") for number in itertools.count(2)))
        free = next(each for each in folders if not any((each / name).exists() for name in ("scenario.conf", "cells")))
        if free != first:
            warnings.warn(f"{first} already holds results, so these go to {free}", QmeshWarning, stacklevel=3)
        options.append(f"--out={free}")
    return options + [f"--{name.replace('_', '-')}={value}" for name, value in flags.items()]


def _paths(places: Places) -> list[str]:
    return [os.fspath(place) for place in ([places] if isinstance(places, (str, os.PathLike)) else places)]


class _Writer:
    """Turns Python's values into HOCON. An array that qmesh wants in a file is saved in a folder."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.relative_paths: dict[str, str] = {}

    def text(self, key: str, value: Any) -> str:
        if hasattr(value, "toarray"):  # A sparse matrix of SciPy's.
            value = value.toarray()
        if isinstance(value, (str, os.PathLike)):
            words = os.fspath(value)
            if os.path.isfile(words) or os.path.isfile(words.rpartition(":")[0]):
                self.relative_paths[key] = words
            return json.dumps(words, ensure_ascii=False)
        if isinstance(value, Mapping) and _KEYS_OF_FILES.fullmatch(key):
            np.savez(self._new_file(key, "npz"), **value)
            return self.text(key, self.last_file)
        if isinstance(value, Mapping):
            members = ((str(name), self.text(f"{key}.{name}".lstrip("."), item)) for name, item in value.items())
            return "{" + ", ".join(f"{_path_expression(name)} = {item}" for name, item in members) + "}"
        if self._belongs_in_file(key, value):
            np.save(self._new_file(key, "npy"), np.asarray(value, dtype=float))
            return self.text(key, self.last_file)
        if hasattr(value, "__array__"):
            value = np.asarray(value).tolist()
        if isinstance(value, (list, tuple, range)):
            return "[" + ", ".join(self.text(f"{key}.{place}", item) for place, item in enumerate(value)) + "]"
        if value is None or isinstance(value, (bool, int, float, str)):
            return json.dumps(value)
        raise TypeError(f"{key}: a scenario cannot hold a value of the type {type(value).__name__}")

    def argument(self, key: str, value: Any) -> str:
        """As the command line takes it: there, text needs no quotes, and may spell a list or an object."""
        plain = isinstance(value, str) and re.fullmatch(r'[\[{].*[\]}]|[^\s,"\[\]{}]+', value, re.DOTALL)
        return value if plain else self.text(key, value)

    @staticmethod
    def _belongs_in_file(key: str, value: Any) -> bool:
        if not _KEYS_OF_FILES.fullmatch(key):
            is_real_matrix = isinstance(value, np.ndarray) and value.ndim == 2 and value.dtype.kind == "f"
            return is_real_matrix and value.size > _LARGEST_INLINE_MATRIX
        if isinstance(value, (list, tuple)) and key == "data.files":
            return bool(value) and np.ndim(value[0]) == 1  # These are the rows of one log, and not several logs.
        return isinstance(value, (list, tuple)) or hasattr(value, "__array__")

    def _new_file(self, key: str, ending: str) -> Path:
        names = (self.folder / f"{key}{f'-{number}' if number > 1 else ''}.{ending}" for number in itertools.count(1))
        self.last_file = next(name for name in names if not name.exists())
        return self.last_file


def _path_expression(key: str) -> str:
    return ".".join(step if re.fullmatch(r"[\w-]+", step) else json.dumps(step) for step in key.split("."))


def _call(
    command: str,
    scenario: Settings | Places,
    settings: Settings,
    options: list[str],
    vary: Mapping[str, Iterable[Any]] | None = None,
) -> dict[str, Any]:
    with tempfile.TemporaryDirectory(prefix="qmesh-") as scratch:
        writer = _Writer(Path(scratch))
        changes: dict[str, Any] = {}
        if isinstance(scenario, Mapping):
            files = [os.path.join(scratch, "python.conf")]
            sections = {key: value for key, value in scenario.items() if "." not in key}
            Path(files[0]).write_text(writer.text("", sections), encoding="utf-8")
            # In that file a path would count from the file's folder. Set again, it counts from the working folder.
            changes = {key: path for key, path in writer.relative_paths.items() if not os.path.isabs(path)}
            changes.update((key, value) for key, value in scenario.items() if "." in key)
        else:
            files = _paths(scenario or ())
        for key, value in [*changes.items(), *(settings or {}).items()]:
            options.append(f"--set={key}={writer.argument(key, value)}")
        for key, values in (vary or {}).items():
            listed = values if isinstance(values, str) else ",".join(writer.argument(key, value) for value in values)
            options.append(f"--vary={key}={listed}")
        code, printed, said = _execute([_launcher(), command, "--json", *options, "--", *files])
    # The files of the scratch folder are gone, and the user has never seen them.
    said = re.sub(re.escape(scratch + os.sep) + r"(python\.conf(, line \d+|:\d+)?: )?", "", said)
    for warning in re.findall(r"^warning: (.*)", said, re.MULTILINE):
        warnings.warn(warning, QmeshWarning, stacklevel=3)
    message = re.sub(r"(?s)(^|.*?\n)error: ", "", said, count=1).strip()
    if code == _UNSTABLE and command == "run":
        warnings.warn(message, QmeshWarning, stacklevel=3)
    elif code != 0:
        raise QmeshError(message or f"qmesh ended with the code {code}", code)
    return json.loads(printed)


def _launcher() -> str:
    wanted = os.environ.get("QMESH") or "qmesh"
    found = shutil.which(os.path.expanduser(wanted))
    if found is None:
        raise QmeshError(f"cannot run {wanted}: put qmesh on the PATH, or set the variable QMESH to its launcher")
    return found


def _execute(arguments: list[str]) -> tuple[int, bytes, str]:
    """The exit code, standard output and standard error. Progress and plugins' prints are passed on as they come."""
    said: list[str] = []
    with tempfile.TemporaryFile() as printed:
        # In a session of its own, qmesh gets Ctrl-C just once, from here, and so has time to keep its results.
        with subprocess.Popen(arguments, stdout=printed, stderr=subprocess.PIPE, start_new_session=True) as process:
            try:
                failed = False
                for line in (raw.decode("utf-8", "replace") for raw in process.stderr or ()):
                    said.append(line)
                    failed = failed or line.startswith("error: ")
                    if not failed and (not line.startswith("warning: ") or "Ctrl-C" in line):
                        sys.stderr.write(line)
            except BaseException:
                process.terminate()
                sys.stderr.write(process.communicate()[1].decode("utf-8", "replace"))
                raise
        printed.seek(0)
        return process.returncode, printed.read(), "".join(said)


def _number(value: float | None) -> float:
    return float("nan") if value is None else float(value)


def _is_text(value: Any) -> bool:
    return isinstance(value, str)


def _labels(texts: list[str], as_text: bool) -> list[Any]:
    """A varied key's values as the user gave them. The CSV files have them as made safe for spreadsheets."""
    try:
        values = [json.loads(text) for text in texts]
        are_numbers = all(type(value) in (int, float) and math.isfinite(value) for value in values)
        if are_numbers and not as_text and len(set(values)) == len(values):
            return values
    except ValueError:
        pass
    return [json.loads(text) if re.fullmatch(r'"([^"\\]|\\["\\/bfnrtu])*"', text) else text for text in texts]


def _labels_of(key: str, value: Any, labels: Array) -> list[Any]:
    """Those labels of a varied key that stand for this value. There is at least one."""
    present = list(dict.fromkeys(labels.tolist()))
    if labels.dtype.kind == "U" and not _is_text(value):
        with tempfile.TemporaryDirectory(prefix="qmesh-") as scratch:
            wanted = _in_one_spelling(_Writer(Path(scratch)).text(key, value))
        found = [label for label in present if _in_one_spelling(label) == wanted]
    else:
        found = [label for label in present if label == value]
    if not found:
        rest = f" and {len(present) - 50} more" if len(present) > 50 else ""
        raise ValueError(f"the sweep has no {key} = {value!r}; its values are {present[:50]}{rest}")
    return found


def _in_one_spelling(hocon: str) -> str:
    """The same text for a value however it is spaced and quoted, and in whatever order an object has its keys."""
    unclosed = [[""]]
    for token in re.findall(r'"(?:[^"\\]|\\.)*"|[\[\]{},]|[^\s"\[\]{},=:]+', hocon):
        if token in ("[", "{"):
            unclosed.append([""])
        elif token in ("]", "}") and len(unclosed) > 1:
            members = unclosed.pop()
            unclosed[-1][-1] += "(" + ",".join(sorted(members) if token == "}" else members) + token
        elif token == ",":
            unclosed[-1].append("")
        else:
            unclosed[-1][-1] += token if token.startswith('"') else f'"{token}"'
    return ",".join(itertools.chain(*unclosed))


def _table(file: Path, labels_by_cell: Mapping[str, Array]) -> Table:
    with open(file, encoding="utf-8", newline="") as lines:
        header, *rows = csv.reader(lines)
    places = range(len(labels_by_cell), len(header))
    columns = {header[place]: _column(header[place], [row[place] for row in rows]) for place in places}
    cells = columns.get("cell", np.arange(len(rows)))
    table = Table({**{key: labels[cells] for key, labels in labels_by_cell.items()}, **columns})
    table._varied = labels_by_cell
    return table


def _column(name: str, fields: list[str]) -> Array:
    if name in ("status", "message"):
        return np.array(fields, dtype=str)
    if name == "stabilizing":
        return np.array([field == "true" for field in fields], dtype=bool)
    if all(field.lstrip("-").isdigit() for field in fields):
        return np.array([int(field) for field in fields], dtype=np.int64)
    return np.array([float(field or "nan") for field in fields])
