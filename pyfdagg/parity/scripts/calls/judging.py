"""The verdict on one call of a script."""

import warnings
from collections.abc import Callable

from ....errors import NotPortedError, RCrashError, RTimeoutError, RUnavailableError, SizeLimitError
from ....rlang.formula.declarations import Unsupported
from ...describing import describe_arguments
from ...evidence import CALLS
from ...refusals import STATE_IT
from ...rules import Rules
from ...trial import Trial
from ...verdicts import MISMATCH, NOT_RUN, UNJUDGED, Comparison
from .own import OwnCall
from .watched import Translation, Watched

_LACKING = (NotPortedError, Unsupported, SizeLimitError)
_NO_ANSWER = (RUnavailableError, RTimeoutError, RCrashError)
# What an odd call or object may raise. It must not cost the verdicts on the others.
FAULTS = (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, AssertionError)
_MOST_WARNINGS = 3


def name_of(watched: Watched) -> str:
    return f"{watched.function} (call {watched.number}, {watched.call.place})"


def lacking(watched: Watched) -> Comparison:
    name = watched.call.bare_name
    why = f"pyfdagg has no port of {watched.call.function}. To leave it out, give --skip {name}."
    return Comparison(name_of(watched), CALLS, NOT_RUN, why)


def judge_call(
    watched: Watched, translate: Callable[[Watched], Translation], store: str, source: str, rules: Rules = Rules()
) -> Comparison:
    """`store` names the file of the calls, for the snippet. `source` says where R's result is from."""
    trial, call = Trial(name_of(watched), CALLS, watched.calls.reference), watched.call
    if not call.is_finished:
        return trial.result.end(NOT_RUN, "The call gave no result: it was interrupted, or R ended during it.")
    trial.result.source = source
    try:
        result = trial.run(lambda trial: _judged(trial, watched, translate, store), watched.calls.run.release, rules)
    except (*_LACKING, *_NO_ANSWER) as error:
        result = trial.result.end(NOT_RUN, str(error))
    except FAULTS as error:
        result = trial.result.end(UNJUDGED, f"Cannot judge any stage. {type(error).__name__}: {error}")
    result.source, result.versions, result.r_seconds = source, watched.calls.run.versions, call.seconds
    result.inputs = describe_arguments([(name, value) for name, value in watched.given if name != ".variables"])
    result.doubts = [doubt.removesuffix(STATE_IT) for doubt in result.doubts]  # a rule cannot name a single call
    result.cautions = [text for text in result.cautions if not _is_said_of_its_fit(text, watched)]
    result.cautions += [f"R warned: {' '.join(message.split())}" for message in call.warnings[:_MOST_WARNINGS]]
    return result


def _is_said_of_its_fit(caution: str, watched: Watched) -> bool:
    """A method's snippet makes its fit again, whose own call has had the warnings."""
    fit = watched.given[0][1] if watched.given else None
    maker = watched.calls.maker_of(fit) if fit is not None and fit.labels("class") else None
    earlier = None if maker is None else watched.calls.verdicts.get(maker.number)
    return earlier is not None and caution in earlier.cautions


def _judged(trial: Trial, watched: Watched, translate: Callable[[Watched], Translation], store: str) -> Comparison:
    error = watched.call.error
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            translation = translate(watched)
    except _LACKING:
        raise
    except FAULTS as refusal:
        if error is None and not isinstance(refusal, ValueError):
            raise
        trial.refusal = refusal
        return trial.refused(error)
    trial.result.code = translation.snippet.text(store, watched.number)
    try:
        variables = trial.native(translation.snippet.run, (ValueError, ArithmeticError))
    except Exception as fault:
        if not isinstance(translation, OwnCall):
            raise
        return trial.result.end(MISMATCH, f"The port fails: {type(fault).__name__}: {fault}")
    if isinstance(trial.refusal, _LACKING):
        raise trial.refusal
    if variables is None and error is not None:
        return trial.refused(error)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return translation.judge(trial, variables)
