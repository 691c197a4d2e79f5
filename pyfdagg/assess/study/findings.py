"""What a study shows: cells that stray from the paper, paired gains, and the likelihood classifier's standing."""

import numpy as np
import pandas as pd

from ..split import LEAKING, LIKELIHOOD
from .bayes_rule import bayes_error
from .design import PAPER_BENCHMARKS
from .results import CELL, Results, interval, published_errors

FAR = 3.0  # combined standard errors
CALIBRATIONS = ("bayesian_oob", "bayesian_train", LEAKING)
SPARSIFICATION, PREDICT, TUNING, UNEXPLAINED = "sparsification", "fdapace's predict", "flagged: tuning", "flagged"


def cells(results: Results, control: Results | None) -> pd.DataFrame:
    """`Results.against_published`, with a `cause` for each cell that is far.

    `control` is the same study with new curves scored as fdapace's `predict` scores them; `control_z` is its `z`.
    """
    table = results.against_published().assign(control_z=np.nan)
    if control is not None:
        theirs = control.against_published()
        if control.settings.resamples != results.settings.resamples:
            theirs = theirs[theirs["aggregation"] == "single"]
        table["control_z"] = theirs.set_index(CELL)["z"].reindex(pd.MultiIndex.from_frame(table[CELL])).to_numpy()
    reasons = [
        ~(table["z"].abs() > FAR),
        table["draw_z"].abs() <= FAR,
        table["control_z"].abs() <= FAR,
        table["classifier"].isin(["rf", "gbm"]),
    ]
    return table.assign(cause=np.select(reasons, ["", SPARSIFICATION, PREDICT, TUNING], UNEXPLAINED))


def published_gain(results: Results) -> pd.DataFrame:
    """Points of error that calibration takes off OOB weighting, by benchmark and classifier: published, and ours."""
    theirs = published_errors().pivot(index=["benchmark", "classifier"], columns="aggregation", values="error_pct")
    ours = results.summary().astype(dict.fromkeys(CELL, str))
    ours = ours.pivot(index=["benchmark", "classifier"], columns="aggregation", values="error_pct")
    gains = {name: ours["oob_weight"] - ours[name] for name in CALIBRATIONS}
    return pd.DataFrame({"published": theirs["oob_weight"] - theirs["bayesian"], **gains}).dropna()


def change(results: Results, metric: str, first: str, second: str) -> pd.DataFrame:
    """`first` less `second`, averaged over classifiers within each repetition: the mean and margin, by benchmark.

    The last row, "all", averages the paper's benchmarks.
    """
    each = results.paired(metric, first, second).mean(axis=1).unstack("benchmark")
    each.columns = each.columns.astype(str)
    each["all"] = each[[name for name in each if name in PAPER_BENCHMARKS] or list(each)].mean(axis=1)
    return pd.DataFrame([interval(each[name]) for name in each], each.columns, ["mean", "margin"])


def likelihood_standing(results: Results) -> pd.DataFrame:
    """By benchmark, errors in percent: the likelihood classifier's, the best published, and the Bayes rule's."""
    published, by_draw, rows = published_errors(), results.by_draw(), []
    for benchmark, every in results.main.groupby("benchmark", observed=True):
        own = every[every["classifier"] == LIKELIHOOD].set_index("repetition")
        if own.empty:
            continue
        theirs, calibrated = (
            published[published["benchmark"] == benchmark],
            every[every["aggregation"] == "bayesian_oob"],
        )
        errors, briers = (
            calibrated.pivot(index="repetition", columns="classifier", values=m) for m in ("error", "brier")
        )
        lda = errors.get("lda", own["error"] * np.nan)
        draws = by_draw.reindex([(benchmark, "single", LIKELIHOOD)])
        floor = bayes_error(int(benchmark[-1])) if benchmark.startswith("scenario") else (np.nan, np.nan)
        rows.append(
            {
                "benchmark": benchmark,
                **dict(zip(("error", "margin"), interval(100 * own["error"]))),
                "over_draws": draws.mean(axis=1).iloc[0],
                "best": theirs["error_pct"].min(),
                "best_plain": theirs.loc[theirs["aggregation"] != "bayesian", "error_pct"].min(),
                "floor": 100 * floor[0],
                "floor_se": 100 * floor[1],
                "lda": 100 * lda.mean(),
                **dict(zip(("less_lda", "less_lda_margin"), interval(100 * (own["error"] - lda)))),
                "brier": own["brier"].mean(),
                "rival_brier": briers.mean().min(),
            }
        )
    return pd.DataFrame(rows).set_index("benchmark")
