"""Threats to a study's validity that its data show, before any model is fitted."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy import stats

from ..._numeric import Array
from ...data.covariates import level_text
from ...data.follow_up import FollowUp, is_after
from ...errors import listed
from .. import intervals
from ..metrics import area
from ..sample_size import FEW_EVENTS
from .audited import Audited, Target

# Each flag in a few words, for the headline. The gravest come first.
THREATS = {
    "after_outcome": "visits after the event",
    "proxy": "a covariate that all but gives the outcome",
    "missingness": "missing data that give the outcome away",
    "duplicates": "subjects entered twice",
    "visit_times": "visit times that predict the outcome",
    "censoring": "unequal follow-up",
    "few_events": "too few events",
}
_PROXY_AUC, _PROXY_SURELY = 0.92, 0.8  # the second is for the low end of its interval
_PROXY_SHARE = 0.9  # of the variance of a numeric outcome's ranks
_PROXY_BINS, _PROXY_FOLDS = 10, 5
_LEAST_IN_LEVEL = 20  # subjects on average; with fewer, the mean outcome of a level comes from other folds
_PURE_LEVEL, _PURE_P = 0.97, 1e-6  # the share of a level that is in one class, and its p-value
_MOST_IN_CLASS = 0.6  # of all subjects; a level with none of a rare class is no surprise
_TELLING_AUC, _TELLING_P = 0.62, 0.002  # of missingness; the second is shared among all that are tested
_LATE_EVENTS = 0.1  # share of the events that may come after a subject's follow-up has ended
_OFTEN_SHORT = 0.1  # share of the subjects without the event
_HEAVY_WEIGHT = 5.0


def threats_in(audited: Audited) -> dict[str, str]:
    """By flag. A text is empty if there is no such threat."""
    return {
        "after_outcome": _after_outcome(audited),
        "proxy": _proxy(audited),
        "missingness": _missingness(audited),
        "duplicates": _duplicates(audited),
        "censoring": "" if audited.follow_up is None else _censoring(audited, audited.follow_up),
        "few_events": _few_events(audited),
    }


def _after_outcome(audited: Audited) -> str:
    if (follow_up := audited.follow_up) is None:
        return ""
    cohort, last = audited.cohort, np.full(len(audited.cohort), -np.inf)
    for name in cohort.markers:
        curves, has = cohort.curves(name), cohort.has(name)
        last[has] = np.maximum(last[has], curves.times[curves.offsets[1:] - 1])
    if not (is_late := follow_up.had_event & is_after(last, follow_up.times)).any():
        return ""
    return (
        f"{is_late.sum():,} of the {follow_up.had_event.sum():,} subjects with the event have visits after it "
        f"({listed(cohort.ids[is_late].tolist())}). A model can read the outcome from those, and does not predict it. "
        "Give a landmark and a horizon, so that only earlier visits count."
    )


def _censoring(audited: Audited, follow_up: FollowUp) -> str:
    if audited.window.horizon is not None:
        if (weight := audited.target.weights.max()) <= _HEAVY_WEIGHT:
            return ""
        return (
            f"Only about {1 / weight:.0%} of the subjects could be followed to the horizon, so each of those "
            f"stands for {weight:.0f}, and the figures rest on few. Choose an earlier horizon."
        )
    late = np.quantile(follow_up.times[follow_up.had_event], 1 - _LATE_EVENTS, method="lower")
    is_short = follow_up.times[~follow_up.had_event] < late
    if is_short.mean() < _OFTEN_SHORT:
        return ""
    return (
        f"Follow-up is unequal: {is_short.sum():,} of the {len(is_short):,} subjects without the event were last seen "
        f"before time {late:.4g}, when events were still occurring. They count as if they never had it, so the "
        "probabilities are no risks. Give a landmark and a horizon, and censoring is weighted for."
    )


def _duplicates(audited: Audited) -> str:
    if not (sets := audited.duplicates()):
        return ""
    shown = [" = ".join(map(str, own)) for own in sets]
    return (
        f"{sum(map(len, sets)) - len(sets):,} subjects repeat another's visits, exactly or after rounding: "
        f"{listed(shown)}. Copies were kept on one side of every split. Remove them before you fit a model."
    )


def _few_events(audited: Audited) -> str:
    target = audited.target
    if target.is_numeric:
        return ""
    counts = [len(np.unique(audited.copies[target.truth == k])) for k in range(len(target.classes))]
    if (fewest := min(counts)) > FEW_EVENTS:
        return ""
    return (
        f"The class {target.classes.tolist()[counts.index(fewest)]!r} has only {fewest} subjects. That is too few to "
        "fit a model or to choose among several, so go by the intervals, and not by the figures."
    )


def _proxy(audited: Audited) -> str:
    told = []
    for name, cells in audited.cohort.covariates.items():
        has = cells.notna().to_numpy()
        if figure := _gives_away(cells[has], audited.target, audited.target.truth[has]):
            told.append(f"{name} ({figure})")
    if not told:
        return ""
    return (
        f"A covariate alone all but gives the outcome: {', '.join(told)}. If it was recorded after the outcome, or "
        "because of it, it is a leak. Leave it out, unless it is known when the prediction is needed."
    )


def _gives_away(cells: pd.Series, target: Target, truth: Array) -> str:
    """How well, if that is nearly perfectly."""
    if len(cells) < _LEAST_IN_LEVEL or cells.nunique() < 2:
        return ""
    if target.is_numeric:
        ranks = stats.rankdata(truth)
        with np.errstate(all="ignore"):
            share = np.fmax.reduce([np.corrcoef(own, ranks)[0, 1].clip(0) ** 2 for own in _scores(cells, ranks)])
        return f"it explains {share:.0%} of the ranks" if share >= _PROXY_SHARE else ""
    for is_case in _each_class(truth):
        areas = [area(own, is_case, np.ones((1, len(truth))))[0] for own in _scores(cells, is_case)]
        best = intervals.of_auc(max(areas), 0.0, is_case.sum(), np.sum(~is_case))
        if best.estimate >= _PROXY_AUC and best.low >= _PROXY_SURELY:
            return f"AUC {best.estimate:.2f}"
    return _telling_level(cells, target, truth) if cells.nunique() <= _PROXY_BINS else ""


def _telling_level(cells: pd.Series, target: Target, truth: Array) -> str:
    """One that many in a class have, and almost nobody else, as with a drug that follows the diagnosis."""
    table = pd.crosstab(cells.to_numpy(), truth)
    for (level, code), count in table.stack().items():
        with_it, in_class = table.loc[level].sum(), table[code].sum()
        is_telling = count >= max(_PURE_LEVEL * with_it, in_class / 2) and in_class <= _MOST_IN_CLASS * len(truth)
        if is_telling and stats.hypergeom.sf(count - 1, len(truth), in_class, with_it) < _PURE_P:
            return f"{count} of the {with_it} subjects with {level_text(level)!r} are {target.classes.tolist()[code]!r}"
    return ""


def _scores(cells: pd.Series, outcome: Array) -> Iterator[Array]:
    """The covariate in either direction, and the mean outcome of the subjects with its level or in its bin."""
    if isinstance(cells.dtype, pd.CategoricalDtype):
        levels = cells.cat.codes.to_numpy(int)
    else:
        yield from (ranks := stats.rankdata(cells, "min"), -ranks)
        levels = (ranks.astype(int) - 1) * _PROXY_BINS // len(cells)
    if len(np.unique(levels)) * _LEAST_IN_LEVEL <= len(cells):
        yield (np.bincount(levels, outcome) / np.maximum(np.bincount(levels), 1))[levels]
        return
    folds, means = np.argsort(np.argsort(outcome, kind="stable")) % _PROXY_FOLDS, np.zeros(len(cells))
    for is_held in (folds == fold for fold in range(_PROXY_FOLDS)):
        totals, counts = (np.bincount(levels, own * ~is_held) for own in (outcome, 1))
        means[is_held] = ((totals + outcome.mean()) / (counts + 1))[levels[is_held]]
    yield means


def _each_class(codes: Array) -> list[Array]:
    """Against the rest. Of two, one will do."""
    present = np.unique(codes)
    return [codes == k for k in (present if len(present) > 2 else present[1:])]


def _missingness(audited: Audited) -> str:
    cohort, target = audited.cohort, audited.target
    firsts = np.unique(audited.copies, return_index=True)[1]
    lacking = {name: own for name in cohort.names if (own := ~cohort.has(name)[firsts]).any() and not own.all()}
    sides = [target.truth[firsts]] if target.is_numeric else _each_class(target.truth[firsts])
    told = {}
    for name, lacks in lacking.items():
        for side in sides:
            strength, p, figures = (_by_number if target.is_numeric else _by_class)(lacks, side)
            if strength >= _TELLING_AUC and p * len(lacking) * len(sides) < _TELLING_P:
                label = "" if target.is_numeric else repr(target.classes.tolist()[target.truth[firsts][side][0]])
                told[name] = f"{name} {figures.format(label)}"
    if not told:
        return ""
    return (
        f"Whether a value is missing gives the outcome away: {'; '.join(told.values())}. If it was measured because of "
        "the outcome, that is a leak, and models learn it although what is missing counts as average. Leave it out."
    )


def _by_class(lacks: Array, is_case: Array) -> tuple[float, float, str]:
    """The AUC of lacking it, in either direction; the p-value; and the figures in words."""
    own, rest = lacks[is_case].mean(), lacks[~is_case].mean()
    p = stats.fisher_exact(pd.crosstab(lacks, is_case)).pvalue
    return (1 + abs(own - rest)) / 2, p, f"is missing in {own:.0%} of the class {{}}, and in {rest:.0%} of the others"


def _by_number(lacks: Array, outcome: Array) -> tuple[float, float, str]:
    """The same. The AUC is that for an outcome above the median."""
    is_high = outcome > np.median(outcome)
    gap = abs(lacks[is_high].mean() - lacks[~is_high].mean()) if is_high.any() else 0.0
    medians = [np.median(outcome[side]) for side in (lacks, ~lacks)]
    told = "is missing where the median outcome is {:.4g}, and present where it is {:.4g}".format(*medians)
    return (1 + gap) / 2, stats.mannwhitneyu(outcome[lacks], outcome[~lacks]).pvalue, told
