"""Stata, SPSS and SAS store a date or a time as a number. Only the column's display format says what that counts."""

import dataclasses
import re
from dataclasses import dataclass

import numpy as np

from ..._numeric import Array
from ...rlang.values.times import SECONDS
from ..table.columns import Coded, Column
from ..table.notes import Caution
from .typed_columns import clock_column

STATA, SPSS, SAS = "Stata", "SPSS", "SAS"
_DAY = SECONDS["days"]
_FIRST, _PAST_THE_LAST = np.datetime64("0001-01-01", "s"), np.datetime64("10000-01-01", "s")
_STATA_WEEKS = 52  # in a year, of which the last has the days that are left over


@dataclass(frozen=True)
class Moments:
    """Numbers that count `seconds` each, from the start of the day `origin`."""

    origin: str
    seconds: float
    whole_days: bool = False

    def since_origin(self, numbers: Array) -> Array:
        """In seconds."""
        return np.floor(numbers * self.seconds / _DAY) * _DAY if self.whole_days else numbers * self.seconds


@dataclass(frozen=True)
class Periods:
    """Stata's weeks, months, quarters, half-years and years. Each stands for its first day."""

    in_a_year: int
    first_year: int = 1960
    origin: str = "1970-01-01"
    whole_days: bool = True

    def since_origin(self, numbers: Array) -> Array:
        years, part = np.divmod(np.floor(numbers), self.in_a_year)
        is_weekly = self.in_a_year == _STATA_WEEKS
        months = 12 * (years + self.first_year - 1970) + (0 if is_weekly else part * 12 / self.in_a_year)
        starts = np.clip(months, -1e6, 1e6).astype(np.int64).astype("M8[M]").astype("M8[s]").astype(float)
        return starts + (part * SECONDS["weeks"] if is_weekly else 0)


PLAIN, ELAPSED_SECONDS = "plain numbers", "seconds of a time of day, or of elapsed time"
Meaning = Moments | Periods | str
# By the makers' lists of formats. A pattern matches a whole format, with its width and its decimals.
_WIDTH = r"\d*\.?\d*"
_SAS_DATES = (
    "DATE|DAY|DDMMYY[BCDNPS]?|DOWNAME|(B|E|IS)8601DA|H(EB)?DATE|JDATE[A-Z]*|JNENGOW?|JULDAY|JULIAN|MINGUO"
    "|MMDDYY[BCDNPS]?|MMYY[CDNPS]?|MONNAME|MONTH|MONYY|NENGO|NLDATE[A-Z]*|PDJUL[GI]|QTRR?|WEEKDAT[EX]|WEEKDAY"
    "|(YY)?WEEK[UVW]|WORDDAT[EX]|YEAR|YYMM(DD)?[BCDNPS]?|YYMON|YYQR?[CDNPSZ]?|[A-Z]{3}DF(DD|DE|DN|DWN|MN|MY|WDX|WKX)"
)
_SAS_DATETIMES = (
    "DATEAMPM|DATETIME|DT(DATE|MONYY|WEEKV|WKDATX|YEAR|YYQC)|(B|E|IS)8601(DN|DT|DX|DZ|LX)|JNENGOTW?|MDYAMPM"
    "|NLDATM[A-Z]*|[A-Z]{3}DFDT"
)
_SAS_TIMES = "(B|E|IS)8601(LZ|TM|TX|TZ)|HHMM|HOUR|JTIME[A-Z]*|MMSS|NLTIM(E|AP)|TIME|TIMEAMPM|TOD"
_SAS_NUMBERS = (
    "|BEST[DX]?|BINARY|COMMAX?|D|DOLLARX?|E|EUROX?|F|FLOAT|FRACT|HEX|IBR?|IEEER?|NEGPAREN|NL(BEST|MN|NUM|PCT)[A-Z]*"
    "|NUMX|OCTAL|ODDSR|PD|PERCENTN?|PIBR?|PK|(NL)?PVALUE|RB|ROMAN|S370F[A-Z]+|SIZEK[A-Z]*|SSN|WORD[FS]|YEN|ZD?"
)
_SPSS_NUMBERS = "|CC[A-E]|COMMA|DOLLAR|DOT|E|F|IB|MONTH|N|P|PCT|PIB(HEX)?|PK|RB(HEX)?|WKDAY|Z"
_MEANINGS: dict[str, dict[str, Meaning]] = {
    SAS: {
        f"({_SAS_DATES}){_WIDTH}": Moments("1960-01-01", _DAY, whole_days=True),
        f"({_SAS_DATETIMES}){_WIDTH}": Moments("1960-01-01", 1),
        f"({_SAS_TIMES}){_WIDTH}": ELAPSED_SECONDS,
        f"({_SAS_NUMBERS}){_WIDTH}": PLAIN,
    },
    SPSS: {
        f"([AEJS]?DATE|MOYR|QYR|WKYR){_WIDTH}": Moments("1582-10-14", 1, whole_days=True),
        f"(DATETIME|YMDHMS){_WIDTH}": Moments("1582-10-14", 1),
        f"[DM]?TIME{_WIDTH}": ELAPSED_SECONDS,
        f"({_SPSS_NUMBERS}){_WIDTH}": PLAIN,
    },
    STATA: {
        "%-?(td|d).*": Moments("1960-01-01", _DAY, whole_days=True),
        "%-?t[cC].*": Moments("1960-01-01", 1e-3),  # %tC counts leap seconds too, which are under a minute in all
        "%-?tw.*": Periods(_STATA_WEEKS),
        "%-?tm.*": Periods(12),
        "%-?tq.*": Periods(4),
        "%-?th.*": Periods(2),
        "%-?ty.*": Periods(1, first_year=0),
        r"|%-?tg.*|%-?\d+([.,]\d+)?([efg]c?|[xHL])": PLAIN,
    },
}


