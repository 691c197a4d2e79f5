"""The functional linear model: least squares on principal component scores (Yao, Müller and Wang 2005)."""

import warnings
from typing import Any, Self

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.utils.validation import check_is_fitted, column_or_1d

from ..._estimator import CurveInputMixin, ids_in, warn_of_order
from ..._numeric import Array, is_number, require_count
from ...data.cohort import Cohort
from ...data.curves import Curves, as_curves
from ...data.screening.outliers import describe, far_out
from ...errors import DataWarning, OutlierWarning, about, warn
from ...rlang.random import RRandom, r_stream
from ..crosscov.subjects import in_order_of, one_number_each
from ..markers.panel import Panel
from ..markers.ranges import RangeChecked
from ..markers.settings import Method, Methods, TakesPace, for_each, unfitted
from ..pace.estimator import PACE
from .least_squares import LeastSquares


class _OnScores(TakesPace, CurveInputMixin, RangeChecked, RegressorMixin, BaseEstimator):
    n_permutations: int
    random_state: Any
    pace_: Any
    grid_: Any
    coef_: Any
    _coefficients: Array  # (1 + scores and covariates, outputs), with the intercepts first

    def _default_pace(self) -> PACE:
        return PACE()

    def _fit_markers(self, cohort: Cohort, stream: RRandom) -> dict[str, Method]:
        methods = for_each(self.pace, cohort.markers, self._default_pace())
        for name, method in methods.items():
            with about(None if self._roster is None else name), warnings.catch_warnings():
                warnings.simplefilter("ignore", OutlierWarning)  # they have been named
                _fit_on(stream, method, cohort.curves(name))
        return methods

    def _regress(
        self, cohort: Cohort, methods: dict[str, Method], responses: Array, functions: Array, stream: RRandom
    ) -> None:
        """`functions` (outputs, responses) turns the responses into the outputs, less their mean."""
        covariates, scores = self._covariates(cohort), []
        for name, method in methods.items():
            scores.append(np.zeros((len(cohort), method.n_components_)))
            scores[-1][cohort.has(name)] = method.scores_
        names = [f"{name}_{score}" for name, method in methods.items() for score in method.get_feature_names_out()]
        design = np.column_stack([*scores, *covariates.values()])
        fit = LeastSquares.of(design, responses, [*names, *covariates])
        self._keep_ranges(Panel.of(cohort, None))
        self.pace_ = methods[cohort.markers[0]] if cohort.is_one_marker else methods
        self._coefficients = fit.coefficients @ functions.T
        self.r2_ = fit.r2
        self.p_value_ = fit.p_value(int(self.n_permutations), stream) if self.n_permutations else None
        self._describe(methods, list(covariates), design)

    def _describe(self, methods: dict[str, Method], covariates: list[str], design: Array) -> None:
        """Set the coefficients as functions of time."""
        intercept, slopes, coef = self._coefficients[0], self._coefficients[1:], {}
        for name, method in methods.items():
            coef[name], slopes = method.eigenfunctions_ @ slopes[: method.n_components_], slopes[method.n_components_ :]
            intercept = intercept - (method.mean_ * np.gradient(method.grid_)) @ coef[name]
        coef |= dict(zip(covariates, slopes, strict=True))
        coef = {name: self._shaped(values) for name, values in coef.items()}
        grids = {name: method.grid_ for name, method in methods.items()}
        is_one = not isinstance(self.pace_, dict)
        self.coef_, self.grid_ = (next(iter(each.values())) if is_one else each for each in (coef, grids))
        self.intercept_ = self._shaped(intercept + self._level())
        self.fitted_ = self._outputs(design)

    def _predict(self, X: Any) -> Array:
        check_is_fitted(self, "pace_")
        cohort = self._cohort(X, fitting=False)
        panel, methods = (
            Panel.of(cohort, None),
            list(self.pace_.values()) if isinstance(self.pace_, dict) else [self.pace_],
        )
        self._check_ranges(cohort, panel, [method.out_of_range for method in methods])
        scores = [marker.scores(own._model, "conditional") for marker, own in zip(panel.markers, methods, strict=True)]
        return self._outputs(np.column_stack([*scores, *self._covariates(cohort).values()]))

    def _outputs(self, design: Array) -> Array:
        return self._shaped(self._coefficients[0] + design @ self._coefficients[1:] + self._level())

    def _covariates(self, cohort: Cohort) -> dict[str, Array]:
        return {} if self._roster is None else self._roster.in_own_units(cohort)

    def _level(self) -> Array | float:
        return 0.0

    def _shaped(self, values: Array) -> Any:
        """The last axis is that of the outputs."""
        return values


