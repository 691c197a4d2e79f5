"""Thinning curves at random."""

import numpy as np

from .._numeric import require_count
from .._types import CurvesLike, Seed
from ..data.curves import Curves, as_curves, offsets_from
from ..rlang.random import numpy_stream


def sparsify(X: CurvesLike, n_points: int | tuple[int, int], random_state: Seed = None) -> Curves:
    """Return the curves with only some of their observations, chosen at random.

    Parameters
    ----------
    X : the curves to thin.
    n_points : how many observations each curve keeps, or a pair (fewest, most) from which each curve's number is
        drawn evenly. A curve that is already shorter stays whole.
    random_state : a seed or a NumPy generator. With None, each call draws anew.
    """
    curves, rng = as_curves(X), numpy_stream(random_state)
    if np.shape(n_points) not in ((), (2,)):
        raise ValueError(f"n_points is a count or a pair (fewest, most), not {n_points!r}.")
    fewest, most = np.broadcast_to(n_points, 2).tolist()
    fewest = require_count("n_points", fewest)
    counts = np.minimum(rng.integers(fewest, require_count("n_points", most, fewest) + 1, len(curves)), curves.counts)
    subject = np.repeat(np.arange(len(curves)), curves.counts)
    shuffled = np.lexsort((rng.random(len(subject)), subject))
    keep = np.sort(shuffled[np.arange(len(subject)) - curves.offsets[subject] < counts[subject]])
    return Curves(curves.times[keep], curves.values[keep], offsets_from(counts), curves.ids)