def as_displayed(column: Column, display: str, program: str) -> Column:
    """A column of numbers as the dates or times that its format shows. One that we do not know gets a caution."""
    if column.numbers is None:
        return column
    name = display if program == STATA else display.upper()
    meaning = next((found for pattern, found in _MEANINGS[program].items() if re.fullmatch(pattern, name)), None)
    if meaning is None:
        told = (
            f"{column.heading!r} has {program}'s format {display}, which is unknown here, and is read as bare numbers."
        )
        return dataclasses.replace(column, remarks=(*column.remarks, Caution(told)))
    try:
        if not isinstance(meaning, str):
            return _dates(column.heading, column.numbers, meaning)
        return clock_column(column.heading, column.numbers) if meaning == ELAPSED_SECONDS else column
    except ValueError as error:
        return Column.unusable(column.heading, len(column.numbers), str(error))


def _dates(heading: str, numbers: Array, meaning: Moments | Periods) -> Column:
    distinct, codes = np.unique(numbers, return_inverse=True)
    is_known, origin = ~np.isnan(distinct), np.datetime64(meaning.origin, "s")
    with np.errstate(all="ignore"):
        seconds = meaning.since_origin(np.where(is_known, distinct, 0.0))[is_known]
    if not ((seconds >= (_FIRST - origin).astype(float)) & (seconds < (_PAST_THE_LAST - origin).astype(float))).all():
        raise ValueError("it holds a date outside the years 1 to 9999")
    whole = np.floor(seconds)
    moments = origin + whole.astype("m8[s]") + np.round((seconds - whole) * 1e6).astype("m8[us]")
    texts = np.full(len(distinct), "", dtype=object)
    spelled = np.datetime_as_string(moments, "D" if meaning.whole_days else "us").tolist()
    texts[is_known] = [text.removesuffix(".000000") for text in spelled]
    return Column(heading, lambda: Coded.merged(codes, texts).taken(slice(None)))
