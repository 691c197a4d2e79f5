"""A native PACE fit against fdapace's answer, stage by stage."""

import dataclasses
import functools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._numeric import EPS, Array
from ..curves import Curves
from ..pace.estimator import PACE, options_of
from ..pace.fit import Fit, fit_pace
from ..pace.sample import Sample
from .pace_bounds import ScoreBounds, eigenfunction_bounds, interpolation_loss, score_bounds
from .tolerances import SAFETY, TOLERANCES
from .verdicts import KNOWN, MATCH, MISMATCH, Check, check

STOCK = "within the error bound of fdapace's bilinear interpolation at these times."


@dataclass(frozen=True)
class NativePACE:
    estimator: PACE
    curves: Curves
    new: Curves | None
    new_scores: Array | None

    @classmethod
    def fitted(cls, estimator: PACE, curves: Curves, new: Curves | None) -> "NativePACE":
        estimator.fit(curves)
        return cls(estimator, curves, new, None if new is None else estimator.transform(new))

    @functools.cached_property
    def details(self) -> Fit:
        """The same fit, with the conditioning that the estimator does not keep."""
        return fit_pace(Sample.of(self.curves), options_of(self.estimator))


def stages(native: NativePACE, r: dict[str, Any], stock_bound: bool = False) -> list[Check]:
    """The checks in order, up to the first that leaves the later stages without a common input.

    With `stock_bound`, `r` is from unchanged fdapace and R is not at hand to show what its interpolation does.
    """
    checks = []
    for found in _stages(native, r, stock_bound):
        checks.append(found)
        if found.verdict != MATCH and not found.stage.endswith(("scores", "score_covariances")):
            break
    return checks


def _stages(native: NativePACE, r: dict[str, Any], stock_bound: bool) -> Iterator[Check]:
    pace, covariance = native.estimator, native.details.covariance
    yield check("data_type", pace.data_type_, r["data_type"], "exact")
    yield check("grid", pace.grid_, r["grid"], "grid")
    span, size = np.ptp(pace.grid_), np.abs(pace.covariance_).max()
    # Far from zero, a double holds a time only so finely; R's grid and ours may round differently.
    coarse = SAFETY * EPS * np.abs(pace.grid_).max() / span
    timing = "times this far from zero are held only so finely."
    if r.get("bw_mean") is not None:
        yield check("bw_mean", pace.bw_mean_, r["bw_mean"], "estimate")
    level = max(np.abs(r["mean"]).max(), np.sqrt(size))
    yield check("mean", pace.mean_, r["mean"], "estimate", coarse * level, timing, scale=level)
    if r.get("bw_cov") is not None:
        yield check("bw_cov", pace.bw_cov_, r["bw_cov"], "estimate")

    condition = np.ones(pace.covariance_.shape) if covariance.condition is None else covariance.condition
    a, b = np.unravel_index(condition.argmax(), condition.shape)
    why = (
        f"the local plane at times ({pace.grid_[a]:.6g}, {pace.grid_[b]:.6g}) has condition number "
        f"{condition.max():.1e}."
    )
    cancelled = EPS * np.abs(native.curves.values).max() * np.sqrt(size)  # residuals of values far from zero
    bound = SAFETY * (EPS * size + cancelled) * condition + coarse * size * np.sqrt(condition)
    if stock_bound and (covariance.condition is None or pace.user_grid):
        bound = bound + 2 * np.abs(np.diff(pace.covariance_)).max() * interpolation_loss(pace.grid_, pace.grid_)
        why = STOCK
    yield check("covariance", pace.covariance_, r["covariance"], "estimate", bound, why)
    why = f"the fit along the diagonal has condition number {covariance.noise_condition:.1e}."
    bound = (SAFETY * (EPS * size + cancelled) + coarse * size) * covariance.noise_condition
    yield check("sigma2", pace.sigma2_, r["sigma2"], "estimate", bound, why)

    difference = pace.covariance_ - r["covariance"]
    shift = (np.linalg.norm(difference, 2) + SAFETY * EPS * len(difference) * size) * span / (len(difference) - 1)
    every = native.details.model.basis.eigenvalues
    fewer = min(pace.n_components_, r["n_components"])
    if pace.n_components_ != r["n_components"] and _count_is_borderline(
        every, fewer, native.details.options.fve, shift
    ):
        yield Check("n_components", 1.0, np.inf, KNOWN, "the explained share is within rounding of its threshold.")
    yield check("n_components", pace.n_components_, r["n_components"], "exact")
    inherited = "it inherits the covariance's error."
    yield check("eigenvalues", pace.eigenvalues_, r["eigenvalues"], "estimate", shift, inherited)
    share = 2 * len(every) * shift / every.sum()
    yield check("cumulative_fve", pace.cumulative_fve_, r["cumulative_fve"], "estimate", share, inherited)

    turn = eigenfunction_bounds(pace.covariance_, difference, pace.eigenfunctions_)
    # The sign rule has nothing to go by where an eigenfunction is orthogonal to the mean.
    doubt = (
        (turn + TOLERANCES["estimate"].limit * np.linalg.norm(pace.eigenfunctions_, axis=0)) * level * len(difference)
    )
    undecided = np.abs(pace.mean_ @ pace.eigenfunctions_) <= doubt
    signs = np.where(undecided & ((pace.eigenfunctions_ * r["eigenfunctions"]).sum(axis=0) < 0), -1.0, 1.0)
    why = "its eigenvalue is too near another for the covariance to fix its direction."
    yield check("eigenfunctions", pace.eigenfunctions_ * signs, r["eigenfunctions"], "eigenfunction", turn, why)
    loss = size * interpolation_loss(pace.grid_, pace.grid_) * (stock_bound and pace.user_grid)
    bound = 4 * np.linalg.norm(difference, 2) + loss
    yield check("fitted_covariance", pace.fitted_covariance_, r["fitted_covariance"], "estimate", bound, inherited)
    drift = float((turn / np.abs(pace.eigenfunctions_).max(axis=0)).max())
    if r.get("regressed_eigenvalues") is not None:
        ours, theirs = pace.regressed_eigenvalues_, r["regressed_eigenvalues"]
        yield check("regressed_eigenvalues", ours, theirs, "estimate", drift * every[0], inherited)
    entry_error = np.abs(pace.fitted_covariance_ - r["fitted_covariance"]).max() + abs(pace.sigma2_ - r["sigma2"])
    if r.get("rho") is not None:
        yield check("rho", pace.rho_, r["rho"], "score")
    yield from _score_stages(native, r, signs, drift, entry_error, stock_bound)


