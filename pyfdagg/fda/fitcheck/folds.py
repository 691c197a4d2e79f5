"""Which visits are held out.

A fold's subjects are kept out of the fit altogether, so that the curves fitted are as whole, and as dense, as the
user's. Each of their visits in turn is then hidden, and predicted from the others.
"""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..._numeric import Array
from ...data.curves import Curves, offsets_from
from ...numerics.sample import Sample
from ..pace.options import detect_data_type

FEWEST_SUBJECTS = 5  # with two visits or more
_FOLDS, _FOLDS_OF_FEW, _FEW = 5, 10, 50  # few subjects get more folds, so that each fit keeps nearly all
_HIDDEN_VISITS, _LEAST_HIDDEN = 2000, 4  # in all; but a curve may always have this many
_MOST_OBSERVATIONS, _LEAST_SAMPLE = 12, 30  # a sample has this many observations per curve allowed, or this many curves
_LONGEST = 200  # observations of a curve


@dataclass(frozen=True)
class Fold:
    training: Curves
    rest: Curves  # for each hidden visit, the other visits of its curve
    times: Array
    values: Array

    def trained_on(self, everyone: Curves) -> "Fold":
        """With all of those for its training curves, but for its own subjects."""
        return replace(self, training=everyone[~pd.Index(everyone.ids, dtype=object).isin(self.rest.ids)])


def sampled(curves: Curves, most: int, rng: np.random.Generator) -> tuple[Curves, list[str]]:
    """The curves to check on, and a sentence for each way in which they are fewer than all."""
    notes, order = [], rng.permutation(len(curves))
    fitting = np.searchsorted(np.minimum(curves.counts, _LONGEST)[order].cumsum(), most * _MOST_OBSERVATIONS, "right")
    if (size := min(most, max(int(fitting), _LEAST_SAMPLE))) < len(curves):
        notes.append(f"The check used a random {size:,} of the {len(curves):,} curves.")
        curves = curves[np.sort(order[:size])]
    if curves.counts.max() > _LONGEST:
        notes.append(f"For the check, longer curves were thinned evenly to {_LONGEST} points.")
        curves = _thinned(curves)
    return curves, notes


def _thinned(curves: Curves) -> Curves:
    """Dense curves keep the same times, so that they stay dense and are fitted as the user's are."""
    sample = Sample.of(curves)
    if detect_data_type(sample) == "sparse":
        rows = np.concatenate([start + _evenly(count) for start, count in zip(curves.offsets, curves.counts)])
    else:
        is_kept = np.isin(sample.where, _evenly(len(sample.distinct)))
        would_vanish = np.bincount(sample.subject, is_kept) == 0
        is_kept[curves.offsets[:-1][would_vanish]] = True
        rows = np.flatnonzero(is_kept)
    return Curves(curves.times[rows], curves.values[rows], offsets_from(np.bincount(sample.subject[rows])), curves.ids)


def _evenly(count: int) -> Array:
    return np.linspace(0, count - 1, min(count, _LONGEST)).round().astype(int)


def folds_of(curves: Curves, rng: np.random.Generator) -> list[Fold]:
    """Curves with the same id share a fold."""
    subject = pd.factorize(curves.ids, use_na_sentinel=False)[0]
    repeated = np.unique(subject[curves.counts > 1])
    if len(repeated) < FEWEST_SUBJECTS:
        raise ValueError(
            f"The fit check needs {FEWEST_SUBJECTS} subjects with two visits or more; there are {len(repeated)}."
        )
    count = min(_FOLDS_OF_FEW, len(repeated)) if len(repeated) < _FEW else _FOLDS
    fold_of = np.full(subject.max() + 1, -1)  # a subject with one visit only ever trains
    fold_of[rng.permutation(repeated)] = np.arange(len(repeated)) % count
    each = max(_LEAST_HIDDEN, _HIDDEN_VISITS // len(repeated))
    return [_fold(curves, fold_of[subject] == k, each, rng) for k in range(count)]


def _fold(curves: Curves, held: Array, each: int, rng: np.random.Generator) -> Fold:
    owners, hidden = [], []
    for i in np.flatnonzero(held & (curves.counts > 1)):
        chosen = rng.permutation(curves.offsets[i + 1] - curves.offsets[i])[:each]
        owners += [i] * len(chosen)
        hidden += sorted(chosen)
    copies = curves[owners]
    rows = copies.offsets[:-1] + hidden
    times, values = np.delete(copies.times, rows), np.delete(copies.values, rows)
    rest = Curves(times, values, offsets_from(copies.counts - 1), copies.ids)
    return Fold(curves[~held], rest, copies.times[rows], copies.values[rows])
