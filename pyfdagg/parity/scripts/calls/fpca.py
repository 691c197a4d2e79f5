"""A script's call of FPCA."""

import contextlib
import dataclasses
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import pandas as pd

from ....bridge.ported.reading import RList, options_of
from ....data.curves import Curves
from ....errors import NotPortedError
from ....fda.pace.estimator import PACE
from ....rlang.random import Start
from ....rlang.values.plain import plain
from ....rlang.values.value import RValue
from ...component import GivenData, SavedFit
from ...components.pace import PACEComponent
from ...components.pace.answer import PACEAnswer
from ...components.pace.assess import PlainFit, assess
from ...components.pace.saved import TRUSTED_BANDWIDTHS, refit_options
from ...saved import judge_fit
from ...trial import Trial
from ...verdicts import MATCH, MISMATCH, Comparison, Findings
from .snippet import Snippet
from .watched import OTHER_GENERATOR, Calls, Translation, Watched

FPCA, FPCADER = "fdapace::FPCA", "fdapace::FPCAder"
BANDWIDTHS = ("userBwMu", "userBwCov")


@dataclass(frozen=True)
class Recipe:
    """What an FPCA fit was made from."""

    curves: Curves
    options: Mapping[str, Any]  # under fdapace's names
    start: Start | None = None
    is_prepared: bool = False  # whether FPCA has rounded and binned the curves already

    @classmethod
    def of_call(cls, watched: Watched) -> Self:
        call = watched.arguments()
        curves, options = call.curves("Ly", "Lt"), options_of(call.exact("optns"))
        if watched.result is None:
            return cls(curves, options, watched.start)
        resolved = refit_options(plain(watched.result), is_binned=False, has_seed=watched.start is not None)[0]
        if watched.has_other_generator:
            options |= {name: resolved[name] for name in BANDWIDTHS}
        with contextlib.suppress(ValueError):  # R replaces some options that it does not know, and says so
            PACE.from_r_options(options).to_r_options()
            return cls(curves, options, watched.start)
        return cls(curves, resolved, watched.start)

    @classmethod
    def of_fit(cls, fit: RValue | None, calls: Calls) -> Self:
        """By the call that made it or, if there was none, by what it holds."""
        if fit is None or not fit.inherits("FPCA"):
            raise ValueError("The object is no FPCA fit.")
        maker = calls.maker_of(fit)
        if maker is not None and maker.call.function == FPCA:
            return cls.of_call(maker)
        if maker is not None and maker.call.function == FPCADER:
            return cls.of_fit(dict(maker.given)["fpcaObj"], calls)
        if fit.entries().get("inputData") is None:
            raise NotPortedError("The fit holds no data, and no call of FPCA that was watched gave it as it is.")
        return cls.held_by(fit)

    @classmethod
    def held_by(cls, fit: RValue, start: Start | None = None) -> Self:
        options = refit_options(plain(fit), is_binned=True, has_seed=start is not None)[0]
        return cls(RList.of(fit).curves("inputData$Ly", "inputData$Lt"), options, start, is_prepared=True)

    def written(self, snippet: Snippet, variable: str) -> None:
        estimator = snippet.spelled("pace", PACE.from_r_options(self.options, self.start))
        snippet.lines.append(f"{variable} = {estimator}.fit({snippet.spelled('X', self.curves)})")

    def plain_fit(self) -> PlainFit:
        return PlainFit.of(self.curves, self.options, self.start or 0, rounded=not self.is_prepared)


class FPCACall(Translation):
    """R's result is refitted from what it holds. The snippet, which starts from the arguments, must give that refit."""

    def __init__(self, watched: Watched) -> None:
        super().__init__(watched)
        self.recipe = Recipe.of_call(watched)
        self.recipe.written(self.snippet, "result")

    def judge(self, trial: Trial, variables: dict[str, Any] | None) -> Comparison:
        watched, recipe = self.watched, self.recipe
        if watched.result is None:
            return after_refusal(trial, PACEComponent(recipe.curves, recipe.options, recipe.start or 0), watched)
        if variables is None:
            return trial.refused(None)
        is_lean = watched.result.entries().get("inputData") is None
        data = GivenData("the call", lambda: recipe.curves, pd.DataFrame) if is_lean else None
        result = judge_fit(trial, SavedFit(watched.result, watched.start, data, is_run_again=False))
        if watched.has_other_generator:
            result.reason = result.reason.replace(TRUSTED_BANDWIDTHS, "").strip()
            result.doubts.append(f"{OTHER_GENERATOR} R's cross-validated bandwidths were taken on trust.")
        if result.verdict == MISMATCH:
            return result
        if is_lean:
            options = refit_options(plain(watched.result), is_binned=False, has_seed=watched.start is not None)[0]
            held = Recipe(recipe.curves, options, watched.start)
        else:
            held = Recipe.held_by(watched.result, watched.start)
        of_the_call = against_refit(variables["result"], held.plain_fit())
        wrong = [dataclasses.replace(one, stage=f"from the arguments, {one.stage}") for one in of_the_call.checks]
        return result.extend(Findings([one for one in wrong if one.verdict != MATCH]))


def against_refit(pace: PACE, refit: PlainFit) -> Findings:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return assess(PACEAnswer.of_estimator(pace), refit.answer, refit)


def after_refusal(trial: Trial, unit: Any, watched: Watched) -> Comparison:
    """R refused a call that Python answers. That is a known difference only if it refuses again for a known cause."""
    again = trial.follow_up(unit.request())
    if again is None or not again.error:
        return trial.refused(watched.call.error)
    return unit.compare(trial)
