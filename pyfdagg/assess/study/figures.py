"""The paper's figures, redrawn from a study."""

import contextlib
import functools
from typing import Any

import numpy as np
import pandas as pd

from ...datasets import load_bone, load_ecg, load_growth, make_scenario
from ...datasets.bone import data_folder
from ...report.page import Picture
from ...report.plots import plot_curves
from ...report.style import axes, colour, legend, line, marker
from ..split import LEAKING, LIKELIHOOD
from .findings import CALIBRATIONS
from .results import Results

_DRAWN = ("single", "majority", "oob_weight", "bayesian_oob", LEAKING)


def method_name(aggregation: str) -> str:
    return f"{aggregation} (LEAKS)" if aggregation == LEAKING else aggregation


def gain_figure(gains: pd.DataFrame) -> Picture:
    def draw(ax: Any) -> None:
        axes(ax, "published gain (points)", "our gain (points)").axline((0, 0), slope=1, color="0.7", lw=1)
        dots = [
            ax.scatter(gains["published"], gains[name], s=14, alpha=0.8, **marker(k))
            for k, name in enumerate(CALIBRATIONS)
        ]
        legend(ax, dots, map(method_name, CALIBRATIONS))

    return Picture.drawn("Calibration's gain over OOB weighting, a point per benchmark and classifier", draw)


def agreement_figure(cells: pd.DataFrame) -> Picture:
    def draw(ax: Any) -> None:
        axes(ax, "published error (%)", "ours less published (points)").axhline(0, color="0.7", lw=1)
        groups = list(cells.groupby("cause"))
        dots = [
            ax.scatter(g["error_pct_published"], g["difference"], s=12, alpha=0.8, **marker(k))
            for k, (_, g) in enumerate(groups)
        ]
        ax.figure.legend(
            dots,
            [cause or "within 3 s.e." for cause, _ in groups],
            loc="outside upper center",
            ncols=3,
            fontsize="x-small",
        )

    return Picture.drawn("Every published cell against ours", draw)


def box_plots(results: Results) -> list[Picture]:
    groups = results.main[results.main["aggregation"].isin(_DRAWN)].groupby("benchmark", observed=True)
    return [Picture.drawn(f"Errors on {name}", functools.partial(_boxes, rows), (4.8, 3.8)) for name, rows in groups]


def _boxes(rows: pd.DataFrame, ax: Any) -> None:
    names, handles = list(rows["classifier"].unique()), {}
    axes(ax, ylabel="error (%)")
    for (name, aggregation), errors in rows.groupby(["classifier", "aggregation"], observed=True)["error"]:
        k = _DRAWN.index(aggregation)
        handles[method_name(aggregation)] = ax.boxplot(
            100 * errors,
            positions=[names.index(name) + (0 if name == LIKELIHOOD else (k - 2) * 0.17)],
            widths=0.14,
            patch_artist=True,
            boxprops={"facecolor": colour(k), "linewidth": 0.5, "hatch": "////" if aggregation == LEAKING else None},
            medianprops={"color": "black"},
            whiskerprops={"linewidth": 0.5},
            showcaps=False,
            flierprops={"markersize": 1, "markeredgecolor": "0.5"},
        )["boxes"][0]
    ax.set_xticks(range(len(names)), [name.replace("_", "\n") for name in names], fontsize="small")
    ax.figure.legend(
        handles.values(), handles, loc="outside upper center", ncols=3, fontsize="x-small", columnspacing=1
    )


def error_traces(results: Results) -> list[Picture]:
    """As in the paper, for scenario 9 if it was run."""
    benchmarks = list(results.main["benchmark"].unique())
    benchmark = "scenario9" if "scenario9" in benchmarks else benchmarks[0]
    rows = results.main[(results.main["benchmark"] == benchmark) & results.main["aggregation"].isin(_DRAWN)]

    def draw(own: pd.DataFrame, ax: Any) -> None:
        axes(ax, "repetition", "error (%): each, and running mean")
        lines = {}
        for aggregation, part in own.groupby("aggregation", observed=True):
            k, steps = _DRAWN.index(aggregation), np.arange(1, len(part) + 1)
            ax.scatter(steps, 100 * part["error"], s=2, color=colour(k), alpha=0.3, linewidths=0)
            lines[method_name(aggregation)] = ax.plot(steps, 100 * part["error"].cumsum() / steps, lw=1.4, **line(k))[0]
        ax.figure.legend(
            lines.values(), lines, loc="outside upper center", ncols=3, fontsize="x-small", columnspacing=1
        )

    groups = rows[rows["classifier"] != LIKELIHOOD].groupby("classifier", observed=True)
    return [Picture.drawn(f"{name} on {benchmark}", functools.partial(draw, own), (4.8, 3.5)) for name, own in groups]


def data_figures(results: Results) -> list[Picture]:
    data = {f"Model {model} (scenario {k})": make_scenario(k, 100, 0) for model, k in zip("ABC", (1, 5, 8))}
    data |= {"Berkeley growth": load_growth(), "ECG200": load_ecg()}
    if "bone" in results.settings.benchmarks:
        with contextlib.suppress(FileNotFoundError):
            data["Spinal bone mineral density"] = load_bone(data_folder())
    return [Picture.drawn(name, functools.partial(plot_curves, X, y)) for name, (X, y) in data.items()]
