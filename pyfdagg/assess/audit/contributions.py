"""What each marker and covariate adds to a classifier of a cohort, on held-out subjects."""

import warnings
from collections.abc import Sequence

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
from ...fda.markers.settings import Methods
from ..metrics import interval, measure
from ..split import Split, posed

MOST_RESAMPLES = 20  # each is classified twice for every marker and covariate
Variant = tuple[str, str]  # ("all", ""), or "without" or "alone" and a name
_ALL = ("all", "")


def variants_on(cohort: Cohort, split: Split, classifier: str, n_resamples: int, pace: Methods) -> pd.DataFrame:
    """A row for each variant, with its metrics. All share the resamples and their components."""
    names = cohort.names
    variants: dict[Variant, Sequence[str]] = {_ALL: names}
    variants |= {("without", name): [other for other in names if other != name] for name in names}
    variants |= {("alone", name): [name] for name in names}
    found: dict[Variant, list[Array]] = {variant: [] for variant in variants}
    left_out, uses = [], []
    with warnings.catch_warnings(), single_threaded_blas():
        warnings.simplefilter("ignore")
        problem, everyone = posed(cohort, split.codes, split.train, split.test, pace)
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
        rows_of_table = []
        for (kind, name), each in found.items():
            members = np.array(each)
            record = TrainingRecord.of(problem.codes, members[:, :n], np.array(left_out))
            calibrated, truth = Aggregator.fit(record, "bayesian").combine(members[:, n:]), split.codes[split.test]
            auc = measure(members[:, n:].mean(axis=0), truth)["auc"]  # calibration may reverse a weak ranking
            used = np.mean([name in own for own in uses])
            rows_of_table.append((kind, name, used, auc, measure(calibrated, truth)["brier"]))
    return pd.DataFrame(rows_of_table, columns=["kind", "name", "used", "auc", "brier"]).set_index(["kind", "name"])


def contributions_of(cohort: Cohort, splits: Sequence[pd.DataFrame], test_share: float) -> pd.DataFrame:
    """From each split's variants: a row for each marker and covariate, the one that adds most first."""
    auc, brier, used = (pd.DataFrame([table[metric] for table in splits]) for metric in ("auc", "brier", "used"))
    rows = {}
    for name, lacking in missing_counts(cohort).items():
        each = {
            "auc_added": auc[_ALL] - auc["without", name],
            "brier_added": brier[_ALL] - brier["without", name],
            "auc_alone": auc["alone", name],
        }
        rows[name] = {"used": used["alone", name].mean(), "lacking": lacking}
        for figure, values in each.items():
            rows[name][figure], rows[name][f"{figure}_margin"] = interval(values, test_share)
    return pd.DataFrame.from_dict(rows, orient="index").sort_values("auc_added", ascending=False, kind="stable")


def sentence(table: pd.DataFrame, classifier: str) -> str:
    raises_auc = table["auc_added"] > table["auc_added_margin"]
    lowers_brier = table["brier_added"] < -table["brier_added_margin"]
    adds = table.index[raises_auc | lowers_brier]
    predicts = table.index[table["auc_alone"] - table["auc_alone_margin"] > 0.5]
    return (
        f"What clearly improves the AUC or the Brier score of {classifier}, beside all the others: "
        f"{', '.join(adds) or 'nothing'}. What clearly beats chance alone: {', '.join(predicts) or 'nothing'}."
    )


def rows_of(table: pd.DataFrame) -> list[tuple[str, ...]]:
    """As text, under a header."""
    header = ("", "adds to the AUC", "adds to the Brier score", "AUC alone", "used by members", "subjects lacking it")
    rows = [
        (
            str(row.Index),
            f"{row.auc_added:+.3f} ± {row.auc_added_margin:.3f}",
            f"{row.brier_added:+.3f} ± {row.brier_added_margin:.3f}",
            f"{row.auc_alone:.3f} ± {row.auc_alone_margin:.3f}",
            f"{row.used:.0%}",
            f"{row.lacking:,}",
        )
        for row in table.itertuples()
    ]
    return [header, *rows]
