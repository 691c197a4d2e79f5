"""The plot of a regression's coefficient, and the page of `pyfdagg fit` for a numeric outcome."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .._numeric import Array
from .._sklearn import check_is_fitted
from ..errors import require_choice
from ..fda.regression.concurrent import ConcurrentFit
from ..fda.regression.estimators import FPCCurveRegressor, FPCRegressor
from ..io.layouts.reader import FileData
from .fpca import axis_words, explained
from .page import Bullets, Figures, Heading, Page, Picture, Table, Warnings
from .style import axes, colour, line, plain

_CONTOURS = 14


def plot_coefficient(
    model: FPCRegressor | FPCCurveRegressor | ConcurrentFit, name: str | None = None, ax: Axes | None = None
) -> Axes:
    """The coefficient function of `model` for the marker or covariate `name`; by default, for the first marker.

    It is a line, or for a curve regressed on a curve, a surface. It is drawn on `ax`, or on new axes, which
    are returned.
    """
    name, grids, values = _coefficient(model, name)
    label = "coefficient" if name is None else f"coefficient of {plain(name)}"
    if values.ndim == 2:
        ax, largest = axes(ax, "time of the predictor", "time of the response"), np.abs(values).max() or 1.0
        filled = ax.contourf(*grids, values.T, _CONTOURS, cmap="RdBu_r", vmin=-largest, vmax=largest)
        ax.figure.colorbar(filled, ax=ax, label=label)
    else:
        ax = axes(ax, "time", label)
        ax.axhline(0, color="0.8", lw=0.8)
        ax.plot(*grids, values, lw=2, **line(0))
    return ax


def _coefficient(model: Any, name: str | None) -> tuple[str | None, list[Array], Array]:
    """Its name, the times of each of its axes, and its values."""
    if isinstance(model, ConcurrentFit):
        require_choice("predictor", name := name or next(iter(model.coef)), model.coef)
        return name, [model.grid], model.coef[name]
    if not isinstance(model, FPCRegressor | FPCCurveRegressor):
        raise TypeError(f"plot_coefficient takes a fitted regression, not a {type(model).__name__}.")
    check_is_fitted(model)
    of_response = [model.response_grid_] if isinstance(model, FPCCurveRegressor) else []
    if not isinstance(model.coef_, dict):
        if name is not None and name not in (model.names_to_read or {}).get("markers", ()):
            raise ValueError(f"The model has one marker, so leave out the name {name!r}.")
        return name, [model.grid_, *of_response], model.coef_
    require_choice("marker or covariate", name := name or next(iter(model.coef_)), model.coef_)
    if name in model.grid_:
        return name, [model.grid_[name], *of_response], model.coef_[name]
    if not of_response:
        raise ValueError(f"The coefficient of {name!r} is one number, {model.coef_[name]:.6g}, and has no plot.")
    return name, of_response, model.coef_[name]


def regression_page(
    name: str,
    data: FileData,
    model: FPCRegressor,
    held_out: Array | str,
    summary: Sequence[str],
    cautions: Sequence[str],
) -> Page:
    fits = model.pace_ if isinstance(model.pace_, dict) else {None: model.pace_}
    outcome = data.layout.label or ""
    pictures = [
        Picture.drawn(
            f"{'The curves' if marker is None else marker}: {explained(pace)}",
            functools.partial(_draw_coefficient, model, marker, axis_words(data.layout, marker)),
        )
        for marker, pace in fits.items()
    ]
    if not isinstance(held_out, str):
        pictures.append(Picture.drawn("Held-out subjects", functools.partial(_draw_fit, data, held_out, outcome)))
    coefficients = model.coef_ if isinstance(model.coef_, dict) else {}
    numbers = {"intercept": model.intercept_} | {key: value for key, value in coefficients.items() if key not in fits}
    blocks: list[Any] = [
        Warnings([*data.cautions, *cautions]),
        Bullets([*summary, *(note for note in data.notes if note not in data.cautions)]),
        "The outcome is an intercept, plus the integral of each marker times its coefficient, plus each covariate "
        "times its own. A coefficient's wiggles come from the last components, and are the least certain part of it.",
        Figures(pictures),
        Heading("Other coefficients"),
        Table(("term", "coefficient"), [(term, f"{value:.6g}") for term, value in numbers.items()]),
    ]
    return Page(f"Regression of {outcome} in {name}", blocks)


def _draw_coefficient(model: FPCRegressor, marker: str | None, words: dict[str, str], ax: Any) -> None:
    plot_coefficient(model, marker, ax).set(
        xlabel=plain(words["time"]), ylabel=f"coefficient of {plain(words['value'])}"
    )


def _draw_fit(data: FileData, held_out: Array, outcome: str, ax: Any) -> None:
    axes(ax, "predicted", plain(outcome)).scatter(
        held_out, data.outcomes, s=8, color=colour(0), alpha=0.6, linewidths=0
    )
    ax.axline((held_out.mean(),) * 2, slope=1, color="0.6", lw=0.8)
