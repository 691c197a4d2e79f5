"""The stages of PACE in order, each with the tolerance and the bound that apply to it."""

import dataclasses
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from ...._numeric import EPS, Array
from ....fda.pace.fit import Smoothed
from ....fda.pace.noise import FLOOR
from ...judge import Bound, check, is_like
from ...tolerances import SAFETY, TOLERANCES
from ...verdicts import KNOWN, Check, Overlay
from .answer import PACEAnswer
from .follow import Followed

LATER_STAGES = {  # those after the noise variance, with their kinds of tolerance
    "n_components": "exact",
    "eigenvalues": "estimate",
    "cumulative_fve": "estimate",
    "eigenfunctions": "eigenfunction",
    "fitted_covariance": "estimate",
    "regressed_eigenvalues": "estimate",
    "rho": "score",
    "scores": "score",
    "score_covariances": "score",
    "formula_scores": "score",
    "new_scores": "score",
}
_FAR = "times this far from zero are held only so finely."
_NEAR_TIE = "an eigenvalue is too near another for the covariance to fix its direction."
_DRAWN = 3  # eigenfunctions in the report's picture


@dataclass(frozen=True)
class Conditioning:
    """What the design and the size of the expected answer allow rounding to do to the smoothing."""

    size: float  # of the covariance
    level: float  # of the mean
    coarseness: float  # the rounding of a time, as a share of their range
    covariance: Bound
    sigma2: Bound

    @classmethod
    def of(cls, smoothed: Smoothed, expected: PACEAnswer) -> "Conditioning":
        covariance, grid = smoothed.covariance, smoothed.covariance.grid
        size = float(np.nanmax(np.abs(expected.covariance)))
        level = max(float(np.nanmax(np.abs(expected.mean))), np.sqrt(size))
        coarseness = SAFETY * EPS * np.abs(grid).max() / np.ptp(grid)
        # Residuals of values far from zero have lost digits before any product is formed.
        rounding = SAFETY * EPS * (size + np.abs(smoothed.sample.values).max() * np.sqrt(size))

        condition = np.ones((1, 1)) if covariance.condition is None else covariance.condition
        a, b = np.unravel_index(condition.argmax(), condition.shape)
        why = f"the local plane at times ({grid[a]:.6g}, {grid[b]:.6g}) has condition number {condition.max():.1e}."
        if condition.shape != np.shape(expected.covariance):
            condition = condition.max()
        surface = rounding * condition + coarseness * size * np.sqrt(condition)
        noise = (rounding + coarseness * size) * covariance.noise_condition
        return cls(
            size,
            level,
            coarseness,
            Bound(surface, _FAR if covariance.condition is None else why),
            Bound(noise, f"the fit along the diagonal has condition number {covariance.noise_condition:.1e}."),
        )

    @property
    def errors(self) -> tuple[float, float]:
        """How far two right fits may differ in the entries of a curve's covariance, and in its residuals."""
        rounding = TOLERANCES["estimate"].floor
        return (SAFETY * EPS + self.coarseness) * self.size, (rounding + self.coarseness) * self.level


def smoothing_checks(found: PACEAnswer, expected: PACEAnswer, conditioning: Conditioning) -> list[Check]:
    """The stages up to the noise variance."""
    size, level = conditioning.size, conditioning.level
    checks = [
        check("data_type", found.data_type, expected.data_type, "exact"),
        check("grid", found.grid, expected.grid, "grid"),
        *_if_any("bw_mean", found.bw_mean, expected.bw_mean, "estimate"),
        check("mean", found.mean, expected.mean, "estimate", Bound(conditioning.coarseness * level, _FAR), level),
        *_if_any("bw_cov", found.bw_cov, expected.bw_cov, "estimate"),
        check("covariance", found.covariance, expected.covariance, "estimate", conditioning.covariance),
    ]
    if expected.sigma2 in (0, FLOOR):  # set, not computed
        return [*checks, check("sigma2", found.sigma2, expected.sigma2, "estimate")]
    return [*checks, check("sigma2", found.sigma2, expected.sigma2, "estimate", conditioning.sigma2, size)]


def later_checks(found: PACEAnswer, expected: PACEAnswer, bounds: Mapping[str, Bound] | None = None) -> list[Check]:
    checks: list[Check] = []
    for name, kind in LATER_STAGES.items():
        bound = (bounds or {}).get(name, Bound())
        # A score's variance is what is left of an eigenvalue, and may be far smaller than that one's rounding.
        scale = float(expected.eigenvalues[0]) if name == "score_covariances" else None
        checks += _if_any(name, getattr(found, name), getattr(expected, name), kind, bound, scale)
    return checks


