"""Ordered factors whose quadratic trend has two values, which R's rounding may split into more.

arm divides a prior's scale by the range of a two-valued column, and by twice the standard deviation of any other. It
counts the values exactly. With some builds of BLAS, entries of `contr.poly` that should be equal differ in their last
digit, so R's fit depends on the processor. pyfdagg's entries are always equal.
"""

import dataclasses
import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...._numeric import EPS
from ....rlang.formula.design import Coding, Design
from ....rlang.formula.syntax import Name, show
from ...judge import check
from ...verdicts import agree

CAUSE = (
    "R's contr.poly rounded equal entries differently, as it does on some processors, so arm scaled the prior of a "
    "two-valued column as that of a continuous one; "
)
_SUFFIXES = ([".L", ".Q"], [".L", ".Q", ".C"])  # with more levels, no trend has just two values
_DECIMALS = 14


def _at_risk(design: Design) -> dict[int, Coding]:
    return {
        place: coding
        for place, coding in design.codings.items()
        if coding.suffixes in _SUFFIXES and len(coding.levels) == len(coding.suffixes) + 1
    }


def name_in_r(design: Design, place: int) -> str:
    """That of a variable in R's model frame."""
    node = design.terms.variables[place]
    return node.text if isinstance(node, Name) else show(node)


def is_same_fit(one: tuple[Any, Any], other: tuple[Any, Any]) -> bool:
    """Each side is a fit's coefficients and the scales of their priors."""
    return agree(check("", np.ravel(ours), np.ravel(theirs), "estimate") for ours, theirs in zip(one, other))


def unsplit_contrasts(design: Design) -> dict[str, str]:
    """For R's argument `contrasts`: its own trends, rounded so that no value is split."""
    return {
        name_in_r(design, place): f"round(contr.poly({len(coding.levels)}), {_DECIMALS})"
        for place, coding in _at_risk(design).items()
    }


def split_designs(design: Design) -> Iterator[Design]:
    """Each that R may have used in place of this one. One R splits all trends of as many levels alike."""
    factors = _at_risk(design)
    counts = sorted({len(coding.levels) for coding in factors.values()})
    for size in range(len(counts), 0, -1):
        for chosen in itertools.combinations(counts, size):
            split = {place: _split(coding) for place, coding in factors.items() if len(coding.levels) in chosen}
            yield dataclasses.replace(design, codings=design.codings | split)


def _split(coding: Coding) -> Coding:
    nudges = 1 + EPS * np.arange(len(coding.levels))
    return dataclasses.replace(coding, matrix=coding.matrix * nudges[:, None])


def split_contrasts(design: Design) -> Iterator[dict[str, pd.DataFrame]]:
    """The same choices, for our argument `contrasts`."""
    for split in split_designs(design):
        yield {
            name_in_r(design, place): pd.DataFrame(coding.matrix, columns=coding.suffixes)
            for place, coding in _at_risk(split).items()
        }
