"""A drawing as a small PNG."""

import io
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.ticker import AutoLocator
from PIL import Image

_DOTS_PER_INCH, _COLOURS = 120, 128
_MOST_STEPS = 6  # between the ticks of an axis. Ticks take most of the time that a drawing does.
_PADDING = 6  # dots between the outermost text and the edge


def png_of(draw: Callable[[Any], Any], size: tuple[float, float], grid: dict[str, Any]) -> bytes:
    figure, png = Figure(size, dpi=_DOTS_PER_INCH), io.BytesIO()
    canvas = FigureCanvasAgg(figure)
    figure.set_layout_engine(engine := ConstrainedLayoutEngine())
    draw(figure.subplots(**grid))
    for axis in (axis for ax in figure.axes for axis in (ax.xaxis, ax.yaxis)):
        if isinstance(locator := axis.get_major_locator(), AutoLocator):
            locator.set_params(nbins=_MOST_STEPS)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # the caption and tables carry text that the font lacks
        if _is_plain(figure):
            _fit_margins(figure, canvas.get_renderer())
        else:
            engine.execute(figure)
        figure.set_layout_engine("none")
        canvas.draw()
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    image.quantize(_COLOURS, Image.Quantize.FASTOCTREE).save(png, "png")
    return png.getvalue()


def _is_plain(figure: Figure) -> bool:
    return len(figure.axes) == 1 and not figure.legends and not figure.texts


def _fit_margins(figure: Figure, renderer: Any) -> None:
    """For one set of axes, one measurement of its text is enough. matplotlib's layout makes several."""
    (ax,) = figure.axes
    whole, inner = ax.get_tightbbox(renderer, for_layout_only=True), ax.get_window_extent(renderer)
    assert whole is not None
    low = (inner.p0 - whole.p0 + _PADDING) / figure.bbox.size
    high = 1 - (whole.p1 - inner.p1 + 2 * _PADDING) / figure.bbox.size
    ax.set_position((*low, *(high - low)))
