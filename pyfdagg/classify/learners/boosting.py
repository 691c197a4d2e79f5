"""Stochastic gradient boosting (Friedman 2001, 2002) of the binomial or multinomial deviance, with gbm's defaults.

A tree makes `depth` least-squares splits, best first, on a fresh subsample; a leaf takes one Newton step. Exact ties
between splits are common, and rounding decides them: sums run in sorted order and are not reassociated, so that
without subsampling the trees are gbm's.
"""

import itertools
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._numeric import Array, is_number, kernel, require_count, softmax
from ..._stored import Stored
from .base import Training, stratified_folds
from .trees import Trees

NODE_SIZE, SUBSAMPLE = 10, 0.5  # gbm's defaults
TREE_COUNTS = (50, 100, 150)
DEPTHS = (1, 2, 3)
SHRINKAGES = (0.05, 0.1)
NODE_SIZES = (5, 10)


@dataclass(frozen=True)
class Boosted(Stored):
    trees: Trees
    start: Array  # (C,) log odds before the first tree
    singular: bool = False

    @property
    def n_classes(self) -> int:
        return len(self.start)

    def probabilities(self, x: Array) -> Array:
        return softmax(self.start + self.trees.total(x, self.n_classes))


def fit_boosting(
    data: Training,
    seed: int,
    n_trees: int = 100,
    depth: int = 1,
    shrinkage: float = 0.1,
    node_size: int = NODE_SIZE,
    subsample: float = SUBSAMPLE,
) -> Boosted:
    n_trees, depth, n = require_count("n_trees", n_trees), require_count("depth", depth), len(data.rows)
    for name, share in (("shrinkage", shrinkage), ("subsample", subsample)):
        if not (is_number(share) and 0 < share <= 1):
            raise ValueError(f"{name} must be above 0 and at most 1, not {share!r}.")
    node_size = usable_node_size(n, require_count("node_size", node_size), subsample)
    start = np.zeros(data.n_classes)
    if data.n_classes == 2:
        start[1] = math.log(data.y.sum() / (n - data.y.sum()))
    columns = np.array(data.x.T, order="C")
    order = np.argsort(columns, axis=1, kind="stable").astype(np.uint32)
    total, size = n_trees * (data.n_classes if data.n_classes > 2 else 1), 2 * depth + 1
    nodes = total * size
    trees = Trees(
        np.arange(0, nodes, size, dtype=np.uint32),
        np.full(total, depth),
        np.zeros(nodes, np.uint32),
        np.full(nodes, np.inf),
        np.arange(nodes, dtype=np.uint32),
        np.zeros(nodes, np.uint32),
        np.zeros(nodes),
    )
    dice = np.random.default_rng(seed).random((n_trees, n))
    settings = (depth, float(shrinkage), node_size, max(1, int(subsample * n)))
    arrays = (trees.feature, trees.threshold, trees.child, trees.column, trees.value)
    _boost(columns, order, data.y, start, dice, *settings, *arrays)
    return Boosted(trees, start)


def usable_node_size(n: int, node_size: int, subsample: float) -> int:
    """Where gbm refuses a node size as too large for the subsample, the largest that it accepts."""
    return max(1, min(node_size, math.ceil((n * subsample - 1) / 2) - 1))


def tune_boosting(data: Training, seed: int, **fixed: Any) -> dict[str, Any]:
    """The grid point with the least deviance over five stratified folds. Settings in `fixed` are not searched."""
    grid = {"depth": DEPTHS, "shrinkage": SHRINKAGES, "node_size": NODE_SIZES} | {k: (v,) for k, v in fixed.items()}
    counts = grid.pop("n_trees", TREE_COUNTS)
    points = [dict(zip(grid, values)) for values in itertools.product(*grid.values())]
    folds = stratified_folds(data.y, 5, np.random.default_rng(seed))
    losses, per_round = np.zeros((len(points), len(counts))), data.n_classes if data.n_classes > 2 else 1
    for fold in range(5):
        held = folds == fold
        train, x, y = Training.of(data.x[~held], data.y[~held]), data.x[held], data.y[held]
        for row, point in enumerate(points):
            model = fit_boosting(train, seed + fold, counts[-1], **point)  # type: ignore[arg-type]
            for k, count in enumerate(counts):  # the shorter ensembles are prefixes of the longest
                fitted = softmax(model.start + model.trees.total(x, data.n_classes, 0, int(count) * per_round))
                losses[row, k] -= np.log(np.maximum(fitted[np.arange(len(y)), y], 1e-300)).sum()
    best, k = divmod(int(losses.argmin()), len(counts))
    return {"n_trees": counts[k], **points[best]}


