"""The inputs of the shipped cases of the classifiers of curves."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...._numeric import Array
from ....curves import Curves
from ....datasets import load_ecg, load_pbc, sparsify
from ....rrandom import RRandom
from ...examples import scenario

# Training curves, their classes, new curves, resamples, each classifier's settings, and fdapace's options.
Inputs = tuple[Curves, Array, Curves, Array, dict[str, Any], dict[str, Any]]


def inputs() -> Iterator[tuple[str, Inputs]]:
    (ecg, beats), (pbc, outcomes) = load_ecg(), load_pbc()
    first, second = scenario(1, 40, 16), scenario(5, 40, 17)
    times = [curve.times for part in (first, second) for curve in part[0]]
    values = [curve.values + 2.0 * k for k, part in enumerate((first, second)) for curve in part[0]]
    mixed = np.random.default_rng(18).permutation(80)
    data = {
        "scenario 1": scenario(1, 80, 19),
        "ECG, sparsified": (sparsify(ecg, (10, 12), 1)[:80], (beats == "normal")[:80] * 1),
        "PBC bilirubin": (pbc[:80], (outcomes == "died")[:80] * 1),
        "three classes": (Curves.from_lists(times, values)[mixed], np.r_[first[1], np.full(40, 2)][mixed]),
    }
    learners: dict[str, Any] = {"lda": {}, "logit": {}, "qda": {}, "naive_bayes": {}}
    for name, (curves, codes) in data.items():
        resamples = RRandom(3).bootstrap(60, 8)
        yield (
            f"bagged: {name}",
            (curves[:60], codes[:60], curves[60:], resamples, learners, {"dataType": "Sparse"}),
        )

    rare = np.r_[np.full(3, 2), first[1][3:34]]
    resamples, options = RRandom(4).bootstrap(34, 4), {"nRegGrid": 21}
    yield "bagged: a rare class", (first[0][:34], rare, first[0][34:], resamples, {"qda": {}}, options)
