"""The settings of a PACE against the options of an FPCA fit."""

import dataclasses
import warnings
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from ...._numeric import is_number
from ....data.curves import Curves
from ....fda.pace.estimator import PACE, options_of
from ....fda.pace.options import Options
from ....fda.pace.r_options import from_r, to_r
from ....numerics.sample import Sample
from ...judge import check, distance, is_like
from ...tolerances import TOLERANCES
from ...verdicts import MISMATCH, Comparison, Findings

_NOT_COMPARED = ("random_state", "new_times", "out_of_range", "binning")  # fdapace has none, or keeps no trace of it
_RESOLVED = {"bw_mean": "bw_mean_", "bw_cov": "bw_cov_", "data_type": "data_type_"}  # when the parameter is None
_BANDWIDTHS = ("bw_mean", "bw_cov")  # which an FPCA fit holds as they were given; it fills in most other defaults
_NO_EFFECT = "That changes no result on these data."


class Difference(NamedTuple):
    text: str
    is_stated_twice: bool  # each side chose a value of its own


def differences(pace: PACE, options: Mapping[str, Any], curves: Curves | None, lead: str = "") -> Iterator[Difference]:
    """The settings known to differ from R's `options`. With R's `curves`, defaults count too."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        given = [options_of(each) for each in (pace, PACE(**from_r(options)))]
    sample = None if curves is None else Sample.of(curves)
    own, other = (_resolved(each, sample) for each in given)
    names = [each.name for each in dataclasses.fields(own) if each.name not in _NOT_COMPARED]
    for name in sorted(names, key=lambda name: name != "data_type"):  # the other defaults follow from that one
        ours, theirs = getattr(own, name), getattr(other, name)
        if sample is None and ours is None:
            ours = getattr(pace, _RESOLVED[name]) if name in _RESOLVED else theirs
        is_implied = name == "fve" and isinstance(other.n_components, int)
        if is_implied or _are_equal(ours, theirs):
            continue
        in_r = to_r({name: theirs})
        r_name = next(iter(in_r or to_r({name: ours})), name)
        is_rule_and_outcome = isinstance(ours, str) != isinstance(theirs, str)
        is_stated_twice = not is_rule_and_outcome and all(_is_stated(each, name, sample) for each in given)
        text = f"{lead}{name} is {_shown(ours)}, and R's {r_name} is {_shown(in_r.get(r_name))}."
        yield Difference(text, is_stated_twice)


def with_settings(result: Comparison, found: list[Difference]) -> Comparison:
    """Name the cause of a mismatch. Where the numbers agree, two stated values that differ are still a mistake."""
    if not found:
        return result
    first = max(found, key=lambda each: each.is_stated_twice)
    if result.verdict == MISMATCH:
        return result.end(MISMATCH, f"{first.text} {result.reason}")
    if not first.is_stated_twice:
        return result.extend(Findings([], doubts=[f"{first.text} {_NO_EFFECT}"]))
    result.checks.append(check("settings", False, True, "exact"))
    return result.end(MISMATCH, f"{first.text} {_NO_EFFECT} It is a mismatch because each script states its value.")


def _is_stated(options: Options, name: str, sample: Sample | None) -> bool:
    if sample is None and name not in _BANDWIDTHS:
        return False
    without = dataclasses.replace(options, **{name: getattr(options_of(PACE()), name)})
    return not _are_equal(*(getattr(_resolved(each, sample), name) for each in (options, without)))


def _resolved(options: Options, sample: Sample | None) -> Options:
    try:
        return options if sample is None else options.resolved(sample)
    except ValueError:  # they do not suit R's curves
        return options


def _are_equal(ours: Any, theirs: Any) -> bool:
    if isinstance(ours, tuple) and isinstance(theirs, tuple):
        return all(map(_are_equal, ours, theirs))
    if is_like(ours, theirs) and is_like(theirs, ours):
        return distance(ours, theirs) <= TOLERANCES["estimate"].limit
    return type(ours) is type(theirs) and np.array_equal(ours, theirs)


def _shown(value: Any) -> str:
    if isinstance(value, dict) or (isinstance(value, tuple) and np.ndim(value[0])):
        return "a given table"
    return "not set" if value is None else f"{value:.10g}" if is_number(value) else repr(value)
