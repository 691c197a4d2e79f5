"""How a batch of new curves differs from the training curves, in words. docs/screening.md has the rules."""

import math

import numpy as np

from ..._numeric import Array
from ...errors import listed
from ..curves import Curves
from .summary import TAIL, TrainingSummary, Usual, by_subject, mean_gap, time_quantiles

_CHANCE = 1e-4  # so many subjects must be beyond the usual range that a batch like the training one is this unlikely
_GLARING, _GLARING_CHANCE = 3, 5e-3  # where all are beyond it, and by so many times the least change, fewer will do
_LEAST_FACTOR = 1.5  # of a change of unit
_LEAST_SHIFT = 1.0  # in units of the spread of the values
_LARGEST_LOG = 14  # of a factor between two units
_TIME_MARGIN = 0.1  # of the range of the training times
_SHOWN = 10


def difference(summary: TrainingSummary, curves: Curves, logged: bool) -> str:
    """Empty if there is none. `logged` says that the values are known to be logarithms.

    The times come first: if they differ, the values would be judged at the wrong ones.
    """
    return _of_times(summary, curves) or _of_values(summary, curves, logged) or _of_subjects(summary, curves)


def _of_subjects(summary: TrainingSummary, curves: Curves) -> str:
    if not (ids := curves.ids[summary.implausible(curves)].tolist()):
        return ""
    return (
        f"The model finds {len(ids):,} of {len(curves):,} subjects implausible: {listed(ids, _SHOWN)}. Each has a "
        "value, or a step between visits, far beyond any in the training data, so its result is an extrapolation."
    )


def _of_times(summary: TrainingSummary, curves: Curves) -> str:
    (first, low, middle, high, last), new = summary.times, time_quantiles(curves)
    lead, least = "The times do not resemble the training data:", math.log(_LEAST_FACTOR)
    ranges = f"They run from {curves.times.min():.6g} to {curves.times.max():.6g}, against {first:.6g} to {last:.6g}."
    count, side = beyond(summary.pace, summary.norms.paces(curves), least)
    wider, narrower = new[2] - new[0] > _LEAST_FACTOR * (high - low), high - low > _LEAST_FACTOR * (new[2] - new[0])
    if count and (wider if side > 0 else narrower):
        return (
            f"{lead} {count:,} of {len(curves):,} subjects have visits unusually {'far apart' if side > 0 else 'close'}"
            f". {ranges} Are they in another unit? They are about {_as_factor(mean_gap(curves) / summary.mean_gap)} "
            "the training times."
        )
    margin = _TIME_MARGIN * (last - first)
    outside = by_subject(curves, ((curves.times < first - margin) | (curves.times > last + margin)).astype(float))
    if (count := int(np.sum(outside > 0.5))) > max(1, len(curves) / 2):
        factor = f", or about {_as_factor(new[1] / middle)} it" if new[1] * middle > 0 else ""
        return (
            f"{lead} {count:,} of {len(curves):,} subjects have most of their visits outside its range. {ranges} Have "
            f"they another origin or unit? The typical time is {new[1] - middle:+.4g} from the training one{factor}."
        )
    return ""


def _of_values(summary: TrainingSummary, curves: Curves, logged: bool) -> str:
    norms = summary.norms
    sizes, levels = norms.sizes(curves), norms.levels(curves)
    by_size, by_level = (
        beyond(summary.size, sizes, math.log(_LEAST_FACTOR)),
        beyond(summary.level, levels, _LEAST_SHIFT),
    )
    (count, side), words = (by_size, ("small", "large")) if by_size[0] > by_level[0] else (by_level, ("low", "high"))
    if not count:
        return ""
    factor = math.exp(np.median(sizes) - summary.size.median)
    spreads = by_subject(curves, 1 / norms.spread(curves.times))
    shift = float(np.median((levels - summary.level.median) / spreads))

    def misfit(values: Array) -> float:
        """How far their spread about the centre is from that of the training values."""
        deviations = norms.deviations(Curves(curves.times, values, curves.offsets, curves.ids))
        return abs(math.log(np.abs(deviations).mean() or np.inf))

    cause, as_logs = f"They are about {_as_factor(factor)} the training values", _as_factor(np.exp(shift))
    if logged:
        cause = f"Before the logarithm, they are about {as_logs} the training values"
    elif misfit(curves.values - shift) < misfit(curves.values / factor):
        shifted = f"about {abs(shift):.3g} {'above' if shift > 0 else 'below'} the training values"
        if abs(shift) < _LARGEST_LOG:
            shifted += f"; if they are natural logarithms, that is {as_logs} them"
        cause = f"They are {shifted}"
    return (
        f"The values do not resemble the training data: {count:,} of {len(curves):,} subjects have unusually "
        f"{words[side > 0]} ones. Are they in another unit? {cause}."
    )


def beyond(usual: Usual, traits: Array, least: float) -> tuple[int, int]:
    """How many lie on one side of the usual range, and which side; none unless they are most, and too many for chance.

    A trait must also be `least` from the training median.
    """
    counts = {
        -1: int(np.sum(traits < min(usual.low, usual.median - least))),
        1: int(np.sum(traits > max(usual.high, usual.median + least))),
    }
    side = max(counts, key=counts.__getitem__)
    is_glaring = counts[side] == len(traits) > 0 and side * (np.median(traits) - usual.median) > _GLARING * least
    chance = _GLARING_CHANCE if is_glaring else _CHANCE
    is_clear = 2 * counts[side] > len(traits) and _chance(counts[side], len(traits), usual.count) < chance
    return counts[side] if is_clear else 0, side


def _chance(count: int, new: int, trained: int) -> float:
    """That `count` or more of the new subjects are beyond the tail's end, if all come from one population.

    Then at most as many training subjects as lie in the tail are among the most extreme of both groups together.
    """
    tail = int(TAIL * trained)
    top = count + tail

    def log_ways(n: int, k: int) -> float:
        return math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)

    each = (log_ways(trained, k) + log_ways(new, top - k) for k in range(max(0, top - new), tail + 1))
    return sum(math.exp(ways - log_ways(trained + new, top)) for ways in each)


def _as_factor(factor: float) -> str:
    size = max(factor, 1 / factor) if factor > 0 else np.inf
    text = f"{float(f'{size:.2g}'):,g}"
    return f"{text} times" if factor >= 1 else f"1/{text} of"
