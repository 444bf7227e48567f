# PythonPageTest puts this after the code of docs/api.md, whose variables it uses.
import sys

U, V, P = np.hstack([A, B]), np.hstack([0 * A, B]), np.eye(2)
for _ in range(500):
    exact = np.eye(3) + U.T @ P @ U + 0.2 * V.T @ P @ V
    P = exact[:2, :2] - exact[:2, 2:] @ np.linalg.solve(exact[2:, 2:], exact[2:, :2])
assert np.allclose(optimum.G, exact, rtol=1e-9, atol=0)
assert np.allclose(result.K, -np.linalg.solve(exact[2:, 2:], exact[2:, :2]), rtol=0.05)
assert result.json["links"] == 2 and result.history.shape == (1001, 3, 3, 3)
assert np.allclose(errors.max(axis=1), result.metrics["error"], rtol=1e-12, atol=0)
assert np.array_equal(result.history[-1], result.estimates) and result.error == result.metrics["error"][-1]

assert study.folder.name == "study-2" and "<svg" in study.figure()._repr_svg_()
assert study.summary["learning.algorithm"].tolist() == ["consensus"] * 2 + ["moments"] * 2
assert curve["round"][-1] == 300 and set(curve["cell"]) == {3}
assert np.isclose(curve["error_median"][-1], np.median(study.trials.where(cell=3)["error"]), rtol=1e-12)
assert np.array_equal(qmesh.load("runs/study").trials["error"], study.trials["error"])

# A relative path, a recording as an array, and NumPy's scalars.
np.save("B.npy", B)
w = np.sqrt(0.2) * np.array([[1.0], [-1.0]])
plant = {"A": A, "B": "B.npy", "Q": np.eye(2, dtype=int), "R": np.float32(1), "noise": [{"B": B}]}
assert np.allclose(qmesh.solve({"plant": plant, "noise": {"samples": w}}).G, exact, rtol=1e-9, atol=0)

labels = ["=1+1", 'a, "b"', "007"]
bad = {"learning": {"algorithm": {"type": "Bad"}}, "run.rounds": np.int64(3)}
vary = {"learning.algorithm.where": labels, "learning.algorithm.version": ["1.10"]}
labelled = qmesh.sweep(bad, vary=vary, trials=1, plugins=sys.argv[1])
assert labelled.trials["learning.algorithm.where"].tolist() == labels
assert set(labelled.summary["learning.algorithm.version"]) == {"1.10"}
assert labelled.curves.where({"learning.algorithm.where": "007"})["round"].tolist() == [1, 2, 3]

assert result.stabilizing is True and 0 <= result.cost_gap < 0.01
rules = [{"type": "loss", "probability": 0.5}, {"type": "loss", "probability": 0.25}]
lossy = qmesh.sweep({"links": rules[:1]}, vary={"links.0": rules}, trials=1, rounds=3)
assert lossy.summary.where({"links.0": rules[1]})["cell"].tolist() == [1]
assert lossy.trials.where({"links.0": {"probability": 0.25, "type": "loss"}})["cell"].tolist() == [1]
assert len(study.trials.where(status="diverged")["cell"]) == 0
assert len(study.trials.where(cell=0).where({"learning.algorithm": "moments"})["cell"]) == 0
try:
    study.summary.where(cell=0).where({"learning.algorithm": "momentum"})
    raise AssertionError("a value that does not occur was accepted")
except ValueError as absent:
    assert "['consensus', 'moments']" in str(absent), absent

try:
    # As text, this matrix would be too long for an argument.
    qmesh.run({"run": {"rouns": 5}}, {"plant.A": np.full((90, 90), 1 / 300)})
except qmesh.QmeshError as refusal:
    assert refusal.code == 2 and str(refusal).startswith("run.rouns"), refusal
    print("checked")
