"""The page of plots for one set of components."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..fitcheck.result import FitCheck
from ..io.reader import CurveData
from ..mixed.estimator import MixedFPCA
from ..pace.estimator import PACE
from . import plots
from .fitcheck import fit_check_blocks
from .page import Bullets, Figures, Heading, Page, Picture, Table, Warnings
from .style import plain
from .tables import eigenvalues_table

_MOST_CLASSES = 12  # that colours can tell apart
_DATA_TYPES = {"sparse": "sparse curves", "dense": "dense curves", "dense_missing": "dense curves with gaps"}


def explained(pace: PACE | MixedFPCA) -> str:
    subject = "1 component explains" if pace.n_components_ == 1 else f"{pace.n_components_} components explain"
    return f"{subject} {pace.cumulative_fve_[-1]:.1%} of the variance."


def _method(pace: PACE | MixedFPCA) -> str:
    if isinstance(pace, MixedFPCA):
        return f"MixedFPCA on {pace.n_basis_} splines. Noise variance {pace.sigma2_:.4g}, on average."
    bandwidths = [f"{what} {h:.4g}" for what, h in (("mean", pace.bw_mean_), ("covariance", pace.bw_cov_)) if h]
    return (
        f"PACE for {_DATA_TYPES[pace.data_type_]}. Noise variance {pace.sigma2_:.4g}. "
        f"Bandwidths: {', '.join(bandwidths) or 'none needed'}."
    )


def fpca_page(
    name: str, data: CurveData, pace: PACE | MixedFPCA, cautions: Sequence[str], check: FitCheck | str | None
) -> Page:
    X, y, columns = data.curves, data.labels, data.columns
    unit = "days since the first visit" if columns["since_first_visit"] else "days since 1970"
    words = {"time": unit if columns["dates"] else columns.get("time", "time"), "value": columns.get("value", "value")}
    if columns.get("log"):
        words["value"] = f"log({words['value']})"
    y = y if y is not None and len(set(y)) <= _MOST_CLASSES else None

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
    sizes = f"{len(X):,} subjects with {X.counts.min()} to {X.counts.max()} observations each."
    misfit = [check.recommendation] if isinstance(check, FitCheck) and not check.passed else []
    notes = [note for note in data.notes if note not in data.cautions]
    shares = eigenvalues_table(pace)
    rows = [(k, f"{value:.5g}", f"{share:.2%}", f"{total:.2%}") for k, value, share, total in shares.itertuples(False)]
    table = Table(list(shares), rows)
    return Page(
        f"Functional principal components of {name}",
        [
            Warnings([*data.cautions, *cautions, *misfit]),
            Bullets([sizes, explained(pace), _method(pace), *notes]),
            Figures(pictures),
            *fit_check_blocks(check),
            Heading("Components"),
            table,
        ],
    )
