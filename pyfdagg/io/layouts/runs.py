"""Runs of headings that differ by their time, as those of a wide table do."""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ...errors import FileFormatError
from ..table.cell_parsing import is_number, number
from ..table.headings import SERIES, TIMES_ALONE, UNIT_SPELLINGS, UNITS, key, name_and_time, with_plain_minus

Run = dict[str, int]  # each time's column
Readings = dict[int, tuple[str, str]]  # by column: the name and the time in its heading
_SECONDS = {spelling: UNITS[unit] for unit, spelling in UNIT_SPELLINGS.items()}
_QUARTERS = {"25", "5", "75"}


@dataclass(frozen=True)
class Runs:
    by_name: dict[str, Run]
    open: set[str]  # the names of those whose headings could have been read otherwise


def runs_among(headings: Sequence[str], among: Sequence[int], asked: Iterable[str], may_be_one: bool) -> Runs:
    """`asked` are names that runs may have. With `may_be_one`, a single column of such a name is a run too."""
    mixed, wanted = _in_one_unit(headings, among), set(map(key, asked))
    converted = {j for run in mixed.values() for j in run.values()}
    plain = {j: found for j in among if j not in converted and (found := name_and_time(headings[j]))}
    read, is_open = _with_digits_in_names(headings, plain, wanted)
    runs: dict[str, Run] = {}
    for name, own in _by_name(read).items():
        signed = _with_signs(headings, own)
        runs[name] = {time: j for j, time in signed.items()}
        if len(runs[name]) < len(own):
            first, second = next(
                pair for pair in itertools.combinations(signed, 2) if len({*map(signed.get, pair)}) == 1
            )
            same = {headings[first], headings[second]}
            raise FileFormatError(
                f"Two columns are headed {' and '.join(map(repr, sorted(same)))}. Rename or remove one."
            )
        if signed != own:
            is_open.add(name)
    kept = {name: run for name, run in runs.items() if len(run) > 1 or (may_be_one and name in wanted)}
    return Runs(kept | mixed, is_open | set(mixed))


def _by_name(read: Readings) -> dict[str, dict[int, str]]:
    found: dict[str, dict[int, str]] = defaultdict(dict)
    for j, (name, time) in read.items():
        found[name][j] = time
    return dict(found)


def _with_digits_in_names(headings: Sequence[str], plain: Readings, asked: set[str]) -> tuple[Readings, set[str]]:
    """R's `reshape` writes cd4 at 12 as cd4.12, which is not cd at 4.12. Also gives the names that were in doubt."""
    read, in_doubt, groups = dict(plain), set(), _by_name(plain)
    for name in sorted(groups, key=len):
        other = {j: found for j in groups[name] if (found := _split_at_the_point(headings[j]))}
        is_settled = any(read[j][0] == name and plain[j][0] != name for j in read)  # as cd4 is, for cd4.1.5
        if is_settled or not _could_end_in_digits(name, groups[name], other, {*asked, *groups}):
            continue
        if _ends_in_digits(name, groups[name], other, asked, set(groups)):
            read |= other
        in_doubt |= {read[j][0] for j in other}
    return read, in_doubt


def _split_at_the_point(heading: str) -> tuple[str, str] | None:
    parts = SERIES.fullmatch(heading)
    if not parts or "." not in parts[2]:
        return None
    digits, time = parts[2].split(".")
    return key(parts[1] + digits + parts[3]), time


def _could_end_in_digits(name: str, decimals: dict[int, str], other: Readings, known: set[str]) -> bool:
    """No unit of time ends in a digit, no name in a lone 0, and a marker is seen more than once."""
    if name in TIMES_ALONE or any(re.fullmatch(f".*(?:{unit})", name) for unit in _SECONDS) or not other:
        return False
    if not all(map(is_number, decimals.values())) or min(_numbers(decimals.values())) < 1:
        return False
    markers = _by_name(other)
    is_repeated = all(len(times) > 1 for times in markers.values())
    return not known.isdisjoint(markers) or (is_repeated and (len(other) == len(decimals) or len(markers) == 1))


def _ends_in_digits(name: str, decimals: dict[int, str], other: Readings, asked: set[str], seen: set[str]) -> bool:
    """Where either reading is possible. Times with decimals stand in order, and pass through each whole number."""
    markers, times = _by_name(other), _numbers(decimals.values())
    if not (asked | seen).isdisjoint(markers):
        return True
    if not (_rise(times) or _rise(times[::-1])):
        return True
    if name in asked:
        return False
    wholes = sorted(set(map(int, times)))
    if len(wholes) > 1:
        return wholes[-1] - wholes[0] >= len(wholes)
    return not {time for _, time in other.values()} <= _QUARTERS


def _with_signs(headings: Sequence[str], times: dict[int, str]) -> dict[int, str]:
    """A first heading is before time 0 if it has a hyphen that the others lack, or the dot that R makes of one."""
    gaps = {j: _gap_before(time, headings[j]) for j, time in times.items() if is_number(time)}
    if len(gaps) < len(times):
        return times
    usual = gaps[max(gaps)]
    marked = list(itertools.takewhile(lambda j: gaps[j] in (f"{usual}.", f"{usual}-"), gaps))
    signed = {j: f"-{time}" if j in marked and not time.startswith("-") else time for j, time in times.items()}
    is_hyphen = any(gaps[j].endswith("-") for j in marked)
    if is_hyphen and _rise(_numbers(times.values())):  # then it may as well be a hyphen
        return times
    return signed if _rise(_numbers(signed[j] for j in marked)) else times


def _gap_before(time: str, heading: str) -> str:
    """The punctuation between a heading's name and its time."""
    return re.findall(r"[\W_]*\Z", with_plain_minus(heading).rpartition(time)[0])[0]


def _numbers(times: Iterable[str]) -> list[float]:
    return [number(time.replace(",", ".")) for time in times]


def _rise(numbers: Sequence[float]) -> bool:
    return all(a < b for a, b in itertools.pairwise(numbers))


def _in_one_unit(headings: Sequence[str], among: Iterable[int]) -> dict[str, Run]:
    """The runs that change their unit, as Day 1, Day 3, Week 2 does. Each is named and counted in its first unit."""
    found = defaultdict(list)
    for j in among:
        name, time = name_and_time(headings[j]) or ("", "")
        for unit, seconds in _SECONDS.items():
            if parts := re.fullmatch(rf"(.*?)(?:{unit})(.*)", name):
                found[parts[1], parts[2]].append((name, seconds, number(time.replace(",", ".")), j))
                break
    runs = {}
    for own in found.values():
        (name, first, *_), units = own[0], [seconds for _, seconds, _, _ in own]
        times = [amount * seconds / first for _, seconds, amount, _ in own]
        if len(set(units)) > 1 and _rise(times):
            runs[name] = {repr(time): j for time, (*_, j) in zip(times, own)}
    return runs
