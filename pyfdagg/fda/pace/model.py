"""A fitted decomposition, and how it scores new curves."""

from dataclasses import dataclass

import numpy as np

from ..._numeric import Array
from ..._stored import Stored
from ...numerics.interpolation import locate
from ...numerics.sample import Sample
from ...numerics.scores import (
    Components,
    Residuals,
    Scores,
    conditional_scores,
    integrated_scores,
    interpolated_noise_scores,
)


@dataclass(frozen=True)
class Model(Stored):
    """All that scoring needs. Outside the grid, the mean and the eigenfunctions keep their end values."""

    basis: Components  # every kept component
    mean: Array  # (G,)
    n_components: int
    rank: int  # components in a new curve's covariance
    noise: float  # the noise variance, or rho
    shrink: bool
    training_times: Array | None  # set when new curves are scored as fdapace's predict() scores them

    def check(self) -> None:
        """Raise unless the shapes agree. The kernels do not check bounds, and a model may come from a file."""
        size, kept = self.basis.functions.shape
        shapes = (self.basis.knots.shape, self.mean.shape, self.basis.eigenvalues.shape)
        if shapes != ((size,), (size,), (kept,)) or not (0 < self.n_components <= kept and 0 < self.rank <= kept):
            raise ValueError("The model's components are inconsistent.")
        for knots in (self.basis.knots, self.basis.knots if self.training_times is None else self.training_times):
            if knots.ndim != 1 or len(knots) < 2 or not (np.isfinite(knots).all() and (np.diff(knots) >= 0).all()):
                raise ValueError("The model's times are not in order.")

    def score(self, sample: Sample, method: str = "conditional", covariances: bool = False) -> Scores:
        """Scores of the sample's curves; its weights play no part."""
        if self.training_times is None:
            return self._by_formula(sample, method, covariances)
        # fdapace goes from the grid to the training times, and from there to the new times.
        cell, _ = locate(self.training_times, sample.distinct)
        knots = self.training_times[np.union1d(cell, cell + 1)]
        mean = np.interp(sample.times, knots, np.interp(knots, self.basis.knots, self.mean))
        curves, basis = Residuals(sample.times, sample.values - mean, sample.offsets), self.basis.at(knots)
        if method == "integration":
            return integrated_scores(curves, basis, self.n_components, self.noise if self.shrink else 0.0)
        scores, singular = interpolated_noise_scores(
            curves, basis, self.n_components, self.rank, self.noise, covariances
        )
        # fdapace has no answer outside the training range, so there too the formula stands in.
        beyond = (sample.times < self.training_times[0]) | (sample.times > self.training_times[-1])
        singular[sample.subject[beyond]] = True
        if singular.any():
            exact = self._by_formula(sample.reweighted(singular), method, covariances)
            scores.values[singular] = exact.values
            if scores.covariances is not None:
                scores.covariances[singular] = exact.covariances
        return scores

    def _by_formula(self, sample: Sample, method: str, covariances: bool) -> Scores:
        mean = np.interp(sample.distinct, self.basis.knots, self.mean)[sample.where]
        curves = Residuals(sample.times, sample.values - mean, sample.offsets)
        if method == "integration":
            return integrated_scores(curves, self.basis, self.n_components, self.noise if self.shrink else 0.0)
        return conditional_scores(curves, self.basis, self.n_components, self.rank, self.noise, covariances)
