#!/usr/bin/python3
"""The script of a researcher who cares for speed: plain loops for any plant, compiled by Numba, on all cores.

Usage: numba_study.py [TRIALS [ROUNDS]]. Prints the median of G[0, 0], then sensor updates per second, not counting
compilation. It does the job of `numpy_study.py rows`, for one input and without the safeguard's projection.
Needs Debian's python3-numba, and so /usr/bin/python3.
"""
import sys
import time

import numba
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

SENSORS, LOSS = 8, 0.3
NOMINAL = np.array([[0.2, 0, 0.7], [0, 0.6, 0.3]])
NOISY = np.array([[0.7, 0, 0.1], [0, 0.8, 0.7]])
COST = np.diag([0.4, 0.7, 1.0])


@numba.njit(fastmath=True)
def trial(nominal: Array, noisy: Array, cost: Array, weights: Array, steps: Array) -> float:
    n, d = nominal.shape
    g, new = np.empty((SENSORS, d, d)), np.empty((SENSORS, d, d))
    u, p, pu = np.empty((n, d)), np.empty((n, n)), np.empty((n, d))
    for i in range(SENSORS):
        g[i] = cost * np.random.uniform(1, 10)
    for alpha in steps:
        w = np.random.normal(1, 0.1**0.5)
        for a in range(n):
            for c in range(d):
                u[a, c] = nominal[a, c] + w * noisy[a, c]
        for i in range(SENSORS):
            left, right = (np.random.random() >= LOSS) / 3, (np.random.random() >= LOSS) / 3
            before, after = (i - 1) % SENSORS, (i + 1) % SENSORS
            for a in range(n):
                for b in range(n):
                    p[a, b] = g[i, a, b] - g[i, a, n] * g[i, n, b] / g[i, n, n]
            for a in range(n):
                for c in range(d):
                    pu[a, c] = 0
                    for b in range(n):
                        pu[a, c] += 0.5 * (p[a, b] + p[b, a]) * u[b, c]
            for r in range(d):
                for c in range(d):
                    own = g[i, r, c]
                    y = cost[r, c] - own
                    for a in range(n):
                        y += u[a, r] * pu[a, c]
                    pull = left * (g[before, r, c] - own) + right * (g[after, r, c] - own)
                    new[i, r, c] = own + pull + alpha * weights[i, r] * y
        g, new = new, g
    return g[0, 0, 0]


@numba.njit(parallel=True)
def study(trials: int, nominal: Array, noisy: Array, cost: Array, weights: Array, steps: Array) -> Array:
    ends = np.empty(trials)
    for t in numba.prange(trials):
        ends[t] = trial(nominal, noisy, cost, weights, steps)
    return ends


if __name__ == "__main__":
    trials = int(sys.argv[1]) if len(sys.argv) > 1 else 1000
    rounds = int(sys.argv[2]) if len(sys.argv) > 2 else 10000
    held = np.arange(SENSORS)[:, None] % 3 == np.arange(3)
    weights = SENSORS * held / held.sum(0)
    steps = np.minimum((np.arange(rounds) + 2.0) ** -0.6, 0.25 / weights.max())
    study(2, NOMINAL, NOISY, COST, weights, steps)
    start = time.perf_counter()
    ends = study(trials, NOMINAL, NOISY, COST, weights, steps)
    print(f"{np.median(ends):.4f}\n{SENSORS * trials * rounds / (time.perf_counter() - start):.0f}")
