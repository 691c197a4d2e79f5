"""`sim` against arm's.

A draw is the estimate plus R's normal deviates along the principal axes of the covariance. LAPACK chooses each axis'
sign, and the axes themselves under tied variances, so two right answers can differ. Each side is therefore held to
its own choice: ours must be exactly the draws along the axes that LAPACK gives here, and R's the same deviates along
those axes after one mirroring or rotation that serves all the draws.
"""

import dataclasses

import numpy as np
import pandas as pd
import scipy.linalg

from ...._numeric import EPS, Array
from ....glm.fit import GLMFit
from ....glm.results import draw_covariance
from ....rlang.random import Start, r_stream
from ...judge import Bound, check, is_like, undecided
from ...tolerances import SAFETY
from ...verdicts import KNOWN, Comparison, Findings, agree, worst_of
from .derived import DRAWS
from .stages import GLMAnswer, precision_loss

_TIE = 1e-6  # variances this close, as a share of their own size, have no axes of their own
_LOST = "the covariance's smallest axes are lost in the rounding of its largest."


def judge_draws(found: pd.DataFrame | None, r: GLMAnswer, fit: GLMFit, seed: Start, count: int = DRAWS) -> Findings:
    """`fit` is the native fit, made apart from the answer on trial."""
    variances, axes = (part[..., ::-1] for part in scipy.linalg.eigh(draw_covariance(fit), driver="evr"))
    deviates = r_stream(seed).rnorm(len(axes) * count).reshape(len(axes), count)
    along = np.sqrt(np.maximum(variances, 0))[:, None] * deviates
    steps, spreads = (axes @ along).T, np.sqrt(draw_covariance(fit).diagonal())
    added = SAFETY * EPS * np.abs(fit.coefficients)  # a step is rounded when it is added to the estimate

    expected = pd.DataFrame(steps, columns=r.params.index)
    centred = found - fit.coefficients if is_like(found, expected) else found
    own = check("draws", centred, expected, "estimate", Bound(added, _LOST), spreads)
    if r.draws is None or not is_like(r.draws, expected):
        return Findings([worst_of([own, undecided("draws", "arm's sim fails on this fit.")])])

    theirs = axes.T @ (r.draws.to_numpy() - r.params.to_numpy()).T
    aligned, turned = _aligned(theirs, along, variances)
    # The covariance has a stage of its own. What the two differ by there must not count again.
    with np.errstate(all="ignore"):
        theirs_scaled = r.covariance.to_numpy() * (r.dispersion / r.scale)
        apart = np.nan_to_num(np.abs(draw_covariance(fit) - theirs_scaled) / np.outer(spreads, spreads)).max()
        apart = max(apart, abs(fit.dispersion / r.dispersion - 1))
    rounding = _rounding(variances, axes, precision_loss(r) + SAFETY * apart) * np.abs(deviates).max() + added
    of_r = check("draws", steps, (axes @ aligned).T, "estimate", Bound(rounding, _LOST), spreads)
    worst = worst_of([own, of_r])
    if not (turned and agree([own, of_r])):
        return Findings([worst])
    note = (
        f"sim does not give R's numbers. Every draw is R's, mirrored along {turned} of {len(axes)} axes whose "
        "direction LAPACK chose otherwise, so the two have the same distribution."
    )
    return Findings([dataclasses.replace(worst, verdict=KNOWN, note=note)])


def differs_only_in_draws(result: Comparison) -> bool:
    """Whether mirrored draws are its one known difference. They depend on the machine, so `strict` lets them pass."""
    stages = [one.stage for one in result.checks if one.verdict == KNOWN]
    return result.verdict == KNOWN and stages == ["draws"] and result.reason.startswith("draws")  # causes come first


def _aligned(theirs: Array, ours: Array, variances: Array) -> tuple[Array, int]:
    """R's (p, draws) coordinates turned towards ours within each tie, and the count of axes that this turned."""
    apart = -np.diff(variances) > _TIE * np.abs(variances[:-1])
    aligned, turned = theirs.copy(), 0
    for tie in np.split(np.arange(len(variances)), np.flatnonzero(apart) + 1):
        rotation = scipy.linalg.orthogonal_procrustes(theirs[tie].T, ours[tie].T)[0]
        aligned[tie] = rotation.T @ theirs[tie]
        if np.abs(aligned[tie] - theirs[tie]).max() > _TIE * np.abs(theirs[tie]).max():
            turned += len(tie)
    return aligned, turned


def _rounding(variances: Array, axes: Array, loss: float) -> Array:
    """(p,) how far rounding in the eigenvalue problem can move each coefficient of a draw with unit deviates."""
    roots = np.sqrt(np.maximum(variances, 0))
    error = SAFETY * EPS * variances[0] + loss * np.outer(roots, roots)
    gaps = np.maximum(np.abs(variances[:, None] - variances), _TIE * np.outer(roots, roots))
    with np.errstate(divide="ignore"):
        moved = np.minimum(1, error / gaps) * roots  # axis j, leaking into axis k
        np.fill_diagonal(moved, np.minimum(error.diagonal() / roots, np.sqrt(error.diagonal())))
    return np.abs(axes) @ moved.sum(axis=1)
