#!/usr/bin/env python3
"""The script a researcher would write for `identify`: all trials of a lossy ring of 8 at once, on the paper's plant.

Usage: numpy_identify.py [TRIALS [ROUNDS]]. Prints the median error, then sensor updates per second.
It does the job of: qmesh sweep --topology ring:8 --set 'links=[{type=loss, probability=0.3}]'
--set learning.algorithm=identify --set noise.sharing=independent, but keeps no running means and writes nothing.
"""
import sys
import time

import numpy as np
from numpy_study import COST, LOSS, NOISY, NOMINAL, SENSORS, Array, optimum, quadratic, safeguarded, value

N, D, ROLLOUT = 2, 3, 10
ZA, ZB = np.triu_indices(D)
YA, YB = np.triu_indices(D + N)
FEATURES = len(ZA) + 1
PARTS = np.cumsum([D * (D + N), FEATURES**2])


def solve(a: Array, b: Array) -> Array:
    """Gauss-Jordan elimination along the first two axes, which beats a call of LAPACK for each small system."""
    work = np.concatenate([a, b], axis=1)
    for i in range(len(a)):
        row = work[i, i:] / work[i, i]
        work[:, i:] -= work[:, i, None] * row
        work[i, i:] = row
    return work[:, len(a) :]


def backup(sums: Array, g: Array, seen: int) -> Array:
    lanes = g.shape[2:]
    m, f, t = (part.reshape(rows, -1, *lanes) for part, rows in zip(np.split(sums, PARTS), (D, FEATURES, FEATURES)))
    p, mean = safeguarded(value(g)), solve(m[:, :D], m[:, D:]).swapaxes(0, 1)
    errors = np.concatenate([-mean, np.broadcast_to(np.eye(N)[..., None, None], (N, N, *lanes))], axis=1)
    weights = quadratic(errors, p)[YA, YB] * np.where(YA == YB, 1, 2)[:, None, None]
    ridge = np.diag([1.0] * len(ZA) + [0])[..., None, None] * f[-1, -1] / seen
    h = np.zeros_like(g)
    h[ZA, ZB] = solve(f + ridge, np.einsum("pq...,q...->p...", t, weights)[:, None])[:-1, 0]
    return COST + quadratic(mean, p) + (h + h.swapaxes(0, 1)) / 2


def study(trials: int, rounds: int) -> tuple[float, float]:
    """Arrays are indexed by their entry, then sensor and trial."""
    rng, lanes = np.random.default_rng(1), (SENSORS, trials)
    g, x = COST * rng.uniform(1, 10, lanes), np.zeros((N, *lanes))
    sums = np.zeros((PARTS[-1] + FEATURES * len(YA), *lanes))
    np.empty(3_000_000)  # freeing one large block makes glibc reuse memory instead of mapping every temporary
    start = time.perf_counter()
    for k in range(rounds):
        z = np.concatenate([x if k % ROLLOUT else rng.normal(size=x.shape), rng.normal(size=(D - N, *lanes))])
        x = ((NOMINAL + rng.normal(1, 0.1**0.5, lanes) * NOISY) * z).sum(1)
        y, s = np.concatenate([z, x]), 1 / (1 + (z * z).mean(0))
        f = s * np.concatenate([z[ZA] * z[ZB], np.ones((1, *lanes))])
        products = ((s * z)[:, None] * y, f[:, None] * f, f[:, None] * (s * y[YA] * y[YB]))
        sums += np.concatenate([product.reshape(-1, *lanes) for product in products])
        heard, step = (rng.random((2, *lanes)) >= LOSS) / 3, np.roll(sums, 1, axis=1) - sums
        sums += heard[0] * step - np.roll(heard[1] * step, -1, axis=1)
        if k >= D:
            g = backup(sums, g, SENSORS * (k + 1))
            g = np.where(abs(g).max((0, 1)) < 1e10, g, COST)
    seconds = time.perf_counter() - start
    best = optimum()
    errors = np.sqrt(((g - best) ** 2).sum((0, 1))).max(0) / np.linalg.norm(best)
    return float(np.median(errors)), SENSORS * trials * rounds / seconds


if __name__ == "__main__":
    error, rate = study(int(sys.argv[1]) if len(sys.argv) > 1 else 100, int(sys.argv[2]) if len(sys.argv) > 2 else 1000)
    print(f"{error:.4f}\n{rate:.0f}")
