"""A cohort as a matrix, for any estimator of scikit-learn."""

import warnings
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ..._estimator import CurveEstimator, state_of
from ..._numeric import Array
from ..._sklearn import TransformerMixin
from ..._types import SubjectsLike
from ...data.cohort import as_cohort
from ...data.screening.intake import intake_for
from ...errors import OutlierWarning, about
from .choice import with_choices
from .panel import Panel
from .settings import Methods, TakesPace, for_each
from .state import MarkersState


class CohortFPCA(TakesPace, TransformerMixin, CurveEstimator):
    """Each marker's conditional scores, and then the covariates: a transformer from a `Cohort` to a matrix.

    Each marker is fitted just as it would be alone, and its scores are in its own unit; a subject without it has
    scores of 0. A numeric covariate is standardised. A categorical one has a column of 0 or 1 for each level but the
    first. A missing covariate counts as the training average.

    Parameters
    ----------
    pace : a `PACE` or a `MixedFPCA`, or a dict of them by marker, in which "*" stands for all the others. By default
        ``PACE(new_times="exact")``. "auto" chooses the method that best predicts held-out visits.

    Attributes
    ----------
    pace_ : by marker, that estimator, fitted to the subjects that have the marker.
    missing_counts_ : by marker and covariate, how many training subjects lack it.
    time_range_

    Examples
    --------
    >>> from pyfdagg import PACE
    >>> from pyfdagg.datasets import load_pbc_cohort
    >>> X = load_pbc_cohort()[0].select(["albumin", "sex"])
    >>> CohortFPCA(PACE(n_components=2)).fit(X).get_feature_names_out().tolist()
    ['albumin_fpc1', 'albumin_fpc2', 'sex_m']
    """

    def __init__(self, pace: Methods = None) -> None:
        self.pace = pace

    def fit(self, X: SubjectsLike, y: object = None) -> Self:
        """Fit each marker of the cohort `X`. `y` is there for scikit-learn's pipelines, and has no effect."""
        training = intake_for(as_cohort(X))
        cohort = training.cohort
        methods = for_each(with_choices(self.pace, cohort), cohort.markers)
        for name, method in methods.items():
            with about(name), warnings.catch_warnings():
                warnings.simplefilter("ignore", OutlierWarning)  # they were named above
                method.fit(cohort.curves(name))
        ranges, counts = Panel.of(cohort, None).time_range(), training.missing_counts
        return self._adopt(
            MarkersState(intake=training.intake, time_range_=ranges, missing_counts_=counts, pace_=methods)
        )

    def transform(self, X: SubjectsLike) -> Array:
        """(n, P) the columns of the subjects `X`, in the order of `get_feature_names_out`."""
        state = state_of(self)
        cohort = state.new_cohort(X, self._file)
        panel = Panel.of(cohort, state.intake.roster)
        return np.hstack([*state.scores(cohort, panel), *(covariate.columns for covariate in panel.covariates)])

    def get_feature_names_out(self, input_features: ArrayLike | None = None) -> Array:
        """The names of the columns. `input_features` is there for scikit-learn, and has no effect."""
        codings = state_of(self).intake.roster.codings
        scores = [f"{name}_{score}" for name, method in self.pace_.items() for score in method.get_feature_names_out()]
        return np.array(scores + [name for coding in codings for name in coding.column_names], object)

    def _works(self) -> bool:
        state = self._fitted
        if (
            state.intake.roster is None
            or not isinstance(self.pace_, dict)
            or list(self.pace_) != state.intake.roster.markers
        ):
            return False
        return state.methods_work() and self.transform(state.any_subject()).shape == (
            1,
            len(self.get_feature_names_out()),
        )
