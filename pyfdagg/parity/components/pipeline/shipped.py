"""The inputs of the shipped cases of the classifiers of curves."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...._numeric import Array
from ....classify.ensemble.bootstrap import Plan
from ....data.cohort import Cohort
from ....data.curves import Curves
from ....datasets import load_ecg, load_pbc, load_pbc_cohort, sparsify
from ....datasets.rounded import scenario
from ....rlang.random import RRandom

# Training curves, their classes, new curves, resamples, each classifier's settings, and fdapace's options.
Inputs = tuple[Curves, Array, Curves, Array, dict[str, Any], dict[str, Any]]
CohortInputs = tuple[Cohort, Array, Cohort, Array, dict[str, Any], dict[str, Any]]  # the options are by marker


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

    # The resamples are those of an estimator with the seed 0, and its calibration would reverse the ranking.
    resamples, unrelated = Plan.draw(np.random.default_rng(0), 34, 4).resamples, np.arange(34) % 2
    yield "bagged: no signal", (first[0][:34], unrelated, first[0][34:], resamples, {"lda": {}}, options)


def cohort_inputs() -> Iterator[tuple[str, CohortInputs, bool]]:
    """Each with whether it selects."""
    learners: dict[str, Any] = {"lda": {}, "logit": {}, "qda": {}, "naive_bayes": {}}
    pbc, outcomes = load_pbc_cohort()
    defaults: dict[str, Any] = {name: {} for name in pbc.markers}
    data = (pbc[:200], (outcomes == "died")[:200] * 1, pbc[200:], RRandom(5).bootstrap(200, 3))
    yield "bagged cohort: PBC", (*data, {"lda": {}}, defaults), True

    cohort, codes = _cohort_with_gaps()
    options = {"first": {"nRegGrid": 21}, "second": {"userSigma2": 2e5, "maxK": 2, "nRegGrid": 21}}
    data = (cohort[:72], codes[:72], cohort[72:], RRandom(6).bootstrap(72, 4))
    yield "bagged cohort: gaps and three classes", (*data, learners, options), True
    data = (cohort[:72], np.minimum(codes, 1)[:72], cohort[72:], RRandom(7).bootstrap(72, 2))
    yield "bagged cohort: no selection", (*data, {"naive_bayes": {}}, options), False


def _cohort_with_gaps() -> tuple[Cohort, Array]:
    """Two markers in unlike units, a number and a level. Some subjects lack each of the last three."""
    size, rng = 84, np.random.default_rng(20)
    (first, codes), (second, _) = scenario(5, size, 21), scenario(1, size, 22)
    codes = np.where(rng.random(size) < 1 / 3, 2, codes)
    values = 1000 * (second.values + 1.5 * np.repeat(codes == 2, second.counts))
    markers = {
        "first": Curves(first.times, first.values, first.offsets, np.arange(size)),
        "second": Curves(second.times, values, second.offsets, np.arange(size))[rng.random(size) > 0.15],
    }
    sites = np.array(["north", "south", "west"])[np.where(rng.random(size) < 0.4, codes, rng.integers(3, size=size))]
    table = pd.DataFrame({"age": 50 + 4 * codes + rng.normal(0, 8, size), "site": sites})
    return Cohort.from_curves(markers, table.mask(rng.random(table.shape) < 0.1)), codes
