"""Where R's releases differ on a formula. The newest is followed, unless a comparison with an older one is running."""

import contextlib
import contextvars
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

Release = tuple[int, int, int]
NEWEST: Release = (4, 6, 1)  # on which the changes below were measured, as on each series since 4.2
R_4_2: Release = (4, 2, 2)  # the only release that earlier versions of pyfdagg followed
_VERSION = re.compile(r"(\d+)\.(\d+)\.(\d+)")


@dataclass(frozen=True)
class FormerRule:
    """What R did in the releases from `start` up to, but not including, `end`."""

    behaviour: str
    end: Release
    start: Release = (0, 0, 0)

    def __str__(self) -> str:
        start, end = (".".join(map(str, release)) for release in (self.start, self.end))
        when = f"From {start} until {end}" if any(self.start) else f"Before {end}"
        return f"{when}, R {self.behaviour}. That rule was applied here; pyfdagg otherwise follows current R."

    def applies(self) -> bool:
        """Whether it is in force. Ask only where it changes the result, since the user is then told of it."""
        emulation = _IN_FORCE.get()
        if emulation is None:
            return False
        emulation.matters = True
        if not self.start <= emulation.release < self.end:
            return False
        emulation.applied[self] = None
        return True


KNOTS_ON_THE_BOUNDARY = FormerRule("left the knots of ns and bs on the boundary, where many values lie", (4, 3, 0))
NUMBERED_CONTRASTS = FormerRule("numbered the coefficients of C(), where it now names them by level", (4, 3, 0))
CONTRASTS_OF_FACTORS_ONLY = FormerRule("took only a factor in C()", (4, 3, 0))
ONE_FORMAT_OF_TIMES = FormerRule("wrote all times in one format, with whole seconds", (4, 3, 0))
ORIGIN_REQUIRED = FormerRule("needed an origin in as.Date() of a number", (4, 3, 0))
DATES_NEVER_TEXT = FormerRule("matched no date with text", (4, 3, 0))
DATES_ALWAYS_TEXT = FormerRule("matched dates as text, also with numbers and factors", (4, 6, 0), start=(4, 3, 0))
EMPTY_EXPONENT = FormerRule('read text such as "1e" as a number', (4, 4, 1))
NO_NOTIN = FormerRule("had no %notin%", (4, 6, 0))
# One release for each set of rules that a fit may have been made under, the newest first.
ERAS: tuple[Release, ...] = (NEWEST, (4, 5, 0), (4, 3, 0), R_4_2)


@dataclass
class Emulation:
    """The release that is followed, and the former rules that have changed a result so far."""

    release: Release = NEWEST
    applied: dict[FormerRule, None] = field(default_factory=dict)  # an ordered set
    matters: bool = False  # whether a rule was asked about, so that another release might give another result


_IN_FORCE: contextvars.ContextVar[Emulation | None] = contextvars.ContextVar("R's release", default=None)


@contextlib.contextmanager
def following(release: Release) -> Iterator[Emulation]:
    """Formulas that are evaluated within follow that release. An enclosing use hears of the rules that applied."""
    outer, emulation = _IN_FORCE.get(), Emulation(release)
    token = _IN_FORCE.set(emulation)
    try:
        yield emulation
    finally:
        _IN_FORCE.reset(token)
        if outer is not None:
            outer.applied |= emulation.applied
            outer.matters |= emulation.matters


def in_force() -> Release:
    return (_IN_FORCE.get() or Emulation()).release


def release_named(version: str) -> Release:
    """From text such as "R version 4.2.2". Text that names no version stands for the newest."""
    found = _VERSION.search(version)
    return (int(found[1]), int(found[2]), int(found[3])) if found else NEWEST
