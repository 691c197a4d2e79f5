"""Planting one wrong value in a right answer, or in a saved fit, and asking the judge."""

import copy
import dataclasses
from collections.abc import Mapping

import numpy as np
import pandas as pd

from pyfdagg.parity.component import SavedFit
from pyfdagg.parity.components.pace.stored import StoredFPCA
from pyfdagg.parity.reference import Reference
from pyfdagg.parity.saved import compare_fit
from pyfdagg.parity.trial import Trial
from pyfdagg.parity.verdicts import BOTH_REFUSE, KNOWN, MATCH
from pyfdagg.rlang.values.plain import plain
from pyfdagg.rlang.values.value import Kind

PASSING = (MATCH, KNOWN, BOTH_REFUSE)
GROSS = ("NaN", "infinity", "missing")
KINDS = (*GROSS, "1% scaling", "one element", "permutation")
# A change counts as a corruption once it moves some element by this share of the largest. Below, it may be rounding.
MATERIAL = 1e-5
# Entries of a saved fit that are its settings, its code or its clock: no result depends on the wrong ones alone.
NOT_RESULTS = {"timings", "optns", "Lt", "control", "tol", "keep.order", "drop.baseline", "data", "model", "contrasts"}


def corrupted(values, kind, rng):
    """A wrong copy of a float array, or None if this kind of corruption would not change it."""
    wrong, sizes = values.copy(), np.abs(np.where(np.isfinite(values), values, 0))
    if kind in ("NaN", "infinity"):
        places = slice(None) if rng.random() < 0.3 else rng.integers(wrong.size)
        wrong.flat[places] = np.nan if kind == "NaN" else np.inf
    elif kind == "1% scaling":
        wrong *= 1.01
    elif kind == "one element":
        factor = rng.choice([1.01, -1.0])
        if not len(places := np.flatnonzero(sizes * abs(factor - 1) > 2 * MATERIAL * sizes.max())):
            return None
        wrong.flat[rng.choice([rng.choice(places), places[sizes.flat[places].argmin()]])] *= factor
    elif values.ndim:
        wrong = np.roll(values, 1, rng.integers(max(0, values.ndim - 2), values.ndim))
    return None if np.allclose(wrong, values, 0, MATERIAL * sizes.max(), equal_nan=True) else wrong


def stages_of(answer, path=()):
    """The paths to the values in an answer, through its dataclasses and mappings."""
    if dataclasses.is_dataclass(answer) or isinstance(answer, Mapping):
        parts = answer if isinstance(answer, Mapping) else vars(answer)
        return [found for key, part in parts.items() if key != "tuned" for found in stages_of(part, (*path, key))]
    return [] if answer is None else [path]


class Unchanged(Exception):
    """The corruption would have left the value as it was."""


def with_corruption(answer, path, kind, rng):
    if path:
        parts = answer if isinstance(answer, Mapping) else vars(answer)
        changed = {**parts, path[0]: with_corruption(parts[path[0]], path[1:], kind, rng)}
        return changed if isinstance(answer, Mapping) else dataclasses.replace(answer, **changed)
    if kind == "missing":
        return None
    if isinstance(answer, str | bool | np.bool_) and kind == "one element":
        return answer + "?" if isinstance(answer, str) else not answer
    if isinstance(answer, str) or (wrong := corrupted(np.array(answer, dtype=float), kind, rng)) is None:
        raise Unchanged
    if isinstance(answer, pd.Series | pd.DataFrame):
        return type(answer)(wrong, *answer.axes)
    return wrong if wrong.ndim else float(wrong)


class Tampering(Trial):
    """Passes each native answer through `change` on its way to the judge."""

    def __init__(self, case, reference, change, known=None):
        super().__init__(case.name, case.component, reference)
        self.change, self.known = change, known

    def native(self, *args, **kwargs):
        """The first is `known`, if that is given, which spares fitting it again."""
        answer, self.known = super().native(*args, **kwargs) if self.known is None else self.known, None
        return None if answer is None else self.change(answer)


