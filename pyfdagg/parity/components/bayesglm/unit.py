"""The bayesglm component: its inputs, its calls of R, and the known ways in which arm fails."""

import contextlib
import dataclasses
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from ....bridge import requests
from ....bridge.messages import Answer, Request
from ....data.foreign_tables import as_frame
from ....glm.families import Family
from ....glm.formula_interface import bayesglm
from ....glm.frame import terms_of, weightless_rows
from ....glm.results import BayesGLMResults, parts_of
from ....glm.rows import chosen_rows, per_row
from ....rlang.formula.declarations import Unsupported
from ...component import Component, SavedFit, UserCall
from ...judge import distance, is_like, undecided
from ...members.inspection import public_members
from ...tolerances import MOST_CARRIED
from ...trial import Trial
from ...verdicts import NOT_RUN, Comparison, Findings, Overlay, agree
from . import shipped, split_trends
from .codings import WRONG_TRENDS_CAUSE
from .derived import DRAWS, Derived, derived_checks
from .draws import judge_draws
from .jitter import jittered_call
from .remedies import among_training_rows, keeps_more_than_r, long_trends
from .saved import compare as compare_saved_fit
from .stages import COMPARED_MEMBERS, GLMAnswer, stages, with_null_deviance

_ZERO_WEIGHTS = "arm's dispersion mixes up rows when some have weight 0; R agrees once they are removed."
_SUBSET = "R was given only the rows of the subset, since arm's own argument fails."
_NULL_PRIORS = "With an offset, arm's null model trips over per-coefficient priors; R agrees once it is spared them."
_ALIASED = (
    "R's QR takes a column within 1e-7 of the others for a combination of them; R agrees once it keeps the column."
)
_UNUSED_LEVEL = "arm's predict fails when a factor has an unused level; R agrees once it is told of the level."
_TRENDS = f"{WRONG_TRENDS_CAUSE}R agrees once it is given exact polynomials."
_SPLIT = f"{split_trends.CAUSE}R agrees once they are rounded alike."
_ANEW = "R's predict takes levels, breaks or knots from the new rows, and we take those of the fit"


