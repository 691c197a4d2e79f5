"""The accuracy and the calibration of predicted numbers, with their intervals."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..._numeric import Array
from .. import intervals
from ..held_out import HeldOut
from .risks import CURVE, Figure, bins_of

MEASURES = {"r2": "R²", "rmse": "root mean square error", "mae": "mean absolute error"}
_LEAST_FOR_A_LINE = 4  # subjects


def figures_of_numbers(predicted: Array, y: Array) -> Iterator[Figure]:
    for metric, measure in MEASURES.items():
        yield Figure(measure, HeldOut.once(y).interval(metric, predicted))
    yield _mean("calibration intercept", y - predicted)
    yield _slope(predicted, y)


def curve_of_numbers(predicted: Array, y: Array) -> pd.DataFrame:
    bins = bins_of(predicted, len(y))
    return pd.DataFrame(
        [(predicted[own].mean(), *_mean("", y[own]).interval, own.sum()) for own in bins], columns=CURVE
    )


def _mean(measure: str, values: Array) -> Figure:
    return _figure(measure, values.mean(), np.sqrt(values.var() / max(len(values) - 1, 1)), len(values))


def _slope(predicted: Array, y: Array) -> Figure:
    """Of least squares, with the standard error HC3, which allows the errors' spread to vary."""
    if len(y) < _LEAST_FOR_A_LINE or len(np.unique(predicted)) < 2:
        return Figure("calibration slope", intervals.UNDEFINED)
    centred = predicted - predicted.mean()
    shares = centred / (centred @ centred)
    slope, leverages = shares @ y, 1 / len(y) + shares * centred
    with np.errstate(all="ignore"):
        error = np.linalg.norm(shares * (y - y.mean() - slope * centred) / (1 - leverages))
    return _figure("calibration slope", slope, float(error), len(y) - 1)


def _figure(measure: str, estimate: float, error: float, count: int) -> Figure:
    return Figure(measure, intervals.normal(float(estimate), intervals.widened(error, count)), error)
