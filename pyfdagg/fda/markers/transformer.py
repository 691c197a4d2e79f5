"""A cohort as a matrix, for any estimator of scikit-learn."""

import warnings
from typing import Any, Self

import numpy as np
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils.validation import check_is_fitted

from ..._numeric import Array
from ...data.cohort import as_cohort
from ...errors import OutlierWarning, about
from .panel import Panel
from .ranges import RangeChecked
from .settings import Methods, TakesPace, for_each


class CohortFPCA(TakesPace, RangeChecked, TransformerMixin, BaseEstimator):
    """Each marker's conditional scores, and then the covariates: a transformer from a `Cohort` to a matrix.

    Each marker is fitted just as it would be alone, and its scores are in its own unit; a subject without it has
    scores of 0. A numeric covariate is standardised. A categorical one has a column of 0 or 1 for each level but the
    first. A missing covariate counts as the training average.

    Parameters
    ----------
    pace : a `PACE` or a `MixedFPCA`, or a dict of them by marker, in which "*" stands for all the others. By default
        ``PACE(new_times="exact")``.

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

    def fit(self, X: Any, y: Any = None) -> Self:
        cohort = self._cohort(as_cohort(X), fitting=True)
        methods = for_each(self.pace, cohort.markers)
        for name, method in methods.items():
            with about(name), warnings.catch_warnings():
                warnings.simplefilter("ignore", OutlierWarning)  # they were named above
                method.fit(cohort.curves(name))
        self._keep_ranges(Panel.of(cohort, None))
        self.pace_ = methods
        return self

    def transform(self, X: Any) -> Array:
        """(n, P), in the order of `get_feature_names_out`."""
        check_is_fitted(self, "pace_")
        cohort = self._cohort(X, fitting=False)
        panel, methods = Panel.of(cohort, self._roster), list(self.pace_.values())
        self._check_ranges(cohort, panel, [method.out_of_range for method in methods])
        scores = [marker.scores(method._model, "conditional") for marker, method in zip(panel.markers, methods)]
        return np.hstack([*scores, *(covariate.columns for covariate in panel.covariates)])

    def get_feature_names_out(self, input_features: Any = None) -> Array:
        check_is_fitted(self, "pace_")
        assert self._roster is not None
        scores = [f"{name}_{score}" for name, method in self.pace_.items() for score in method.get_feature_names_out()]
        return np.array(scores + [name for coding in self._roster.codings for name in coding.column_names], object)