def _count_is_borderline(eigenvalues: Array, fewer: int, fve: float, shift: float) -> bool:
    return bool(abs(eigenvalues[:fewer].sum() - fve * eigenvalues.sum()) <= 2 * len(eigenvalues) * shift)


def _score_stages(
    native: NativePACE, r: dict[str, Any], signs: Array, drift: float, entry_error: float, stock_bound: bool
) -> Iterator[Check]:
    pace, model = native.estimator, native.details.model

    def scores(stage: str, ours: Array, theirs: Array, bounds: ScoreBounds | None, rows: Any = ...) -> Check:
        bound, why = np.full(len(ours), drift * np.abs(ours).max()), "it inherits the eigenfunctions' error."
        if bounds is not None:
            bound = bound + bounds.rounding[rows]
            why = _conditioning(bounds.condition[rows].max())
        found = check(stage, ours * signs, theirs, "score", bound[:, None], why)
        if stock_bound and bounds is not None and found.verdict != MATCH:
            return _as_known(check(stage, ours * signs, theirs, "score", (bound + bounds.stock)[:, None], STOCK))
        return found

    if r.get("scores") is not None:
        bounds, sample = None, native.details.scored
        if pace.score_covariances_ is not None:
            bounds = score_bounds(model, sample, len(model.basis.eigenvalues), entry_error, None)
        seen = sample.counts > 0
        if not seen.all():
            absent = np.isnan(r["scores"][~seen]).all() and not pace.scores_[~seen].any()
            note = "fdapace gives NA for a curve with no time inside outPercent, and pyfdagg the prior mean 0."
            yield Check("empty_scores", 0.0, 0.0, KNOWN if absent else MISMATCH, note)
        yield scores("scores", pace.scores_ * seen[:, None], np.where(seen[:, None], r["scores"], 0), bounds)
        if bounds is not None and r.get("score_covariances") is not None:
            ours = pace.score_covariances_ * np.outer(signs, signs)
            theirs = np.where(seen[:, None, None], r["score_covariances"], ours)
            bound = bounds.spread + drift * pace.eigenvalues_[0] + (bounds.stock_spread if stock_bound else 0)
            why = STOCK if stock_bound else _conditioning(bounds.condition.max())
            found = check("score_covariances", ours, theirs, "score", bound[:, None, None], why, pace.eigenvalues_[0])
            yield _as_known(found) if stock_bound and found.note else found
    if native.new is None or native.new_scores is None:
        return
    new = Sample.of(native.new)
    by_formula = dataclasses.replace(model, training_times=None).score(new).values
    bounds = score_bounds(model, new, model.rank, entry_error, None)
    if model.training_times is None:
        yield scores("new_scores", native.new_scores, r["formula_scores"], bounds)
        return
    yield scores("formula_scores", by_formula, r["formula_scores"], bounds)
    if isinstance(r.get("new_scores"), np.ndarray):
        rows = np.atleast_1d(r["predicted"]).astype(int)
        bounds = score_bounds(model, new, model.rank, entry_error, model.training_times)
        yield scores("new_scores", native.new_scores[rows], r["new_scores"], bounds, rows)


def _conditioning(worst: float) -> str:
    if np.isinf(worst):
        return "a curve's covariance is singular, so R's answer for it is rounding noise."
    return f"a curve's covariance has condition number {worst:.1e}."


def _as_known(found: Check) -> Check:
    return dataclasses.replace(found, verdict=KNOWN) if found.verdict == MATCH else found
