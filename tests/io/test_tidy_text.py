"""The quick way through long text gives what the slow one does: curves, notes and errors."""

import numpy as np
import pytest

from pyfdagg.io.formats import any_file as formats
from pyfdagg.io.formats import delimited_text
from pyfdagg.io.formats import quick_text as tidy_text
from tests.io.test_reader import HEAD, LINES, TABLE, TEXT, VARIANTS

ODD_CELLS = [
    "",
    " ",
    "NA",
    "na",
    "None",
    "-",
    ".",
    "nan",
    "-nan",
    "inf",
    "1e999",
    "1e-3",
    "1D3",
    "0x10",
    "+1.5",
    "1.",
    "1_0",
]
ODD_CELLS += [
    " 2.5 ",
    "\t3",
    "1,5",
    '"1,5"',
    '"1.5"',
    '""',
    '"a""b"',
    '"a"b',
    'a"b',
    '"a\nb"',
    "\r",
    "#x",
    "id",
    "Total",
]
ODD_CELLS += [
    "TRUE",
    "−1",
    "1 000",
    "１",
    "é" * 20,
    "x" * 8,
    "x" * 40,
    '="007"',
    "0.1234567890123456789",
    "-999",
    "7.0",
]


@pytest.fixture(params=["whole", "in blocks"])
def both_ways(request, read, monkeypatch):
    """Asserts that they agree, and says whether the quick way was taken."""
    monkeypatch.setattr(tidy_text, "HEAD", 0)  # so that odd cells lie beyond the rows that it looks at first
    if request.param == "in blocks":
        monkeypatch.setattr(delimited_text, "BLOCK", len(TEXT) * 2 // 3)
    tables = []

    def read_tidy(*given):
        tables.append(None)
        tables.append(tidy_text.read_tidy(*given))
        return tables[-1]

    monkeypatch.setattr(formats, "read_tidy", read_tidy)

    def outcome(content, shortest, options):
        monkeypatch.setattr(formats, "_SHORTEST_QUICK", shortest)
        try:
            found = read(content, **options)
        except ValueError as error:
            return str(error)
        labels = None if found.labels is None else found.labels.tolist()
        return found.curves.to_long().to_dict("list"), labels, found.notes, found.columns, found.file_order

    def compare(content, **options):
        assert outcome(content, np.inf, options) == outcome(content, 0, options), content
        return tables[-1] is not None

    return compare


def test_files_as_people_save_them(both_ways):
    quick = {name for name, content in VARIANTS.items() if both_ways(content)}
    assert quick >= {
        "utf-16",
        "CRLF",
        "tabs",
        "title",
        "shuffled",
        "quoted decimal commas",
        "semicolons and decimal commas",
    }
    assert (
        both_ways(TABLE.to_csv(quoting=2)) and both_ways(TEXT, id="value", value="id") and both_ways(TEXT, decimal=",")
    )


@pytest.mark.parametrize("column", range(4))
def test_an_odd_cell(both_ways, column):
    quick = 0
    for cell in ODD_CELLS:
        for row in (-9, -1):
            lines = [line.split(",") for line in LINES]
            lines[row][column] = cell
            quick += both_ways("\n".join([HEAD, *map(",".join, lines)]))
    assert quick > len(ODD_CELLS)


@pytest.mark.parametrize(
    "line", ["", ",,,", "  ", "# note", HEAD, "a,1", "a,1,2,x,", "a,1,2,x,y", "Total,,9,", "a;1;2;x"]
)
def test_an_odd_row(both_ways, line):
    for place in (0, len(LINES) - 9, len(LINES)):
        both_ways("\n".join([HEAD, *LINES[:place], line, *LINES[place:], ""]))


def test_every_digit_of_a_long_file_counts(read):
    values = np.random.default_rng(0).lognormal(0, 20, 20_000)
    text = "id,time,value\n" + "".join(f"{k // 4},{k % 4},{value!r}\n" for k, value in enumerate(values.tolist()))
    assert len(text) > formats._SHORTEST_QUICK and np.array_equal(read(text).curves.values, values)
