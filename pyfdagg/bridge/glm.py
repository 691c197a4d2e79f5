"""arm::bayesglm behind the interface of `pyfdagg.bayesglm`."""

from typing import Any

import numpy as np
import pandas as pd

from .._stored import Stored
from ..data.foreign_tables import as_frame
from ..errors import require_choice
from ..glm.results import RESIDUALS, Draws, residuals_property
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
        self._covariance = pd.DataFrame(found["covariance"], names, names)
        self.params, self.bse = pd.Series(found["params"], names), pd.Series(found["bse"], names)
        self.prior_scale, self.prior_sd = pd.Series(found["prior_scale"], names), pd.Series(found["prior_sd"], names)
        self.fittedvalues = pd.Series(found["fittedvalues"], self._data.index)
        self.linear_predictors = pd.Series(found["linear_predictors"], self._data.index)
        self.deviance, self.null_deviance, self.aic = found["deviance"], found["null_deviance"], found["aic"]
        self.scale, self.dispersion, self.df_resid = found["scale"], found["dispersion"], found["df_resid"]
        self.converged, self.iterations = found["converged"], found["iterations"]

    def cov_params(self) -> pd.DataFrame:
        return self._covariance

    def conf_int(self, alpha: float = 0.05) -> pd.DataFrame:
        ends = run(Request.of("run_bayesglm_confint", ["arm"], state=self._state, level=1 - alpha))
        return pd.DataFrame(np.reshape(ends, (-1, 2)), self.params.index)

    def residuals(self, type: str = "deviance") -> pd.Series:
        require_choice("type", type, RESIDUALS)
        found = run(Request.of("run_bayesglm_residuals", ["arm"], state=self._state, type=type))
        return pd.Series(found, self._data.index)

    resid_deviance, resid_pearson, resid_working, resid_response = map(residuals_property, RESIDUALS)

    def predict(self, data: Any = None, type: str = "response", se_fit: bool = False) -> Any:
        require_choice("type", type, ("response", "link"))
        table = self._data if data is None else as_frame(data)
        new = None if data is None and not se_fit else table.loc[:, table.columns.isin(self._columns)]
        found = run(Request.of("run_bayesglm_predict", ["arm"], state=self._state, new=new, type=type))
        if se_fit:
            return pd.DataFrame({"fit": found["fit"], "se_fit": found["se.fit"]}, table.index)
        return pd.Series(found["fit"], table.index)

    def sim(self, n_sims: int = 100, seed: int | None = None) -> Draws:
        draws = run(Request.of("run_bayesglm_sim", ["arm"], seed, state=self._state, draws=n_sims))
        return Draws(pd.DataFrame(draws, columns=self.params.index), np.full(n_sims, np.sqrt(self.dispersion)))

    def display(self, digits: int = 2, detail: bool = False) -> str:
        """arm's own, without its first line."""
        return run(Request.of("run_bayesglm_display", ["arm"], state=self._state, digits=digits, detail=detail))

    def summary(self) -> str:
        """R's own printed summary."""
        return run(Request.of("run_bayesglm_summary", ["arm"], state=self._state))


def bayesglm(
    formula: str, data: Any, family: Any = "gaussian", link: str | None = None, **options: Any
) -> RBayesGLMResults:
    """`pyfdagg.bayesglm`, computed by arm."""
    table = as_frame(data)
    request = requests.glm(formula, table, {"family": family, "link": link, **options}, keep=True)
    columns = request.arguments.entries()["data"].labels("names")
    return RBayesGLMResults(run(request), requests.subset_of(table, options.get("subset")), columns)
