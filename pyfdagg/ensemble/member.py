"""One set of components, and one classifier of its scores."""

import dataclasses
from dataclasses import dataclass

import numpy as np

from .._numeric import Array
from ..classifiers.base import Fitted, Training
from ..classifiers.boosting import Boosted
from ..classifiers.forest import Forest
from ..classifiers.registry import Learner
from ..mixed.fit import MixedFit, fit_mixed
from ..mixed.model import MixedModel
from ..mixed.options import MixedOptions
from ..pace.fit import Fit, fit_pace
from ..pace.model import Model
from ..pace.options import Options
from ..pace.sample import Sample

Settings = Options | MixedOptions  # of PACE, or of MixedFPCA


@dataclass(frozen=True)
class Member:
    model: Model | MixedModel
    scoring: str
    classifier: Fitted
    present: Array  # the classes that it was trained on
    n_classes: int

    def check(self) -> None:
        """Raise if trees from a file could read or write outside their arrays."""
        if isinstance(self.classifier, Forest | Boosted):
            self.classifier.trees.check_bounds(self.model.n_components, self.classifier.n_classes)

    def probabilities(self, sample: Sample) -> Array:
        return self.from_scores(self.model.score(sample, self.scoring).values)

    def from_scores(self, scores: Array) -> Array:
        """(n, C); a class that the member never saw has probability 0."""
        result = np.zeros((len(scores), self.n_classes))
        result[:, self.present] = self.classifier.probabilities(scores)
        return result


@dataclass(frozen=True)
class Features:
    """Components fitted to drawn rows, ready for any number of classifiers."""

    fit: Fit | MixedFit
    training: Training
    present: Array
    n_classes: int

    @classmethod
    def of(cls, sample: Sample, codes: Array, rows: Array, options: Settings, covariances: bool = False) -> "Features":
        counts = np.bincount(rows, minlength=len(codes))
        fit = _decompose(sample.reweighted(counts), options, covariances)
        drawn = counts > 0
        seen = np.bincount(codes[drawn]) > 0
        renumbered = (seen.cumsum() - 1)[codes[drawn]]
        training = Training(fit.scores.values, renumbered, (drawn.cumsum() - 1)[rows], int(seen.sum()))
        return cls(fit, training, np.flatnonzero(seen), int(codes.max()) + 1)

    def score(self, sample: Sample) -> Array:
        return self.fit.model.score(sample, self.fit.scoring).values

    def member(self, learner: Learner, seed: int) -> Member:
        classifier = learner.fit(self.training, seed)
        return Member(self.fit.model, self.fit.scoring, classifier, self.present, self.n_classes)


def _decompose(sample: Sample, options: Settings, covariances: bool) -> Fit | MixedFit:
    if isinstance(options, MixedOptions):
        return fit_mixed(sample, options, covariances)
    # Training and new curves must be scored alike, and only conditional scores suit any new curve.
    options = options if options.scoring else dataclasses.replace(options, scoring="conditional")
    return fit_pace(sample, options, covariances)