def is_rounding(answer, stage):
    """Whether a whole stage is zero but for rounding, as is the mean of centred curves. It has no wrong multiples."""
    if isinstance(answer, Mapping):
        return False
    if stage == "mean":
        return np.abs(answer.mean).max() < 1e-9 * np.sqrt(np.abs(answer.covariance).max())
    return stage == "score_covariances" and np.abs(answer.score_covariances).max() < 1e-5 * answer.eigenvalues[0]


def honest(case, reference):
    """The comparison of an untouched answer, and each (path to a stage, kind of corruption) that can be tried on it."""
    seen = []
    result = case.judge(Tampering(case, reference, lambda answer: seen.append(answer) or answer))
    stages = stages_of(seen[0]) if seen and result.checks else []
    return result, [
        (path, kind) for path in stages for kind in KINDS if kind in GROSS or not is_rounding(seen[0], path[0])
    ]


def honest_answer(case, reference):
    seen = []
    case.judge(Tampering(case, reference, lambda answer: seen.append(answer) or answer))
    return seen[0]


def judge_corrupted(case, reference, path, kind, seed, known=None):
    """The comparison with one stage corrupted; None if that changes nothing."""

    def change(answer):
        return with_corruption(answer, path, kind, np.random.default_rng(seed))

    try:
        return case.judge(Tampering(case, reference, change, known))
    except Unchanged:
        return None


def fields_of(value, path=()):
    """The paths to the numbers in a saved object. A list of like vectors, such as `xiVar`, is one field."""
    if value is None or value.kind not in (Kind.LIST, Kind.DOUBLE, Kind.INTEGER, Kind.LOGICAL) or not len(value.data):
        return []
    if value.kind != Kind.LIST or path[-1:] in (("xiVar",), ("Ly",)):
        return [path]
    named = [(name, part) for name, part in value.entries().items() if name not in NOT_RESULTS]
    return [found for name, part in named for found in fields_of(part, (*path, name))]


def plans_for_fit(value):
    """Each (path to a field, kind of corruption) that can be tried on a saved fit."""
    noise, gross = set(), GROSS
    if "FPCA" in value.labels("class"):
        answer = StoredFPCA.of(plain(value)).answer
        noise = {
            name
            for name, stage in (("mu", "mean"), ("xiVar", "score_covariances"))
            if getattr(answer, stage) is not None and is_rounding(answer, stage)
        }
    elif np.any(plain(value)["coefficients"] == 0):  # of an unused level, whose prior's df changes no result
        noise, gross = {"prior.df"}, ("NaN", "missing")  # a df may be infinite
    return [(path, kind) for path in fields_of(value) for kind in KINDS if kind in gross or path[0] not in noise]


def judge_saved(value, source="recorded"):
    return compare_fit("fit", SavedFit(value), Reference(source))


def judge_corrupted_fit(value, path, kind, seed, source="recorded"):
    """The comparison of a saved fit with one field corrupted; None if that changes nothing."""
    rng = np.random.default_rng(seed)
    top = parent = dataclasses.replace(value, data=list(value.data), attributes=copy.deepcopy(value.attributes))
    place = top.labels("names").index(path[0])
    top.data[place] = copy.deepcopy(top.data[place])
    for name in path[:-1]:
        parent = parent.entries()[name]
    field = parent.entries()[path[-1]]
    if kind == "missing":
        place = parent.labels("names").index(path[-1])
        del parent.data[place], parent.attributes["names"].data[place]
        return judge_saved(top, source)
    vectors = field.data if field.kind == Kind.LIST else [field]
    wrong = corrupted(np.concatenate([vector.data for vector in vectors]), kind, rng)
    if wrong is None:
        return None
    for vector, part in zip(vectors, np.split(wrong, np.cumsum([len(vector.data) for vector in vectors]))):
        vector.kind, vector.data = Kind.DOUBLE, part
    return judge_saved(top, source)
