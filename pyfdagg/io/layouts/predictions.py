"""A column of anyone's predictions, with the outcomes beside it. The file needs no visits."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..._files import PathLike
from ..._numeric import Array
from ...errors import FileFormatError, about
from ..formats.any_file import open_table
from ..table.columns import Coded, Column, Table
from ..table.headings import named, obvious
from ..table.notes import gathering, tell
from .choices import Choices
from .cohort_columns import column_for
from .covariates import CovariateReader
from .filters import Condition, chosen_rows
from .outcomes import are_many_numbers
from .per_subject import FOLLOWUP, codes_in, column_as, complete


@dataclass(frozen=True)
class PredictionData:
    predictions: pd.Series  # by id
    outcomes: Array  # numbers if they are many, and otherwise text
    per_subject: dict[str, Array]
    notes: list[str]


def read_predictions(
    path: PathLike, column: str, per_subject: dict[str, str], choices: Choices, sheet: str | None, encoding: str | None
) -> PredictionData:
    """A subject may have several rows, if there is a column of ids. `per_subject` has a heading for each role."""
    notes: list[str] = []
    table = open_table(path, [column, *choices.names, *per_subject.values()], sheet, encoding, choices.decimal, notes)
    if named(table.headings, column) is None:
        raise FileFormatError(f"{column} is neither a model file nor a column of {path}. {table.listing()}")
    if (rows := chosen_rows(table, Condition.all_of(choices, table, notes), notes)) is not None:
        table = table.taken(rows)
    taken = [column_for(table, name, role).heading for role, name in {"prediction": column, **per_subject}.items()]
    labels, id_column = (_column_of(role, table, choices, taken) for role in ("label", "id"))
    if labels is None:
        raise FileFormatError(f"Name the column of the outcomes with --label. {table.listing()}")
    ids = Coded.of(table.rows) if id_column is None else id_column.coded
    if (ids.texts == "").any():
        raise FileFormatError(f"Row {table.rows[ids.first_row(ids.texts == '')]} has no subject id.")
    whose = "Each row counts as a subject" if id_column is None else f"The subjects are those in {id_column.heading!r}"
    notes.append(f"{whose}, and the outcomes are those in {labels.heading!r}.")

    unused = set(choices.missing)

    def reader(name: str) -> CovariateReader:
        own = column_for(table, name, "")
        codes = codes_in(own.heading, choices)
        found = CovariateReader(table, ids, own, codes, notes, is_covariate=False)
        unused.difference_update(codes[code] for code in found.used_codes)
        return found

    found, everyone = {}, pd.Index(ids.texts, dtype=object)
    with gathering() as doubts:
        with about(column):
            predictions = complete(
                pd.Series(reader(column).numbers(choices.decimal, doubts, False), everyone), ids.texts
            )
        with about(labels.heading):
            own = reader(labels.heading)
            cells = np.asarray(own.levels(), dtype=object)
            is_number = own.has_numbers() and are_many_numbers(cells)
            outcomes = complete(
                pd.Series(own.numbers(choices.decimal, doubts, False) if is_number else cells, everyone), ids.texts
            )
        for role, name in per_subject.items():
            with about(name):
                found[role] = complete(column_as(role, reader(name), choices, doubts), ids.texts).to_numpy()
                if role == FOLLOWUP and found[role].dtype.kind == "M":
                    raise FileFormatError("It holds dates. Give each subject's time since the start of follow-up.")
    notes += [f"No cell that is read is {code}, which --missing names." for code in sorted(unused)]
    return PredictionData(predictions, outcomes.to_numpy(), found, tell(notes))


def _column_of(role: str, table: Table, choices: Choices, taken: list[str]) -> Column | None:
    if (name := choices.asked[role]) is not None:
        return column_for(table, name, role)
    places = obvious(table.headings, role, [j for j, heading in enumerate(table.headings) if heading not in taken])
    if len(places) > 1:
        raise FileFormatError(f"Several columns could be the {role}. Name it with --{role}. {table.listing()}")
    return table.usable(places[0]) if places else None
