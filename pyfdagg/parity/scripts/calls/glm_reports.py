"""A script's calls of logLik, BIC, model.matrix and tidy on a bayesglm fit. arm leaves these to glm's methods."""

from typing import Any

import numpy as np
import pandas as pd

from ....bridge.ported.reading import RList
from ....errors import NotPortedError
from ....glm.results import BayesGLMResults, family_of
from ....glm.tidy import p_values, tidy_table
from ....rlang.values.plain import plain
from ...beside import side_by_side
from ...components.bayesglm.stages import GLMAnswer, stages
from ...judge import check, undecided
from ...trial import Trial
from ...verdicts import KNOWN, MATCH, Check, Findings, agree
from .glm import MethodCall

_INHERITS = "The fit has a known difference, which this result inherits."


class _ReportCall(MethodCall):
    """Its result is a formula of some stages of the fit, whose rounding it inherits."""

    sources: tuple[str, ...]

    def _parts(self, ours: Any, fit: BayesGLMResults) -> tuple[dict[str, Any], dict[str, Any]]:
        """Python's and R's, by name."""
        raise NotImplementedError

    def _from_the_fit_of_r(self, fit: BayesGLMResults, r: GLMAnswer) -> dict[str, Any]:
        raise NotImplementedError

    def _findings(self, trial: Trial, ours: Any, fit: BayesGLMResults, r: GLMAnswer) -> Findings:
        own, theirs = self._parts(ours, fit)
        trial.result.beside = side_by_side(own, theirs, {})
        if agree(direct := _checks(own, theirs)):
            return Findings(direct)
        before = [one for one in stages(GLMAnswer.of_fit(fit), r, fit) if one.stage in self.sources]
        after = _checks(own | self._from_the_fit_of_r(fit, r), theirs)
        assert self.fit is not None
        if agree(after) and not agree(before):
            of_the_fit = self.watched.calls.verdict_on(self.fit)
            if of_the_fit.verdict == KNOWN:
                return Findings(after, [_INHERITS])
            if of_the_fit.verdict != MATCH and self.watched.calls.maker_of(self.fit) is not None:
                return Findings([undecided(self.watched.function, f"it follows from {of_the_fit.name}, which failed.")])
        return Findings([*before, *after])


def _checks(ours: dict[str, Any], theirs: dict[str, Any]) -> list[Check]:
    return [check(name, ours.get(name), theirs.get(name), "estimate") for name in theirs | ours]


class LogLikCall(_ReportCall):
    sources = ("aic",)

    def _method(self, call: RList) -> str:
        return "loglik"

    def _parts(self, ours: Any, fit: BayesGLMResults) -> tuple[dict[str, Any], dict[str, Any]]:
        result = self.watched.result
        assert result is not None
        theirs = {name: plain(result.attributes.get(name)) for name in ("df", "nobs")}
        return {"logLik": ours, "df": fit.loglik_df, "nobs": fit.nobs}, {"logLik": plain(result), **theirs}

    def _from_the_fit_of_r(self, fit: BayesGLMResults, r: GLMAnswer) -> dict[str, Any]:
        return {"logLik": fit.loglik_df - r.aic / 2}


class BICCall(_ReportCall):
    sources = ("aic",)

    def _method(self, call: RList) -> str:
        return "bic"

    def _parts(self, ours: Any, fit: BayesGLMResults) -> tuple[dict[str, Any], dict[str, Any]]:
        return {"BIC": ours}, {"BIC": plain(self.watched.result)}

    def _from_the_fit_of_r(self, fit: BayesGLMResults, r: GLMAnswer) -> dict[str, Any]:
        return {"BIC": r.aic + (np.log(fit.nobs) - 2) * fit.loglik_df}


class TidyCall(_ReportCall):
    sources, fit_argument = ("params", "bse"), "x"

    def _method(self, call: RList) -> str:
        if call.get("conf.int"):
            raise NotPortedError("broom's intervals profile the likelihood without the priors, which is not ported.")
        call.without_effect("conf.level")
        self.exponentiate = bool(call.get("exponentiate"))
        return self.snippet.call("tidy", {}, {"exponentiate": True} if self.exponentiate else {})

    def _parts(self, ours: Any, fit: BayesGLMResults) -> tuple[dict[str, Any], dict[str, Any]]:
        own, theirs = _columns(ours), _columns(plain(self.watched.result))
        if self.recipe.is_by_design:  # the columns then have names of ours
            own["term"] = theirs.get("term")
        return own, theirs

    def _from_the_fit_of_r(self, fit: BayesGLMResults, r: GLMAnswer) -> dict[str, Any]:
        p = p_values(r.params / r.bse, fit.df_resid if family_of(fit).has_dispersion else None)
        return _columns(tidy_table(r.params, r.bse, p, False, 0.95, self.exponentiate).drop(columns="term"))


def _columns(table: pd.DataFrame) -> dict[str, Any]:
    return {str(name): column.to_numpy() for name, column in table.items()}


class ModelMatrixCall(MethodCall):
    def _method(self, call: RList) -> str:
        return "model_matrix"

    def _findings(self, trial: Trial, ours: Any, fit: BayesGLMResults, r: GLMAnswer) -> Findings:
        """R builds the matrix anew, with interactions last, so the columns are matched by name."""
        result = self.watched.result
        assert result is not None
        names = list(np.atleast_1d(plain(result.attributes["dimnames"])[1]))
        if self.recipe.is_by_design or sorted(names) != sorted(ours.columns) or len(set(names)) < len(names):
            return Findings([undecided("model.matrix", "R gives other columns than those of the fit.")])
        own, theirs = {"the value": ours[names].to_numpy()}, {"the value": plain(result)}
        trial.result.beside = side_by_side(own, theirs, {})
        return Findings([check("model.matrix", own["the value"], theirs["the value"], "estimate")])
