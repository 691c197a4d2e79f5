"""The least error possible in a scenario: that of the Bayes rule, which knows the true model."""

import functools
import itertools

import numpy as np
from scipy import stats

from ..._numeric import Array, softmax
from ...data.curves import Curves
from ...datasets.scenarios import OUTLIER_SHIFT, SCENARIOS, Scenario, eigenfunctions, make_scenario
from ...numerics.spline_basis import Summaries
from ...numerics.spline_density import log_densities


def true_probabilities(spec: Scenario, curves: Curves) -> Array:
    """(n, 2). A t-distributed score is a normal one with a random variance, integrated here on an even log grid."""
    scales, masses = np.ones(1), np.ones(1)
    if spec.heavy_tails:
        scales = np.exp(np.linspace(-3.0, 6.6, 13))
        masses = stats.invgamma(1.5, scale=0.5).pdf(scales) * scales
    outliers = [(0.0, 1 - spec.outlier_share), (OUTLIER_SHIFT, spec.outlier_share)][: 1 + (spec.outlier_share > 0)]
    states = np.array(list(itertools.product(range(len(outliers)), *[range(len(scales))] * 3)))
    shifts, shares = np.array(outliers)[states[:, 0]].T
    log_weights = np.log(shares) + np.log(masses[states[:, 1:]]).sum(axis=1)
    design, noises = (
        np.c_[np.ones(len(curves.times)), eigenfunctions(curves.times)],
        np.full((1, len(states)), spec.noise_variance),
    )
    found = []
    for label in (0, 1):
        data = Summaries.of(design, curves.values - spec.mean(label, curves.times), curves.offsets)
        variances = np.c_[
            np.full(len(states), 1e-12), scales[states[:, 1:]] * spec.eigenvalues(label)
        ]  # the shift is exact
        only = np.zeros(len(curves), np.int64)
        each = log_densities(
            data.gram, data.cross, data.squares, data.counts, only, shifts.copy(), variances[None], noises
        )
        top = (each := each + log_weights).max(axis=1)
        found.append(top + np.log(np.exp(each - top[:, None]).sum(axis=1)))
    return softmax(np.column_stack(found))


@functools.cache
def bayes_error(scenario: int, n: int = 20_000) -> tuple[float, float]:
    """The error and its standard error, as the mean of the smaller true probability over `n` simulated curves."""
    curves = make_scenario(scenario, n, scenario)[0]
    parts = [true_probabilities(SCENARIOS[scenario], curves[start : start + 500]) for start in range(0, n, 500)]
    risk = np.vstack(parts).min(axis=1)
    return float(risk.mean()), float(risk.std() / np.sqrt(n))
