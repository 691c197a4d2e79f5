"""A saved FPCA object against the native code with fdapace's interpolation put back in. R is not needed."""

import dataclasses

import numpy as np

from ...._numeric import EPS, Array
from ....fda.pace.fit import Smoothed
from ....numerics.interpolation import interpolate_surface
from ...judge import Bound, check, distance
from ...tolerances import CEILING, SAFETY, TOLERANCES
from ...verdicts import MISMATCH, UNJUDGED, Check, Findings, agree, worst_of
from .answer import PACEAnswer
from .assess import PlainFit, describe_axes, describe_signs
from .follow import Followed, follow
from .stages import Conditioning, borderline_count, flipped, later_bounds, later_checks, smoothing_checks
from .stored import Extras, StoredFPCA, correlation_of, extra_checks, stored_count
from .systems import formula_systems, has_singular_curve, solve_all
from .unchanged import UnchangedScorer, interpolate_unchanged

ROUNDING = "the rounding in fdapace's interpolation at these times cannot be bounded tightly enough."
NOISE = "a curve's covariance is singular, or nearly so, and fdapace's scores for it are rounding noise."


def reproduce(stored: StoredFPCA, plain: PlainFit, imputed: bool) -> Findings:
    """Every entry of the file, against what unchanged fdapace should have written. `imputed` is its imputeScores."""
    found, right = stored.answer, plain.answer
    places = [
        check("grid", found.grid, right.grid, "grid"),
        check("observed_times", stored.extras.observed_times, plain.fit.scored.distinct, "grid"),
    ]
    if not agree(places):
        return Findings(places)
    # Which cell a time falls in can turn on its last digit, so the file's own times are used from here on.
    grid = plain.smoothed.covariance.grid if plain.smoothed.options.user_grid else found.grid
    observed = stored.extras.observed_times

    smoothed, conditioning = plain.smoothed, Conditioning.of(plain.smoothed, right)
    early = smoothing_checks(found, right, conditioning)
    if not agree(early):
        smoothed, expected, conditioning = _smoothed_unchanged(plain, right, conditioning, grid, observed)
        early = smoothing_checks(found, expected, conditioning)
    if worst_of(early).verdict == MISMATCH:
        return Findings(early)

    scorer = UnchangedScorer(grid, observed)
    followed = follow(smoothed, found, scorer, float(np.max(conditioning.covariance.size)))
    later = _later_checks(stored, followed, scorer, conditioning, imputed)
    findings = Findings([*early, followed.eigen_equation, *later, *_own_scores(plain, conditioning)])
    if not agree(findings.checks):
        return findings
    if followed.turned and distance(np.abs(found.eigenfunctions), np.abs(right.eigenfunctions)) > CEILING:
        return findings + Findings([], [describe_axes(followed)])
    return findings + Findings([], remarks=describe_signs(flipped(found, right)))


def search_is_disturbed(plain: PlainFit) -> bool:
    """Whether fdapace's interpolation is far enough off to change which covariance bandwidth wins its search."""
    return isinstance(plain.fit.options.bw_cov, str) and interpolation_is_inexact(plain)


def interpolation_is_inexact(plain: PlainFit) -> bool:
    """Whether fdapace's is visibly off at these times."""
    covariance = plain.smoothed.covariance
    middles = (covariance.grid[1:] + covariance.grid[:-1]) / 2
    unchanged = interpolate_unchanged(covariance.grid, covariance.surface, middles)[0]
    exact = interpolate_surface(covariance.grid, covariance.surface, middles)
    return distance(unchanged, exact) > TOLERANCES["score"].limit


def _smoothed_unchanged(
    plain: PlainFit, right: PACEAnswer, conditioning: Conditioning, grid: Array, observed: Array
) -> tuple[Smoothed, PACEAnswer, Conditioning]:
    """The covariance where fdapace interpolates it: from a given or cross-sectional one, and to a user grid."""
    smoothed, covariance = plain.smoothed, plain.smoothed.covariance
    surface, error, noise = covariance.surface, np.zeros(()), conditioning.sigma2
    if covariance.source is not None:
        knots, table = covariance.source
        same_times = smoothed.options.covariance is None and len(knots) == len(observed)
        if not (same_times and np.array_equal(observed, grid)):  # then fdapace does not interpolate
            surface, error = interpolate_unchanged(observed if same_times else knots, table, grid)
        if smoothed.options.covariance is not None and smoothed.options.sigma2 is None:  # it rests on that diagonal
            moved = (np.abs(surface - covariance.surface) + error).diagonal().max()
            noise = Bound(noise.size + moved, ROUNDING)
    smoothed = dataclasses.replace(smoothed, covariance=dataclasses.replace(covariance, surface=surface))
    if smoothed.options.user_grid:
        surface, error = interpolate_unchanged(grid, surface, observed, error)
    bound = Bound(conditioning.covariance.size + error, ROUNDING) if error.any() else conditioning.covariance
    widened = dataclasses.replace(conditioning, covariance=bound, sigma2=noise)
    return smoothed, dataclasses.replace(right, covariance=surface), widened


