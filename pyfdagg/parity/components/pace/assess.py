"""A native PACE answer against fdapace's: directly, and where that fails, with rounding's choices set aside."""

import dataclasses
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ...._numeric import EPS, Array, lazy
from ....data.curves import Curves
from ....fda.pace.estimator import PACE, options_of
from ....fda.pace.fit import Fit, Smoothed, complete, smooth
from ....numerics.sample import Sample
from ....numerics.scores import conditional_scores
from ....rlang.random import Start
from ...judge import Bound, check, distance, undecided
from ...tolerances import CEILING, SAFETY
from ...trial import NOT_RECORDED
from ...verdicts import MATCH, MISMATCH, Findings, agree, by_stage, worst_of
from .answer import PACEAnswer
from .follow import Followed, follow
from .stages import (
    Conditioning,
    aligning_signs,
    borderline_count,
    flipped,
    later_bounds,
    later_checks,
    smoothing_checks,
)
from .systems import CurveSystem, Solved, formula_systems, has_singular_curve, new_curve_systems, solve_all

_EMPTY = "fdapace gives NA for a curve with no time inside outPercent; the scores were checked to be the prior mean, 0."
_SINGULAR = (
    "A curve's covariance is singular, so fdapace's scores for it are rounding noise; ours were checked against the "
    "limit of the formula, on R's components."
)
_ON_KNOTS = (
    "For a new curve, predict()'s interpolated covariance is singular, and its scores are rounding noise; ours were "
    "checked against the published formula."
)
_UNPREDICTED = "predict() gives no scores for {} of the new curves; ours were checked against the documented rule."


@dataclass(frozen=True)
class PlainFit:
    """The native fit of the input, made apart from the answer on trial."""

    smoothed: Smoothed
    fit: Fit
    new: Sample | None

    @classmethod
    def of(
        cls,
        curves: Curves,
        options: Mapping[str, Any],
        seed: Start,
        new: Curves | None = None,
        new_times: str = "fdapace",
        rounded: bool = True,
    ) -> Self:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            checked = options_of(PACE.from_r_options(options, seed, new_times=new_times))
        smoothed = smooth(Sample.of(curves, rounded), checked)
        fit = complete(smoothed, smoothed.components(), conditional_scores, True)
        return cls(smoothed, fit, None if new is None else Sample.of(new))

    @lazy
    def answer(self) -> PACEAnswer:
        return PACEAnswer.of_fit(self.fit, self.new)


def assess(ours: PACEAnswer, r: PACEAnswer, plain: PlainFit) -> Findings:
    # An estimator scores new curves in one way only. The published formula is checked on the native code as well.
    ours = dataclasses.replace(ours, formula_scores=plain.answer.formula_scores)
    ours, r, gaps = _without_gaps(ours, r, plain.fit)
    absent = 0 if r.new_scores is None else int(np.isnan(r.new_scores).any(axis=1).sum())
    if absent and plain.fit.model.training_times is not None:
        gaps += Findings([], remarks=[_UNPREDICTED.format(absent)])
    conditioning = Conditioning.of(plain.smoothed, r)
    early, direct = smoothing_checks(ours, r, conditioning), later_checks(ours, r)
    if (agree(direct) and not absent) or worst_of(early).verdict == MISMATCH:
        return Findings([*early, *direct]) + gaps
    return Findings(early) + _through_choices(ours, r, plain, conditioning) + gaps


def _without_gaps(ours: PACEAnswer, r: PACEAnswer, fit: Fit) -> tuple[PACEAnswer, PACEAnswer, Findings]:
    """Deal with the quantities that only we have."""
    findings = Findings([])
    if r.scores is None:
        ours = ours.without_scores()
        findings += Findings([], remarks=["With imputeScores = FALSE, the training scores are no part of the answer."])
    elif (empty := fit.scored.counts == 0).any() and len(r.scores) == len(empty) and np.isnan(r.scores[empty]).all():
        covariances = r.score_covariances
        if covariances is not None:
            covariances = np.where(empty[:, None, None], np.diag(r.eigenvalues), covariances)
        r = dataclasses.replace(r, scores=np.where(empty[:, None], 0.0, r.scores), score_covariances=covariances)
        findings += Findings([], [_EMPTY])
    if r.regressed_eigenvalues is None and fit.regressed_eigenvalues is not None:
        ours = dataclasses.replace(ours, regressed_eigenvalues=None)
        findings += Findings([undecided("regressed_eigenvalues", f"fdapace's helper gave none. {NOT_RECORDED}")])
    return ours, r, findings


