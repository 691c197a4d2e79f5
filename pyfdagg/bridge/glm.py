"""arm::bayesglm behind the interface of `pyfdagg.bayesglm`."""

from typing import Any

import numpy as np
import pandas as pd

from .._stored import Stored
from .._types import TableLike
from ..data.foreign_tables import as_frame
from ..errors import require_choice
from ..glm.families import StatsmodelsFamily
from ..glm.results import RESIDUALS, Draws, residuals_property
from ..glm.tidy import tidy_table
from . import requests
from .messages import Request
from .session import run


class RBayesGLMResults(Stored):
    """arm's fit, with the names and shapes of `BayesGLMResults`."""

    _columns: list[str]  # that R was given
    _state: bytes
    _data: pd.DataFrame
    _covariance: pd.DataFrame

    def __init__(self, found: dict[str, Any], data: pd.DataFrame, columns: list[str]) -> None:
        self._columns = columns
        self._state, names, rows = found["state"], found["names"], np.atleast_1d(found["rows"]).astype(int)
        self._data = data.iloc[rows]
        self.params = pd.Series(found["params"], names)
        known = self.params.dropna().index  # R's summary leaves out a coefficient that is NA
        self._covariance = pd.DataFrame(found["covariance"], known, known).reindex(index=names, columns=names)
        self.bse = pd.Series(found["bse"], known).reindex(names)
        self.prior_scale, self.prior_sd = pd.Series(found["prior_scale"], names), pd.Series(found["prior_sd"], names)
        self.fittedvalues = pd.Series(found["fittedvalues"], self._data.index)
        self.linear_predictors = pd.Series(found["linear_predictors"], self._data.index)
        self.deviance, self.null_deviance, self.aic = found["deviance"], found["null_deviance"], found["aic"]
        self.scale, self.dispersion, self.df_resid = found["scale"], found["dispersion"], found["df_resid"]
        self.converged, self.iterations = found["converged"], found["iterations"]

    def cov_params(self) -> pd.DataFrame:
        """Return the covariance matrix of the coefficients, as R's `vcov` does."""
        return self._covariance

    def conf_int(self, alpha: float = 0.05) -> pd.DataFrame:
        """Return each coefficient's normal interval of level 1 - `alpha`, as R's `confint.default` does.

        The lower and upper ends are in the columns 0 and 1.
        """
        ends = run(Request.of("run_bayesglm_confint", ["arm"], state=self._state, level=1 - alpha))
        return pd.DataFrame(np.reshape(ends, (-1, 2)), self.params.index)

    @property
    def loglik(self) -> float:
        """R's `logLik`."""
        return self._report("loglik")

    @property
    def loglik_df(self) -> int:
        """The degrees of freedom of R's `logLik`."""
        return int(self._report("loglik_df"))

    @property
    def bic(self) -> float:
        """R's `BIC`."""
        return self._report("bic")

    @property
    def model_matrix(self) -> pd.DataFrame:
        """R's `model.matrix`, with its columns in the order of the coefficients."""
        return pd.DataFrame(self._report("model_matrix"), self._data.index, self.params.index)

    def tidy(self, conf_int: bool = False, conf_level: float = 0.95, exponentiate: bool = False) -> pd.DataFrame:
        """Return the table of R's summary in broom's form. `conf_int`, `conf_level` and `exponentiate` are as there."""
        p = pd.Series(self._report("pvalues"), self.params.index)
        return tidy_table(self.params, self.bse, p, conf_int, conf_level, exponentiate)

    def _report(self, name: str) -> Any:
        return run(Request.of("run_bayesglm_report", ["arm"], state=self._state, name=name))

    def residuals(self, type: str = "deviance") -> pd.Series:
        """Return each row's residual, as R does. `type` may be "deviance", "pearson", "working" or "response"."""
        require_choice("type", type, RESIDUALS)
        found = run(Request.of("run_bayesglm_residuals", ["arm"], state=self._state, type=type))
        return pd.Series(found, self._data.index)

    resid_deviance, resid_pearson, resid_working, resid_response = map(residuals_property, RESIDUALS)

    def predict(
        self, data: TableLike | None = None, type: str = "response", se_fit: bool = False
    ) -> pd.Series | pd.DataFrame:
        """Return a prediction for each row, as a Series.

        Parameters
        ----------
        data : a table of new rows; by default the rows that were fitted.
        type : "response" for the mean, or "link" for the linear predictor.
        se_fit : return a table with the columns `fit` and `se_fit`, which is the standard error.
        """
        require_choice("type", type, ("response", "link"))
        table = self._data if data is None else as_frame(data)
        new = None if data is None and not se_fit else table.loc[:, table.columns.isin(self._columns)]
        found = run(Request.of("run_bayesglm_predict", ["arm"], state=self._state, new=new, type=type))
        if se_fit:
            return pd.DataFrame({"fit": found["fit"], "se_fit": found["se.fit"]}, table.index)
        return pd.Series(found["fit"], table.index)

    def sim(self, n_sims: int = 100, seed: int | None = None) -> Draws:
        """Return `n_sims` draws of the coefficients from `arm::sim`. A `seed` is given to R's `set.seed` first."""
        draws = run(Request.of("run_bayesglm_sim", ["arm"], seed, state=self._state, draws=n_sims))
        return Draws(pd.DataFrame(draws, columns=self.params.index), np.full(n_sims, np.sqrt(self.dispersion)))

    def display(self, digits: int = 2, detail: bool = False) -> str:
        """Return the text that arm's own `display` prints, without its first line.

        `digits` is the number of decimals. With `detail`, each coefficient also has its test statistic and p-value.
        """
        return run(Request.of("run_bayesglm_display", ["arm"], state=self._state, digits=digits, detail=detail))

    def summary(self) -> str:
        """Return the text of R's own printed summary."""
        return run(Request.of("run_bayesglm_summary", ["arm"], state=self._state))


def bayesglm(
    formula: str, data: TableLike, family: str | StatsmodelsFamily = "gaussian", link: str | None = None, **options: Any
) -> RBayesGLMResults:
    """Return the fit of `pyfdagg.bayesglm`, computed by arm in R.

    `formula`, `data`, `family` and `link` are as in that function, and `options` are its other keyword arguments.
    """
    table = as_frame(data)
    request = requests.glm(formula, table, {"family": family, "link": link, **options}, keep=True)
    columns = request.arguments.entries()["data"].labels("names")
    return RBayesGLMResults(run(request), requests.subset_of(table, options.get("subset")), columns)