def _later_checks(
    stored: StoredFPCA, followed: Followed, scorer: UnchangedScorer, conditioning: Conditioning, imputed: bool
) -> list[Check]:
    fit, basis, found = followed.fit, followed.basis, stored.answer
    expected = dataclasses.replace(PACEAnswer.of_fit(fit, None), rho=followed.rho)
    count, every = fit.model.n_components, stored_count(basis, fit)
    solving: dict[str, Bound] = {}
    covariances: Array | None = np.full((len(fit.scores.values), every, every), np.nan)
    if not imputed:
        expected, covariances = expected.without_scores(), None
    elif fit.options.scoring == "conditional":
        systems = scorer.systems(fit.residuals, basis, fit.model.noise)
        solved = solve_all(systems, basis.eigenvalues[:every], errors=conditioning.errors)
        why = NOISE if has_singular_curve(fit.residuals, basis, fit.model.noise) else ROUNDING
        spread = np.asarray(solved.covariance_bound.size)
        solving["scores"] = Bound(np.asarray(solved.score_bound.size)[:, :count], why)
        solving["score_covariances"] = Bound(spread[:, :count, :count], why)
        empty = fit.scored.counts == 0  # fdapace gives NA for these
        covariances = np.where(empty[:, None, None], np.nan, solved.covariances)
        expected = expected.blank(empty)
        solving["all_score_covariances"] = Bound(spread + followed.turn.max() * basis.eigenvalues[0], why)

    bounds = solving | later_bounds(followed, expected, conditioning, solving)
    if isinstance(fit.options.rho, str) and fit.rho is not None and "scores" in solving:
        largest = np.abs(solved.scores).max()
        bounds["rho"] = Bound(fit.rho * 2 * np.max(solving["scores"].size) / largest, ROUNDING)
    loadings = basis.loadings[:, : fit.model.rank]
    correlation, correlation_error = correlation_of(loadings @ loadings.T)
    if fit.options.user_grid:
        surface, error = interpolate_unchanged(scorer.grid, loadings @ loadings.T, scorer.observed)
        expected = dataclasses.replace(expected, fitted_covariance=surface)
        bounds["fitted_covariance"] = Bound(bounds["fitted_covariance"].size + error, ROUNDING)
        if correlation is not None:
            correlation, correlation_error = interpolate_unchanged(
                scorer.grid, correlation, scorer.observed, correlation_error
            )
    if fit.criterion is not None:  # R solves each curve's system for it, however small the noise
        condition = len(basis.knots) * conditioning.size / (fit.model.noise or conditioning.size)
        bounds["criterion"] = Bound(SAFETY * EPS * condition * abs(fit.criterion), NOISE)
    inherited = bounds["cumulative_fve"]
    bounds["fitted_correlation"] = Bound(correlation_error + inherited.size, "a variance is nearly zero.")

    extras = Extras.of_fit(fit, basis, correlation, covariances)
    if (borderline := borderline_count(followed, found.n_components)) is not None:
        return [dataclasses.replace(borderline, verdict=UNJUDGED)]
    return [*later_checks(found, expected, bounds), *extra_checks(stored.extras, extras, bounds, basis.eigenvalues[0])]


def _own_scores(plain: PlainFit, conditioning: Conditioning) -> list[Check]:
    """The reproduction goes around the native scoring code, so that is checked against the plain formula."""
    fit, basis = plain.fit, plain.smoothed.components()
    if fit.options.scoring != "conditional":
        return []
    kept, noise = len(basis.eigenvalues), fit.model.noise
    systems = formula_systems(fit.residuals, basis, kept, noise)
    solved = solve_all(systems, basis.eigenvalues[: fit.model.n_components], (kept, noise), conditioning.errors)
    return [check("native_scores", fit.scores.values, solved.scores, "score", solved.score_bound)]
