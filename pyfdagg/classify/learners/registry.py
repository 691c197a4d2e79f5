"""Classifiers by name, or any of scikit-learn's, behind one interface."""

import dataclasses
import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._numeric import Array
from ..._stored import Stored
from ...errors import require_choice
from .base import Fitted, OneClass, Training
from .boosting import fit_boosting, tune_boosting
from .discriminant import fit_lda, fit_qda
from .forest import fit_forest, settings_within_limit, tune_forest
from .levels import with_levels
from .logistic import fit_logit
from .naive_bayes import fit_naive_bayes

_PLAIN: dict[str, Callable[..., Fitted]] = {
    "logit": fit_logit,
    "lda": fit_lda,
    "qda": fit_qda,
    "naive_bayes": fit_naive_bayes,
}
_RANDOM: dict[str, Callable[..., Fitted]] = {"rf": fit_forest, "gbm": fit_boosting}
CLASSIFIERS = (*_PLAIN, *_RANDOM)
_LINEAR, _WITH_CLASS_VARIANCES = ("logit", "lda"), ("qda", "naive_bayes")


@dataclass(frozen=True)
class Foreign(Stored):
    """A fitted scikit-learn classifier. One without probabilities gives all to its predicted class."""

    estimator: Any
    n_classes: int
    singular: bool = False

    def probabilities(self, x: Array) -> Array:
        if hasattr(self.estimator, "predict_proba"):
            return np.asarray(self.estimator.predict_proba(x), dtype=float)
        return np.eye(self.n_classes)[self.estimator.predict(x)]


@dataclass(frozen=True)
class Learner:
    """A classifier and its settings, not yet fitted."""

    classifier: Any
    settings: dict[str, Any]

    @classmethod
    def checked(cls, classifier: Any, settings: Mapping[str, Any] | None = None) -> "Learner":
        if hasattr(classifier, "fit") and hasattr(classifier, "predict"):
            return cls(_clone(classifier).set_params(**(settings or {})), {})
        require_choice("classifier", classifier, CLASSIFIERS)
        if settings and classifier in _PLAIN:
            raise ValueError(f"The classifier {classifier!r} has no settings.")
        for name in settings or {}:
            require_choice(f"{classifier} setting", name, list(inspect.signature(_RANDOM[classifier]).parameters)[2:])
        return cls(classifier, dict(settings or {}))

    @property
    def tunable(self) -> bool:
        return self.classifier == "gbm" or (self.classifier == "rf" and "mtry" not in self.settings)

    @property
    def is_linear(self) -> bool:
        return self.classifier in _LINEAR

    def sized(self, n: int, copies: int = 1) -> "Learner":
        """With settings under which so many copies, each fitted to `n` subjects, can be kept; or an error."""
        if self.classifier != "rf":
            return self
        return Learner(self.classifier, settings_within_limit(self.settings, n, copies))

    def tuned(self, data: Training, seed: int) -> "Learner":
        """With the paper's tuning of the settings left open."""
        if not self.tunable:
            return self
        found = tune_forest(data, seed) if self.classifier == "rf" else tune_boosting(data, seed, **self.settings)
        return Learner(self.classifier, found | self.settings)

    def fit(self, data: Training, seed: int, levels: Sequence[Array] = ()) -> Fitted:
        """`levels` holds the columns of each categorical covariate."""
        if data.n_classes == 1:
            return OneClass()
        if levels and self.classifier in _WITH_CLASS_VARIANCES:
            numbers = np.setdiff1d(np.arange(data.scores.shape[1]), np.concatenate(levels))
            of_numbers = dataclasses.replace(data, scores=data.scores[:, numbers])
            return with_levels(data, levels, self.fit(of_numbers, seed) if len(numbers) else None, numbers)
        if not isinstance(self.classifier, str):
            return Foreign(seeded_copy(self.classifier, seed).fit(data.x, data.y), data.n_classes)
        if self.classifier in _PLAIN:
            return _PLAIN[self.classifier](data)
        return _RANDOM[self.classifier](data, seed, **self.settings)


def seeded_copy(estimator: Any, seed: int) -> Any:
    """An unfitted copy of a user's estimator, with `seed` for every random_state that the user left open."""
    copy = _clone(estimator, safe=False)
    settings = copy.get_params() if hasattr(copy, "get_params") else {}
    unset = [name for name, value in settings.items() if name.endswith("random_state") and value is None]
    return copy.set_params(**dict.fromkeys(unset, seed)) if unset else copy


def _clone(estimator: Any, safe: bool = True) -> Any:
    from ..._sklearn import clone  # slow to import, and not needed to predict

    return clone(estimator, safe=safe)
