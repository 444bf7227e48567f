"""Prints what the messages on one tapped arc give away; see docs/faults.md.

It reads nothing of a run but the tap. It knows the algorithm and the plant's sizes,
and assumes the default steps and the default scale of transitions.
"""

import argparse
import json
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Findings = dict[str, Array]
# Takes a value matrix P to E[U' P U].
NextCost = Callable[[Array], Array]

VALUE_ITERATIONS = 1000


def gain(g: Array, n: int) -> Array:
    k: Array = -np.linalg.pinv(g[n:, n:]) @ g[n:, :n]
    return k


def optimal_gain(cost: Array, next_cost: NextCost, n: int) -> Array:
    g = cost
    for _ in range(VALUE_ITERATIONS):
        g = cost + next_cost(g[:n, :n] + g[:n, n:] @ gain(g, n))
    return gain(g, n)


def symmetric(upper: Array, size: int) -> Array:
    """Unpacks upper triangles, row by row, along the last axis."""
    full = np.zeros(upper.shape[:-1] + (size, size))
    rows, columns = np.triu_indices(size)
    full[..., rows, columns] = full[..., columns, rows] = upper
    return full


def from_estimates(messages: Array, n: int, m: int, steps_ahead: int) -> Findings:
    """Once the sensors agree, each change of G is about alpha (C + U' P U - G)."""
    g = messages.reshape(-1, n + m, n + m)
    g = (g + g.transpose(0, 2, 1)) / 2
    late = np.arange(len(g) // 2, len(g) - 1)
    alpha = (late + steps_ahead + 2.0) ** -0.6
    sums = g[late] + (g[late + 1] - g[late]) / alpha[:, None, None]
    # The default start is a multiple of C. The right multiple leaves U' P U, which is singular.
    ratios = np.linalg.eigvals(np.linalg.pinv(g[0]) @ sums).real
    cost = g[0] * np.median(ratios.min(axis=1))
    return {
        "cost": cost,
        "nextCost": sums.mean(axis=0) - cost,
        "K": gain(g[late].mean(axis=0), n),
    }


def from_moments(messages: Array, n: int, m: int) -> tuple[Findings, NextCost]:
    d = n + m
    a, b = np.tril_indices(n)

    def next_cost(p: Array, message: Array = messages[-1]) -> Array:
        return symmetric(message[d:].reshape(-1, len(a)) @ p[a, b] / message[0], d)

    # The first message has one sample, so it gives (U' e)(U' e)' for any vector e.
    def square(e: Array) -> Array:
        return next_cost(np.outer(e, e), messages[0])

    total = np.ones(n)
    values, vectors = np.linalg.eigh(square(total))
    row_sum = np.sqrt(values[-1]) * vectors[:, -1]
    rows = []
    for e in np.eye(n):
        # This is r s' + s r', for a row r of U and the sum s of all rows.
        cross = (square(total + e) - square(total - e)) / 2
        along = row_sum @ cross @ row_sum / (2 * values[-1])
        rows.append((cross @ row_sum - along * row_sum) / values[-1])
    return {"firstSample": np.array(rows)}, next_cost


def from_sums(messages: Array, n: int, m: int) -> tuple[Findings, NextCost]:
    d = n + m
    features = d * (d + 1) // 2 + 1
    ends = np.cumsum([1, features - 1, d * n, features * (features + 1) // 2])
    _, mzz, mzx, f, t = np.split(messages, ends, axis=1)
    plant = np.linalg.solve(symmetric(mzz[-1], d), mzx[-1].reshape(d, n)).T
    squares = symmetric(t[-1].reshape(features, -1), d + n)[:, d:, d:]
    slopes = np.linalg.solve(symmetric(f[-1], features), squares.reshape(features, -1))

    def next_cost(p: Array) -> Array:
        h: Array = symmetric((slopes @ p.ravel())[:-1], d) * (1 + np.eye(d)) / 2
        return h

    # The first message has one transition y: the last of T is s^2 y y', and of F s^2.
    first = symmetric(t[0].reshape(features, -1)[-1], d + n) / f[0, -1]
    values, vectors = np.linalg.eigh(first)
    return {
        "firstTransition": np.sqrt(values[-1]) * vectors[:, -1],
        "A": plant[:, :n],
        "B": plant[:, n:],
    }, next_cost


def message_size(algorithm: str, n: int, m: int) -> int:
    """Where every L_i is a multiple of I."""

    def pairs(size: int) -> int:
        return size * (size + 1) // 2

    d = n + m
    features = pairs(d) + 1
    if algorithm in ("identify", "lstd"):
        return features + d * n + pairs(features) + features * pairs(d + n)
    return d + pairs(d) * pairs(n) if algorithm == "moments" else d * d


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tap", help="a tap-R.npy, of which the first arc is read")
    parser.add_argument("algorithm", choices=["consensus", "diffusion", "moments", "identify", "lstd"])
    parser.add_argument("states", type=int)
    parser.add_argument("inputs", type=int)
    parser.add_argument("--cost", type=json.loads, help="a guess of C, as JSON rows")
    given = parser.parse_args()
    n, m = given.states, given.inputs
    try:
        messages = np.load(given.tap)[:, 0, :]
    except (OSError, ValueError, IndexError, EOFError) as problem:
        parser.error(f"{given.tap} cannot be read as rounds x arcs x numbers: {problem}")
    if given.cost is not None and np.array(given.cost, object).shape != (n + m, n + m):
        parser.error(f"--cost must have {n + m} rows of {n + m} numbers")
    if len(messages) < 4 or np.isnan(messages).any():
        parser.error("the tap must have a message in every round, and at least 4")
    size = message_size(given.algorithm, n, m)
    if messages.shape[1] != size:
        parser.error(f"{given.tap} has messages of {messages.shape[1]} numbers, but these arguments mean {size}")

    if given.algorithm in ("consensus", "diffusion"):
        found = from_estimates(messages, n, m, int(given.algorithm == "diffusion"))
    else:
        reader = from_moments if given.algorithm == "moments" else from_sums
        found, next_cost = reader(messages, n, m)
        if given.cost is not None:
            found["K"] = optimal_gain(np.array(given.cost, float), next_cost, n)
    print(json.dumps({name: value.tolist() for name, value in found.items()}))


if __name__ == "__main__":
    main()
