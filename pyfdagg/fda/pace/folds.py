"""Cross-validation folds, consuming R's random stream as fdapace does."""

import numpy as np

from ..._numeric import Array
from ...rlang.random import RRandom


def deal_folds(ranks: Array, n_folds: int, stream: RRandom) -> Array:
    """The fold of each position in `ranks`, a permutation of 0..n-1.

    With five items a fold or more, each quartile of the ranks is dealt separately. Within a group the shuffled items
    fill the folds in equal runs, and those left over go to distinct random folds.
    """
    n = len(ranks)
    groups = np.searchsorted(np.arange(1, 4) * (n - 1) / 4, ranks) if n >= 5 * n_folds else np.zeros(n, dtype=int)
    folds = np.empty(n, dtype=int)
    for group in np.unique(groups):
        members = np.flatnonzero(groups == group)
        if len(members) > 1:
            members = members[stream.sample(len(members))]
        run, spare = divmod(len(members), n_folds)
        folds[members] = np.r_[np.repeat(np.arange(n_folds), run), stream.sample(n_folds, spare)]
    return folds