class FPCRegressor(_OnScores):
    """A number, regressed on curves and covariates: fdapace's `FLM`, for `Curves` or a `Cohort`.

    The model is y = intercept + the integral of coef(t) X(t) for each marker + a coefficient times each covariate.
    A categorical covariate has one for each level but the first. A subject without a marker counts as its mean
    curve, and one without a covariate as the training average.

    Parameters
    ----------
    pace : a `PACE` or a `MixedFPCA`, or a dict of them by marker, in which "*" stands for all the others. By default
        ``PACE()``. The fewer components it keeps, the smoother the coefficient.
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

    def __init__(self, pace: Methods = None, *, n_permutations: int = 0, random_state: Any = None) -> None:
        self.pace = pace
        self.n_permutations = n_permutations
        self.random_state = random_state

    def fit(self, X: Any, y: Any) -> Self:
        """`y` has a number for each subject, in the order of `X`."""
        require_count("n_permutations", self.n_permutations, 0)
        cohort, stream = self._cohort(X, fitting=True), r_stream(self.random_state)
        responses = outcomes_of(y, cohort.ids)[:, None]
        self._regress(cohort, self._fit_markers(cohort, stream), responses, np.ones((1, 1)), stream)
        return self

    def predict(self, X: Any) -> Array:
        """(n,)"""
        return self._predict(X)

    def score(self, X: Any, y: Any, sample_weight: Any = None) -> float:
        """R² of the predictions."""
        warn_of_order(y, ids_in(X))
        return super().score(X, y, sample_weight)

    def _shaped(self, values: Array) -> Any:
        return values[..., 0] if values.ndim > 1 else float(values[0])

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.regressor_tags.poor_score = True  # on unrelated columns, which are no curves
        return tags


class FPCCurveRegressor(_OnScores):
    """A curve, regressed on curves and covariates: fdapace's `FLM` with a functional response.

    The model is Y(t) = intercept(t) + the integral of coef(s, t) X(s) over s for each marker + coef(t) times each
    covariate. `response` is the `PACE` or `MixedFPCA` for Y, by default ``PACE()``. All else is as in `FPCRegressor`,
    with a last axis for the times `response_grid_`. `r2_` is that of Y's scores, and `response_` is its fit.
    """

    def __init__(
        self, pace: Methods = None, response: Method | None = None, *, n_permutations: int = 0, random_state: Any = None
    ) -> None:
        self.pace = pace
        self.response = response
        self.n_permutations = n_permutations
        self.random_state = random_state

    def fit(self, X: Any, y: Any) -> Self:
        """`y` holds curves of the same subjects, which are matched by id."""
        require_count("n_permutations", self.n_permutations, 0)
        cohort, stream = self._cohort(X, fitting=True), r_stream(self.random_state)
        curves, methods = responses_of(y, cohort.ids), self._fit_markers(cohort, stream)
        with about("y"):
            response = _fit_on(stream, unfitted(self.response, self._default_pace()), curves)
        self.response_, self.response_grid_ = response, response.grid_
        self._regress(cohort, methods, response.scores_, response.eigenfunctions_, stream)
        return self

    def predict(self, X: Any) -> Array:
        """(n, len(response_grid_))"""
        return self._predict(X)

    def score(self, X: Any, y: Any, sample_weight: Any = None) -> float:
        """R² of the observations in `y`: 0 for the training mean curve, and 1 if each is predicted exactly."""
        predicted = self.predict(X)
        curves = responses_of(y, X.ids if isinstance(X, Cohort) else as_curves(X).ids)
        errors = [
            np.sum((c.values - np.interp(c.times, self.response_grid_, own)) ** 2) for c, own in zip(curves, predicted)
        ]
        spread = [np.sum((c.values - np.interp(c.times, self.response_grid_, self._level())) ** 2) for c in curves]
        return float(1 - np.average(errors, weights=sample_weight) / np.average(spread, weights=sample_weight))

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


def _fit_on(stream: RRandom, method: Method, curves: Curves) -> Method:
    """Any folds come from `stream`, as in one call of R, unless the method has a seed of its own."""
    if not isinstance(method, PACE) or method.random_state is not None:
        return method.fit(curves)
    return method.set_params(random_state=stream).fit(curves).set_params(random_state=None)
