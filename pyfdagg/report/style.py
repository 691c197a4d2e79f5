"""Colours, line styles and the plain-text rule that all plots share."""

from collections.abc import Iterable
from typing import Any

# Okabe and Ito's palette. Series differ in line style and marker too, so that colour is never the only cue.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
_LINES = ("-", "--", "-.", ":")
_MARKERS = "os^Dv"


def colour(k: int) -> str:
    return COLOURS[k % len(COLOURS)]


def line(k: int) -> dict[str, Any]:
    return {"color": colour(k), "linestyle": _LINES[k % len(_LINES)]}


def marker(k: int) -> dict[str, Any]:
    return {"color": colour(k), "marker": _MARKERS[k % len(_MARKERS)]}


def plain(text: object) -> str:
    """Users' text, shortened, and kept from being read as matplotlib's mathematics."""
    words = " ".join(str(text).split())
    return (words if len(words) <= 40 else words[:39] + "…").replace("$", r"\$")


def legend(ax: Any, handles: Iterable[Any], names: Iterable[object], **options: Any) -> None:
    shown = [plain(name) for name in names]
    # matplotlib hides an entry that starts with an underscore.
    ax.legend(
        list(handles), [f" {name}" if name.startswith("_") else name for name in shown], fontsize="small", **options
    )


def axes(ax: Any, xlabel: str = "", ylabel: str = "") -> Any:
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(layout="constrained")[1]
    ax.spines[["top", "right"]].set_visible(False)
    ax.set(xlabel=xlabel, ylabel=ylabel)
    return ax