def _if_any(
    name: str, found: object, expected: object, kind: str, bound: Bound = Bound(), scale: float | None = None
) -> Iterator[Check]:
    """The check of a quantity that only some options give."""
    if found is not None or expected is not None:
        yield check(name, found, expected, kind, bound, scale)


def later_bounds(
    followed: Followed, expected: PACEAnswer, conditioning: Conditioning, solving: Mapping[str, Bound]
) -> dict[str, Bound]:
    """Bounds for an answer that was followed. `solving` has those that come from each curve's system."""
    count = expected.n_components
    timing = conditioning.coarseness * len(followed.basis.knots)  # R takes the grid's step from its first two points
    turn = followed.turn[:count] * np.sqrt(len(followed.basis.knots)) + timing
    bounds = {}
    for name in ("eigenvalues", "cumulative_fve", "fitted_covariance"):
        bounds[name] = Bound((timing + followed.turn.min()) * np.abs(getattr(expected, name)).max(), _FAR)
    bounds["eigenfunctions"] = Bound(turn * np.abs(expected.eigenfunctions).max(axis=0), _NEAR_TIE)
    if (regressed := expected.regressed_eigenvalues) is not None:  # on more components than may be reported
        widest = max(turn.max(), followed.own_turn[count : len(regressed)].max(initial=0.0))
        bounds["regressed_eigenvalues"] = Bound(widest * np.abs(np.nan_to_num(regressed)).max(), _NEAR_TIE)
    for name in ("scores", "score_covariances", "formula_scores", "new_scores"):
        if (value := getattr(expected, name)) is not None:
            own = solving.get(name, Bound(why=_NEAR_TIE))
            bounds[name] = Bound(own.size + turn.max() * np.abs(value[np.isfinite(value)]).max(initial=0.0), own.why)
    return bounds


def borderline_count(followed: Followed, count: object) -> Check | None:
    """A known difference, if `count` is not the followed fit's only because a share lies on its threshold."""
    ours, eigenvalues, options = followed.fit.model.n_components, followed.basis.eigenvalues, followed.fit.options
    if options.n_components is not None or not is_like(count, 0) or count == ours:
        return None
    fewer, more = sorted((ours, int(np.asarray(count))))
    shares = eigenvalues.cumsum() / eigenvalues.sum()
    between = shares[max(fewer, 1) - 1 : more - 1]
    if fewer < 1 or (np.abs(between - options.fve) > SAFETY * EPS * len(followed.basis.knots)).any():
        return None
    note = f"{fewer} components explain the asked share to within rounding, and one side takes {more}."
    return dataclasses.replace(check("n_components", ours, ours, "exact"), verdict=KNOWN, note=note)


def existence_is_borderline(smoothed: Smoothed) -> bool:
    """Whether a fixed number of components reaches eigenvalues that are zero to within rounding."""
    asked, values = smoothed.options.n_components, np.linalg.eigvalsh(smoothed.covariance.surface)[::-1]
    if not isinstance(asked, int) or asked > smoothed.options.max_components:
        return False
    return bool(abs(values[asked - 1]) <= SAFETY * EPS * len(values) * values[0])


def flipped(found: PACEAnswer, expected: PACEAnswer) -> Array:
    """The positions of the eigenfunctions that one answer has with the other's opposite sign."""
    if not is_like(found.eigenfunctions, expected.eigenfunctions):
        return np.array([], dtype=int)
    overlap = (found.eigenfunctions * expected.eigenfunctions).sum(axis=0)
    return np.flatnonzero(overlap < 0)


def aligning_signs(found: PACEAnswer, expected: PACEAnswer) -> Array:
    """(K,) -1 for the eigenfunctions that are `flipped`, and 1 for the others."""
    signs = np.ones(expected.eigenfunctions.shape[1])
    signs[flipped(found, expected)] = -1.0
    return signs


def overlays(python: PACEAnswer, r: PACEAnswer) -> list[Overlay]:
    if not all(is_like(getattr(python, name), getattr(r, name)) for name in ("grid", "mean", "eigenfunctions")):
        return []
    signs = aligning_signs(python, r)
    title = "Eigenfunctions" if (signs > 0).all() else "Eigenfunctions, with R's signs"
    return [
        Overlay("Mean", python.grid, python.mean[:, None], r.mean[:, None]),
        Overlay(title, python.grid, (python.eigenfunctions * signs)[:, :_DRAWN], r.eigenfunctions[:, :_DRAWN]),
    ]
