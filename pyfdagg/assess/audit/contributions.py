"""What each marker and covariate adds to a classifier of a cohort, on held-out subjects."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..._numeric import Array, single_threaded_blas
from ...classify.ensemble.aggregation import Aggregator, TrainingRecord
from ...classify.ensemble.bootstrap import Plan
from ...classify.ensemble.joint import JointFeatures
from ...classify.ensemble.member import Draw
from ...classify.learners.registry import Learner
from ...data.cohort import Cohort
from ...data.screening.roster import missing_counts
from ..held_out import HeldOut
from ..split import Split, posed
from .contest import Contest, as_risks

MOST_RESAMPLES = 20  # each is classified twice for every marker and covariate
Variant = tuple[str, str]  # ("all", ""), or "without" or "alone" and a name
_ALL = ("all", "")


@dataclass(frozen=True)
class Variants:
    """Of one split."""

    probabilities: dict[Variant, Array]  # of the test subjects
    used: dict[str, float]  # the share of the members that use each marker and covariate


def variants_on(contest: Contest, split: Split, classifier: str) -> Variants:
    """All share the resamples and their components."""
    cohort, n_resamples = contest.audited.cohort, contest.n_resamples
    names = cohort.names
    variants: dict[Variant, Sequence[str]] = {_ALL: names}
    variants |= {("without", name): [other for other in names if other != name] for name in names}
    variants |= {("alone", name): [name] for name in names}
    found: dict[Variant, list[Array]] = {variant: [] for variant in variants}
    left_out, uses = [], []
    with warnings.catch_warnings(), single_threaded_blas():
        warnings.simplefilter("ignore")
        problem, everyone = posed(cohort, split.truth, split.train, split.test, contest.components_for(split))
        n, learner = len(split.train), Learner.checked(classifier)
        plan = Plan.draw(np.random.default_rng(split.seed), n, min(n_resamples, MOST_RESAMPLES))
        learner = learner.tuned(problem.whole().training_for(learner), plan.seed)
        shares = np.tile(np.bincount(problem.codes) / n, (len(everyone), 1))
        for rows, seed in zip(plan.resamples, plan.seeds.tolist()):
            try:
                features = JointFeatures.of(
                    problem.panel, Draw.of(problem.codes, rows), problem.options, problem.select
                )
            except ValueError:  # the audit has counted such resamples
                continue
            scores = features.score(everyone)
            left_out.append(~features.draw.drawn)
            for variant, kept in variants.items():
                member = own.member(learner, seed) if (own := features.among(kept)).blocks else None
                found[variant].append(shares if member is None else member.from_scores(scores))
                if variant == _ALL and member is not None:
                    uses.append(member.uses)
        if not left_out:
            raise ValueError("No resample could be fitted.")
        combined = {}
        for variant, members in zip(found, map(np.array, found.values())):
            record = TrainingRecord.of(problem.codes, members[:, :n], np.array(left_out))
            combined[variant] = as_risks(Aggregator.fit(record, "bayesian").combine(members[:, n:]), split)
    return Variants(combined, {name: float(np.mean([name in own for own in uses])) for name in names})


def contributions_of(cohort: Cohort, splits: Sequence[Variants], tested: HeldOut) -> pd.DataFrame:
    """A row for each marker and covariate, the one that adds most first."""

    def predicted(variant: Variant) -> Array:
        return np.concatenate([own.probabilities[variant] for own in splits])

    rows = {}
    for name, lacking in missing_counts(cohort).items():
        each = {
            "auc_added": tested.interval("auc", predicted(_ALL), predicted(("without", name))),
            "brier_added": tested.interval("brier", predicted(_ALL), predicted(("without", name))),
            "auc_alone": tested.interval("auc", predicted(("alone", name))),
        }
        rows[name] = {"used": np.mean([own.used[name] for own in splits]), "lacking": lacking}
        for figure, found in each.items():
            rows[name] |= {figure: found.estimate, f"{figure}_margin": found.margin}
    return pd.DataFrame.from_dict(rows, orient="index").sort_values("auc_added", ascending=False, kind="stable")


def sentence(table: pd.DataFrame, classifier: str) -> str:
    raises_auc = table["auc_added"] > table["auc_added_margin"]
    lowers_brier = table["brier_added"] < -table["brier_added_margin"]
    adds = table.index[raises_auc | lowers_brier]
    predicts = table.index[table["auc_alone"] - table["auc_alone_margin"] > 0.5]
    return (
        f"When added to all the others, these clearly improve the AUC or the Brier score of {classifier}: "
        f"{', '.join(adds) or 'none'}. Used on their own, these clearly beat chance: {', '.join(predicts) or 'none'}."
    )


def rows_of(table: pd.DataFrame) -> list[tuple[str, ...]]:
    """As text, under a header."""
    header = ("", "adds to the AUC", "adds to the Brier score", "AUC alone", "used by members", "subjects lacking it")
    rows = [
        (
            str(row.Index),
            f"{row.auc_added:+.3f} ± {row.auc_added_margin:.3f}",
            f"{row.brier_added:+.3f} ± {row.brier_added_margin:.3f}",
            f"{row.auc_alone:.3f} (at least {max(row.auc_alone - row.auc_alone_margin, 0):.3f})",
            f"{row.used:.0%}",
            f"{row.lacking:,}",
        )
        for row in table.itertuples()
    ]
    return [header, *rows]
