"""The page of plots for the components of one or more markers."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from .._numeric import Array
from ..data.cohort import as_cohort
from ..data.curves import Curves
from ..fda.fitcheck.result import FitCheck
from ..fda.mixed.estimator import MixedFPCA
from ..fda.pace.estimator import PACE
from ..io.layouts.file_layout import FileLayout
from ..io.layouts.reader import FileData
from . import plots
from .fitcheck import fit_check_blocks
from .page import Bullets, Figures, Heading, Page, Picture, Table, Warnings
from .style import plain
from .tables import eigenvalues_table

Markers = Mapping[str | None, tuple[PACE | MixedFPCA, Curves]]  # fits and their curves; plain curves are named None
Checks = Mapping[str | None, FitCheck | str]  # by marker: its check, or why that could not run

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
    name: str,
    data: FileData,
    markers: Markers,
    pictures: Mapping[str | None, Figures],
    cautions: Sequence[str],
    checks: Checks,
) -> Page:
    notes = [note for note in data.notes if note not in data.cautions]
    misfits = [
        check.recommendation if marker is None else f"{marker}: {check.recommendation}"
        for marker, check in checks.items()
        if isinstance(check, FitCheck) and not check.passed
    ]
    blocks: list[Any] = [Warnings([*data.cautions, *cautions, *misfits])]
    if data.layout.markers:
        blocks.append(Bullets([f"{len(data.subjects):,} subjects. Each marker is fitted alone.", *notes]))
    for marker, (pace, X) in markers.items():
        sizes = f"{len(X):,} subjects with {X.counts.min()} to {X.counts.max()} observations each."
        facts = [sizes, explained(pace), _method(pace)]
        if marker is not None:
            blocks += [Heading(marker), Bullets(facts)]
        else:
            blocks.append(Bullets(facts + notes))
        blocks += [pictures[marker], *fit_check_blocks(checks.get(marker), marker)]
        blocks += [Heading("Components" if marker is None else f"Components of {marker}"), _shares(pace)]
    return Page(f"Functional principal components of {name}", blocks)


def pictures_of(data: FileData, markers: Markers) -> dict[str | None, Figures]:
    found = {}
    for marker, (pace, X) in markers.items():
        y = data.labels
        if y is not None and marker is not None:
            y = y[as_cohort(data.subjects).has(marker)]
        found[marker] = Figures(_pictures(pace, X, y, axis_words(data.layout, marker)))
    return found


def axis_words(layout: FileLayout, marker: str | None) -> dict[str, str]:
    unit = "days since the first visit" if layout.since_first_visit else "days since 1970"
    value = marker or layout.value or "value"
    return {
        "time": unit if layout.dates else layout.time or "time",
        "value": f"log({value})" if layout.log or marker in layout.logged else value,
    }


def _pictures(pace: PACE | MixedFPCA, X: Curves, y: Array | None, words: dict[str, str]) -> list[Picture]:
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
    return [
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


def _shares(pace: PACE | MixedFPCA) -> Table:
    shares = eigenvalues_table(pace)
    rows = [(k, f"{value:.5g}", f"{share:.2%}", f"{total:.2%}") for k, value, share, total in shares.itertuples(False)]
    return Table(list(shares), rows)
