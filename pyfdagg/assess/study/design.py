"""What a study runs: its settings, its benchmarks, and one repetition."""

import functools
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._numeric import Array, require_count
from ...data.curves import Curves
from ...data.labels import encode_labels
from ...datasets import load_bone, load_ecg, load_growth, load_pbc, make_scenario, sparsify
from ...errors import require_choice
from ...fda.pace.estimator import PACE
from ..metrics import measure
from ..split import ALL_CLASSIFIERS, run_split

PAPER_BENCHMARKS = (*(f"scenario{k}" for k in range(1, 10)), "growth", "bone", "ecg")
BENCHMARKS = (*PAPER_BENCHMARKS, "pbc")  # a benchmark's position seeds it, so new ones go last
SPARSIFIED = {"growth": (12, 15), "ecg": (10, 12)}
DRAW_REPETITIONS = 40
_LOADERS = {"growth": load_growth, "bone": load_bone, "ecg": load_ecg, "pbc": load_pbc}


@dataclass(frozen=True)
class Settings:
    benchmarks: tuple[str, ...] = BENCHMARKS
    classifiers: tuple[str, ...] = ALL_CLASSIFIERS
    repetitions: int = 500
    resamples: int = 100
    draws: int = 10  # further sparsifications of growth and ECG, each for the first DRAW_REPETITIONS splits
    seed: int = 0
    new_times: str = "exact"

    def __post_init__(self) -> None:
        for field, known in (("benchmarks", BENCHMARKS), ("classifiers", ALL_CLASSIFIERS)):
            for name in getattr(self, field) or [None]:
                require_choice(field[:-1], name, known)
            object.__setattr__(self, field, tuple(name for name in known if name in getattr(self, field)))
        for field, least in (("repetitions", 1), ("resamples", 1), ("draws", 0), ("seed", 0)):
            require_count(field, getattr(self, field), least)
        require_choice("new_times", self.new_times, ("exact", "fdapace"))

    def keys(self) -> list["Key"]:
        """Every repetition, ordered so that an unfinished study covers all benchmarks evenly."""
        return [
            (benchmark, draw, repetition)
            for repetition in range(self.repetitions)
            for benchmark in self.benchmarks
            for draw in range(1 + self.draws if benchmark in SPARSIFIED and repetition < DRAW_REPETITIONS else 1)
        ]


Key = tuple[str, int, int]  # benchmark, sparsification, repetition
QUICK = Settings(tuple(name for name in BENCHMARKS if name != "bone"), repetitions=10, resamples=50, draws=0)


@functools.cache
def real_data(benchmark: str, draw: int, seed: int) -> tuple[Curves, Array]:
    curves, labels = _LOADERS[benchmark]()  # type: ignore[operator]
    if benchmark in SPARSIFIED:
        curves = sparsify(curves, SPARSIFIED[benchmark], np.random.default_rng([seed, 1000, draw]))
    return curves, encode_labels(labels, len(curves))[1]


@dataclass(frozen=True)
class Task:
    """One repetition. It carries any real data, so that a remote worker needs no files."""

    key: Key
    classifiers: tuple[str, ...]
    settings: Settings
    data: tuple[Curves, Array] | None

    @classmethod
    def of(cls, key: Key, classifiers: tuple[str, ...], settings: Settings) -> "Task":
        return cls(key, classifiers, settings, real_data(key[0], key[1], settings.seed) if key[0] in _LOADERS else None)

    def split(self) -> tuple[Curves, Array, Array, Array, int]:
        """The curves, their class codes, the training and test indices, and the seed of the fits."""
        benchmark, _, repetition = self.key
        rng = np.random.default_rng([self.settings.seed, BENCHMARKS.index(benchmark), repetition])
        curves, codes = self.data or make_scenario(int(benchmark.removeprefix("scenario")), 200, rng)
        order = rng.permutation(len(curves))
        size = round(len(curves) * 2 / 3) if self.data else 100
        return curves, codes, order[:size], order[size:], int(rng.integers(2**31))


def run_task(task: Task) -> dict[str, Any]:
    """A line of results. A failure is a result too: it is stored and counted, never redrawn."""
    line: dict[str, Any] = dict(zip(("benchmark", "draw", "repetition"), task.key), classifiers=task.classifiers)
    curves, codes, train, test, seed = task.split()
    pace = PACE(data_type="sparse", new_times=task.settings.new_times)
    try:
        outcome = run_split(curves, codes, train, test, task.classifiers, task.settings.resamples, seed, pace)
    except (ValueError, ArithmeticError) as error:
        return line | {"failure": f"{type(error).__name__}: {error}"}
    results = [
        {"classifier": classifier, "aggregation": aggregation, **measure(found, codes[test])}
        for (classifier, aggregation), found in outcome.probabilities.items()
    ]
    return line | {"facts": outcome.facts, "results": results}
