"""The plot of a clustering, and the page of the command that finds one."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .._sklearn import check_is_fitted
from .._types import CurvesLike
from ..data.curves import Curves, as_curves
from ..fda.clusters.check import LEAST_GAP, LEVEL, STABLE, ClusterCheck
from ..fda.clusters.estimator import FPCClusterer
from . import plots
from .page import Bullets, Figures, Heading, Page, Picture, Table, Warnings
from .style import axes, colour, legend, line, marker, plain

_COLUMNS = (
    "bic is that of a Gaussian mixture of the scores. Lower is better.",
    f"p_value is how often a simulated Gaussian population gains as much from clusters. It should be at most {LEVEL}.",
    f"stability is how well the least stable cluster is found again in subsets, from 0 to 1. It should reach {STABLE}.",
    f"gap is how far the density dips between the two closest clusters, from 0 to 1. It should reach {LEAST_GAP}.",
)


def plot_cluster(
    clusterer: FPCClusterer, X: CurvesLike, label: int, ax: Axes | None = None, max_curves: int = 150
) -> Axes:
    """Plot the curves of one cluster with its mean curve, beside the other clusters' means, and return the axes.

    Parameters
    ----------
    clusterer : a fitted `FPCClusterer`.
    X : the curves that it was fitted to.
    label : the cluster, as in `labels_`.
    ax : the matplotlib axes to draw on; by default those of a new figure.
    max_curves : the most curves to draw. They are chosen evenly.
    """
    check_is_fitted(clusterer)
    curves, means, grid = as_curves(X), clusterer.cluster_curves_, clusterer.pace_.grid_
    if len(curves) != len(clusterer.labels_):
        raise ValueError(f"The clusterer was fitted to {len(clusterer.labels_)} curves, but X has {len(curves)}.")
    if label not in range(len(means)):
        raise ValueError(f"The labels count from 0 to {len(means) - 1}; there is no {label!r}.")
    ax, members = axes(ax, "time", "value"), np.flatnonzero(clusterer.labels_ == label)
    shown = curves[members[plots.thinned(len(members), max_curves)]]
    plots.draw_curves(ax, shown, {"color": colour(label)}, marker(label))
    others = ax.plot(grid, np.delete(means, label, axis=0).T, color="0.3", lw=1.2, linestyle=line(1)["linestyle"])
    own = ax.plot(grid, means[label], color="black", lw=2)
    ax.update_datalim([(curves.times.min(), curves.values.min()), (curves.times.max(), curves.values.max())])
    ax.autoscale()
    legend(ax, [*own, *others[:1]], ["its mean", "other clusters' means"][: 1 + bool(others)])
    return ax


def clusters_page(
    name: str,
    model: FPCClusterer,
    X: Curves,
    check: ClusterCheck | None,
    cautions: Sequence[str],
    words: dict[str, str],
) -> Page:
    """It numbers the clusters from 1. `words` name the axes."""

    def picture(label: int, size: int) -> Picture:
        def draw(ax: Any) -> None:
            plot_cluster(model, X, label, ax).set(xlabel=plain(words["time"]), ylabel=plain(words["value"]))

        return Picture.drawn(f"Cluster {label + 1}: {size:,} subjects", draw)

    sizes = np.bincount(model.labels_, minlength=model.n_clusters)
    pictures = [picture(label, size) for label, size in enumerate(sizes)]
    pictures.append(Picture.drawn("Scores", lambda ax: plots.plot_scores(model.pace_, model.labels_ + 1, ax)))
    blocks: list[Any] = [Warnings(list(cautions)), Heading("Are the clusters real?")]
    if check is None:
        blocks.append(Bullets(["That was not checked. The method finds clusters whether or not there are any."]))
    else:
        failures = [f"{k} clusters: {why}" for k, why in check.failures.items()]
        rows = list(check.rounded.itertuples(index=False))
        blocks += [Bullets([check.conclusion, *failures]), Table(list(check.rounded), rows), Bullets(list(_COLUMNS))]
    return Page(f"Clusters of {name}", [*blocks, Heading("The curves"), Figures(pictures)])
