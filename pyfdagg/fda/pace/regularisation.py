"""fdapace's rho: a variance used in place of the noise variance when scoring."""

import numpy as np

from ..._numeric import Array
from ...numerics.interpolation import interpolate_rows, trapezoid_weights
from ...numerics.sample import Sample
from ...numerics.scores import Components, Residuals, Scorer

SUBSAMPLE = 2048


def select_rho(
    residuals: Sample, mean_square: float, basis: Components, count: int, sigma2: float, rule: str, scorer: Scorer
) -> float:
    """The candidate at which the fitted curves vary as much as the first `count` eigenvalues say.

    `residuals` holds the centred curves, and `mean_square` is the squared mean plus those eigenvalues, averaged
    over time.
    """
    curves = Residuals(residuals.times, residuals.values, residuals.offsets)
    weights = residuals.weights * (residuals.counts > 0)
    functions = basis.functions[:, :count]

    def scores(noise: float) -> Array:
        return scorer(curves, basis, count, len(basis.eigenvalues), noise, False).values

    if rule == "ridge":
        candidates = np.exp(np.linspace(-13, -1.5, 50)) * np.sqrt(mean_square)
    else:
        at_times = interpolate_rows(basis.knots, functions, residuals.times)
        shares = (weights / weights.sum() / np.maximum(residuals.counts, 1))[residuals.subject]
        for _ in range(2):
            fitted = (at_times * scores(sigma2)[residuals.subject]).sum(axis=1)
            sigma2 = float(shares @ (residuals.values - fitted) ** 2)
        candidates = np.linspace(1, 10, 50) * sigma2
    gram = functions.T @ (functions * trapezoid_weights(basis.knots)[:, None])

    def distance(rho: float) -> float:
        found = scores(rho)
        found -= weights @ found / weights.sum()
        variance = weights @ ((found @ gram) * found).sum(axis=1) / (weights.sum() - 1)
        return abs(basis.eigenvalues[:count].sum() - variance)

    return float(min(candidates, key=distance))
