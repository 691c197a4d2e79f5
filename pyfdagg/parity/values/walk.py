"""Comparing two whole results, part by part."""

import dataclasses
import itertools
from collections.abc import Collection

import numpy as np

from ...rlang.values.times import SECONDS
from ...rlang.values.value import Kind, RValue
from ..beside import DIGITS, SHOWN, listing, size_of
from ..rules import Rules
from ..tolerances import FUNCTIONS, Tolerance
from ..verdicts import MATCH, MISMATCH, UNJUDGED, Beside, Check
from . import wording
from .arrays import compare_classes, require_same_sort, side_by_side, skips_levels
from .cells import DURATIONS, INSTANTS, NUMBERS, TEXT, Cells, is_array, unlike
from .elements import Judged, as_floats, judge
from .entries import paired
from .forms import in_the_form_of
from .names import Indexes, Misfit, Note, listed
from .places import Place
from .relabelling import relabelled
from .result import OBJECT, has_swapped_titles, with_their_fields, without_idle_fields

_STRUCTURE = ("names", "dim", "dimnames", "row.names", "class", "levels", "tzone", "units", ".internal.selfref")
_BOTH_NULL = (
    "{ours} gives None and {theirs} NULL, so nothing was compared. A function without a return gives None, and a "
    "misspelt entry gives NULL"
)
_EMPTY = "it is empty on both sides, so nothing in it was compared"
_ATOL = "If those should be zero, state an atol in the rules; atol=0 judges each at its own size"
_MOST_BESIDE = 60  # parts that agree, whose values a report shows
_SURELY_NOT_ZERO = 1e-6  # a result below this may be the rounding that an atol is meant to excuse


