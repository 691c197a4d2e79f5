"""A fitted bayesglm, under statsmodels' names."""

import dataclasses
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import scipy.linalg
from numpy.typing import ArrayLike
from scipy import special

from .._numeric import Array, is_number, require_count
from .._stored import Stored
from .._types import RSeed, Seed, TableLike
from ..data.foreign_tables import as_frame
from ..errors import require_choice
from ..rlang.formula.syntax import show
from ..rlang.random import r_stream
from .display import as_display, as_summary
from .families import NEGATIVE_BINOMIAL, Family
from .fit import Control, GLMFit, fit_bayesglm
from .frame import ModelFrame
from .priors import Prior
from .tidy import p_values, tidy_table

RESIDUALS = ("deviance", "pearson", "working", "response")
_COUNT_A_DISPERSION = ("gaussian", "gamma", "inverse.gaussian")
_PRIOR_ROWS = ("mean", "scale", "degrees of freedom", "standard deviation")


def _prior_row(row: int) -> Any:
    doc = f"The prior {_PRIOR_ROWS[row]} of each coefficient, at the end of the fit."
    return property(lambda results: pd.Series(results._fit.prior[row], results._frame.names), doc=doc)


def residuals_property(kind: str) -> Any:
    return property(lambda results: results.residuals(kind), doc=f"The {kind} residual of each row.")


