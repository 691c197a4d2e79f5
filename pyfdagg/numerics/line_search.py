"""The line search of Moré and Thuente (1994), with the settings of L-BFGS-B."""

import math
from collections.abc import Callable
from typing import NamedTuple

from .._numeric import Array

_DECREASE, _FLATTER, _NARROW = 1e-3, 0.9, 0.1  # the two Wolfe conditions, and the least relative width of a bracket
_LEAST_GROWTH, _MOST_GROWTH = 1.1, 4.0  # of the step, until a minimum is bracketed
_SHRINK = 0.66  # a bracket that two trials do not shrink to this share is halved
_MOST_TRIALS = 20


class _Trial(NamedTuple):
    step: float
    value: float
    slope: float

    def tilted(self, slope: float) -> "_Trial":
        return _Trial(self.step, self.value - self.step * slope, self.slope - slope)


def line_search(
    evaluate: Callable[[Array], tuple[float, Array]],
    x: Array,
    goal: Array,
    value: float,
    gradient: Array,
    longest: float,
) -> tuple[Array, float, Array] | None:
    """A place on the line from `x` through `goal`, with its cost and gradient; None if none will do.

    `goal` is step 1, and no step is beyond `longest`.
    """
    direction = goal - x
    best = other = start = _Trial(0.0, value, float(gradient @ direction))
    if start.slope >= 0:
        return None
    needed, step, low, high = _DECREASE * start.slope, 1.0, 0.0, 1 + _MOST_GROWTH
    is_bracketed, is_early, widths = False, True, [2 * longest, longest]
    for _ in range(_MOST_TRIALS):
        place = goal if step == 1 else x + step * direction
        cost, slopes = evaluate(place)
        trial = _Trial(step, cost, float(slopes @ direction))
        is_lower = trial.value <= start.value + step * needed
        is_early = is_early and not (is_lower and trial.slope >= 0)
        at_an_end = (step == longest and is_lower and trial.slope <= needed) or step == 0
        is_done = is_lower and abs(trial.slope) <= -_FLATTER * start.slope
        if is_done or at_an_end or (is_bracketed and _is_spent(step, low, high)):
            return place, cost, slopes

        tilt = needed if is_early and trial.value <= best.value and not is_lower else 0.0
        views = [each.tilted(tilt) for each in (best, other, trial)]
        step = _next_step(views[0], views[1], views[2], is_bracketed, low, high)
        if views[2].value > views[0].value:
            other, is_bracketed = trial, True
        elif views[2].slope * views[0].slope < 0:
            best, other, is_bracketed = trial, best, True
        else:
            best = trial

        if is_bracketed:
            low, high = sorted((best.step, other.step))
            if high - low >= _SHRINK * widths[-2]:
                step = best.step + (other.step - best.step) / 2
            widths.append(high - low)
        else:
            low, high = (step + growth * (step - best.step) for growth in (_LEAST_GROWTH, _MOST_GROWTH))
        step = min(max(step, 0.0), longest)
        if is_bracketed and _is_spent(step, low, high):
            step = best.step
    return None


def _is_spent(step: float, low: float, high: float) -> bool:
    return not low < step < high or high - low <= _NARROW * high


def _next_step(best: _Trial, other: _Trial, trial: _Trial, is_bracketed: bool, low: float, high: float) -> float:
    """The paper's four cases."""
    limit = high if trial.step > best.step else low
    if trial.value > best.value:
        cubic, span = _cubic_minimum(best, trial), trial.step - best.step
        quadratic = best.step + best.slope / ((best.value - trial.value) / span + best.slope) / 2 * span
        return cubic if abs(cubic - best.step) < abs(quadratic - best.step) else (cubic + quadratic) / 2
    turns = trial.slope * best.slope < 0
    if not turns and abs(trial.slope) >= abs(best.slope):
        return _cubic_minimum(trial, other) if is_bracketed else limit

    def distance(step: float) -> float:
        return abs(step - trial.step)

    cubic = _cubic_minimum(trial, best)
    secant = trial.step + trial.slope / (trial.slope - best.slope) * (best.step - trial.step)
    if turns:
        return max(secant, cubic, key=distance)
    if not (cubic - trial.step) * (trial.step - best.step) > 0:  # the cubic has no minimum further on
        cubic = limit
    if not is_bracketed:
        return min(max(max(secant, cubic, key=distance), low), high)
    furthest, nearer = trial.step + _SHRINK * (other.step - trial.step), min(secant, cubic, key=distance)
    return min(furthest, nearer) if trial.step > best.step else max(furthest, nearer)


def _cubic_minimum(a: _Trial, b: _Trial) -> float:
    """Of the cubic with the values and slopes of both; NaN if it has none."""
    span = b.step - a.step
    bend = 3 * (a.value - b.value) / span + a.slope + b.slope
    scale = max(abs(bend), abs(a.slope), abs(b.slope))
    square = (bend / scale) ** 2 - (a.slope / scale) * (b.slope / scale)
    if square <= 0:
        return math.nan
    root = math.copysign(scale * math.sqrt(square), span)
    return a.step + (root - a.slope + bend) / (2 * root - a.slope + b.slope) * span
