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


ODD_LINES = ["", "# a remark", TEXT.partition("\n")[0], "(3000 rows affected)", '9999,5,1.5,0,S1,sbp,1,2.5,5" tall,y']
ODD_LINES += ['9999,5,1.5,0,S1,sbp,1,2.5,"5"" tall",y', '9999,5,1.5,0,S1,sbp,1,2.5,"' + "more\n" * 900 + '",y']


@pytest.mark.parametrize("line", ODD_LINES, ids=lambda line: line[-12:])
def test_an_odd_row_is_read_as_in_a_small_file(line, in_parts, tmp_path):
    lines = TEXT.splitlines()
    (path := tmp_path / "file").write_text(
        "\n".join([*lines[:700], line, *lines[700:], line.replace("9999", "9998")]), "utf-8"
    )
    whole = outcome(path, where="test=sbp")
    in_parts()
    assert outcome(path, where="test=sbp") == whole


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("7,5,1.5,0,S1,sbp,1,2.5,x,y,more", "Row 2902 has 11 fields"),
        ("9999,5,<5,0,S1,sbp,1,2.5,x,y", "Row 2902, subject '9999': '<5' is not a number"),
    ],
)
def test_a_fault_far_down_is_named_by_its_row(line, message, in_parts, read):
    lines = TEXT.splitlines()
    in_parts()
    with pytest.raises(FileFormatError, match=message):
        read("\n".join([*lines[:2000], "", *lines[2000:2900], line, *lines[2900:]]))


def test_large_text_with_spaces_between_its_cells_is_refused(in_parts, read):
    in_parts()
    with pytest.raises(SizeLimitError, match="no comma.*save it as Parquet"):
        read(TABLE.iloc[:, :4].dropna().to_csv(sep=" ", index=False))


def test_the_rows_that_a_stacked_marker_loses_are_counted(tmp_path):
    TABLE.to_csv(tmp_path / "file", index=False)
    lost = TABLE.query("test == 'sbp'")["value"].isna().sum()
    assert f"sbp: Dropped {lost} rows without a time or a value." in read_cohort(tmp_path / "file", marker="test").notes


def test_a_date_that_cuts_its_own_day_off_is_pointed_out(read):
    lines = [f"{who},2020-01-0{day} 08:00,{who + day}" for who in range(3) for day in range(1, 5)]
    notes = read("\n".join(["id,time,value", *lines]), where="time<=2020-01-03").notes
    assert any("its midnight" in note for note in notes)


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
