"""A baseline covariate from a column of a file: numbers, or levels."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from ..._numeric import Array
from ..._shell import quoted
from ...data.covariates import one_for_each
from ...data.screening.outliers import describe, far_out
from ...errors import FileFormatError, listed
from ...rlang.values.times import SECONDS
from ..table import cell_parsing as parse
from ..table.columns import Coded, Column, Table
from ..table.notes import Caution, Doubts
from .id_order import natural_key, note_lookalikes, without_zero_fraction
from .labels import NO_LABEL
from .quantities import usual_decimal_mark

_FEW_CODES = 8  # a column of at most so many whole numbers, and more than two, may stand for levels


class CovariateReader:
    """`codes` stand for a missing cell. Those that some cell has are added to `used_codes`."""

    def __init__(
        self,
        table: Table,
        ids: Coded,
        column: Column,
        codes: Iterable[str],
        notes: list[str],
        is_covariate: bool = True,
    ) -> None:
        self._is_covariate = is_covariate  # and not a group, a date or a prediction
        self._table, self.ids, self._column, self._notes = table, ids, column, notes
        self.used_codes: set[str] = set()
        self._cells = self._without(codes)

    def has_dates(self) -> bool:
        present = [cell for cell in self._cells.texts if not parse.is_missing(cell)]
        return parse.are_compact_dates(present, self._column.heading) or parse.mostly(present, parse.is_date)

    def days(self, order: str | None, doubts: Doubts, earliest: bool) -> Array:
        """Since 1970, for each of the table's ids."""
        return self._number_of_each(parse.days(self._cells, self._place, order, doubts), earliest)

    def has_numbers(self) -> bool:
        if self._column.has_levels:
            return False
        present = [cell for cell in self._cells.texts if not parse.is_missing(cell)]
        if parse.mostly(present, parse.is_date) or parse.mostly(present, parse.is_clock):
            raise FileFormatError("It holds dates or clock times. Make it a number, such as an age.")
        is_number = self._cells.marks(parse.is_number)[self._cells.codes]
        is_present = ~self._cells.marks(parse.is_missing)[self._cells.codes]
        return bool(2 * is_number.sum() >= is_present.sum())

    def numbers(self, decimal: str | None, doubts: Doubts, may_be_levels: bool, earliest: bool = False) -> Array:
        """For each of the table's ids. With `earliest`, a subject may have several, and the least counts."""
        column, cells = self._column, self._cells
        advice = f" If the values are levels, give --categorical {quoted(column.heading)}."
        if column.numbers is None:
            fallback = usual_decimal_mark(self._table, cells)
            try:
                found = parse.numbers(cells, self._place, decimal, fallback, doubts)
            except FileFormatError as error:
                raise FileFormatError(f"{error}{advice * may_be_levels}") from None
        else:
            found = np.where((cells.texts == "")[cells.codes], np.nan, column.numbers)
        if np.isinf(found).any():
            raise FileFormatError(f"{self._place(int(np.isinf(found).argmax()))}: the cell is infinite.")
        self._notes += column.remarks
        if column.unit:
            self._notes.append("It holds durations, which were read as days.")
            found = found * (SECONDS[column.unit] / SECONDS["days"])
        if self._is_covariate:
            self._note_outliers(found)
        distinct = np.unique(found[~np.isnan(found)])
        if may_be_levels and 2 < len(distinct) <= _FEW_CODES and not (distinct % 1).any():
            told = f"Its values {listed(distinct.astype(int).tolist(), _FEW_CODES)} count as numbers."
            self._notes.append(told + advice)
        return self._number_of_each(found, earliest)

    def levels(self) -> pd.Categorical:
        """For each of the table's ids. "none" may be a level."""
        texts = ["" if text.lower() in NO_LABEL else without_zero_fraction(text) for text in self._cells.texts]
        levels = pd.Index(sorted(set(texts) - {""}, key=natural_key), dtype=object)
        note_lookalikes("levels", levels.to_numpy(), self._notes)
        return self._for_each(pd.Categorical.from_codes(levels.get_indexer(texts)[self._cells.codes], levels))

    def _without(self, codes: Iterable[str]) -> Coded:
        cells = self._column.coded
        for code in codes:
            is_code = (cells.texts == code) | (np.array(list(map(parse.number, cells.texts))) == parse.number(code))
            if is_code.any():
                self.used_codes.add(code)
                self._notes.append(f"Took {is_code[cells.codes].sum():,} cells of {code} as missing.")
                cells = Coded.merged(cells.codes, np.where(is_code, "", cells.texts))
        return cells

    def _number_of_each(self, numbers: Array, earliest: bool) -> Array:
        if earliest:
            numbers = pd.Series(numbers).groupby(self.ids.codes).transform("min").to_numpy()
        return np.asarray(self._for_each(numbers))

    def _for_each(self, cells: Array | pd.Categorical) -> Array | pd.Categorical:
        ids = self.ids
        return one_for_each(cells, np.where((ids.texts == "")[ids.codes], -1, ids.codes), len(ids.texts), self._differs)

    def _differs(self, row: int, earlier: int) -> FileFormatError:
        rule = "A covariate has one value for each subject; for what changes over time, give --value."
        return FileFormatError(
            f"{self._place(row)}: {self._cells.at(row)!r} contradicts {self._cells.at(earlier)!r} in row "
            f"{self._table.rows[earlier]}. {rule if self._is_covariate else 'It must have one value for each subject.'}"
        )

    def _note_outliers(self, numbers: Array) -> None:
        rows = np.flatnonzero(~np.isnan(numbers))
        rows = rows[np.unique(self.ids.codes[rows], return_index=True)[1]]
        if (far := far_out(numbers[rows])).any():
            shown = [without_zero_fraction(self._cells.at(row)) for row in rows[far]]
            told = describe("value", shown, "row", self._table.rows[rows[far]].tolist(), numbers[rows[~far]])
            advice = quoted(f"{self._column.heading}={shown[0]}")
            self._notes.append(Caution(f"{told} They count as data; to leave them out, give --missing {advice}."))

    def _place(self, row: int) -> str:
        return f"Row {self._table.rows[row]}, subject {self.ids.at(row)!r}"
