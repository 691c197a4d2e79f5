"""The functional linear model: least squares on principal component scores (Yao, Müller and Wang 2005)."""

import warnings
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..._estimator import MatrixCurveEstimator, MatrixShape
from ..._numeric import Array, is_number, require_count
from ..._sklearn import RegressorMixin, column_or_1d
from ..._types import CurvesLike, RSeed, SubjectsLike
from ...data.cohort import Cohort, as_cohort
from ...data.curves import Curves, as_curves
from ...data.labels import ids_in, warn_of_order
from ...data.screening.intake import TrainingSubjects, intake_for
from ...data.screening.outliers import describe, far_out
from ...errors import DataWarning, OutlierWarning, about, warn
from ...rlang.random import RRandom, r_stream
from ..crosscov.subjects import in_order_of, one_number_each
from ..markers.choice import with_choices
from ..markers.panel import Panel, one_or_each
from ..markers.settings import Method, Methods, TakesPace, fit_on, for_each, unfitted
from ..pace.estimator import PACE
from .least_squares import LeastSquares
from .state import RegressionState, as_output, level_of, outputs


class _OnScores(TakesPace, RegressorMixin, MatrixCurveEstimator):
    """Its state is a `RegressionState`."""

    n_permutations: int
    random_state: RSeed

    def predict(self, X: SubjectsLike) -> Array:
        """The response of the subjects `X`: (n,) for a number, and (n, len(response_grid_)) for a curve."""
        subjects = self._new_input(X)
        return self._fitted.predictions(subjects, self._file)

    def _default_pace(self) -> PACE:
        return PACE()

    def _start(self, X: SubjectsLike) -> tuple[TrainingSubjects, MatrixShape, RRandom]:
        require_count("n_permutations", self.n_permutations, 0)
        given, shape = self._training_input(X)
        return intake_for(given), shape, r_stream(self.random_state)

    def _fit_markers(self, training: TrainingSubjects, stream: RRandom) -> dict[str, Method]:
        methods = for_each(with_choices(self.pace, training.cohort), training.cohort.markers, self._default_pace())
        for name, method in methods.items():
            with about(training.intake.topic(name)), warnings.catch_warnings():
                warnings.simplefilter("ignore", OutlierWarning)  # they have been named
                fit_on(stream, method, training.cohort.curves(name))
        return methods

    def _regress(
        self,
        training: TrainingSubjects,
        methods: dict[str, Method],
        y: Array | Method,
        stream: RRandom,
        shape: MatrixShape,
    ) -> Self:
        """`y` is a column of numbers, or the components of a response that is a curve."""
        cohort, covariates = training.cohort, training.intake.covariates(training.cohort)
        response = None if isinstance(y, np.ndarray) else y
        responses, functions = (
            (y, np.ones((1, 1))) if response is None else (response.scores_, response.eigenfunctions_)
        )
        names = [f"{name}_{score}" for name, method in methods.items() for score in method.get_feature_names_out()]
        design = np.column_stack([*(_scores_of(cohort, *each) for each in methods.items()), *covariates.values()])
        fit = LeastSquares.of(design, np.asarray(responses), [*names, *covariates])
        coefficients, panel = fit.coefficients @ functions.T, Panel.of(cohort, None)
        intercept, coef = _over_time(coefficients, methods, list(covariates))
        state = RegressionState(
            intake=training.intake,
            time_range_=panel.time_range(),
            missing_counts_=training.missing_counts,
            pace_=one_or_each(cohort, methods),
            coefficients=coefficients,
            grid_=one_or_each(cohort, {name: method.grid_ for name, method in methods.items()}),
            coef_=one_or_each(cohort, {name: as_output(values, response) for name, values in coef.items()}),
            intercept_=as_output(intercept + level_of(response), response),
            fitted_=outputs(design, coefficients, response),
            r2_=fit.r2,
            p_value_=fit.p_value(int(self.n_permutations), stream) if self.n_permutations else None,
            response_=response,
            response_grid_=None if response is None else response.grid_,
            **shape,
        )
        return self._adopt(state)

    def _works(self) -> bool:
        state = self._fitted
        is_alike = isinstance(self.coef_, type(self.grid_)) and state.methods_work()
        return is_alike and self.predict(state.any_subject()).shape == (1, *self.fitted_.shape[1:])


def _scores_of(cohort: Cohort, name: str, method: Method) -> Array:
    """The training scores, with 0 for a subject without the marker."""
    scores = np.zeros((len(cohort), method.n_components_))
    scores[cohort.has(name)] = method.scores_
    return scores


def _over_time(
    coefficients: Array, methods: dict[str, Method], covariates: list[str]
) -> tuple[Array, dict[str, Array]]:
    """The intercept, and the coefficient of each marker as a function of time, and of each covariate."""
    intercept, slopes, coef = coefficients[0], coefficients[1:], {}
    for name, method in methods.items():
        coef[name], slopes = method.eigenfunctions_ @ slopes[: method.n_components_], slopes[method.n_components_ :]
        intercept = intercept - (method.mean_ * np.gradient(method.grid_)) @ coef[name]
    return intercept, coef | dict(zip(covariates, slopes, strict=True))


