"""A script's calls of bayesglm, and of what arm does with the fit."""

import dataclasses
from typing import Any

import numpy as np
import pandas as pd

from ....bridge.ported.reading import RList
from ....errors import NotPortedError
from ....glm.results import BayesGLMResults, parts_of
from ....rlang.formula.syntax import parse
from ....rlang.values.plain import plain
from ....rlang.values.value import RValue
from ...beside import side_by_side
from ...component import SavedFit
from ...components.bayesglm import BayesGLMComponent
from ...components.bayesglm.draws import judge_draws
from ...components.bayesglm.remedies import keeps_more_than_r
from ...components.bayesglm.saved import answer_of
from ...components.bayesglm.stages import GLMAnswer, stages, with_null_deviance
from ...components.bayesglm.stored import StoredGLM
from ...judge import check, undecided
from ...saved import judge_fit
from ...trial import Trial
from ...verdicts import MATCH, MISMATCH, UNJUDGED, Check, Comparison, Findings, agree
from .fpca import after_refusal
from .glm_recipe import GLMRecipe, table_for
from .snippet import RESULT, simplest
from .watched import OTHER_GENERATOR, Translation, Watched

_USUAL_DRAWS = 100
_ANEW = "R's predict takes levels, breaks or knots from the new rows, and we take those of the fit."


def labelled_like(ours: BayesGLMResults, stored: StoredGLM) -> GLMAnswer:
    """R's fit, with our names for its coefficients and rows where there are as many."""
    found = vars(with_null_deviance(answer_of(stored), parts_of(ours)[1])[0])
    rows = ours.fittedvalues.index
    return GLMAnswer.of_r(found | {"names": ours.params.index, "rows": np.arange(len(rows))}, rows, None)


class BayesGLMCall(Translation):
    """R's result is refitted from what it holds. The snippet, which starts from the arguments, must give it too."""

    def __init__(self, watched: Watched) -> None:
        super().__init__(watched)
        self.recipe = GLMRecipe.of_call(watched)
        self.recipe.written(self.snippet, RESULT)

    def judge(self, trial: Trial, variables: dict[str, Any] | None) -> Comparison:
        recipe, fit = self.recipe, self.watched.result
        if fit is None:
            return after_refusal(trial, BayesGLMComponent(recipe.formula, recipe.data, recipe.options), self.watched)
        if variables is None:
            return trial.refused(None)
        result = judge_fit(trial, SavedFit(fit, release=self.watched.calls.run.release))
        if result.verdict == MISMATCH or not result.checks:
            return result
        ours = variables[RESULT]
        checks = stages(GLMAnswer.of_fit(ours), labelled_like(ours, StoredGLM.of(fit)), ours)
        wrong = [dataclasses.replace(one, stage=f"from the arguments, {one.stage}") for one in checks]
        return result.extend(Findings([one for one in wrong if one.verdict != MATCH]))


class MethodCall(Translation):
    fit_argument = "object"

    def __init__(self, watched: Watched) -> None:
        super().__init__(watched)
        call = watched.arguments()
        self.fit = call.exact(self.fit_argument)
        self.recipe = GLMRecipe.of_fit(self.fit, watched.calls)
        self.recipe.written(self.snippet, "fit")
        self.snippet.lines.append(f"{RESULT} = fit.{self._method(call)}")
        if unread := call.unread():
            what = f"argument {unread[0]}" if unread[0] else "further arguments"
            raise NotPortedError(f"pyfdagg does not take {call.function}'s {what}.")

    def _method(self, call: RList) -> str:
        raise NotImplementedError

    def _findings(self, trial: Trial, ours: Any, fit: BayesGLMResults, r: GLMAnswer) -> Findings:
        raise NotImplementedError

    def judge(self, trial: Trial, variables: dict[str, Any] | None) -> Comparison:
        if variables is None or self.watched.call.error is not None:
            return trial.refused(self.watched.call.error)
        if self.watched.has_other_generator:
            return trial.result.end(UNJUDGED, f"Cannot judge any stage. {OTHER_GENERATOR}")
        assert self.fit is not None
        r = labelled_like(variables["fit"], StoredGLM.of(self.fit))
        return trial.result.conclude(self._findings(trial, variables[RESULT], variables["fit"], r))


