"""Two tables or series, cut to the columns that both have and labelled in R's spelling."""

import re
from collections.abc import Collection, Hashable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ....errors import listed
from ....rlang.values.plain import plain
from ....rlang.values.value import ATOMIC, Kind, RValue, level_name, strings
from ...judge import undecided
from ...rules import Rules
from ...tolerances import Tolerance
from ...values.names import Names
from ...values.result import respelled
from ...values.verdict import judge_values
from ...verdicts import MATCH, MISMATCH, Check, Comparison, Findings
from ...workspace import entry_path
from .matching import Pair, partners_of
from .terms import INTERCEPT, r_names_for

_MOST_TRIED = 10  # of Python's columns without a partner, for each of R's
_MAY_BE_ONE = (
    "Python's {ours} and R's {theirs} have no partner by name or by value. If they are the same thing, the values "
    "differ. If they are not, leave R's out, as with --skip '{path}'."
)
_MAY_BE_SWAPPED = "Several columns were paired by their values alone, so check that their names say what they hold."
_MAY_NAME_ROWS = (
    "The rows were matched by position, though Python's {ours} may hold what R has as row names. If so, make that "
    "column the index."
)
_SWAPPED = "their names are swapped. If that is meant, pair them with the rule rename"


class Shared(NamedTuple):
    python: Any
    r: RValue | None
    findings: Findings = Findings([])


def shared_part(pair: Pair, rules: Rules, tolerance: Tolerance, skip: Collection[str]) -> Shared:
    """With a rule to rename, the user has said how the names correspond, and nothing is guessed."""
    ours, theirs = pair.python, pair.r
    if theirs is None or not isinstance(ours, pd.Series | pd.DataFrame) or rules.rename:
        return Shared(ours, theirs)
    rows = theirs.row_names if theirs.is_frame else theirs.axes[0] if theirs.kind in ATOMIC else None
    ours = ours.rename(index=_r_labels(list(ours.index), list(rows or ())))
    names = theirs.labels("names")
    if not (theirs.is_frame and isinstance(ours, pd.DataFrame) and ours.columns.is_unique):
        return Shared(ours, theirs)
    ours = _with_index_as_columns(ours, theirs)
    partners = partners_of(names, [own for own in ours if isinstance(own, str)])
    shared: dict[Hashable, str] = {own: name for name, own in partners.items() if own}
    if not shared or len(set(names)) < len(names):
        return Shared(ours, theirs)

    paths = {name: entry_path(pair.r_name, name) for name in names}
    skipped = [name for name in names if paths[name] in skip]
    spare = [own for own in ours if own not in shared]
    lacking = [name for name in names if name not in (*shared.values(), *skipped, *rules.key_columns)]
    by_value = _partners_by_value(ours, theirs, spare, lacking, tolerance)
    shared = {own: name for own, name in (shared | by_value).items() if name not in skipped}
    spare, lacking = [own for own in spare if own not in by_value], [n for n in lacking if n not in by_value.values()]
    ours, of_rows = _with_row_names(ours, theirs, spare)
    spare = [own for own in spare if own in ours]

    findings = _of_partners_by_value(by_value) + of_rows
    findings += Findings(
        [],
        doubts=[f"Python's table lacks R's {listed(lacking)}."] if lacking else [],
        uncompared=[*(paths[name] for name in lacking + skipped), *(f"{pair.python_name}[{own!r}]" for own in spare)],
    )
    if lacking and spare:
        note = _MAY_BE_ONE.format(ours=listed(spare), theirs=listed(lacking), path=paths[lacking[0]])
        findings += Findings([undecided("some columns", note)])
    kept = [name for name in names if name in shared.values() or name in rules.key_columns]
    table = RValue(Kind.LIST, [theirs.entries()[name] for name in kept], theirs.attributes | {"names": strings(kept)})
    return Shared(ours[list(shared)].rename(columns=shared), table, findings)


def _r_labels(ours: list[Any], theirs: list[Any]) -> dict[Any, str]:
    """Those of coefficients and of quantiles."""
    if INTERCEPT in theirs and all(isinstance(label, str) for label in [*ours, *theirs]):
        return r_names_for(ours, theirs, {})
    percentages = {share: f"{100 * share:.7g}%" for share in ours if isinstance(share, float)}
    return {share: label for share, label in percentages.items() if label in theirs}


