"""Random forests (Breiman 2001) for small, narrow matrices, with randomForest's defaults.

Each tree is grown to purity on a bootstrap sample by Gini splits among `mtry` random features, cut midway between
neighbouring values; a node where none of those features varies is a leaf. Probabilities are shares of votes.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._numeric import FUSED, Array, kernel, require_count
from ..._stored import Stored
from ...errors import SizeLimitError, warn
from .base import Training
from .trees import Trees

MAX_NODES = 200_000_000  # in a model
USUAL_TREES = 500
_MODEST_NODES, _FEWEST_TREES = 30_000_000, 10  # of a model whose number of trees has to be lowered
_NODES_PER_CURVE = 0.25  # in a tree grown to purity on a resample of noisy data
_ROOM = 20_000_000  # nodes that are set aside at a time
_SEED_FACTOR = 0xD1342543DE82EF95


@dataclass(frozen=True)
class Forest(Stored):
    trees: Trees
    n_classes: int
    singular: bool = False

    def probabilities(self, x: Array) -> Array:
        return self.trees.total(x, self.n_classes) / len(self.trees.roots)


def fit_forest(data: Training, seed: int, n_trees: int = USUAL_TREES, mtry: int | None = None) -> Forest:
    return Forest(_grown(data, seed, n_trees, mtry, False)[0], data.n_classes)


def out_of_bag_error(data: Training, seed: int, n_trees: int, mtry: int) -> float:
    """The share of rows that the trees grown without them misclassify; a tied vote counts in proportion."""
    trees, unseen = _grown(data, seed, n_trees, mtry, True)
    votes = sum(trees.total(data.scores, data.n_classes, t, t + 1) * unseen[t][:, None] for t in range(n_trees))
    voted = unseen.any(axis=0)
    top = (votes == np.max(votes, axis=1, keepdims=True))[voted]
    return float(1 - np.mean(top[np.arange(len(top)), data.codes[voted]] / top.sum(axis=1)))


def tune_forest(data: Training, seed: int) -> dict[str, int]:
    """As `tuneRF`: from the default, halve and then double `mtry` while 50 trees' error falls by 5%."""
    width = data.scores.shape[1]
    start = math.isqrt(width)
    errors = {start: out_of_bag_error(data, seed, 50, start)}
    record = errors[start]
    for step in (lambda m: (m + 1) // 2, lambda m: min(width, 2 * m)):
        mtry = start
        while record > 0 and step(mtry) != mtry:
            mtry = step(mtry)
            errors[mtry] = out_of_bag_error(data, seed + mtry, 50, mtry)
            if errors[mtry] > 0.95 * record:
                break
            record = errors[mtry]
    return {"mtry": min(sorted(errors), key=errors.__getitem__)}


def settings_within_limit(settings: dict[str, Any], n: int, forests: int) -> dict[str, Any]:
    """Where the usual number of trees is too many and the user gave none, fewer are grown."""
    n_trees, per_tree = require_count("n_trees", settings.get("n_trees", USUAL_TREES)), n * _NODES_PER_CURVE
    if forests * n_trees * per_tree <= MAX_NODES:
        return settings
    most = int(MAX_NODES / forests / per_tree)
    if "n_trees" not in settings and most >= _FEWEST_TREES:
        fewer = max(int(_MODEST_NODES / forests / per_tree), _FEWEST_TREES)
        warn(
            f"With {n:,} curves, a forest gets {fewer:,} trees and not the usual {USUAL_TREES}, so that the model fits "
            f"in memory. It has {forests * fewer:,} trees in all."
        )
        return settings | {"n_trees": fewer}
    remedies = [f'classifier_params={{"n_trees": {most}}}'] if most else []
    if forests > 1 and (resamples := int(MAX_NODES / settings.get("n_trees", _FEWEST_TREES) / per_tree)):
        remedies.append(f"at most {resamples:,} resamples")
    raise SizeLimitError(
        f"{forests * n_trees:,} trees on {n:,} curves would need over {MAX_NODES:,} nodes, which is the limit. "
        f"Use {' or '.join([*remedies, 'another classifier'])}."
    )


def _grown(data: Training, seed: int, n_trees: int, mtry: int | None, track: bool) -> tuple[Trees, Array]:
    n, width = data.scores.shape
    n_trees = settings_within_limit({"n_trees": require_count("n_trees", n_trees)}, n, 1)["n_trees"]
    mtry = math.isqrt(width) if mtry is None else min(require_count("mtry", mtry), width)
    columns = np.array(data.scores.T, order="C")
    order = np.argsort(columns, axis=1, kind="stable").astype(np.uint32)
    given = columns, order, data.codes.astype(np.uint32), data.rows.astype(np.uint32), data.n_classes, mtry
    state, candidates = np.array([int(seed) * _SEED_FACTOR % 2**64], np.uint64), np.arange(width, dtype=np.uint64)
    roots, depths = np.empty(n_trees, np.uint32), np.zeros(n_trees, np.int64)
    unseen = np.zeros((n_trees if track else 0, n), np.bool_)
    # A tree needs room for two nodes a curve, and uses far fewer. So large forests are grown a part at a time.
    at_once = min(n_trees, max(1, _ROOM // (2 * n)))
    links, threshold = np.empty((3, at_once * 2 * n), np.uint32), np.empty(at_once * 2 * n)
    parts, before = [], 0
    for first in range(0, n_trees, at_once):
        own = slice(first, first + at_once)
        used = _grow(*given, state, candidates, roots[own], depths[own], *links, threshold, unseen[own])
        roots[own] += before
        links[1, :used] += before
        parts.append((*links[:, :used].copy(), threshold[:used].copy()))
        before += used
    feature, child, column, cuts = parts[0] if len(parts) == 1 else map(np.concatenate, zip(*parts))
    return Trees(roots, depths, feature, cuts, child, column, np.ones(before)), unseen


@kernel(forceinline=True, inner=True)
def _draw(state: np.uint64, n: int) -> tuple[np.uint64, np.uint64]:
    """The next state of SplitMix64, and an integer below n."""
    state += np.uint64(0x9E3779B97F4A7C15)
    bits = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return state, ((bits >> np.uint64(32)) * np.uint64(n)) >> np.uint64(32)


@kernel(fastmath=FUSED)
def _grow(
    columns: Array,
    order: Array,
    labels: Array,
    rows: Array,
    n_classes: int,
    mtry: int,
    stream: Array,
    candidates: Array,
    roots: Array,
    depths: Array,
    feature: Array,
    child: Array,
    column: Array,
    threshold: Array,
    unseen: Array,
) -> int:
    """Grow the trees and return the number of nodes. `stream` and `candidates` keep the state of the random draws.

    Every feature keeps the tree's rows in its own sorted order, and a node is one span of each. A split
    partitions the spans, without sorting again, from one of two buffers into the other.
    """
    width, n = columns.shape
    one = np.uint64(1)
    spans = np.empty((2, width, n + 1), np.uint32)
    drawn, goes_left = np.zeros(n, np.int64), np.zeros(n, np.uint8)
    start, stop, level = np.empty(2 * n, np.uint64), np.empty(2 * n, np.uint64), np.empty(2 * n, np.uint64)
    tally, passed = np.empty((2 * n, n_classes), np.int64), np.empty(n_classes, np.int64)
    reciprocal = np.zeros(len(rows) + 1)
    for k in range(1, len(reciprocal)):
        reciprocal[k] = 1 / k
    state, used = stream[0], 0
    for tree in range(len(roots)):
        for _ in range(10):  # a sample of one class is redrawn
            for i in range(n):
                drawn[i] = 0
            for _ in range(len(rows)):
                state, pick = _draw(state, len(rows))
                drawn[rows[pick]] += 1
            for c in range(n_classes):
                total = 0
                for i in range(n):
                    total += drawn[i] * (labels[i] == c)
                tally[0, c] = total
            if tally[0, labels[rows[pick]]] < len(rows):
                break
        for f in range(width):
            filled = np.uint64(0)
            for k in range(n):
                spans[0, f, filled] = order[f, k]
                filled += np.uint64(drawn[order[f, k]] > 0)
        for i in range(n if len(unseen) else 0):
            unseen[tree, i] = drawn[i] == 0
        roots[tree], start[0], stop[0], level[0] = used, 0, filled, 0
        node, nodes = 0, 1
        while node < nodes:
            low, high, side = start[node], stop[node], level[node] & one
            size = squares = most = winner = 0
            for c in range(n_classes):
                size += tally[node, c]
                squares += tally[node, c] ** 2
                winner, most = (c, tally[node, c]) if tally[node, c] > most else (winner, most)
            best, best_feature, best_cut = -1.0, np.uint64(0), low
            for tried in range(mtry if most < size else 0):
                state, pick = _draw(state, width - tried)
                place = pick + np.uint64(tried)
                trial = candidates[place]
                candidates[place], candidates[tried] = candidates[tried], trial
                state, coin = _draw(state, 2)
                nudge = 1e-12 if coin else -1e-12  # decides ties within a feature; the first feature wins others
                top, cut, left_size = -1.0, low, 0
                if n_classes == 2:
                    ones, left_ones = tally[node, 1], 0
                    for k in range(low, high - one):
                        i = spans[side, trial, k]
                        left_size += drawn[i]
                        left_ones += drawn[i] * labels[i]
                        gain = left_ones**2 * reciprocal[np.uint64(left_size)]
                        gain += (ones - left_ones) ** 2 * reciprocal[np.uint64(size - left_size)]
                        gain = gain if columns[trial, i] < columns[trial, spans[side, trial, k + one]] else -2.0
                        cut = k if gain > top - nudge else cut
                        top = max(top, gain)
                else:
                    left_squares, right_squares = 0, squares
                    for c in range(n_classes):
                        passed[c] = 0
                    for k in range(low, high - one):
                        i = spans[side, trial, k]
                        label, w = labels[i], drawn[i]
                        left_squares += w * (2 * passed[label] + w)
                        right_squares -= w * (2 * (tally[node, label] - passed[label]) - w)
                        passed[label] += w
                        left_size += w
                        gain = left_squares * reciprocal[left_size] + right_squares * reciprocal[size - left_size]
                        gain = gain if columns[trial, i] < columns[trial, spans[side, trial, k + one]] else -2.0
                        cut = k if gain > top - nudge else cut
                        top = max(top, gain)
                if top > best + 1e-12:
                    best, best_feature, best_cut = top, trial, cut + one
            here = used + node
            if best < 0:
                tied = 0
                for c in range(n_classes if most < size else 0):
                    if tally[node, c] == most:
                        tied += 1
                        state, pick = _draw(state, tied)
                        winner = winner if pick else c
                feature[here], threshold[here], child[here], column[here] = 0, np.inf, here, winner
                node += 1
                continue
            below = columns[best_feature, spans[side, best_feature, best_cut - one]]
            above = columns[best_feature, spans[side, best_feature, best_cut]]
            middle = (below + above) / 2
            feature[here], threshold[here] = best_feature, middle if middle < above else below
            child[here], column[here] = used + nodes, 0
            for k in range(low, high):
                goes_left[spans[side, best_feature, k]] = k < best_cut
            kinds = 0
            for c in range(n_classes):
                total = 0
                for k in range(low, best_cut):
                    i = spans[side, best_feature, k]
                    total += drawn[i] * (labels[i] == c)
                tally[nodes, c], tally[nodes + 1, c] = total, tally[node, c] - total
                kinds += (total > 0) + (total < tally[node, c])
            for f in range(width if kinds > 2 else 0):  # two pure children need no order
                left, right = low, best_cut
                for k in range(low, high):
                    i = spans[side, f, k]
                    flag = np.uint64(goes_left[i])
                    spans[side ^ one, f, right + (left - right) * flag] = i
                    left += flag
                    right += one - flag
            start[nodes], stop[nodes], start[nodes + 1], stop[nodes + 1] = low, best_cut, best_cut, high
            level[nodes] = level[nodes + 1] = level[node] + one
            node, nodes = node + 1, nodes + 2
        depths[tree] = level[nodes - 1]
        used += nodes
    stream[0] = state
    return used
