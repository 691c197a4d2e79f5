"""The columns that CDISC's ADaM and SDTM data sets, and REDCap's longitudinal exports, have by their standards."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ..table.headings import key

_DOMAIN = "[a-z]{2}"  # with which SDTM's columns begin, as LB does in LBDY
_SINCE_A_DOSE = ("afrlt", "pctptnum")  # in pharmacokinetics, where one day has many samples
_STUDY_DAYS = ("ady", f"{_DOMAIN}dy", "visitdy")
_VISITS = ("avisit", "visit", "avisitn", "visitnum")
_CALENDAR = ("adtm", "adt", f"{_DOMAIN}dtc")


@dataclass(frozen=True)
class Standard:
    """Each pattern matches a whole heading: as `key` spells it or, for `bookkeeping`, in lower case."""

    name: str = ""
    sign: str = ""  # the column by which a table is known
    roles: dict[str, tuple[str, ...]] = field(default_factory=dict)  # for each, the best first
    bookkeeping: str = "(?!)"  # the columns that hold no measurement
    id_is_first: bool = False  # whatever it is called
    copies_rows: bool = False  # whether one observation may stand in several rows

    def places(self, headings: Sequence[str], role: str) -> list[int]:
        if role == "id" and self.id_is_first:
            return [next(j for j, heading in enumerate(headings) if heading)]
        keys = list(map(key, headings))
        return [j for pattern in self.roles.get(role, ()) for j, own in enumerate(keys) if re.fullmatch(pattern, own)]

    def is_bookkeeping(self, heading: str) -> bool:
        return bool(re.fullmatch(self.bookkeeping, heading.casefold()))


NONE = Standard()
CDISC = Standard(
    "CDISC",
    sign="usubjid",
    roles={
        "id": ("usubjid",),
        "time": (*_SINCE_A_DOSE, *_STUDY_DAYS, *_VISITS, *_CALENDAR),
        "value": ("aval", f"{_DOMAIN}stresn", f"{_DOMAIN}stresc", f"{_DOMAIN}orres"),
        "marker": ("paramcd", f"{_DOMAIN}testcd", "param", f"{_DOMAIN}test", f"{_DOMAIN}spec"),
    },
    copies_rows=True,
)
REDCAP = Standard(
    "REDCap",
    sign="redcap(eventname|repeatinstance)",
    roles={"time": ("redcapeventname", "eventname")},
    bookkeeping=r"redcap_.*|.*_complete|.*___.*|.*_timestamp|complete\?.*|repeat instance",
    id_is_first=True,
)
IMPUTATION = "dtype"  # ADaM's column that says how a row was made up, and is blank where it was observed


def standard_of(headings: Sequence[str]) -> Standard:
    keys = set(map(key, headings))
    if "eventname" in keys and "Complete?" in headings:  # an export with labels in the place of names
        return REDCAP
    return next(
        (standard for standard in (CDISC, REDCAP) if any(re.fullmatch(standard.sign, own) for own in keys)), NONE
    )
