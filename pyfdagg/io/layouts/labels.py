"""One label for each subject, from any or all of its rows."""

from ..._numeric import Array
from ...data.covariates import first_rows
from ...errors import FileFormatError
from ..table.columns import Coded
from .choices import Choices
from .id_order import note_lookalikes, without_zero_fraction
from .quantities import codes_for
from .records import Records

NO_LABEL = ("", "na", "n/a", "nan", "null", "#n/a", "<na>", ".")


def labels_of(records: Records, subjects: Array, choices: Choices, notes: list[str]) -> Array | None:
    """For the `subjects`, which are places among the table's ids. None if a label that is not required fails."""
    if records.labels is None:
        return None
    ids, numbers, heading = records.ids, records.table.rows, records.labels.heading
    is_required = choices.labelled or choices.asked["label"]
    cells, codes = _one_spelling(records.labels.coded, notes), codes_for("label", records, choices)
    absent = cells.marks(lambda label: label.lower() in NO_LABEL or without_zero_fraction(label) in codes)
    is_given = ~absent[cells.codes] & (ids.texts != "")[ids.codes]
    first, row = first_rows(cells.codes, is_given, ids.codes, len(ids.texts))
    if row is not None:
        if not is_required:
            notes.append(f"The column {heading!r} varies within subjects; it is not used as the label.")
            return None
        earlier = first[ids.codes[row]]
        raise FileFormatError(
            f"{records.place(row * records.width)}: the label {cells.at(row)!r} contradicts {cells.at(earlier)!r} in "
            f"row {numbers[earlier]}."
        )
    if len(lacking := subjects[first[subjects] == len(numbers)]):
        row = int((ids.codes == lacking[0]).argmax())
        how_many = "1 subject has" if len(lacking) == 1 else f"{len(lacking)} subjects have"
        problem = f"{records.place(row * records.width)}: there is no label ({how_many} none)."
        if is_required:
            raise FileFormatError(f"{problem} Fill them in, or leave them out with --where.")
        notes.append(f"{problem} The column {heading!r} is not used.")
        return None
    labels = cells.taken(first[subjects])
    note_lookalikes("labels", labels.texts, notes)
    return labels.texts.astype(str)[labels.codes]


def _one_spelling(cells: Coded, notes: list[str]) -> Coded:
    """1 and 1.0 are one label."""
    short = [without_zero_fraction(label) for label in cells.texts]
    if len(set(short)) == len(short):
        return cells
    changed = [(label, own) for label, own in zip(cells.texts, short) if label != own]
    notes.append("Labels that are the same number count as one: {!r} is {!r}.".format(*changed[0]))
    return Coded.merged(cells.codes, short)
