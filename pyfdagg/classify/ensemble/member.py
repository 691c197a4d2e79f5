"""One set of components, and one classifier of its scores."""

from dataclasses import dataclass

import numpy as np

from ..._numeric import Array
from ..._stored import Stored
from ...fda.markers.decompose import Settings, decompose
from ...fda.markers.panel import Panel
from ...fda.mixed.fit import MixedFit
from ...fda.mixed.model import MixedModel
from ...fda.pace.fit import Fit
from ...fda.pace.model import Model
from ..learners.base import Fitted, Training
from ..learners.boosting import Boosted
from ..learners.forest import Forest
from ..learners.registry import Learner


@dataclass(frozen=True)
class Draw:
    """A resample, told by the d distinct subjects in it."""

    counts: Array  # (n,) how often each subject was drawn
    drawn: Array  # (n,) whether at all
    codes: Array  # (d,) places among `present`
    rows: Array  # the resample, as places among the d
    present: Array  # the classes among them
    n_classes: int  # of all subjects

    @classmethod
    def of(cls, codes: Array, rows: Array) -> "Draw":
        counts = np.bincount(rows, minlength=len(codes))
        drawn = counts > 0
        seen = np.bincount(codes[drawn]) > 0
        renumbered, places = (seen.cumsum() - 1)[codes[drawn]], (drawn.cumsum() - 1)[rows]
        return cls(counts, drawn, renumbered, places, np.flatnonzero(seen), int(codes.max()) + 1)

    def training(self, scores: Array) -> Training:
        return Training(scores, self.codes, self.rows, len(self.present))


@dataclass(frozen=True)
class Member(Stored):
    model: Model | MixedModel
    scoring: str
    classifier: Fitted
    present: Array  # the classes that it was trained on
    n_classes: int

    def check(self) -> None:
        check_trees(self.classifier, self.model.n_components)

    def probabilities(self, panel: Panel) -> Array:
        return self.from_scores(panel.markers[0].scores(self.model, self.scoring))

    def from_scores(self, scores: Array) -> Array:
        return for_all_classes(self.classifier.probabilities(scores), self.present, self.n_classes)


@dataclass(frozen=True)
class Features:
    """One marker's components, fitted to drawn rows, ready for any number of classifiers."""

    fit: Fit | MixedFit
    training: Training
    draw: Draw

    @classmethod
    def of(cls, panel: Panel, draw: Draw, options: Settings, covariances: bool = False) -> "Features":
        fit = decompose(panel.markers[0].sample.reweighted(draw.counts), options, covariances)
        return cls(fit, draw.training(fit.scores.values), draw)

    @property
    def fits(self) -> list[Fit | MixedFit | ValueError]:
        return [self.fit]

    def score(self, panel: Panel) -> Array:
        return panel.markers[0].scores(self.fit.model, self.fit.scoring)

    def training_for(self, learner: Learner) -> Training:
        return self.training

    def member(self, learner: Learner, seed: int) -> Member:
        classifier = learner.fit(self.training, seed)
        return Member(self.fit.model, self.fit.scoring, classifier, self.draw.present, self.draw.n_classes)


def check_trees(classifier: Fitted, n_columns: int) -> None:
    """Raise if trees from a file could read or write outside their arrays."""
    if isinstance(classifier, Forest | Boosted):
        classifier.trees.check_bounds(n_columns, classifier.n_classes)


def for_all_classes(probabilities: Array, present: Array, n_classes: int) -> Array:
    """(n, C); a class that a member never saw has probability 0."""
    result = np.zeros((len(probabilities), n_classes))
    result[:, present] = probabilities
    return result