@dataclass(frozen=True)
class BayesGLMComponent(Component):
    kind: ClassVar[str] = "bayesglm"
    title: ClassVar[str] = "bayesglm"
    position: ClassVar[int] = 30
    saved_class: ClassVar[str | None] = "bayesglm"
    data_entry: ClassVar[str | None] = "model"
    data_stages: ClassVar[tuple[str, ...]] = ("y", "df_null")
    has_formula: ClassVar[bool] = True

    formula: str
    data: pd.DataFrame
    options: Mapping[str, Any]  # the keyword arguments of `bayesglm`
    new: pd.DataFrame | None = None
    seed: int = 1

    @classmethod
    def shipped(cls) -> Iterator[tuple[str, Self]]:
        data, models = shipped.inputs()
        for name, (formula, options) in models.items():
            yield f"bayesglm: {name}", cls(formula, data, options, data.iloc[:10])

    @classmethod
    def from_call(cls, call: UserCall) -> tuple[str, Component] | None:
        def case(
            formula: str, data: Any, family: Any = "gaussian", link: Any = None, new: Any = None, **more: Any
        ) -> Component:
            options = {"family": family, "link": link, **more}
            return cls(formula, as_frame(data), options, None if new is None else as_frame(new), call.seed or 0)

        return ("bayesglm", case(*call.args, **call.kwargs)) if call.subject is bayesglm else None

    @classmethod
    def compare_saved(cls, trial: Trial, saved: SavedFit) -> Comparison:
        return compare_saved_fit(trial, saved)

    def request(self, **remedies: object) -> Request:
        return requests.glm(self.formula, self.data, self.options, int(self.seed), self.new, draws=DRAWS, **remedies)

    def compare(self, trial: Trial) -> Comparison:
        answer = trial.r(self.request())
        ours = trial.native(self._run)
        null_priors = "invalid length for prior" in (answer.error or "") and self._has_offset()
        if isinstance(trial.refusal, Unsupported) and answer.error is None:
            return trial.result.end(NOT_RUN, str(trial.refusal))
        if ours is None:  # a refusal of R's that we promise to get past excuses none of ours
            mended = trial.follow_up(self.request(mend=True)) if null_priors else None
            return trial.refused(_failure(mended or answer))

        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            plain = bayesglm(self.formula, self.data, **self.options)  # apart from the answer on trial
        unit, causes = self, []
        remedies: dict[str, object] = {}
        if (kept := self._rows_with_weight()) is not None:
            unit, causes = dataclasses.replace(self, options={**self.options, "subset": kept}), [_ZERO_WEIGHTS]
        if null_priors:
            remedies, causes = {"mend": True}, [*causes, _NULL_PRIORS]
        if trends := long_trends(parts_of(plain)[0]):
            remedies, causes = remedies | {"trends": trends}, [*causes, _TRENDS]
        second = trial.follow_up(unit.request(**remedies)) if causes else answer
        if second is not None and (said := _failure(second)):
            remedies, causes = remedies | {"keep_columns": True}, [*causes, _ALIASED]
            second = trial.follow_up(unit.request(**remedies))
            if second is not None and _failure(second) == said and second.error:  # that was not the cause
                return trial.refused(said)
        if second is None or _failure(second):
            return trial.unchecked(" ".join(cause.split(";")[0] + "." for cause in causes), second)
        if unsplit := unit._with_unsplit_trends(trial, plain, second, remedies):
            (unit, second), causes = unsplit, [*causes, _SPLIT]
        gaps = Findings([], causes, [] if self.options.get("subset") is None else [_SUBSET])
        if ours.predictions is not None:
            second, of_predictions = unit._with_predictions(trial, plain, second, remedies)
            if of_predictions.checks:  # they cannot be judged
                ours = dataclasses.replace(ours, predictions=None, prediction_se=None)
            gaps += of_predictions
        trial.result.replaced = ["arm::bayesglm.fit"] if remedies.keys() - {"trends"} else []
        return trial.result.conclude(gaps + unit._judge(trial, ours, plain, second, remedies, bool(gaps.checks)))

    def _with_unsplit_trends(
        self, trial: Trial, plain: BayesGLMResults, answer: Answer, remedies: Mapping[str, object]
    ) -> tuple[Self, Answer] | None:
        """The call with rounded trends and R's answer to it, if the last digit of the trends moves R's fit."""

        def is_moved(params: object, scales: object) -> bool:
            return not split_trends.is_same_fit((params, scales), (answer.value["params"], answer.value["prior_scale"]))

        contrasts = split_trends.unsplit_contrasts(parts_of(plain)[0].design)
        if not contrasts or not is_moved(plain.params, plain.prior_scale):
            return None
        stated = {**(self.options.get("contrasts") or {}), **contrasts}
        unit = dataclasses.replace(self, options={**self.options, "contrasts": stated})
        again = trial.follow_up(unit.request(**remedies))
        if again is None or _failure(again) or not is_moved(again.value["params"], again.value["prior_scale"]):
            return None
        return unit, again

    def _with_predictions(
        self, trial: Trial, plain: BayesGLMResults, answer: Answer, remedies: Mapping[str, object]
    ) -> tuple[Answer, Findings]:
        """R's answer with predictions that ours can be held to, if there is one."""

        def again(**more: object) -> Answer | None:
            found = trial.follow_up(self.request(**remedies, all_levels=True, **more))
            return found if found and not found.error and found.value.get("predictions") is not None else None

        causes = []
        if answer.value.get("predictions") is None and (second := again()):
            answer, causes = second, [_UNUSED_LEVEL]
        frame, theirs = parts_of(plain)[0], answer.value.get("predictions")
        if self.new is not None and keeps_more_than_r(frame) and not self._predicts_as(plain, theirs):
            rows = among_training_rows(frame, self.new, requests.subset_of(self.data, self.options.get("subset")))
            if rows is not None and (second := again(new_rows=rows)):
                return second, Findings([], [f"{_ANEW}; R agrees when it predicts all the training rows."])
            return answer, Findings([undecided("predictions", f"{_ANEW}.")])
        if theirs is None:
            return answer, Findings(
                [undecided("predictions", "arm's predict fails on the new rows, which we predict.")]
            )
        return answer, Findings([], causes)

    def _predicts_as(self, plain: BayesGLMResults, theirs: object) -> bool:
        with warnings.catch_warnings(), contextlib.suppress(ValueError):
            warnings.simplefilter("ignore")
            return bool(theirs is not None and distance(plain.predict(self.new).to_numpy(), theirs) < MOST_CARRIED)
        return True  # ours on trial has predictions where there should be none

    @property
    def _family(self) -> Family:
        return Family.named(
            self.options.get("family") or "gaussian", self.options.get("link"), self.options.get("theta")
        )

    def _run(self) -> GLMAnswer:
        fit = bayesglm(self.formula, self.data, **self.options)
        draws = fit.sim(DRAWS, int(self.seed))
        derived = Derived.of(fit, draws.sigma)
        answer = dataclasses.replace(GLMAnswer.of_fit(fit), draws=draws.coef, derived=derived)
        if self.new is not None:
            with contextlib.suppress(ValueError):  # then the predictions are missing, which R's must be too
                table = fit.predict(self.new, se_fit=True)
                answer = dataclasses.replace(answer, predictions=table["fit"], prediction_se=table["se_fit"])
        return answer

    def _rows_with_weight(self) -> Any:
        """A mask without the rows of weight 0, if arm would trip over any."""
        weights = per_row("weights", self.options.get("weights"), self.data)
        weightless = weightless_rows(terms_of(self.formula, self.data), self.data, self._family, weights)
        return chosen_rows(self.data, self.options.get("subset")) & ~weightless if weightless.any() else None

    def _has_offset(self) -> bool:
        return self.options.get("offset") is not None or "offset" in self.formula

    def _jittered(self, plain: BayesGLMResults, k: int) -> Self:
        data, options = jittered_call(plain, self.data, self.options, k)
        return dataclasses.replace(self, data=data, options=options)

    def _read(self, answer: Answer) -> GLMAnswer:
        rows = requests.subset_of(self.data, self.options.get("subset")).index
        return GLMAnswer.of_r(answer.value, rows, None if self.new is None else self.new.index)

    def _judge(
        self,
        trial: Trial,
        ours: GLMAnswer,
        plain: BayesGLMResults,
        answer: Answer,
        remedies: Mapping[str, object],
        without_predictions: bool,
    ) -> Findings:
        fit = parts_of(plain)[1]
        r, gaps = self._read(answer), Findings(derived_checks(ours.derived, plain))
        r, causes = with_null_deviance(r, fit)
        gaps += Findings([], causes)
        if without_predictions:
            r = dataclasses.replace(r, predictions=None, prediction_se=None)
        elif self.new is not None and r.predictions is None:
            gaps += Findings([], remarks=["Both sides refuse to predict the new rows."])

        checks, trial.result.beside = stages(ours, r, plain), ours.beside(r)
        if not agree(checks):
            jittered = trial.jittered(lambda k: self._jittered(plain, k).request(**remedies))
            moved = [self._read(other) for other in jittered if not _failure(other)]
            checks = stages(ours, r, plain, moved, aliased="keep_columns" in remedies)
        if is_like(ours.fittedvalues, r.fittedvalues):
            order = np.argsort(r.linear_predictors.to_numpy())
            x, *sides = (np.asarray(part)[order] for part in (r.linear_predictors, ours.fittedvalues, r.fittedvalues))
            trial.result.overlays = [Overlay("Fitted values by linear predictor", x, *(y[:, None] for y in sides))]
        gaps += Findings([], uncompared=sorted(public_members(plain) - COMPARED_MEMBERS))
        return Findings(checks) + judge_draws(ours.draws, r, fit, int(self.seed)) + gaps


def _failure(answer: Answer) -> str | None:
    if answer.error is None and np.isnan(answer.value["params"]).any():
        return "its fit leaves coefficients NA."
    return answer.error