@kernel
def _boost(
    columns: Array,
    order: Array,
    y: Array,
    start: Array,
    dice: Array,
    depth: int,
    shrinkage: float,
    node_size: int,
    bag_size: int,
    feature: Array,
    threshold: Array,
    child: Array,
    column: Array,
    value: Array,
) -> None:
    width, n = columns.shape
    n_classes, size = len(start), 2 * depth + 1
    odds, residuals = np.empty((n_classes, n)), np.empty((n_classes, n))
    for c in range(n_classes):
        for i in range(n):
            odds[c, i] = start[c]
    bagged, leaf, members = np.empty(n, np.int64), np.empty(n, np.uint32), np.empty(n + 1, np.uint32)
    sums, counts, curvature = np.empty(size), np.empty(size, np.int64), np.empty(size)
    gains, cuts, left_sums, right_sums = np.empty(size), np.empty(size), np.empty(size), np.empty(size)
    best, left_counts, slots = np.empty(size, np.int64), np.empty(size, np.int64), np.empty(depth + 1, np.int64)
    root = 0
    for step in range(len(dice)):
        wanted = bag_size
        for i in range(n):  # selection sampling: exactly bag_size rows
            bagged[i] = dice[step, i] * (n - i) < wanted
            wanted -= bagged[i]
        for i in range(n):
            if n_classes == 2:
                residuals[1, i] = y[i] - 1 / (1 + math.exp(-odds[1, i]))
                continue
            total = 0.0
            for c in range(n_classes):
                residuals[c, i] = math.exp(min(odds[c, i], 700.0))
                total += residuals[c, i]
            for c in range(n_classes):
                residuals[c, i] = (y[i] == c) - residuals[c, i] / (total if total > 0 else 1e-8)
        for c in range(n_classes == 2, n_classes):
            z = residuals[c]
            sums[0], counts[0], slots[0], nodes = 0.0, bag_size, 0, 1
            for i in range(n):
                leaf[i] = 0
                sums[0] += z[i] * bagged[i]
            for split in range(depth):
                for node in range(max(0, nodes - 2), nodes):
                    gains[node] = 0.0
                    for f in range(width if counts[node] >= 2 * node_size else 0):
                        found = np.uint64(0)
                        for k in range(n):
                            members[found] = order[f, k]
                            found += np.uint64(bagged[order[f, k]] & (leaf[order[f, k]] == node))
                        left, right = 0.0, sums[node]
                        for k in range(1, counts[node] - node_size + 1):
                            i, rest = members[np.uint64(k - 1)], counts[node] - k
                            left, right = left + z[i], right - z[i]
                            if k >= node_size:
                                gap = left / k - right / rest
                                gain = k * rest * gap * gap / counts[node]
                                if gain > gains[node] and columns[f, i] != columns[f, members[k]]:
                                    gains[node], best[node], left_counts[node] = gain, f, k
                                    cuts[node] = 0.5 * (columns[f, i] + columns[f, members[k]])
                                    left_sums[node], right_sums[node] = left, right
                slot = 0
                for k in range(split + 1):
                    slot = k if gains[slots[k]] > gains[slots[slot]] else slot
                node = slots[slot]
                if gains[node] == 0:
                    break
                # A value equal to the cut goes right, so the stored threshold is the float just below it.
                feature[root + node], threshold[root + node] = best[node], np.nextafter(cuts[node], -np.inf)
                child[root + node] = root + nodes
                for i in range(n):
                    leaf[i] = nodes + (columns[best[node], i] >= cuts[node]) if leaf[i] == node else leaf[i]
                sums[nodes], counts[nodes] = left_sums[node], left_counts[node]
                sums[nodes + 1], counts[nodes + 1] = right_sums[node], counts[node] - left_counts[node]
                slots[slot], slots[split + 1] = nodes, nodes + 1
                nodes += 2
            for node in range(nodes):
                sums[node] = curvature[node] = 0.0
            for i in range(n):
                spread = (y[i] - z[i]) * (1 - y[i] + z[i]) if n_classes == 2 else abs(z[i]) * (1 - abs(z[i]))
                sums[leaf[i]] += z[i] * bagged[i]
                curvature[leaf[i]] += spread * bagged[i]
            for node in range(nodes):
                flat = 0.0 if n_classes == 2 else sums[node] / 1e-8
                value[root + node] = shrinkage * (sums[node] / curvature[node] if curvature[node] > 0 else flat)
                column[root + node] = c
            for i in range(n):
                odds[c, i] += value[root + leaf[i]]
            root += size