def _of_stages(fit: BayesGLMResults, r: GLMAnswer, ours: dict[str, Any], theirs: dict[str, Any]) -> list[Check]:
    """The checks of these stages alone, with the bounds that they have within a whole fit."""
    ours, theirs = ({name: pd.Series(np.ravel(part)) for name, part in side.items()} for side in (ours, theirs))
    found, expected = dataclasses.replace(GLMAnswer.of_fit(fit), **ours), dataclasses.replace(r, **theirs)
    return [one for one in stages(found, expected, fit) if one.stage in theirs]


class PredictCall(MethodCall):
    def _method(self, call: RList) -> str:
        call.without_effect("terms")
        stated = call.vector("type")
        kinds = [kind for kind in ("link", "response") if kind.startswith("link" if stated is None else stated[0])]
        if not kinds:
            raise NotPortedError('predict\'s type = "terms" is not ported.')
        rows: RValue | None = call.exact("newdata")
        if rows is not None and self.recipe.is_by_design:
            raise NotPortedError("pyfdagg cannot evaluate this formula as R does, and so cannot predict new rows.")
        by_row = [parse(text) for text in [self.recipe.options.get("offset")] if isinstance(text, str)]
        first = {} if rows is None else {"new": table_for(rows, [parse(self.recipe.formula), *by_row], {})}
        return self.snippet.call(
            "predict", first, {"type": kinds[0]} | ({"se_fit": True} if call.get("se.fit") else {})
        )

    def _findings(self, trial: Trial, ours: Any, fit: BayesGLMResults, r: GLMAnswer) -> Findings:
        result, names = RList.of(self.watched.result), {"predictions": "fit", "prediction_se": "se.fit"}
        if isinstance(ours, pd.DataFrame):
            own = {"predictions": ours["fit"], "prediction_se": ours["se_fit"]}
            theirs = {stage: result.get(name) for stage, name in names.items()}
        else:
            own, theirs = {"predictions": ours}, {"predictions": result.get("")}
        trial.result.beside, checks = side_by_side(own, theirs, names), _of_stages(fit, r, own, theirs)
        if not agree(checks) and "new" in self.snippet.inputs and keeps_more_than_r(parts_of(fit)[0]):
            checks = [undecided("predictions", _ANEW)]
        return Findings(checks, uncompared=result.unread())


class StandardErrorsCall(MethodCall):
    def _method(self, call: RList) -> str:
        return "bse"

    def _findings(self, trial: Trial, ours: Any, fit: BayesGLMResults, r: GLMAnswer) -> Findings:
        theirs = {"bse": plain(self.watched.result)}
        trial.result.beside = side_by_side({"bse": ours}, theirs, {"bse": "the value"})
        return Findings(_of_stages(fit, r, {"bse": ours}, theirs))


class SimCall(MethodCall):
    def _method(self, call: RList) -> str:
        stated = [name for name in call.entries if "n.sims".startswith(name)]
        self.count = simplest(call.get(stated[0])) if stated else _USUAL_DRAWS
        return self.snippet.call("sim", {"n_sims": self.count}, {"seed": self.watched.start})

    def _findings(self, trial: Trial, ours: Any, fit: BayesGLMResults, r: GLMAnswer) -> Findings:
        assert self.watched.result is not None
        theirs = {name: plain(slot) for name, slot in self.watched.result.slots.items()}
        trial.result.beside = side_by_side({"coef": ours.coef, "sigma": ours.sigma}, theirs, {})
        draws = pd.DataFrame(np.reshape(theirs["coef"], (-1, len(fit.params))), columns=fit.params.index)
        of_the_fit = [one for one in stages(GLMAnswer.of_fit(fit), r, fit) if one.stage in ("params", "covariance")]
        found = judge_draws(
            ours.coef, dataclasses.replace(r, draws=draws), parts_of(fit)[1], self.watched.start or 0, self.count
        )
        return Findings([*of_the_fit, check("sigma", ours.sigma, np.ravel(theirs["sigma"]), "estimate")]) + found
