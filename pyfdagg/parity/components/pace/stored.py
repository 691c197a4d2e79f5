"""The entries of a saved FPCA object, and what each should hold."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ...._numeric import EPS, Array
from ....fda.pace.fit import Fit
from ....fda.pace.r_options import from_r
from ....numerics.eigen import count_for, explained
from ....numerics.scores import Components
from ...judge import Bound, check, is_like
from ...tolerances import SAFETY
from ...verdicts import Check
from .answer import PACEAnswer

READ_ENTRIES = (
    *("workGrid", "obsGrid", "bwMu", "mu", "bwCov", "smoothedCov", "sigma2", "lambda", "cumFVE", "FVE", "phi"),
    *("fittedCov", "fittedCorr", "fitLambda", "rho", "xiEst", "xiVar", "selectK", "criterionValue"),
    *("optns", "inputData", "timings"),  # which are no results
)


def items_of(entry: object) -> list[Any]:
    """The elements of an R list, named or not."""
    return list(entry.values()) if isinstance(entry, dict) else entry if isinstance(entry, list) else []


@dataclass(frozen=True)
class Extras:
    """What an FPCA object holds besides the stages of a native fit."""

    observed_times: Array  # (p,)
    selected_count: int
    explained_share: float
    criterion: float | None
    fitted_correlation: Array | None  # (G, G)
    unused_rho: float | None  # fdapace stores 0 where conditional scores use none
    all_score_covariances: Array | None  # (n, L, L), for more components than were selected

    @classmethod
    def of_fit(cls, fit: Fit, basis: Components, correlation: Array | None, covariances: Array | None) -> Self:
        share = float(explained(basis.eigenvalues)[fit.model.n_components - 1])
        criterion = share if fit.options.n_components is None else fit.criterion
        unused = 0.0 if fit.options.scoring == "conditional" and fit.rho is None else None
        return cls(fit.scored.distinct, fit.model.n_components, share, criterion, correlation, unused, covariances)


@dataclass(frozen=True)
class StoredFPCA:
    answer: PACEAnswer
    extras: Extras

    @classmethod
    def of(cls, fit: Mapping[str, Any]) -> Self:
        """An absent entry is None, for the judge to find."""
        options = fit["optns"]

        def vector(name: str) -> Any:
            return None if fit.get(name) is None else np.atleast_1d(fit[name])

        count, every = np.size(fit.get("lambda", ())), stacked(fit.get("xiVar"))
        conditional, regularised = options["methodXi"] == "CE", options["methodRho"] != "vanilla"
        leading = every[:, :count, :count] if every is not None and every.ndim == 3 else every
        found: dict[str, Any] = {
            "data_type": from_r({"dataType": options["dataType"]})["data_type"],
            "grid": vector("workGrid"),
            "bw_mean": fit.get("bwMu"),
            "mean": vector("mu"),
            "bw_cov": fit.get("bwCov"),
            "covariance": fit.get("smoothedCov"),
            "sigma2": 0.0 if fit.get("sigma2") is None and not options["error"] else fit.get("sigma2"),
            "n_components": count,
            "eigenvalues": vector("lambda"),
            "cumulative_fve": vector("cumFVE"),
            "eigenfunctions": fit.get("phi"),
            "fitted_covariance": fit.get("fittedCov"),
            "regressed_eigenvalues": vector("fitLambda"),
            "rho": fit.get("rho") if regularised else None,
            "scores": fit.get("xiEst"),
            "score_covariances": leading if conditional else None,
        }
        others: dict[str, Any] = {
            "observed_times": vector("obsGrid"),
            "selected_count": fit.get("selectK"),
            "explained_share": fit.get("FVE"),
            "criterion": fit.get("criterionValue"),
            "fitted_correlation": fit.get("fittedCorr"),
            "unused_rho": None if regularised else fit.get("rho"),
            "all_score_covariances": every,
        }
        return cls(PACEAnswer(**found), Extras(**others))


def stacked(entry: object) -> Array | None:
    """(n, L, L) from a list of matrices; if they are not alike, a shape that matches nothing."""
    if entry is None:
        return None
    each = [np.atleast_2d(np.asarray(matrix, dtype=float)) for matrix in items_of(entry)]
    return np.array(each) if len({matrix.shape for matrix in each}) == 1 else np.zeros(0)


def stored_count(basis: Components, fit: Fit) -> int:
    """The components in `xiVar`, which fdapace does not cut down to the selected ones."""
    return count_for(basis.eigenvalues, fit.options.fve)


def correlation_of(covariance: Array) -> tuple[Array | None, Array]:
    """The correlation, if every variance is positive, and how far the covariance's rounding can move it."""
    spread = np.sqrt(covariance.diagonal())
    if not spread.all():
        return None, np.zeros(())
    products = np.outer(spread, spread)
    return covariance / products, SAFETY * EPS * len(spread) * (spread.max() / np.minimum.outer(spread, spread)) ** 2


def extra_checks(found: Extras, expected: Extras, bounds: Mapping[str, Bound], scale: float) -> list[Check]:
    """`scale` is the first eigenvalue."""
    checks = [
        check("observed_times", found.observed_times, expected.observed_times, "grid"),
        check("selected_count", found.selected_count, expected.selected_count, "exact"),
    ]
    for name in ("explained_share", "criterion", "fitted_correlation", "unused_rho"):
        value, wanted = getattr(found, name), getattr(expected, name)
        if value is not None or wanted is not None:
            checks.append(check(name, value, wanted, "estimate", bounds.get(name, Bound())))
    value, wanted = found.all_score_covariances, expected.all_score_covariances
    if value is not None or wanted is not None:
        bound = bounds.get("all_score_covariances", Bound())
        if value is not None and wanted is not None and value.ndim == 3:
            value, wanted, bound = _lined_up(value, wanted, bound, int(expected.selected_count))
        checks.append(check("all_score_covariances", value, wanted, "score", bound, scale))
    return checks


def _lined_up(found: Array, expected: Array, bound: Bound, selected: int) -> tuple[Array, Array, Bound]:
    """Past the selected components the file has no eigenfunctions, and so no signs.

    Each of those components gets the one sign that fits best. The last may also exist on one side only, if their
    eigenvalues are rounding; they then count as zero on the other.
    """
    size = max(found.shape[1], expected.shape[1])

    def padded(array: Array) -> Array:
        wider = np.pad(array, [(0, 0), (0, size - array.shape[1]), (0, max(0, size - array.shape[2]))])
        wider[np.isnan(array).all(axis=(1, 2))] = np.nan  # a curve without conditional scores
        return wider

    widened = Bound(padded(np.broadcast_to(bound.size, expected.shape)), bound.why)
    found, expected = padded(found), padded(expected)
    signs = np.ones(size)
    if is_like(np.nan_to_num(found), expected):
        overlap = np.nansum(found * expected, axis=0)
        for k in range(selected, size):
            signs[k] = -1.0 if overlap[k, :k] @ signs[:k] < 0 else 1.0
    return found, expected * np.outer(signs, signs), widened
