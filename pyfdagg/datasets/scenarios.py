"""The nine simulation scenarios of Talafha, "Sparse Functional Data Classification via Bayesian Aggregation"."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .._numeric import Array, require_count
from .._types import Seed
from ..data.curves import Curves, offsets_from
from ..errors import require_choice
from ..rlang.random import numpy_stream

OUTLIER_SHIFT = 5.0


@dataclass(frozen=True)
class Scenario:
    model: str  # the classes differ in A: mean and variance; B: mean; C: variance
    heavy_tails: bool
    outlier_share: float
    extra_noise: float

    @property
    def noise_variance(self) -> float:
        return 0.25 + self.extra_noise

    def mean(self, label: Any, times: Array) -> Array:
        return times + np.where((label == 1) & (self.model != "C"), np.cos(times), np.sin(times))

    def eigenvalues(self, label: Any) -> Array:
        return np.multiply.outer(np.where((label == 1) & (self.model != "B"), 4.0, 1.0), [4.0, 2.0, 1.0])


SCENARIOS = {
    1: Scenario("A", False, 0.10, 0.0),
    2: Scenario("A", True, 0.10, 0.0),
    3: Scenario("A", True, 0.15, 0.1),
    4: Scenario("B", True, 0.0, 0.0),
    5: Scenario("B", False, 0.0, 0.0),
    6: Scenario("B", False, 0.10, 1.0),
    7: Scenario("C", True, 0.10, 0.1),
    8: Scenario("C", False, 0.10, 0.1),
    9: Scenario("C", True, 0.0, 1.0),
}


def eigenfunctions(times: Array) -> Array:
    """(len(times), 3), orthonormal on [0, 10]."""
    angle = np.pi * times / 5
    return np.column_stack([np.cos(angle), np.sin(2 * angle), np.cos(3 * angle)]) / np.sqrt(5)


def make_scenario(scenario: int, n: int = 200, random_state: Seed = None) -> tuple[Curves, Array]:
    """Return simulated curves of 5 to 10 points on [0, 10], and their labels, half 0 and half 1, in random order.

    Parameters
    ----------
    scenario : its number, from 1 to 9. The classes differ in mean and variance in 1 to 3, in mean alone in 4 to 6,
        and in variance alone in 7 to 9.
    n : the number of curves.
    random_state : a seed or a NumPy generator. With None, each call draws anew.
    """
    require_choice("scenario", int(scenario) if isinstance(scenario, np.integer) else scenario, SCENARIOS)
    spec, n, rng = SCENARIOS[scenario], require_count("n", n, 2), numpy_stream(random_state)
    labels = rng.permutation(np.arange(n) % 2)
    counts = rng.integers(5, 11, n)
    subject = np.repeat(np.arange(n), counts)
    times = rng.uniform(0, 10, len(subject))
    times = times[np.lexsort((times, subject))]
    scores = rng.standard_t(3, (n, 3)) / np.sqrt(3) if spec.heavy_tails else rng.standard_normal((n, 3))
    scores *= np.sqrt(spec.eigenvalues(labels))
    shifted = rng.permutation(n) < round(spec.outlier_share * n)
    values = spec.mean(labels[subject], times) + (eigenfunctions(times) * scores[subject]).sum(axis=1)
    values += OUTLIER_SHIFT * shifted[subject] + rng.normal(0, np.sqrt(spec.noise_variance), len(times))
    return Curves(times, values, offsets_from(counts), np.arange(n).astype(object)), labels