class FPCRegressor(_OnScores):
    """A number, regressed on curves and covariates: fdapace's `FLM`, for `Curves` or a `Cohort`.

    The model is y = intercept + the integral of coef(t) X(t) for each marker + a coefficient times each covariate.
    A categorical covariate has one for each level but the first. A subject without a marker counts as its mean
    curve, and one without a covariate as the training average.

    Parameters
    ----------
    pace : a `PACE` or a `MixedFPCA`, or a dict of them by marker, in which "*" stands for all the others. By default
        ``PACE()``. The fewer components it keeps, the smoother the coefficient. "auto" chooses the method that best
        predicts held-out visits of the training subjects.
    n_permutations : of y, for `p_value_`.
    random_state : the seed of R's `set.seed`, for these and for the folds of any `pace` without a seed of its own.

    Attributes
    ----------
    grid_, coef_, pace_ : (G,) twice, and the fitted `pace`. With several markers, a covariate, or a subject
        without the marker, each is a dict by marker, and `coef_` has a number for each covariate too.
    intercept_, r2_, p_value_
    fitted_ : (n,) from the training scores. `predict` scores curves anew, which can give slightly other values.

    Examples
    --------
    >>> from pyfdagg.datasets import make_scenario
    >>> X, _ = make_scenario(5, n=100, random_state=0)
    >>> FPCRegressor().fit(X, [curve.values.mean() for curve in X]).coef_.shape
    (51,)
    """

    def __init__(self, pace: Methods = None, *, n_permutations: int = 0, random_state: RSeed = None) -> None:
        self.pace = pace
        self.n_permutations = n_permutations
        self.random_state = random_state

    def fit(self, X: SubjectsLike, y: ArrayLike) -> Self:
        """Fit to the subjects `X`. `y` has a number for each, in the same order."""
        training, shape, stream = self._start(X)
        responses = outcomes_of(y, training.cohort.ids)[:, None]
        return self._regress(training, self._fit_markers(training, stream), responses, stream, shape)

    def score(self, X: SubjectsLike, y: ArrayLike, sample_weight: ArrayLike | None = None) -> float:
        """R² of the predictions of `y` for the subjects `X`. Each counts by its `sample_weight`."""
        warn_of_order(y, ids_in(X))
        return super().score(X, y, sample_weight)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.regressor_tags.poor_score = True  # on unrelated columns, which are no curves
        return tags


class FPCCurveRegressor(_OnScores):
    """A curve, regressed on curves and covariates: fdapace's `FLM` with a functional response.

    The model is Y(t) = intercept(t) + the integral of coef(s, t) X(s) over s for each marker + coef(t) times each
    covariate. `response` is the `PACE` or `MixedFPCA` for Y, by default ``PACE()``. `pace`, `n_permutations`,
    `random_state` and the attributes are as in `FPCRegressor`, with a last axis for the times `response_grid_`.
    `r2_` is that of Y's scores, and `response_` is its fit.
    """

    def __init__(
        self,
        pace: Methods = None,
        response: Method | None = None,
        *,
        n_permutations: int = 0,
        random_state: RSeed = None,
    ) -> None:
        self.pace = pace
        self.response = response
        self.n_permutations = n_permutations
        self.random_state = random_state

    def fit(self, X: SubjectsLike, y: CurvesLike) -> Self:
        """Fit to the subjects `X`. `y` holds curves of the same subjects, which are matched by id."""
        training, shape, stream = self._start(X)
        curves, methods = responses_of(y, training.cohort.ids), self._fit_markers(training, stream)
        with about("y"):
            response = fit_on(stream, unfitted(self.response, self._default_pace()), curves)
        return self._regress(training, methods, response, stream, shape)

    def score(self, X: SubjectsLike, y: CurvesLike, sample_weight: ArrayLike | None = None) -> float:
        """R² of the observations in `y`, as predicted from `X`. Each subject counts by its `sample_weight`.

        It is 0 for the training mean curve, and 1 if each observation is predicted exactly.
        """
        predicted = self.predict(X)
        curves = responses_of(y, as_cohort(X).ids)
        errors = [
            np.sum((c.values - np.interp(c.times, self.response_grid_, own)) ** 2) for c, own in zip(curves, predicted)
        ]
        spread = [np.sum((c.values - np.interp(c.times, self.response_grid_, self._level())) ** 2) for c in curves]
        weights = None if sample_weight is None else np.asarray(sample_weight)
        return float(1 - np.average(errors, weights=weights) / np.average(spread, weights=weights))

    def _level(self) -> Array:
        return self.response_.mean_


def outcomes_of(y: Any, ids: Array) -> Array:
    """(n,) finite numbers."""
    if y is None:
        raise ValueError("This regressor requires y to be passed, but the target y is None.")
    if isinstance(y, Curves | Cohort):
        raise ValueError("y must hold a number for each subject. For curves, use FPCCurveRegressor.")
    if np.asarray(y).ndim != 1:
        warn_of_order(y, ids)
        y = column_or_1d(y, warn=True)
    numbers = one_number_each("y", y, ids)
    if (missing := np.isnan(numbers)).any():
        raise ValueError(f"y is missing (NaN) for subject {ids[missing.argmax()]!r}. Leave such subjects out.")
    if np.ptp(numbers) == 0:
        warn(f"y is {numbers[0]:g} for every subject, so there is nothing to explain, and r2_ is NaN.", DataWarning)
    if (far := far_out(numbers)).any():
        shown = [f"{number:.15g}" for number in numbers[far]]
        told = describe("value", shown, "subject", ids[far].tolist(), numbers[~far])
        warn(f"The outcome: {told} If they stand for missing ones, leave those subjects out.", OutlierWarning)
    return numbers


def responses_of(y: Any, ids: Array) -> Curves:
    if y is None or (isinstance(y, np.ndarray | pd.Series | list | tuple) and all(map(is_number, y))):
        raise ValueError("y must hold a curve for each subject. For a number, use FPCRegressor.")
    with about("y"):
        curves = as_curves(y)
    return in_order_of(ids, curves, "y")