class Differences:
    """What a comparison of `ours` with `theirs` finds.

    Parameters
    ----------
    sizes : those of the inputs, as candidates for the n in a factor such as n/(n-1).
    bare : theirs is from a recording of format 1, for which R saw no index, and which holds no units.
    default_index : an argument counts its rows from 0.
    recorded : ours is not Python's answer, but an earlier one of R's.
    tolerance : for the numbers for which the rules state none.
    """

    def __init__(
        self,
        ours: RValue | None,
        theirs: RValue | None,
        rules: Rules,
        sizes: Collection[int] = (),
        bare: bool = False,
        default_index: bool = False,
        recorded: bool = False,
        tolerance: Tolerance = FUNCTIONS,
    ) -> None:
        self._sizes, self._bare, self._recorded, self._tolerance = sizes, bare, recorded, tolerance
        self._indexes = Indexes(sent=not bare, default=default_index, sizes=sizes)
        self._ranked: list[tuple[float, Check]] = []
        self._met_numbers = False
        self.uncompared: list[str] = []  # R's entries that ours leaves out, and levels that it does not share
        self.surplus: list[str] = []  # the attributes of Python's objects that R's value does not have
        self.beside: list[Beside] = []
        self.remarks: list[str] = []
        self.doubts: list[str] = []
        top = Place.top(rules)
        self._compare(ours, theirs, top)
        if not self.doubts and not any(check.count or check.verdict == MISMATCH for _, check in self._ranked):
            self._doubt(top, "it holds no value, so nothing was compared")
        elif not self.doubts and self.uncompared and not self._met_numbers and theirs and theirs.kind == Kind.LIST:
            self._doubt(top, "{ours} leaves out entries of {theirs}'s, and no number was compared")
        self.checks = [check for _, check in sorted(self._ranked, key=lambda ranked: -ranked[0])]  # the worst first

    def _compare(self, ours: RValue | None, theirs: RValue | None, place: Place) -> None:
        if place.is_ignored:
            return
        try:
            if ours is not None and theirs is not None:
                ours, theirs = self._in_one_form(ours, theirs, place)
            if theirs is None and ours is None:
                self._add(place, MATCH)
                self._doubt(place, _BOTH_NULL)
            elif theirs is not None and theirs.is_code:
                self._code(ours, theirs, place)
            elif theirs is not None and is_array(theirs) and (ours is not None or _is_one_na(theirs)):
                self._arrays(Cells.of(ours), Cells.of(theirs), place)
                if ours is None:
                    self._remark(place, "{ours}'s None was taken for NA")
                if has_swapped_titles(ours, theirs):
                    self._doubt(place, "{ours}'s rows have the title of {theirs}'s columns, and the reverse")
            elif theirs is not None and ours is not None:
                self._lists(ours, theirs, place)
            else:
                raise unlike(ours, theirs)
        except Misfit as misfit:
            self._fail(place, MISMATCH, str(misfit))

    def _in_one_form(self, ours: RValue, theirs: RValue, place: Place) -> tuple[RValue, RValue]:
        if ours.inherits(OBJECT):
            ours, others = with_their_fields(ours, theirs)
            self.surplus += [f"Python's {place.path.removeprefix('$')}.{name}".replace(" .", " ") for name in others]
        return in_the_form_of(without_idle_fields(ours, theirs), theirs)

    def _code(self, ours: RValue | None, theirs: RValue, place: Place) -> None:
        if not (self._recorded and ours is not None and ours.is_code):
            advice = "Ignore it, or turn it into text or numbers in R"
            self._fail(place, UNJUDGED, f"R's type {theirs.code_type} has no value to compare here. {advice}")

    def _lists(self, ours: RValue, theirs: RValue, place: Place) -> None:
        if place.rules.up_to_relabelling and len(theirs.slots if theirs.kind == Kind.S4 else theirs.data) > 1:
            raise ValueError(
                f"up_to_relabelling is for one vector of labels, and {place.path or 'the result'} has several parts. "
                'Name the one with the labels, as in Rules(entries={"cluster": Rules(up_to_relabelling=True)}).'
            )
        pairing = paired(ours, theirs, place, self._indexes)
        if pairing.fault:
            self._fail(place, MISMATCH, pairing.fault)
        elif not (theirs.slots if theirs.kind == Kind.S4 else theirs.data):
            self._add(place, MATCH)
            self._doubt(place, _EMPTY)
        elif pairing.left_out and not pairing.pairs:
            self._doubt(place, "{ours} gives none of {theirs}'s entries, so nothing in it was compared")
        for note in pairing.remarks:
            self._note(place, note)
        self._note_attributes(theirs, place)
        self.uncompared += [inner.path for inner in pairing.left_out]
        before, doubted = len(self._ranked), len(self.doubts)
        for pair in pairing.pairs:
            self._compare(*pair)
        if theirs.is_frame and not theirs.row_count:  # said once, and not of each column
            del self.doubts[doubted:]
            self._doubt(place, "the table has no rows, so only its headings were compared")
        differs = any(check.verdict == MISMATCH for _, check in self._ranked[before:])
        if differs and theirs.is_frame and wording.have_the_same_rows(pairing.pairs):
            self._remark(place, "the rows are the same, in another order. If that is arbitrary, sort both sides")

    def _arrays(self, ours: Cells, theirs: Cells, place: Place) -> None:
        was_empty = not theirs.values.size
        ours, theirs, remarks = side_by_side(ours, theirs, place, self._indexes)
        if not theirs.values.size:  # or else all of it is ignored
            if was_empty:
                self._add(place, MATCH)
                self._doubt(place, _EMPTY)
            return
        if self._bare and ours.sort == DURATIONS and theirs.source.inherits("difftime"):
            self._fail(place, UNJUDGED, "the recording does not hold the unit of R's duration")
            return
        if self._bare and (ours.sort, theirs.sort) == (NUMBERS, INSTANTS):  # that format gave dates as numbers
            unit = SECONDS["days"] if theirs.source.inherits("Date") else 1
            theirs = dataclasses.replace(theirs, sort=NUMBERS, values=theirs.values / unit)
        if place.rules.up_to_relabelling:
            ours, how = relabelled(ours, theirs)
            remarks.append(how)
        require_same_sort(ours, theirs)
        if note := compare_classes(ours, theirs, place.rules.same_order):
            self._note(place, note)
        if skips_levels(ours, theirs):
            self.uncompared.append(f"levels({place.path or 'the result'})")
        for note in remarks:
            self._note(place, note)
        self._note_attributes(theirs.source, place)
        self._met_numbers |= theirs.sort != TEXT
        self._elements(judge(ours, theirs, place, self._tolerance), theirs, place)

    def _elements(self, judged: Judged, theirs: Cells, place: Place) -> None:
        if judged.mirrored:
            columns = theirs.values.size // len(theirs.values)
            where = f" in {judged.mirrored} of {columns} columns" if columns > 1 else ""
            self._remark(place, f"the sign was reversed{where}")
        if judged.rounded.any():
            example = wording.element(place.path, judged.ours, theirs, wording.worst_first(judged, judged.rounded)[0])
            share = f"{judged.rounded.sum():,} of {judged.rounded.size:,}"
            self._doubt(place, f"{share} elements agree only to the rounding of the largest, as at {example}. {_ATOL}")
        elif theirs.missing.all() and theirs.missing.size > 1:
            self._doubt(place, "it is all NA, so no value in it was compared")
        is_wrong = bool(judged.wrong.any())
        at = np.argmax(np.where(judged.wrong, judged.gaps, -1.0) if is_wrong else judged.gaps)
        sizes = np.abs(as_floats(theirs)) if theirs.sort == NUMBERS else np.zeros(1)
        unit = float(sizes[np.isfinite(sizes)].max(initial=0.0)) or 1.0
        if (place.rules.atol or 0) >= unit >= _SURELY_NOT_ZERO and sizes.any():
            self._doubt(place, f"atol is above its largest element, {unit:.3g}, so zeros would match too")
        count = int((~theirs.missing).sum())
        error, tolerance = float(judged.gaps.flat[at]) / unit, float(judged.allowed.flat[at]) / unit
        if len(self.beside) < _MOST_BESIDE or is_wrong:
            sides = _first(judged.ours), _first(theirs)
            name, largest = place.path.removeprefix("$") or "the value", float(judged.gaps.max()) / unit
            self.beside.append(Beside(name, size_of(theirs.values.shape), *sides, largest))
        if is_wrong:
            note = wording.difference(place.path, judged, theirs, self._sizes)
            rank = 1 + float(judged.shares[judged.wrong].max())
            self._add(place, MISMATCH, note, error, tolerance, rank, count)
        else:
            self._add(place, MATCH, "", error, tolerance, count=count)

    def _note_attributes(self, theirs: RValue, place: Place) -> None:
        if theirs.kind != Kind.S4 and (others := [name for name in theirs.attributes if name not in _STRUCTURE]):
            noun = "attributes" if len(others) > 1 else "attribute"
            self._remark(place, f"R's {noun} {listed(others)} went uncompared")

    def _remark(self, place: Place, text: str) -> None:
        self._note(place, Note(text))

    def _doubt(self, place: Place, text: str) -> None:
        self._note(place, Note(text, is_doubt=True))

    def _note(self, place: Place, note: Note) -> None:
        sentence = self._with_sides(f"{place.path or 'The result'}: {note.text}.")
        (self.doubts if note.is_doubt else self.remarks).append(sentence)

    def _fail(self, place: Place, verdict: str, why: str) -> None:
        note = f"{place.path or 'The result'}: {why}."
        self._add(place, verdict, note, np.inf, rank=np.inf if verdict == MISMATCH else 0.0)

    def _add(
        self,
        place: Place,
        verdict: str,
        note: str = "",
        error: float = 0.0,
        tolerance: float = 0.0,
        rank: float = 0.0,
        count: int = 0,
    ) -> None:
        check = Check(f"result{place.path}", error, tolerance, verdict, self._with_sides(note), count)
        self._ranked.append((rank, check))

    def _with_sides(self, text: str) -> str:
        ours, theirs = ("the recording", "live R") if self._recorded else ("Python", "R")
        return text.replace("{ours}", ours).replace("{theirs}", theirs)


def _first(cells: Cells) -> str:
    places = itertools.islice(np.ndindex(cells.values.shape[::-1]), SHOWN)
    return listing([cells.shown(place[::-1], DIGITS) for place in places], cells.values.size)


def _is_one_na(value: RValue) -> bool:
    return Cells.of(value).missing.tolist() == [True]
