"""Many small trees in flat arrays, and the sum of their leaves."""

from dataclasses import dataclass

import numpy as np

from ..._numeric import Array, kernel
from ..._stored import Stored


@dataclass(frozen=True)
class Trees(Stored):
    """A row goes from a node to `child`, or to `child + 1` if its `feature` exceeds `threshold`.

    A leaf is its own child, with an infinite threshold. It adds `value` to the output column `column`.
    """

    roots: Array  # (T,) uint32
    depths: Array  # (T,)
    feature: Array  # (nodes,) uint32
    threshold: Array
    child: Array  # uint32
    column: Array  # uint32
    value: Array

    def check_bounds(self, n_features: int, n_columns: int) -> None:
        """Raise if a walk could leave the arrays; the kernel does not check bounds."""
        nodes, indices = len(self.feature), (self.roots, self.feature, self.child, self.column)
        if (
            any(part.dtype != np.uint32 for part in indices)
            or any(part.shape != (nodes,) for part in (self.threshold, self.child, self.column, self.value))
            or self.depths.shape != self.roots.shape
            or max(self.roots.max(), self.depths.max(), (self.child + (self.threshold != np.inf) * 1).max()) >= nodes
            or self.feature.max() >= n_features
            or self.column.max() >= n_columns
        ):
            raise ValueError("The trees are inconsistent.")

    def total(self, x: Array, n_columns: int, first: int = 0, last: int | None = None) -> Array:
        """(n, n_columns): the summed leaves of trees `first` to `last`."""
        sums, chosen = np.zeros((len(x), n_columns)), slice(first, last)
        nodes = (self.feature, self.threshold, self.child, self.column, self.value)
        _walk(np.array(x, dtype=float, order="C"), self.roots[chosen], self.depths[chosen], *nodes, sums)
        return sums


@kernel
def _walk(
    x: Array,
    roots: Array,
    depths: Array,
    feature: Array,
    threshold: Array,
    child: Array,
    column: Array,
    value: Array,
    sums: Array,
) -> None:
    """Rows descend side by side, one level at a time: no branch depends on the data, and none waits on another."""
    active, places = np.empty(len(x), np.uint32), np.empty(len(x), np.uint32)
    for tree in range(len(roots)):
        for i in range(len(x)):
            active[i], places[i] = i, roots[tree]
        count = len(x)
        for level in range(depths[tree]):
            for k in range(count):
                i = active[k]
                node = places[i]
                places[i] = child[node] + np.uint32(x[i, feature[node]] > threshold[node])
            if level % 3 == 2 and level + 2 < depths[tree]:  # now and then, set aside the rows that have arrived
                left = np.uint32(0)
                for k in range(count):
                    i = active[k]
                    active[left] = i
                    left += np.uint32(child[places[i]] != places[i])
                count = int(left)
        for i in range(len(x)):
            sums[i, column[places[i]]] += value[places[i]]
