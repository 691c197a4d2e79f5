"""The page of plots for one PACE fit."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..io.reader import CurveData
from ..pace.estimator import PACE
from . import plots
from .page import Bullets, Figures, Heading, Page, Picture, Table, Warnings
from .style import plain
from .tables import eigenvalues_table


def explained(pace: PACE) -> str:
    subject = "1 component explains" if pace.n_components_ == 1 else f"{pace.n_components_} components explain"
    return f"{subject} {pace.cumulative_fve_[-1]:.1%} of the variance."


def fpca_page(name: str, data: CurveData, pace: PACE, cautions: Sequence[str]) -> Page:
    X, y, columns = data.curves, data.labels, data.columns
    unit = "days since the first visit" if columns["since_first_visit"] else "days since 1970"
    words = {"time": unit if columns["dates"] else columns.get("time", "time"), "value": columns.get("value", "value")}
    if columns.get("log"):
        words["value"] = f"log({words['value']})"
    y = y if y is not None and len(set(y)) <= 12 else None

    def picture(caption: str, draw: Callable[[Any], Any]) -> Picture:
        def relabelled(ax: Any) -> None:
            draw(ax)
            ax.set(
                **{
                    f"{side}label": plain(words.get(old, old))
                    for side, old in zip("xy", (ax.get_xlabel(), ax.get_ylabel()))
                }
            )

        return Picture.drawn(caption, relabelled)

    by_length = np.argsort(X.counts, kind="stable")
    pictures = [
        picture("The curves (at most 150 of a class)", lambda ax: plots.plot_curves(X, y, ax)),
        picture("Pairs of times seen within a subject", lambda ax: plots.plot_design(X, ax)),
        picture("Mean", lambda ax: plots.plot_mean(pace, ax)),
        picture("Eigenfunctions", lambda ax: plots.plot_eigenfunctions(pace, ax)),
        picture("Smoothed covariance", lambda ax: plots.plot_covariance(pace, ax)),
        picture("Variance explained", lambda ax: plots.plot_scree(pace, ax)),
        picture("First mode of variation", lambda ax: plots.plot_modes(pace, 1, ax)),
        picture("Scores", lambda ax: plots.plot_scores(pace, y, ax)),
        picture(
            "A subject with a typical number of visits", lambda ax: plots.plot_path(pace, X, by_length[len(X) // 2], ax)
        ),
    ]
    bandwidths = [f"{what} {h:.4g}" for what, h in (("mean", pace.bw_mean_), ("covariance", pace.bw_cov_)) if h]
    facts = [
        f"{len(X):,} subjects with {X.counts.min()} to {X.counts.max()} observations each "
        f"({pace.data_type_.replace('_', ', ')}).",
        explained(pace),
        f"Noise variance {pace.sigma2_:.4g}. Bandwidths: {', '.join(bandwidths) or 'none needed'}.",
    ]
    notes = [note for note in data.notes if note not in data.cautions]
    shares = eigenvalues_table(pace)
    rows = [(k, f"{value:.5g}", f"{share:.2%}", f"{total:.2%}") for k, value, share, total in shares.itertuples(False)]
    table = Table(list(shares), rows)
    return Page(
        f"Functional principal components of {name}",
        [
            Warnings([*data.cautions, *cautions]),
            Bullets([*facts, *notes]),
            Figures(pictures),
            Heading("Components"),
            table,
        ],
    )
