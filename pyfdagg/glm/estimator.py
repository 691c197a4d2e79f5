"""bayesglm as a scikit-learn classifier."""

import dataclasses
from typing import Any, Self

import numpy as np
from sklearn.base import BaseEstimator
from sklearn.utils.validation import check_is_fitted, validate_data

from .._estimator import ProbabilityClassifierMixin
from .._numeric import Array
from .families import Family
from .fit import Control, class_probabilities, fit_bayesglm, modelled_classes, with_intercept
from .priors import Prior


class BayesGLMClassifier(ProbabilityClassifierMixin, BaseEstimator):
    """Binomial `bayesglm` on a plain matrix; its parameters are those of `bayesglm`.

    It stays finite under separation and with constant predictors. With one class it predicts that class; with more
    than two it fits each against the rest and normalises.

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
        prior_mean: Any = 0.0,
        prior_scale: Any = None,
        prior_df: Any = 1.0,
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

    def fit(self, X: Any, y: Any) -> Self:
        design = with_intercept(validate_data(self, X, dtype=float))
        codes = self._encode(y, len(design), least_classes=1)
        prior = Prior(**{field.name: getattr(self, field.name) for field in dataclasses.fields(Prior)})
        family, control = Family.named("binomial", self.link), Control(self.maxit)
        targets = modelled_classes(len(self.classes_))
        fits = [fit_bayesglm(design, codes == target, family, prior, control=control) for target in targets]
        table = np.array([fit.coefficients for fit in fits])
        self.intercept_, self.coef_ = table[:, 0], table[:, 1:]
        self.n_iter_ = np.array([fit.iterations for fit in fits])
        self.converged_ = all(fit.converged for fit in fits)
        return self

    def predict_proba(self, X: Any) -> Array:
        """(n, C) probabilities, in the order of `classes_`."""
        check_is_fitted(self)
        eta = validate_data(self, X, reset=False, dtype=float) @ self.coef_.T + self.intercept_
        if len(self.classes_) == 1:
            return np.ones_like(eta)
        return class_probabilities(eta, Family.named("binomial", self.link))
