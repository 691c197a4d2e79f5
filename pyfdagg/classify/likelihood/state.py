"""The fitted state of the likelihood classifier, and how it predicts. The estimator describes the public fields."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._numeric import Array, single_threaded_blas
from ..._state import ClassifierState, Parameters
from ..._stored import Stored
from ...data.cohort import Cohort
from ...fda.markers.panel import Panel
from ...io.layouts.file_layout import FileLayout
from ..ensemble.state import BaggedState
from .marker import MarkerModel
from .pool import Pool


@dataclass(frozen=True)
class OneMarker(Stored):
    """What stands in the place of a `Pool` for plain curves."""

    model: MarkerModel

    def probabilities(self, cohort: Cohort, panel: Panel) -> Array:
        name, found = cohort.markers[0], np.tile(self.model.priors, (len(cohort), 1))
        found[cohort.has(name)] = self.model.probabilities(cohort.curves(name))
        return found


@dataclass(frozen=True, kw_only=True, eq=False)
class LikelihoodState(ClassifierState):
    own: OneMarker | Pool
    lda: BaggedState | None
    lda_weight_: float
    allowance_weights_: Array | None = None
    marker_weights_: dict[str, float] | None = None

    def probabilities(self, X: Any, parameters: Parameters, file: FileLayout) -> Array:
        cohort = self.new_cohort(X, file)
        panel = Panel.of(cohort, self.intake.roster)
        self.check_ranges(cohort, panel.samples, [parameters["out_of_range"]] * len(panel.markers))
        with single_threaded_blas():
            own = self.own.probabilities(cohort, panel)
        if self.lda is None:
            return own
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # the data were checked above
            by_lda = self.lda.probabilities(cohort, {}, FileLayout())
        return (1 - self.lda_weight_) * own + self.lda_weight_ * by_lda