class BayesGLMResults(Stored):
    """What `bayesglm` returns.

    Attributes
    ----------
    params, bse : posterior modes and their standard errors, by coefficient name.
    fittedvalues, linear_predictors : by row.
    resid_deviance, resid_pearson, resid_working, resid_response : by row, as R's `residuals` gives them.
    deviance, null_deviance, df_resid, nobs, converged, boundary, iterations
    scale : the dispersion behind `bse`, as `summary()` in R estimates it.
    dispersion : arm's own estimate, which `sim` uses.
    prior_mean, prior_scale, prior_df, prior_sd : the priors after scaling, by coefficient name.
    aic : as arm reports it. For weighted binomial data and trials, `aic_textbook` is the usual value. A quasi
        family has NaN.
    """

    _frame: ModelFrame
    _family: Family
    _prior: Prior
    _control: Control
    _fit: GLMFit

    def __init__(self, formula: str, frame: ModelFrame, family: Family, prior: Prior, control: Control, fit: GLMFit):
        self._frame, self._family, self._prior, self._control, self._fit = frame, family, prior, control, fit
        self.formula, self.family, self.link = formula, family.name, family.link
        self.deviance, self.dispersion = fit.deviance, fit.dispersion
        self.converged, self.boundary, self.iterations = fit.converged, fit.boundary, fit.iterations
        self.nobs = int((fit.weights > 0).sum())
        self.df_resid = self.nobs - len(frame.names)
        self.scale = 1.0 if not family.has_dispersion else fit.pearson / self.df_resid if self.df_resid > 0 else np.nan

    # A Series takes longer to build than a small model takes to fit, so each waits until it is asked for.
    @cached_property
    def params(self) -> pd.Series:
        """The posterior mode of each coefficient, by name."""
        return pd.Series(self._fit.coefficients, self._frame.names)

    @cached_property
    def bse(self) -> pd.Series:
        """The standard error of each coefficient, by name."""
        return pd.Series(np.sqrt(self.scale * (self._fit.root**2).sum(axis=1)), self._frame.names)

    @cached_property
    def linear_predictors(self) -> pd.Series:
        """The fitted value of each row on the scale of the link, with any offset."""
        return pd.Series(self._fit.eta, self._frame.index)

    @cached_property
    def fittedvalues(self) -> pd.Series:
        """The fitted mean of each row."""
        return pd.Series(self._family.mean(self._fit.eta)[0], self._frame.index)

    prior_mean, prior_scale, prior_df, prior_sd = map(_prior_row, range(4))

    def cov_params(self) -> pd.DataFrame:
        """Return the covariance matrix of the coefficients, as R's `vcov` does."""
        return pd.DataFrame(self.scale * self._fit.root @ self._fit.root.T, self._frame.names, self._frame.names)

    @property
    def tvalues(self) -> pd.Series:
        """Each coefficient divided by its standard error."""
        return self.params / self.bse

    @property
    def pvalues(self) -> pd.Series:
        """Two-sided p-values: from Student's t if the family has a dispersion to estimate, and else from the normal."""
        return p_values(self.tvalues, self.df_resid if self._family.has_dispersion else None)

    @property
    def model_matrix(self) -> pd.DataFrame:
        """The design, as R's `model.matrix` gives it: a row for each fitted row, and a column for each coefficient."""
        return pd.DataFrame(self._frame.x, self._frame.index, self._frame.names, copy=True)

    def tidy(self, conf_int: bool = False, conf_level: float = 0.95, exponentiate: bool = False) -> pd.DataFrame:
        """Return the table of broom's `tidy`: term, estimate, std.error, statistic and p.value.

        Parameters
        ----------
        conf_int, conf_level : add conf.low and conf.high, the ends of the normal interval of that level. broom's
            intervals differ, since they profile the likelihood without the priors.
        exponentiate : give the estimates and those ends as ratios, such as odds ratios.
        """
        return tidy_table(self.params, self.bse, self.pvalues, conf_int, conf_level, exponentiate)

    def conf_int(self, alpha: float = 0.05) -> pd.DataFrame:
        """Return each coefficient's normal interval of level 1 - `alpha`, as R's `confint.default` does.

        The lower and upper ends are in the columns 0 and 1.
        """
        if not (is_number(alpha) and 0 < alpha < 1):
            raise ValueError(f"alpha must lie between 0 and 1, not {alpha!r}.")
        margin = -special.ndtri(alpha / 2) * self.bse
        return pd.DataFrame({0: self.params - margin, 1: self.params + margin})

    def residuals(self, type: str = "deviance") -> pd.Series:
        """Return each row's residual, as R does. `type` may be "deviance", "pearson", "working" or "response"."""
        require_choice("type", type, RESIDUALS)
        fit, means = self._fit, self._family.mean(self._fit.eta)[0]
        variances, deviances = self._family.by_row(fit.y, means)
        found = fit.y - means
        if type == "deviance":
            found = np.sign(found) * np.sqrt(np.maximum(fit.weights * deviances, 0))
            if self.df_resid <= 0:  # as in R, those of a saturated model are zero
                found *= 0
        elif type == "pearson":
            found *= np.sqrt(fit.weights / variances)
        elif type == "working":  # arm's are from the working response of the last step, which a row of weight 0 lacks
            predictor = fit.eta - (0.0 if self._frame.offset is None else self._frame.offset)
            found = np.where(fit.weights > 0, fit.working_response[: len(means)] - predictor, np.nan)
        return pd.Series(found, self._frame.index)

    resid_deviance, resid_pearson, resid_working, resid_response = map(residuals_property, RESIDUALS)

    @property
    def llf(self) -> float:
        """The log-likelihood at the estimates."""
        frame = self._frame
        return self._log_likelihood(self._fit.weights, frame.y.sum(axis=1) if frame.y.ndim == 2 else frame.weights)

    @property
    def aic(self) -> float:
        """The AIC as arm reports it. For weighted binomial data and trials, `aic_textbook` is the usual value."""
        # arm gives every binomial row as many trials as there are rows, and the first row's weight.
        weights = self._fit.weights
        if self.family == "binomial" and self.nobs > 1:
            return self._aic(self._log_likelihood(np.full_like(weights, weights[0]), np.full_like(weights, self.nobs)))
        return self.aic_textbook

    @property
    def aic_textbook(self) -> float:
        """The usual AIC: twice the number of parameters, less twice `llf`."""
        return self._aic(self.llf)

    @property
    def loglik_df(self) -> int:
        """The number of parameters in `aic` and `bic`: the coefficients, and any dispersion."""
        return len(self.params) + (self.family in _COUNT_A_DISPERSION)

    @property
    def loglik(self) -> float:
        """R's `logLik`, which follows from `aic`. For weighted binomial data and trials, `llf` is the usual value."""
        return self.loglik_df - self.aic / 2

    @property
    def bic(self) -> float:
        """R's `BIC`, which follows from `aic`. For weighted binomial data and trials, see `bic_textbook`."""
        return float(np.log(self.nobs) * self.loglik_df - 2 * self.loglik)

    @property
    def bic_textbook(self) -> float:
        """The usual BIC: the number of parameters times the logarithm of `nobs`, less twice `llf`."""
        return float(np.log(self.nobs) * self.loglik_df - 2 * self.llf)

    @cached_property
    def null_deviance(self) -> float:
        """The deviance of the model that has only the intercept and the offset, where there are any."""
        frame, fit, family = self._frame, self._fit, self._family
        if not frame.design.terms.intercept:
            mean = family.mean(np.zeros(len(fit.y)) if frame.offset is None else frame.offset)[0]
        elif frame.offset is None:
            if np.ptp(fit.y[fit.weights > 0]) == 0:
                return 0.0
            mean = np.full(len(fit.y), fit.weights @ fit.y / fit.weights.sum())
        else:
            prior = dataclasses.replace(self._prior, prior_mean=0.0, prior_scale=None, prior_df=1.0)
            control = Control(self._control.maxit, self._control.epsilon)
            return fit_bayesglm(
                frame.x[:, :1], frame.y, family, prior, True, frame.weights, frame.offset, control
            ).deviance
        return family.deviance(fit.y, mean, fit.weights)

    def predict(
        self,
        data: TableLike | None = None,
        type: str = "response",
        se_fit: bool = False,
        offset: ArrayLike | str | None = None,
    ) -> pd.Series | pd.DataFrame:
        """Return a prediction for each row, as a Series.

        Parameters
        ----------
        data : a table of new rows; by default the rows that were fitted.
        type : "response" for the mean, or "link" for the linear predictor.
        se_fit : return a table with the columns `fit` and `se_fit`, which is the standard error.
        offset : that of the new rows, which is needed if the model was fitted with an array of offsets.
        """
        require_choice("type", type, ("response", "link"))
        if data is None:
            x, eta, index = self._frame.x, self._fit.eta, self._frame.index
        else:
            table = as_frame(data)
            x, shift = self._frame.new_rows(table, offset)
            eta, index = x @ self._fit.coefficients + shift, table.index
        fit, slope = self._family.mean(eta) if type == "response" else (eta, 1.0)
        if not se_fit:
            return pd.Series(fit, index)
        error = np.sqrt(self.scale * ((x @ self._fit.root) ** 2).sum(axis=1)) * np.abs(slope)
        return pd.DataFrame({"fit": fit, "se_fit": error}, index)

    def sim(self, n_sims: int = 100, seed: RSeed | Seed = None) -> "Draws":
        """Return `n_sims` draws of the coefficients from the normal approximation to the posterior.

        An integer `seed` gives the stream of ``set.seed(seed); arm::sim(fit)``. The draws are then R's own unless
        the two LAPACK builds disagree on an eigenvector's sign, which mirrors them.
        """
        n_sims, p = require_count("n_sims", n_sims), len(self.params)
        values, vectors = scipy.linalg.eigh(draw_covariance(self._fit), driver="evr")
        noise = r_stream(seed).rnorm(p * n_sims).reshape(p, n_sims)
        draws = self._fit.coefficients + ((vectors * np.sqrt(np.maximum(values, 0)))[:, ::-1] @ noise).T
        return Draws(pd.DataFrame(draws, columns=self._frame.names), np.full(n_sims, np.sqrt(self.dispersion)))

    def summary(self) -> Any:
        """Return a statsmodels summary, which prints as text and shows as HTML in a notebook."""
        statistic = "t" if self._family.has_dispersion else "z"
        table = {"coef": self.params, "std err": self.bse, statistic: self.tvalues, f"P>|{statistic}|": self.pvalues}
        facts = {
            "Response:": show(self._frame.design.terms.variables[0]),
            "Family:": f"{self.family} ({self.link})",
            "Observations:": str(self.nobs),
            "Converged:": f"{'yes' if self.converged else 'NO'} ({self.iterations} iterations)",
            "Deviance:": f"{self.deviance:.6g}",
            "AIC:": f"{self.aic:.6g}",
        }
        return as_summary(facts, pd.DataFrame(table))

    def display(self, digits: int = 2, detail: bool = False) -> str:
        """Return arm's `display` as text. Its standard errors rest on arm's `dispersion`, and so are not quite `bse`.

        `digits` is the number of decimals. With `detail`, each coefficient also has its test statistic and p-value.
        """
        errors = pd.Series(np.sqrt(draw_covariance(self._fit).diagonal()), self._frame.names)
        table = pd.DataFrame({"coef.est": self.params, "coef.se": errors})
        if detail:
            table["z value"] = self.params / errors
            table["Pr(>|z|)"] = 2 * special.ndtr(-table["z value"].abs())
        deviances = f"residual deviance = {self.deviance:.1f}, null deviance = {self.null_deviance:.1f}"
        facts = [
            f"n = {self.nobs}, k = {len(self.params)}",
            f"{deviances} (difference = {self.null_deviance - self.deviance:.1f})",
        ]
        digits = require_count("digits", digits, least=0)
        if self._family.has_dispersion:
            facts.append(f"overdispersion parameter = {self.dispersion:.1f}")
        if self.family == "gaussian":
            facts.append(f"residual sd is sqrt(overdispersion) = {np.sqrt(self.dispersion):.{digits}f}")
        if not self.converged:
            facts.append(f"The fit did not converge in {self.iterations} iterations.")
        theta = f"theta = {self._family.theta:g}, " if self.family == NEGATIVE_BINOMIAL else ""
        heading = f'bayesglm({self.formula}, family = {self._family.in_r}({theta}link = "{self.link}"))'
        return as_display(heading, table, digits, facts)

    def __repr__(self) -> str:
        return f"BayesGLMResults({self.formula!r}, {self.family}, {self.params.round(4).to_dict()})"

    def _log_likelihood(self, weights: Array, trials: Array) -> float:
        fit = self._fit
        return self._family.log_likelihood(fit.y, self.fittedvalues.to_numpy(), weights, fit.deviance, trials)

    def _aic(self, log_likelihood: float) -> float:
        return 2 * (self.loglik_df - log_likelihood)


def draw_covariance(fit: GLMFit) -> Array:
    """(p, p) the covariance of the draws of `sim`."""
    return fit.dispersion * fit.root @ fit.root.T


def family_of(results: BayesGLMResults) -> Family:
    return results._family


def parts_of(results: BayesGLMResults) -> tuple[ModelFrame, GLMFit]:
    """The arrays behind a result, for the comparisons with R."""
    return results._frame, results._fit


@dataclasses.dataclass(frozen=True)
class Draws(Stored):
    """What `sim` returns: a row of `coef` for each draw, and in `sigma` the square root of the fit's dispersion."""

    coef: pd.DataFrame  # (n_sims, p)
    sigma: Array  # (n_sims,)
