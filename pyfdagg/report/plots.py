"""Plots of curves, of a fitted PACE or MixedFPCA, and of predicted probabilities."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from .._numeric import Array
from .._sklearn import check_is_fitted
from .._types import CurvesLike
from ..data.curves import Curves, as_curves
from ..data.labels import encode_labels
from ..fda.components.transformer import ComponentTransformer
from .style import axes, colour, legend, line, marker

_FEW_VISITS = 20  # of a curve whose visits are marked
_LEGEND_ROOM = 0.25  # of the height of a path, left free above it


def thinned(n: int, most: int) -> Array:
    return np.unique(np.linspace(0, n - 1, min(n, most)).round().astype(int))


def _groups(y: Any, n: int) -> Iterator[tuple[int, Any, Array]]:
    classes, codes = (np.array([None]), np.zeros(n, int)) if y is None else encode_labels(y, n, 1)
    return ((k, name, np.flatnonzero(codes == k)) for k, name in enumerate(classes))


def _component(pace: ComponentTransformer, number: int) -> int:
    check_is_fitted(pace)
    if number not in range(1, pace.n_components_ + 1):
        raise ValueError(f"Components count from 1 to {pace.n_components_}; there is no {number!r}.")
    return number - 1


def plot_curves(X: CurvesLike, y: ArrayLike | None = None, ax: Axes | None = None, max_curves: int = 150) -> Axes:
    """Plot the observed curves, and return the axes.

    Parameters
    ----------
    X : the curves.
    y : a label for each curve, to colour them by class.
    ax : the matplotlib axes to draw on; by default those of a new figure.
    max_curves : the most curves of each class to draw. They are chosen evenly.
    """
    curves, ax = as_curves(X), axes(ax, "time", "value")
    groups = list(_groups(y, len(curves)))
    for k, _, members in groups:
        draw_curves(ax, curves[members[thinned(len(members), max_curves)]], line(k), marker(k))
    ax.autoscale()
    if y is not None:
        legend(ax, [Line2D([], [], **line(k)) for k, _, _ in groups], [name for _, name, _ in groups])
    return ax


def draw_curves(ax: Axes, curves: Curves, lines: Mapping[str, Any], marks: Mapping[str, Any]) -> None:
    """Thin lines in the style of `lines`. The visits of short curves get `marks`."""
    ax.add_collection(LineCollection([np.c_[c.times, c.values] for c in curves], lw=0.7, alpha=0.5, **lines))
    if len(curves) and curves.counts.min() < _FEW_VISITS:
        ax.scatter(curves.times, curves.values, s=5, alpha=0.6, linewidths=0, **marks)


def plot_design(X: CurvesLike, ax: Axes | None = None) -> Axes:
    """Plot the pairs of times that are seen within a curve of `X`, and return the axes.

    The covariance is a guess wherever such pairs are absent. At most 500 curves, and 40 times of each, are shown.
    The plot is drawn on `ax`, by default in a new figure.
    """
    curves, ax = as_curves(X), axes(ax, "time", "time")
    times = [curve.times[thinned(len(curve.times), 40)] for curve in curves[thinned(len(curves), 500)]]
    pairs = np.unique(np.vstack([np.c_[np.repeat(t, len(t)), np.tile(t, len(t))] for t in times]), axis=0)
    ax.scatter(*pairs[pairs[:, 0] != pairs[:, 1]].T, s=4, color=colour(0), alpha=0.5, linewidths=0)
    ax.set_aspect("equal")
    return ax


def plot_mean(pace: ComponentTransformer, ax: Axes | None = None) -> Axes:
    """Plot the mean curve, and return the axes.

    `pace` is a fitted `PACE` or `MixedFPCA`. The plot is drawn on `ax`, by default in a new figure.
    """
    check_is_fitted(pace)
    ax = axes(ax, "time", "mean")
    ax.plot(pace.grid_, pace.mean_, lw=2, **line(0))
    return ax


def plot_eigenfunctions(pace: ComponentTransformer, ax: Axes | None = None, max_components: int = 4) -> Axes:
    """Plot the first eigenfunctions, with each one's share of the variance in the legend, and return the axes.

    Parameters
    ----------
    pace : a fitted `PACE` or `MixedFPCA`.
    ax : the matplotlib axes to draw on; by default those of a new figure.
    max_components : the most eigenfunctions to draw.
    """
    check_is_fitted(pace)
    ax, shares = axes(ax, "time", "eigenfunction"), np.diff(pace.cumulative_fve_, prepend=0)[:max_components]
    ax.axhline(0, color="0.8", lw=0.8)
    lines = [ax.plot(pace.grid_, pace.eigenfunctions_[:, k], **line(k))[0] for k in range(len(shares))]
    legend(ax, lines, [f"{k + 1}: {share:.1%}" for k, share in enumerate(shares)])
    return ax


def plot_covariance(pace: ComponentTransformer, ax: Axes | None = None) -> Axes:
    """Plot the covariance surface as filled contours, and return the axes.

    `pace` is a fitted `PACE` or `MixedFPCA`. The plot is drawn on `ax`, by default in a new figure.
    """
    check_is_fitted(pace)
    ax = axes(ax, "time", "time")
    ax.figure.colorbar(
        ax.contourf(pace.grid_, pace.grid_, pace.covariance_, 14, cmap="cividis"), ax=ax, label="covariance"
    )
    ax.set_aspect("equal")
    return ax


def plot_scree(pace: ComponentTransformer, ax: Axes | None = None) -> Axes:
    """Plot each selected component's share of the variance and the running total, and return the axes.

    `pace` is a fitted `PACE` or `MixedFPCA`. The plot is drawn on `ax`, by default in a new figure.
    """
    check_is_fitted(pace)
    ax, numbers = axes(ax, "component", "variance explained (%)"), np.arange(1, pace.n_components_ + 1)
    bars = ax.bar(numbers, 100 * np.diff(pace.cumulative_fve_, prepend=0), color=colour(0))
    legend(
        ax,
        [bars, *ax.plot(numbers, 100 * pace.cumulative_fve_, **marker(1))],
        ["each", "cumulative"],
        loc="center right",
    )
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    return ax


def plot_modes(pace: ComponentTransformer, component: int = 1, ax: Axes | None = None) -> Axes:
    """Plot the mean, moved two standard deviations each way along a component, and return the axes.

    Parameters
    ----------
    pace : a fitted `PACE` or `MixedFPCA`.
    component : its number, counted from 1.
    ax : the matplotlib axes to draw on; by default those of a new figure.
    """
    k, ax = _component(pace, component), axes(ax, "time", "value")
    step = 2 * np.sqrt(pace.eigenvalues_[k]) * pace.eigenfunctions_[:, k]
    lines = [ax.plot(pace.grid_, pace.mean_ + sign * step, **line(j))[0] for j, sign in enumerate((0, 1, -1))]
    legend(ax, lines, ["mean", "+2 sd", "−2 sd"])
    return ax


def plot_scores(
    pace: ComponentTransformer, y: ArrayLike | None = None, ax: Axes | None = None, components: tuple[int, int] = (1, 2)
) -> Axes:
    """Plot the training scores on two components against each other, and return the axes.

    Parameters
    ----------
    pace : a fitted `PACE` or `MixedFPCA`.
    y : a label for each training curve, to colour the points by class.
    ax : the matplotlib axes to draw on; by default those of a new figure.
    components : the two components, counted from 1. If the fit has only one, it is drawn against the subjects'
        order.
    """
    first = pace.scores_[:, _component(pace, components[0])]
    if pace.n_components_ == 1:
        second, name = np.arange(1, len(first) + 1), "subject"
    else:
        second, name = pace.scores_[:, _component(pace, components[1])], f"score {components[1]}"
    ax, groups = axes(ax, f"score {components[0]}", name), list(_groups(y, len(first)))
    dots = [ax.scatter(first[rows], second[rows], s=16, alpha=0.7, linewidths=0, **marker(k)) for k, _, rows in groups]
    if y is not None:
        legend(ax, dots, [label for _, label, _ in groups])
    return ax


def plot_path(
    pace: ComponentTransformer, X: CurvesLike, index: int = 0, ax: Axes | None = None, level: float = 0.95
) -> Axes:
    """Plot one subject's observations with its fitted path, and return the axes.

    The shaded band is for the path, at each time. The dotted lines are for new visits, noise included.

    Parameters
    ----------
    pace : a fitted `PACE` or `MixedFPCA`.
    X : curves, which need not be those of the fit.
    index : the subject's position in `X`, counted from 0.
    ax : the matplotlib axes to draw on; by default those of a new figure.
    level : the coverage of the band and of the dotted lines, between 0 and 1.
    """
    curve, ax = as_curves(X)[[index]], axes(ax, "time", "value")
    path = pace.reconstruct(curve, level)
    visits = pace.predict_visits(curve, [path.grid], level)
    band = ax.fill_between(path.grid, path.lower[0], path.upper[0], color=colour(0), alpha=0.2, linewidths=0)
    (fitted,) = ax.plot(path.grid, path.fitted[0], **line(0))
    limits = ax.plot(path.grid, visits[["lower", "upper"]].to_numpy(), color=colour(0), ls=":", lw=1)
    seen = ax.scatter(curve.times, curve.values, s=18, zorder=3, **marker(1))
    names = [f"subject {curve.ids[0]}", "fitted", f"{level:.0%} band", f"{level:.0%} of visits"]
    low, high = ax.get_ylim()
    ax.set_ylim(low, high + _LEGEND_ROOM * (high - low))
    legend(ax, [seen, fitted, band, limits[0]], names, ncols=2, loc="upper center")
    return ax


def plot_reliability(
    y: ArrayLike, probabilities: ArrayLike, ax: Axes | None = None, classes: ArrayLike | None = None, bins: int = 10
) -> Axes:
    """Plot the observed share of each class against its predicted probability, and return the axes.

    A point's area grows with its count. With two classes only the second is drawn.

    Parameters
    ----------
    y : the true label of each subject.
    probabilities : (n, C) with a column for each class, or (n,) for the second of two.
    ax : the matplotlib axes to draw on; by default those of a new figure.
    classes : the label of each column; by default the sorted labels of `y`.
    bins : the number of equal parts into which the probabilities from 0 to 1 are grouped.
    """
    found, labels = np.asarray(probabilities, dtype=float), np.asarray(y)
    found = np.c_[1 - found, found] if found.ndim == 1 else found
    names = encode_labels(y, len(found), 1)[0] if classes is None else np.asarray(classes)
    if found.shape != (len(labels), len(names)):
        raise ValueError(
            f"Probabilities of shape {found.shape} do not fit {len(labels)} labels of {len(names)} classes."
        )
    ax, drawn, handles = axes(ax, "predicted probability", "observed share"), range(len(names) == 2, len(names)), []
    ax.plot([0, 1], [0, 1], color="0.7", lw=1)
    for k, c in enumerate(drawn):
        cell = np.unique(np.minimum((found[:, c] * bins).astype(int), bins - 1), return_inverse=True)[1]
        counts = np.bincount(cell)
        predicted, observed = np.bincount(cell, found[:, c]) / counts, np.bincount(cell, labels == names[c]) / counts
        handles += ax.plot(predicted, observed, lw=1, **line(k))
        ax.scatter(predicted, observed, s=8 + 90 * counts / counts.max(), clip_on=False, **marker(k))
    legend(ax, handles, names[list(drawn)], loc="upper left")
    ax.set(xlim=(0, 1), ylim=(0, 1), aspect="equal")
    return ax
