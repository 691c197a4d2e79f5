"""Judging the members of an estimator once R has confirmed its stages, and the fit that it already holds.

A member is held to its formula, which is worked out from members that R confirmed. One without a formula is held to
the stock estimator's if a user has changed the class, and is otherwise listed as uncompared.
"""

import copy
import operator
import warnings
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ..judge import Bound, check
from ..subject import borrowed
from ..verdicts import MATCH, Check, Findings, worst_of
from .inspection import fitted_attributes, is_customised, public_members, runs_in_r, stages_of, stock_like

IN_HAND = "the fit in hand"
Question = Callable[[Any], object]  # of a fitted estimator


class Inapplicable(Exception):
    """Raised by a probe that has nothing to ask of this estimator."""


@dataclass(frozen=True)
class Probe:
    """One way to ask for a member. A call is named by what it is given, as in "fitted_curves(X)"."""

    name: str
    ask: Question
    formula: Question | None = None
    bound: Callable[[Any], Bound] = lambda estimator: Bound()
    is_variant: bool = False  # it passes arguments that a user's override need not take
    confirms: bool = True  # false if a wrong member can pass it, by being wrong throughout

    @classmethod
    def of_attribute(cls, name: str, formula: Question | None = None) -> "Probe":
        return cls(name, operator.attrgetter(name), formula)

    @property
    def member(self) -> str:
        return self.name.partition("(")[0]


@dataclass(frozen=True)
class Surface:
    """An estimator on trial, with all that it offers."""

    subject: Any
    stock: type  # our class, which the subject's is or derives from
    fit: Callable[[Any], object]  # fits an estimator to the comparison's input
    parameters: Mapping[str, object] = field(default_factory=dict)  # which the comparison sets, such as a seed
    staged: Collection[str] = ()  # the members that were compared with R
    probes: Sequence[Probe] = ()
    replay: Callable[[Any], object] | None = None  # in place of `fit`, with the random draws of the fit in hand


@dataclass(frozen=True)
class _Failure:
    """An error that is no refusal. It shows nothing about the numbers, and leaves a doubt."""

    error: Exception


def examine(surface: Surface) -> Findings:
    if runs_in_r(surface.subject):
        return Findings([], uncompared=[IN_HAND] if fitted_attributes(surface.subject) else [])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return _judge_members(surface) + judge_fit_in_hand(surface)


def _judge_members(surface: Surface) -> Findings:
    twin = _twin(surface)
    with borrowed(surface.subject, **copy.deepcopy(surface.parameters)) as model:
        surface.fit(model)
        left = public_members(model, surface.stock) - set(surface.staged)
        unprobed = left.intersection(fitted_attributes(twin)) - {probe.member for probe in surface.probes}
        checks = []
        failures: dict[str, str] = {}
        for probe in (*surface.probes, *map(Probe.of_attribute, sorted(unprobed))):
            if probe.formula is None and (twin is None or probe.member in surface.staged):
                continue
            found = _answer(probe.ask, model)
            expected = _answer(probe.ask, twin) if probe.formula is None else _answer(probe.formula, model)
            if isinstance(found, _Failure):
                if not isinstance(found.error, (Inapplicable, TypeError) if probe.is_variant else Inapplicable):
                    failures.setdefault(probe.member, f"{probe.name} raised {found.error!r}, so it was not compared.")
            elif not isinstance(expected, _Failure):
                checks.append(_check(probe.name, found, expected, probe.bound(model)))
                left -= {probe.member} if probe.confirms else set()
    return Findings(checks, doubts=list(failures.values()), uncompared=sorted(left))


def _twin(surface: Surface) -> Any:
    """The stock estimator, fitted; None if the subject is no other, or answers where that one refuses."""
    if not is_customised(surface.subject, surface.stock):
        return None
    twin = stock_like(surface.subject, surface.stock).set_params(**copy.deepcopy(surface.parameters))
    try:
        surface.fit(twin)
    except ValueError:
        return None
    return twin


def judge_fit_in_hand(surface: Surface) -> Findings:
    """R was compared with a new fit. One that the subject already holds is judged only if it is the same."""
    if not (attributes := fitted_attributes(surface.subject)):
        return Findings([])
    parameters = {} if surface.replay else copy.deepcopy(surface.parameters)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        with borrowed(surface.subject, **parameters) as model:
            (surface.replay or surface.fit)(model)
            twin = _twin(surface)  # a subclass's own attributes, such as a running time, need not repeat
            names = sorted({*attributes, *fitted_attributes(model)}) if twin is None else fitted_attributes(twin)
            probes = [*map(Probe.of_attribute, names), *surface.probes]
            anew = [_answer(probe.ask, model) for probe in probes]
        held = [_answer(probe.ask, surface.subject) for probe in probes]
    checks = [
        _check(probe.name, None if isinstance(found, _Failure) else found, expected)
        for probe, found, expected in zip(probes, held, anew)
        if not isinstance(expected, _Failure)
    ]
    if (worst := worst_of(checks)).verdict == MATCH:
        return Findings([replace(worst, stage=IN_HAND, count=sum(one.count for one in checks))])
    doubt = (
        f"The estimator holds another fit than this input gives, and only a new fit was judged. In the one that it "
        f"holds, {worst.stage} differs: {worst.note}. Pass the data that it was fitted to, or an unfitted estimator."
    )
    return Findings([], doubts=[doubt], uncompared=[IN_HAND])


def _answer(question: Question, estimator: Any) -> object:
    """None for a refusal. A user's method may raise anything, and must not end the comparison."""
    try:
        with borrowed(estimator):
            return question(estimator)
    except ValueError:
        return None
    except Exception as error:
        return _Failure(error)


def _check(name: str, found: object, expected: object, bound: Bound = Bound()) -> Check:
    """The worst of its parts."""
    ours, theirs = stages_of(found, name), stages_of(expected, name)
    checks = [check(part, ours.get(part), theirs.get(part), "score", bound) for part in theirs | ours]
    if not checks:
        return check(name, None, None, "exact")
    worst = worst_of(checks)
    stage = name if worst.verdict == MATCH else worst.stage
    return replace(worst, stage=stage, count=sum(one.count for one in checks))
