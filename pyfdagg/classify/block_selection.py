"""Which markers, components and covariates a classifier gets. docs/method.md gives the rule and its reasons."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .._numeric import Array

# Gains and prices are in twice the log likelihood.
_PRICE = 2.5  # of a parameter; AIC's is 2
_ENTRY = 4.0  # times the log of the blocks of a kind that there are for each that stands out: the price of entry
_STANDS_OUT = 5.0  # a net gain above this, taken alone
_SECOND_CHANCE = 6.0  # the further price for a block that gains only beside others
_COVARIATE_SHARE = 0.5  # of a parameter's price. A covariate was named for a reason.
_SUBJECTS_PER_COLUMN = 5  # no further block is taken that would leave fewer
_TIED_DIGITS = 6  # gains that agree to so many places keep the order of their blocks
_RIDGE = 1e-6  # of a column's variance. With it, a column that repeats others gains nothing, and no gain is infinite.
_FLAT = 1e-12  # a column whose spread is this share of its size has none


@dataclass(frozen=True)
class Block:
    """The columns of one marker, which enter in their order, or of one covariate, which enter together."""

    name: str
    columns: Array
    is_marker: bool
    is_levels: bool = False


def varying(x: Array) -> Array:
    """A mask of the columns that are not constant."""
    return x.std(axis=0) > _FLAT * np.abs(x).max(axis=0)


def choose(x: Array, codes: Array, blocks: Sequence[Block], spreads: bool) -> Array:
    """The sorted columns of (n, P) `x` that are worth their price: alone, or else beside the better ones.

    A column gains by how far it parts the classes' means; with `spreads`, also by how far it parts their spreads.
    The best marker is always taken whole, as it would be alone; without a marker, the best covariate is.
    """
    gains, chosen = _Gains(x, codes, blocks, spreads), np.zeros(0, dtype=np.int64)
    alone, counts = map(np.array, zip(*(gains.best(block, chosen) for block in blocks)))
    entry = _entry_prices(blocks, alone)
    order = np.argsort(np.round(entry - alone, _TIED_DIGITS), kind="stable").tolist()
    lead = next((k for k in order if blocks[k].is_marker), order[0])
    order.remove(lead)
    chosen = blocks[lead].columns
    for k in order:
        count = counts[k]
        if alone[k] <= entry[k]:
            gain, count = gains.best(blocks[k], chosen)
            if gain <= entry[k] + _SECOND_CHANCE:
                continue
        if (len(chosen) + count) * _SUBJECTS_PER_COLUMN <= len(x):
            chosen = np.concatenate([chosen, blocks[k].columns[:count]])
    return np.sort(chosen)


def _entry_prices(blocks: Sequence[Block], alone: Array) -> Array:
    """High where most of a block's kind look like noise, since the best of those gains much by chance."""
    prices = []
    for block in blocks:
        rivals = [gain for other, gain in zip(blocks, alone) if other.is_marker == block.is_marker]
        standing_out = max(1, sum(gain > _STANDS_OUT for gain in rivals))
        prices.append(_ENTRY * math.log(len(rivals) / standing_out))
    return np.array(prices)


class _Gains:
    def __init__(self, x: Array, codes: Array, blocks: Sequence[Block], spreads: bool) -> None:
        self._of_means, self._of_spreads, self._price = _Scatter(x, codes), None, _PRICE * codes.max()
        if spreads:
            distances = _distances(x, codes)
            for block in blocks:
                if block.is_levels:  # a level's spread only repeats its mean
                    distances[:, block.columns] = 0
            self._of_spreads = _Scatter(distances, codes)

    def best(self, block: Block, chosen: Array) -> tuple[float, int]:
        """The most that a block's first columns gain beyond their price, given `chosen`, and how many gain that."""
        price = self._price * (1 if block.is_marker else _COVARIATE_SHARE)
        net = np.cumsum(self._of_means.gains(chosen, block.columns) - price)
        if self._of_spreads is not None:
            by_spread = np.cumsum(self._of_spreads.gains(chosen, block.columns) - self._price)
            net = np.max([net, by_spread, net + by_spread], axis=0)
        count = int(net.argmax()) + 1 if block.is_marker else len(block.columns)
        return net[count - 1], count


class _Scatter:
    """Sums of squares and products about the overall mean and about the classes' means, as shares of the first."""

    def __init__(self, x: Array, codes: Array) -> None:
        x = (x - x.mean(axis=0)) / np.where(varying(x), x.std(axis=0), np.inf)
        within = x - _class_means(x, codes)[codes]
        self._both = np.array([x.T @ x, within.T @ within]) / len(x) + _RIDGE * np.eye(x.shape[1])
        self._freedom = len(x) - 1 - (codes.max() + 1) / 2

    def gains(self, chosen: Array, columns: Array) -> Array:
        """Bartlett's statistic of Wilks' lambda for each of `columns`, given `chosen` and those before it."""
        order = np.concatenate([chosen, columns])
        roots = np.linalg.cholesky(self._both[:, order[:, None], order])
        total, within = roots.diagonal(axis1=1, axis2=2)[:, len(chosen) :]
        return np.maximum(self._freedom - np.arange(len(chosen), len(order)), 0) * 2 * np.log(total / within)


def _distances(x: Array, codes: Array) -> Array:
    """From the class's median, as Brown and Forsythe take them, and damped so that outliers do not hide the rest."""
    medians = np.array([np.median(x[codes == c], axis=0) for c in range(codes.max() + 1)])
    distances = np.abs(x - medians[codes])
    sizes = distances.mean(axis=0)
    return np.log1p((distances / np.where(sizes > 0, sizes, np.inf)) ** 2)


def _class_means(x: Array, codes: Array) -> Array:
    members = np.eye(codes.max() + 1)[codes]
    return members.T @ x / members.sum(axis=0)[:, None]