def _with_index_as_columns(ours: pd.DataFrame, theirs: RValue) -> pd.DataFrame:
    """The groups of a groupby stand in pandas' index, and in R's columns."""
    in_r = theirs.labels("names")
    if ours.index.names == [None] and not isinstance(ours.index, pd.RangeIndex):
        labels, partners = set(map(level_name, ours.index)), partners_of(in_r, list(map(str, ours)))
        lacking = [name for name, own in partners.items() if own is None]
        ours = ours.rename_axis(next((name for name in lacking if _levels(theirs.entries()[name]) == labels), None))
    levels = [name for name in ours.index.names if isinstance(name, str) and name not in ours]
    wanted = [own for own in partners_of(in_r, levels).values() if own]
    return ours.reset_index(wanted) if wanted else ours


def _with_row_names(ours: pd.DataFrame, theirs: RValue, spare: list[Hashable]) -> tuple[pd.DataFrame, Findings]:
    """The groups of a tapply stand in R's row names, and after reset_index in a column of pandas."""
    labels = theirs.row_names
    is_numbered = ours.index.names == [None] and pd.api.types.is_integer_dtype(ours.index)
    if not (labels and is_numbered and all(isinstance(label, str) for label in labels)):
        return ours, Findings([])
    are_counts = Names(labels).count_from(1)  # then a column that has them in another order could as well be ranks
    cells, in_sort_order = {own: list(map(level_name, ours[own])) for own in spare}, sorted(labels)
    in_any_order = [own for own in spare if sorted(cells[own]) == in_sort_order]
    in_their_order = [own for own in in_any_order if cells[own] == labels]
    if holders := in_their_order or ([] if are_counts else in_any_order):
        return ours.drop(columns=holders[0]).set_axis(cells[holders[0]]), Findings([])

    def could_be_labels(own: Hashable) -> bool:
        shares_some = not set(cells[own]).isdisjoint(labels)
        return ours[own].is_unique and (shares_some or not pd.api.types.is_float_dtype(ours[own]))

    suspects = in_any_order if are_counts else list(filter(could_be_labels, spare))
    return ours, Findings([], doubts=[_MAY_NAME_ROWS.format(ours=listed(suspects))] if suspects else [])


def _levels(column: RValue | None) -> set[str]:
    return set(map(level_name, np.ravel(plain(column)))) if column is not None and column.kind in ATOMIC else set()


def _partners_by_value(
    ours: pd.DataFrame, theirs: RValue, spare: list[Hashable], lacking: list[str], tolerance: Tolerance
) -> dict[Hashable, str]:
    found: dict[Hashable, str] = {}
    columns = theirs.entries()
    for name in lacking:
        for own in [own for own in spare if own not in found][:_MOST_TRIED]:
            values = ours[own].reset_index(drop=True)
            trial = judge_values(Comparison(name, ""), values, columns[name], Rules(), tolerance=tolerance)
            if trial.verdict == MATCH:
                found[own] = name
                break
    return found


def _of_partners_by_value(partners: dict[Hashable, str]) -> Findings:
    """Pairing by value would hide a swap of two columns."""
    told = [f"Python's column {own!r} has the values of R's {name!r}." for own, name in partners.items()]
    if _are_swapped(partners):
        return Findings([Check("some columns", np.inf, 0.0, MISMATCH, _SWAPPED)], remarks=told)
    if len(partners) > 1:
        return Findings([], doubts=[" ".join([_MAY_BE_SWAPPED, *told])])
    return Findings([], remarks=told)


def _are_swapped(partners: dict[Hashable, str]) -> bool:
    """Whether some columns are each named more like another one's partner than like their own."""
    nearer = {}
    for own, name in partners.items():
        likeness = {other: _likeness(str(own), other) for other in partners.values()}
        if likeness[best := max(likeness, key=likeness.__getitem__)] > likeness[name]:
            nearer[name] = best
    return bool(nearer) and set(nearer) == set(nearer.values())


def _likeness(*names: str) -> float:
    """The share of their words and numbers that two names have in common."""
    first, second = (set(re.findall(r"[^\W\d_]+|\d+", respelled(name).lower())) for name in names)
    return len(first & second) / max(1, len(first | second))
