"""bayesglm as a scikit-learn classifier."""

import dataclasses
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from .._estimator import Estimator, ProbabilityClassifierMixin
from .._numeric import Array
from .._sklearn import check_is_fitted, validate_data
from .._state import Labels, State
from ..data.labels import encode_labels
from .families import Family
from .fit import Control, class_probabilities, fit_bayesglm, modelled_classes, with_intercept
from .priors import Prior


@dataclass(frozen=True, kw_only=True, eq=False)
class BayesGLMState(State):
    classes_: Labels
    coef_: Array
    intercept_: Array
    n_iter_: Array
    converged_: bool


class BayesGLMClassifier(ProbabilityClassifierMixin, Estimator):
    """Binomial `bayesglm` on a plain matrix.

    It stays finite under separation and with constant predictors. With one class it predicts that class; with more
    than two it fits each against the rest and normalises.

    Parameters
    ----------
    link, prior_mean, prior_scale, prior_df, prior_mean_for_intercept, prior_scale_for_intercept,
    prior_df_for_intercept, min_prior_scale, scaled, maxit : as in `bayesglm`.

    Attributes
    ----------
    classes_ : (C,)
    coef_ : (1, p) for up to two classes, else (C, p). `intercept_` and `n_iter_` have an entry per row.
    converged_ : whether every fit converged.
    """

    def __init__(
        self,
        *,
        link: str = "logit",
        prior_mean: ArrayLike = 0.0,
        prior_scale: ArrayLike | None = None,
        prior_df: ArrayLike = 1.0,
        prior_mean_for_intercept: float = 0.0,
        prior_scale_for_intercept: float | None = None,
        prior_df_for_intercept: float = 1.0,
        min_prior_scale: float = 1e-12,
        scaled: bool = True,
        maxit: int = 100,
    ) -> None:
        self.link = link
        self.prior_mean = prior_mean
        self.prior_scale = prior_scale
        self.prior_df = prior_df
        self.prior_mean_for_intercept = prior_mean_for_intercept
        self.prior_scale_for_intercept = prior_scale_for_intercept
        self.prior_df_for_intercept = prior_df_for_intercept
        self.min_prior_scale = min_prior_scale
        self.scaled = scaled
        self.maxit = maxit

    def fit(self, X: ArrayLike, y: ArrayLike) -> Self:
        """Fit to the (n, p) matrix `X`, with a label in `y` for each row."""
        matrix, shape = self._checked_matrix(X, dtype=float)
        design = with_intercept(matrix)
        classes, codes = encode_labels(y, len(design), least_classes=1)
        prior = Prior(**{field.name: getattr(self, field.name) for field in dataclasses.fields(Prior)})
        family, control = Family.named("binomial", self.link), Control(self.maxit)
        targets = modelled_classes(len(classes))
        fits = [fit_bayesglm(design, codes == target, family, prior, control=control) for target in targets]
        table = np.array([fit.coefficients for fit in fits])
        state = BayesGLMState(
            classes_=classes,
            coef_=table[:, 1:],
            intercept_=table[:, 0],
            n_iter_=np.array([fit.iterations for fit in fits]),
            converged_=all(fit.converged for fit in fits),
            **shape,
        )
        return self._adopt(state)

    def predict_proba(self, X: ArrayLike) -> Array:
        """(n, C) for each row of `X`, the probabilities in the order of `classes_`."""
        check_is_fitted(self)
        eta = validate_data(self, X, reset=False, dtype=float) @ self.coef_.T + self.intercept_
        if len(self.classes_) == 1:
            return np.ones_like(eta)
        return class_probabilities(eta, Family.named("binomial", self.link))

    def _works(self) -> bool:
        has_its_shape = self._fitted.has("n_features_in_")
        return has_its_shape and self.predict_proba(np.zeros((1, self.n_features_in_))).shape == (
            1,
            *self.classes_.shape,
        )
