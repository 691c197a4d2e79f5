"""Minimisation within bounds by L-BFGS-B (Byrd, Lu, Nocedal and Zhu 1995), with the settings of R's `optim`.

fdapace's bandwidths are wherever that search stops, so only the same steps give the same numbers. SciPy's later
version of the method takes others. There are two variables, so the limited-memory matrix is simply written out.
"""

from collections.abc import Callable

import numpy as np

from .._numeric import EPS, Array
from .line_search import line_search

_STEP = 1e-3  # of the central differences
_FLAT = 1e7 * EPS  # a step that lowers the cost by less than this share of it, or of 1, is the last
_MEMORY = 5  # steps
_FAR = 1e10
_ROUNDING = 4 * EPS


def minimise(cost: Callable[[Array], float], start: Array, lower: Array, upper: Array, most_steps: int) -> Array:
    """The place where the search stops."""

    def evaluate(x: Array) -> tuple[float, Array]:
        return cost(x), _gradient(cost, x, lower, upper)

    x, taken = np.clip(start, lower, upper), 0
    (value, gradient), history = evaluate(x), list[tuple[Array, Array]]()
    while taken < most_steps and (np.clip(gradient, x - upper, x - lower) != 0).any():
        curvature = _curvature(history, len(x))
        goal = _cauchy_point(x, gradient, curvature, lower, upper)
        if history:
            goal = _newton_step(x, goal, gradient, curvature, lower, upper)
        longest = _room(x, goal - x, lower, upper).min(initial=_FAR) if taken else 1.0
        found = line_search(evaluate, x, goal, value, gradient, longest)
        if found is None:
            if not history:
                break
            history = []
            continue
        place, lowered, slope = found
        step, change, is_last = place - x, slope - gradient, value - lowered <= _FLAT * max(abs(value), abs(lowered), 1)
        if step @ change > -EPS * (gradient @ step):
            history = [*history, (step, change)][-_MEMORY:]
        x, value, gradient, taken = _onto_bounds(place, lower, upper), lowered, slope, taken + 1
        if is_last:
            break
    return x


def _onto_bounds(x: Array, lower: Array, upper: Array) -> Array:
    """A step that rounding leaves short of its bound would give the next one no room, and so end the search."""
    x = np.where(x - lower <= _ROUNDING * np.abs(upper), lower, x)
    return np.where(upper - x <= _ROUNDING * np.abs(upper), upper, x)


def _gradient(cost: Callable[[Array], float], x: Array, lower: Array, upper: Array) -> Array:
    gradient = np.zeros(len(x))
    for k in np.flatnonzero(lower < upper):
        above, below = x.copy(), x.copy()
        above[k], below[k] = min(x[k] + _STEP, upper[k]), max(x[k] - _STEP, lower[k])
        width = min(_STEP, upper[k] - x[k]) + min(_STEP, x[k] - lower[k])
        gradient[k] = (cost(above) - cost(below)) / width
    return gradient


def _curvature(history: list[tuple[Array, Array]], size: int) -> Array:
    """BFGS updates of a multiple of the identity, by each step and the change of the gradient over it."""
    matrix = np.eye(size)
    if history:
        step, change = history[-1]
        matrix *= change @ change / (step @ change)
    for step, change in history:
        pushed = matrix @ step
        matrix += np.outer(change, change) / (step @ change) - np.outer(pushed, pushed) / (step @ pushed)
    return matrix


def _room(x: Array, direction: Array, lower: Array, upper: Array) -> Array:
    """For each variable, the multiple of `direction` at which it meets a bound."""
    gaps = np.where(direction > 0, upper - x, lower - x)
    return np.maximum(np.divide(gaps, direction, out=np.full(len(x), np.inf), where=direction != 0), 0.0)


def _cauchy_point(x: Array, gradient: Array, curvature: Array, lower: Array, upper: Array) -> Array:
    """The first minimum of the quadratic model on the path of steepest descent, which bends at the bounds."""
    meets = _room(x, -gradient, lower, upper)
    point, direction, travelled = x.copy(), np.where(meets > 0, -gradient, 0.0), 0.0
    for k in np.argsort(meets, kind="stable"):
        if direction[k] == 0:
            continue
        best = -(gradient + curvature @ (point - x)) @ direction / (direction @ curvature @ direction)
        if best < meets[k] - travelled:
            return point + max(best, 0.0) * direction
        point += (meets[k] - travelled) * direction
        point[k], direction[k], travelled = upper[k] if direction[k] > 0 else lower[k], 0.0, meets[k]
    return point


def _newton_step(x: Array, point: Array, gradient: Array, curvature: Array, lower: Array, upper: Array) -> Array:
    """From `point` towards the model's minimum over the variables that are not at a bound, as far as bounds allow."""
    free, direction = (lower < point) & (point < upper), np.zeros(len(x))
    direction[free] = -np.linalg.solve(curvature[np.ix_(free, free)], (gradient + curvature @ (point - x))[free])
    room = _room(point, direction, lower, upper)
    goal, first = point + min(room.min(), 1.0) * direction, room.argmin()
    if room[first] < 1:
        goal[first] = upper[first] if direction[first] > 0 else lower[first]
    return goal
