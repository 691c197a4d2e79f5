"""The quantities of a PACE fit that are compared, in one form for both sides."""

import dataclasses
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ...._numeric import Array
from ....bridge.pace import shaped
from ....fda.pace.estimator import PACE
from ....fda.pace.fit import Fit
from ....numerics.eigen import explained
from ....numerics.sample import Sample
from ...beside import side_by_side
from ...verdicts import Beside

_R_NAMES = {
    **{"grid": "workGrid", "bw_mean": "bwMu", "mean": "mu", "bw_cov": "bwCov", "covariance": "smoothedCov"},
    **{"n_components": "selectK", "eigenvalues": "lambda", "cumulative_fve": "cumFVE", "eigenfunctions": "phi"},
    **{"fitted_covariance": "fittedCov", "regressed_eigenvalues": "fitLambda", "scores": "xiEst"},
    **{"score_covariances": "xiVar", "new_scores": "predict()$scores"},
}


@dataclass(frozen=True)
class PACEAnswer:
    """In the order of the stages. A value on trial may be of any shape, or absent, until it has been judged."""

    data_type: str
    grid: Array  # (G,)
    bw_mean: float | None
    mean: Array  # (G,)
    bw_cov: float | None
    covariance: Array  # (G, G)
    sigma2: float
    n_components: int
    eigenvalues: Array  # (K,)
    cumulative_fve: Array  # (K,)
    eigenfunctions: Array  # (G, K)
    fitted_covariance: Array  # (G, G)
    regressed_eigenvalues: Array | None  # (K,)
    rho: float | None
    scores: Array | None  # (n, K)
    score_covariances: Array | None  # (n, K, K)
    formula_scores: Array | None = None  # (new, K) of new curves, by the published formula
    new_scores: Array | None = None  # (new, K) as `transform` gives them; NaN where R's predict() gives none

    @classmethod
    def of_estimator(cls, pace: PACE) -> Self:
        required = [field.name for field in dataclasses.fields(cls) if field.default is dataclasses.MISSING]
        found: dict[str, Any] = {name: getattr(pace, f"{name}_", None) for name in required}
        return cls(**found)

    @classmethod
    def of_fit(cls, fit: Fit, new: Sample | None) -> Self:
        model, basis, count = fit.model, fit.model.basis, fit.model.n_components
        loadings = basis.loadings[:, : model.rank]
        by_formula = dataclasses.replace(model, training_times=None)
        return cls(
            data_type=fit.options.data_type,
            grid=basis.knots,
            bw_mean=fit.bw_mean,
            mean=model.mean,
            bw_cov=fit.covariance.bandwidth,
            covariance=fit.covariance.surface,
            sigma2=fit.covariance.sigma2,
            n_components=count,
            eigenvalues=basis.eigenvalues[:count],
            cumulative_fve=explained(basis.eigenvalues)[:count],
            eigenfunctions=basis.functions[:, :count],
            fitted_covariance=loadings @ loadings.T,
            regressed_eigenvalues=fit.regressed_eigenvalues,
            rho=fit.rho,
            scores=fit.scores.values,
            score_covariances=fit.scores.covariances,
            formula_scores=None if new is None else by_formula.score(new).values,
            new_scores=None if new is None else model.score(new).values,
        )

    @classmethod
    def of_r(cls, found: dict[str, Any], new_times: str) -> Self:
        """From the result of `run_fpca`."""
        r = shaped(found)
        values = {field.name: r.get(field.name) for field in dataclasses.fields(cls)}
        formula = values["new_scores"] = r.get("formula_scores")
        if formula is not None and new_times == "fdapace":
            values["new_scores"] = predicted = np.full(formula.shape, np.nan)
            if isinstance(r.get("new_scores"), np.ndarray):  # it is a message where predict() failed
                predicted[np.atleast_1d(r["predicted"]).astype(int)] = r["new_scores"]
        return cls(**values)  # type: ignore[arg-type]

    def beside(self, r: Self) -> list[Beside]:
        """For a reader of the report: what R's answer has, beside the same of this one."""
        theirs = {name: value for name, value in vars(r).items() if value is not None and name != "formula_scores"}
        return side_by_side({name: getattr(self, name) for name in theirs}, theirs, _R_NAMES)

    def blank(self, curves: Array) -> Self:
        """The same with NaN for the scores of the marked curves, as fdapace has for those that it cannot see."""
        scores, covariances = self.scores, self.score_covariances
        return dataclasses.replace(
            self,
            scores=None if scores is None else np.where(curves[:, None], np.nan, scores),
            score_covariances=None if covariances is None else np.where(curves[:, None, None], np.nan, covariances),
        )

    def without_scores(self) -> Self:
        """The same as FPCA leaves it with imputeScores = FALSE."""
        return dataclasses.replace(self, scores=None, score_covariances=None, rho=None)

    def first(self, count: int) -> Self:
        """The same with only the first `count` components."""
        columns = ("eigenvalues", "cumulative_fve", "eigenfunctions", "scores", "formula_scores", "new_scores")
        cut = {name: value[..., :count] for name in columns if (value := getattr(self, name)) is not None}
        if self.score_covariances is not None:
            cut["score_covariances"] = self.score_covariances[:, :count, :count]
        return dataclasses.replace(self, n_components=count, **cut)