def _through_choices(ours: PACEAnswer, r: PACEAnswer, plain: PlainFit, conditioning: Conditioning) -> Findings:
    """Two comparisons in place of one: R against the native code, and that against the answer on trial.

    In each, the native code continues from the other's covariance and axes.
    """
    error = float(np.max(conditioning.covariance.size))
    theirs = follow(plain.smoothed, r, conditional_scores, error)
    native = _answer_of(theirs, plain.new, r)
    count = borderline_count(theirs, r.n_components)
    common = min(native.n_components, r.n_components)
    if count is not None:
        native, r = native.first(common), r.first(common)
    if native.n_components != r.n_components:
        return Findings(later_checks(ours, r))

    expected, solving, causes = _with_rules(r, theirs, plain.new, conditioning)
    bounds = later_bounds(theirs, expected, conditioning, solving)
    if plain.smoothed.options.rho == "trunc" and has_singular_curve(theirs.fit.residuals, theirs.basis, r.sigma2):
        bounds["rho"] = Bound(np.inf, "its search starts from the scores of a singular system.")
    checks = [theirs.eigen_equation, *later_checks(native, expected, bounds), *([count] if count else [])]

    own_checks = later_checks(ours, _like(plain.answer, r))
    if not agree(own_checks):
        own = follow(plain.smoothed, ours, conditional_scores, error)
        own_answer = _answer_of(own, plain.new, r)
        ours = dataclasses.replace(ours, formula_scores=own_answer.formula_scores)
        same_shape = own_answer.n_components == expected.n_components
        own_checks = [own.eigen_equation, *later_checks(ours, own_answer, bounds if same_shape else None)]
    merged = by_stage([*own_checks, *checks])
    return Findings(merged, causes) + (_choices(ours, r, theirs, common) if agree(merged) else Findings([]))


def _answer_of(followed: Followed, new: Sample | None, r: PACEAnswer) -> PACEAnswer:
    return _like(dataclasses.replace(PACEAnswer.of_fit(followed.fit, new), rho=followed.rho), r)


def _like(answer: PACEAnswer, r: PACEAnswer) -> PACEAnswer:
    """Without the quantities that `_without_gaps` took out."""
    if r.scores is None:
        answer = answer.without_scores()
    return dataclasses.replace(answer, regressed_eigenvalues=None) if r.regressed_eigenvalues is None else answer


def _with_rules(
    r: PACEAnswer, theirs: Followed, new: Sample | None, conditioning: Conditioning
) -> tuple[PACEAnswer, dict[str, Bound], list[str]]:
    """R's answer with the documented rules in place of its unusable scores; their bounds; and the causes."""
    model, basis = theirs.fit.model, theirs.basis
    eigenvalues, kept = basis.eigenvalues[: r.n_components], len(basis.eigenvalues)
    values: dict[str, Array] = {}
    bounds: dict[str, Bound] = {}
    causes = []

    def stand_in(name: str, rule: Array, bound: Bound, rows: Array) -> bool:
        """Use the rule for `rows`, and say whether R has numbers there that are other than the rule's."""
        found = getattr(r, name)
        values[name], bounds[name] = found.copy(), bound
        values[name][rows] = rule[rows]
        return check(name, np.where(np.isnan(found), values[name], found), values[name], "score").verdict != MATCH

    def solved(systems: list[CurveSystem], rank: int) -> Solved:
        return solve_all(systems, eigenvalues, (rank, model.noise), conditioning.errors)

    if r.scores is not None and r.score_covariances is not None and len(r.scores) == len(theirs.fit.scores.values):
        training = solved(list(formula_systems(theirs.fit.residuals, basis, kept, model.noise)), kept)
        differs = stand_in("scores", training.scores, training.score_bound, training.singular)
        differs |= stand_in("score_covariances", training.covariances, training.covariance_bound, training.singular)
        if differs:
            causes.append(_SINGULAR)
    if new is not None and r.new_scores is not None:
        formula_rows, used_rows = new_curve_systems(model, new)
        formula, used = solved(formula_rows, model.rank), solved(used_rows, model.rank)
        if stand_in("formula_scores", formula.scores, formula.score_bound, formula.singular):
            causes.append(_SINGULAR)
        by_formula = np.array([a is b for a, b in zip(formula_rows, used_rows)])
        rule = np.where(by_formula[:, None], values["formula_scores"], used.scores)
        if stand_in("new_scores", rule, used.score_bound, by_formula | np.isnan(r.new_scores).any(axis=1)):
            causes.append(_SINGULAR if model.training_times is None else _ON_KNOTS)
    return dataclasses.replace(r, **values), bounds, causes  # type: ignore[arg-type]


def _choices(ours: PACEAnswer, r: PACEAnswer, theirs: Followed, count: int) -> Findings:
    """Say which of the open choices the two sides made differently."""
    ours = ours.first(count)
    signs = aligning_signs(ours, r)
    if distance(ours.eigenfunctions * signs, r.eigenfunctions) > CEILING or (
        distance(ours.fitted_covariance, r.fitted_covariance) > CEILING
    ):
        return Findings([], [describe_axes(theirs)])
    return Findings([], remarks=describe_signs(flipped(ours, r)))


def describe_axes(followed: Followed) -> str:
    if not followed.turned:
        return (
            "The components inherit the covariance's error; the later stages agree once both start from one covariance."
        )
    reported = followed.basis.eigenvalues[: followed.fit.model.n_components]
    if (rank := int((reported > SAFETY * EPS * reported[0]).sum())) < len(reported):
        return (
            f"The covariance has rank {rank}, so the later components are rounding noise on both sides. They solve the "
            "eigenvalue equation, and the later stages agree once both start from the same ones."
        )
    return (
        "Eigenvalues are tied, so rounding chooses the axes within their subspace. Both choices solve the eigenvalue "
        "equation, and the later stages agree once both start from the same axes."
    )


def describe_signs(positions: Array) -> list[str]:
    if not len(positions):
        return []
    numbers = ", ".join(str(k + 1) for k in positions)
    return [f"Signs were aligned for eigenfunction {numbers}: it is orthogonal to the mean, so rounding sets its sign."]
