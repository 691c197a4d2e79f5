"""Several markers' evidence, added up with the covariates'."""

from dataclasses import dataclass

import numpy as np

from ..._numeric import Array, softmax
from ..._stored import Stored
from ...data.cohort import Cohort
from ...fda.markers.panel import Panel
from .marker import MarkerModel

_LEAST_PROBABILITY = 1e-4  # so that one marker's certainty can be outweighed


@dataclass(frozen=True)
class Witness(Stored):
    """One marker's model, among the classes that have the marker."""

    name: str
    model: MarkerModel
    present: Array

    def evidence(self, probabilities: Array, has: Array, n_classes: int) -> Array:
        """(n, C) the log of the factor by which it changes each class's probability. What is unknown changes none."""
        found = np.zeros((len(has), n_classes))
        ratios = np.log(np.maximum(probabilities, _LEAST_PROBABILITY) / self.model.priors)
        found[np.ix_(has, self.present)] = np.nan_to_num(ratios)
        return found


@dataclass(frozen=True)
class Pool(Stored):
    """A multinomial regression on the markers' evidence and the covariates' columns."""

    witnesses: list[Witness]
    weights: Array  # one for each witness
    coefficients: Array  # (1 + columns, C), with the intercepts first

    def probabilities(self, cohort: Cohort, panel: Panel) -> Array:
        logits = design(panel) @ self.coefficients
        for witness, weight in zip(self.witnesses, self.weights, strict=True):
            own = witness.model.probabilities(cohort.curves(witness.name))
            logits += weight * witness.evidence(own, cohort.has(witness.name), logits.shape[1])
        return softmax(logits)


def design(panel: Panel) -> Array:
    """A column of ones, and then the covariates'."""
    return np.hstack([np.ones((len(panel), 1)), *(covariate.columns for covariate in panel.covariates)])
