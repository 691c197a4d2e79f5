"""A file that is read a part at a time gives what it gives when it is held whole. Here the parts are tiny."""

import gzip

import numpy as np
import pandas as pd
import pytest

from benchmarks.records import laboratory
from pyfdagg import _memory, read_cohort, read_curves
from pyfdagg.errors import FileFormatError, SizeLimitError
from pyfdagg.io.formats import delimited_text, parquet, quick_text, source
from pyfdagg.io.table import cell_parsing
from pyfdagg.io.table.columns import Coded
from pyfdagg.io.table.notes import Doubts

TABLE = laboratory(3000).assign(remark="a, b", ward="Süd")
TABLE.loc[1500:2400, "value"] = np.nan
TEXT = TABLE.to_csv(index=False)
CHOICES = [{}, {"where": "test=sbp"}, {"value": "cost", "where": ["order<2000", "state!=S1"]}, {"label": "ward"}]


@pytest.fixture
def in_parts(monkeypatch):
    def switch_on():
        monkeypatch.setattr(source, "MAX_BYTES", 20_000)
        monkeypatch.setattr(delimited_text, "BLOCK", 16_000)
        monkeypatch.setattr(parquet, "BATCH", 400)

    return switch_on


def outcome(path, **choices):
    found = read_cohort(path, values=choices.pop("value", "value"), covariates="state", **choices)
    return found.cohort.to_long().astype(str).to_dict("list"), found.labels.tolist(), found.notes, found.columns


WRITERS = {
    "CSV": lambda path: path.write_text(TEXT, "utf-8"),
    "CSV from Windows": lambda path: path.write_bytes(TEXT.replace("\n", "\r\n").encode("utf-8-sig") + b"\r\n\r\n"),
    "UTF-16 with tabs": lambda path: TABLE.to_csv(path, index=False, sep="\t", encoding="utf-16"),
    "gzip": lambda path: path.write_bytes(gzip.compress(TEXT.encode())),
    "a row of totals": lambda path: path.write_text(TEXT + "Total,,,,,,,9.5,,\n", "utf-8"),
    "row names": lambda path: TABLE.to_csv(path),
    "Parquet": lambda path: TABLE.to_parquet(path, row_group_size=700),
    "Parquet with an index": lambda path: (
        TABLE.astype({"value": "float32", "day": "Int32"}).set_index("id").to_parquet(path)
    ),
    "Parquet with dates": lambda path: TABLE.assign(day=pd.to_datetime(TABLE["day"], unit="D")).to_parquet(path),
}


@pytest.mark.parametrize("kind", WRITERS)
def test_parts_give_what_the_whole_does(kind, in_parts, tmp_path):
    WRITERS[kind](path := tmp_path / "file")
    whole = [outcome(path, **choices) for choices in CHOICES]
    in_parts()
    assert [outcome(path, **choices) for choices in CHOICES] == whole


def test_only_the_columns_in_use_are_parsed(in_parts, read, monkeypatch):
    parsed, parse = set(), quick_text.pd.read_csv
    monkeypatch.setattr(pd, "read_csv", lambda *a, **given: parsed.update(given["usecols"]) or parse(*a, **given))
    in_parts()
    read(TEXT, where="test=sbp")
    assert TABLE.columns[sorted(parsed)].tolist() == ["id", "day", "value", "label", "test"]


@pytest.mark.parametrize(
    ("line", "error", "message"),
    [
        ("7,5,1.5,0,S1,sbp,1,2.5,x,y,more", SizeLimitError, "more or fewer cells.*save it as Parquet"),
        ("# a remark", SizeLimitError, "comments"),
        ("", SizeLimitError, "blank"),
        ('7,5,1.5,0,S1,sbp,1,2.5,5" tall,y', SizeLimitError, "quotation mark"),
        ("9999,5,<5,0,S1,sbp,1,2.5,x,y", FileFormatError, "Row 2901, subject '9999': '<5' is not a number"),
    ],
)
def test_a_fault_far_down_is_named(line, error, message, in_parts, read):
    lines = TEXT.splitlines()
    in_parts()
    with pytest.raises(error, match=message):
        read("\n".join([*lines[:2900], line, *lines[2900:]]))


def test_a_large_file_in_another_encoding_needs_its_name(in_parts, read):
    in_parts()
    with pytest.raises(FileFormatError, match="--encoding cp1252"):
        read(TEXT.encode("cp1252"))
    assert read(TEXT.encode("cp1252"), encoding="cp1252", label="ward").labels[0] == "Süd"


def test_more_rows_than_memory_holds_are_refused(tmp_path, monkeypatch):
    pd.DataFrame({"id": np.zeros(3_000_000, np.int8)}).to_parquet(tmp_path / "file")
    monkeypatch.setattr(_memory, "memory_limit", lambda: 1e8)
    with pytest.raises(SizeLimitError, match="3,000,000 rows.*Save only the rows"):
        read_curves(tmp_path / "file")


def test_plain_dates_are_read_at_once_as_they_are_one_by_one():
    plain = ["2020-02-29", "1969-12-31 23:59:59", "2031-07-04T08:15", "", "1900-01-01 00:00:01"]

    def days(cells):
        return cell_parsing.days(Coded.of(np.array(cells, object)), str, None, Doubts())

    np.testing.assert_array_equal(days(plain), days([*plain, "1 May 2020"])[:-1])
    with pytest.raises(FileFormatError, match="not a valid date"):
        days([*plain, "2021-02-29"])
