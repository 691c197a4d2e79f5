"""The same three subjects in every form that a study's file takes."""

import datetime
import io
import re
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from pyfdagg import PACE, Curves, read_curves
from pyfdagg.errors import FileFormatError
from pyfdagg.io.formats import rds
from pyfdagg.io.formats.source import read_bytes, zstd

FILES = Path(__file__).parents[1] / "data" / "study_files"
IDS, TIMES, VALUES = ["101", "105", "112"], [0, 4, 8], [[5, 6.5, 7], [4, 4.25, 6], [8, 9, 9.5]]
WIDE = pd.DataFrame(VALUES, list(map(int, IDS)), TIMES, dtype=float)
LONG = pd.DataFrame({"id": np.repeat(IDS, 3), "time": TIMES * 3, "value": np.ravel(VALUES)})
ROWS = [[name, group, *own] for name, group, own in zip(IDS, "aba", VALUES)]


def assert_right(found, ids=IDS):
    assert found.curves.ids.tolist() == ids and found.curves.values.tolist() == LONG["value"].tolist()
    assert found.curves.times.tolist() == pytest.approx(TIMES * 3, abs=1e-14)


def workbook(rows, **sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for title, (state, own) in {"data": ("visible", rows), **sheets}.items():
        page = book.create_sheet(title)
        page.sheet_state = state
        for row in own:
            page.append(row)
    book.save(stream)
    return stream.getvalue()


def parquet(table):
    pq.write_table(pa.Table.from_pandas(table) if isinstance(table, pd.DataFrame) else table, stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize("name", rds.read_objects(read_bytes(FILES / "same.RData"), ""))
def test_rs_objects(name):
    options = {"time": "when"} if name == "list_columns" else {}
    assert_right(read_curves(FILES / "same.RData", sheet=name, **options))


@pytest.mark.parametrize(
    "name", ["lists.RData", "ascii.rds", "hexadecimal.rds", "spss.sav", "stata.dta", "sas.xpt", "sas.sas7bdat.gz"]
)
def test_files_of_other_programs(read, name):
    assert_right(found := read_curves(FILES / name))
    assert found.labels is None or found.labels.tolist() == ["case", "control", "case"]
    assert (found.labels is not None) == (name in ("spss.sav", "stata.dta"))
    assert_right(read(zstd.compress(content := read_bytes(FILES / name))))
    if name != "sas.xpt":  # which does not state its length
        with pytest.raises(FileFormatError, match="damaged"):
            read(content[: len(content) // 2])


def test_text_in_an_ascii_rds():
    table = rds.read_objects(read_bytes(FILES / "ascii.rds"), "")[""].entries()
    assert table["note"].data[:3] == ['a b\n\\"é', None, ""] and table["gap"].data[2] == -np.inf


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("swapped", "another order"),
        ("uneven", "Row 2 has 3 elements in 'Ly', but 2 in 'Lt'"),
        ("endless", "'time' cannot be used: it holds a date that is infinite"),
    ],
)
def test_rs_objects_that_cannot_be_read(name, message):
    with pytest.raises(FileFormatError, match=message):
        read_curves(FILES / "others.RData", sheet=name)


@pytest.mark.parametrize(
    ("file", "name", "note"),
    [
        ("same", "weeks", "durations in weeks, and were read as days"),
        ("same", "hms", "read as hours"),
        ("same", "haven", "declares 2 values of 'value' to be missing"),
        ("others", "refused", "-9 is 'refused'"),
        ("others", "renumbered", "'id' is read as its codes, and not as their labels (1 is '3'"),
        ("others", "counted", "0 where there was no observation"),
        ("others", "yearmon", "class yearmon"),
    ],
)
def test_what_an_attribute_means_is_said(file, name, note):
    assert note in " ".join(read_curves(FILES / f"{file}.RData", sheet=name).notes)


def test_a_model_that_knows_no_unit_gets_a_durations_own_numbers():
    def times(like):
        return read_curves(FILES / "same.RData", sheet="hours", like=like).curves.times[:3].tolist()

    assert times(read_curves(FILES / "same.RData", sheet="weeks").columns) == TIMES
    assert times(read_curves(FILES / "hexadecimal.rds").columns) == [24 * time for time in TIMES]


def test_unmarked_text_merges_no_subjects():
    found = read_curves(FILES / "latin1.rds")
    assert found.curves.ids.tolist() == ["Renè", "René", "Zoë"] and "--encoding" in found.notes[0]
    assert read_curves(FILES / "latin1.rds", encoding="cp1250").curves.ids.tolist() == ["René", "Renč", "Zoë"]


@pytest.mark.parametrize(
    ("content", "options"),
    [(b"id,time,value\n\x81,1,2", {}), ("id,t,y\né,1,2\n".encode() + b"\xff,1,2", {}), (b"a", {"encoding": "utf9"})],
)
def test_an_error_of_encoding_names_the_flag(read, content, options):
    with pytest.raises(ValueError, match="--encoding"):
        read(content, **options)


HEADERS = {
    "merged": [["id", "group", "week", None, None], [None, None, *TIMES]],
    "repeated": [["id", "group", "week", "week", "week"], [None, None, *TIMES]],
    "names below": [[None, None, "week", None, None], ["id", "group", *TIMES]],
    "names twice": [["id", "group", "kg", "kg", "kg"], ["id", "group", *TIMES]],
    "under a title": [
        ["A study"],
        [],
        ["Patient", "group", "Weight", None, None],
        [None, None, "wk 0", "wk 4", "wk 8"],
    ],
    "as pandas writes": [[None, None, "kg", "kg", "kg"], [None, "time", *TIMES], ["id", "group", None, None, None]],
}


@pytest.mark.parametrize("name", HEADERS)
@pytest.mark.parametrize("as_text", [False, True])
def test_a_header_of_several_rows(read, name, as_text):
    rows = [*HEADERS[name], *ROWS]
    text = "\n".join(",".join("" if cell is None else str(cell) for cell in row) for row in rows)
    assert_right(found := read(text if as_text else workbook(rows)))
    assert found.labels.tolist() == list("aba") and "read as one header" in " ".join(found.notes)


@pytest.mark.parametrize(
    "header",
    [
        [["id", "weight", None, None, "height", None, None], [None, *TIMES, *TIMES]],
        [["id", "weight", None, None, "height", None, None], [None, *TIMES, 1, 5, 9]],
        [["id", *(f"{name}_{time}" for name in ("weight", "height") for time in TIMES)]],
    ],
)
def test_two_measurements_side_by_side(read, header):
    content = workbook([*header, *([name, *own, 1, 2, 3] for name, own in zip(IDS, VALUES))])
    assert_right(found := read(content, value="weight"))
    assert_right(read(content, like=found.columns))
    with pytest.raises(FileFormatError, match="'weight' or 'height'"):
        read(content)


def test_a_row_of_units_and_a_missing_header(read):
    assert_right(read(LONG.to_csv(index=False).replace("\n", "\n,days,mg/dl\n", 1)))
    rows = "".join(f"P{k},{'ab'[k % 2]},{70 + k},{72 + k},{75 - k}\n" for k in range(9))
    for text in (rows, re.sub(r"P\d,.,", "", "P0,a,70,76,71\n" + rows) + "72,71,70"):
        with pytest.raises(FileFormatError, match="Row 1 looks like data"):
            read(text.replace("\n", ",73\n") + ("" if text.endswith("\n") else ",73"))


def test_signs_and_dates_in_headings(read):
    assert read("id,week_-2,week_0\na,1,2").curves.times.tolist() == [-2, 0]
    assert read("id,kg_1970-01-02,kg_1970-02-01\na,1,2").curves.times.tolist() == [1, 31]
    assert read("id,8:30,1:15 PM\na,1,2").curves.times.tolist() == [8.5, 13.25]


def test_a_visit_without_a_time_is_pointed_out(read):
    assert "'Baseline' has no time" in read("id,age,Baseline,wk4,wk8\na,50,1,2,3").cautions[0]
    assert "'mid' has no time" in read("id,0,mid,8\na,1,2,3").cautions[0] and not read("id,age,0,8\na,1,2,3").notes


@pytest.mark.parametrize(
    ("headings", "times"),
    [
        ("Day 1,Day 3,Week 2", [1, 3, 14]),
        ("Week 1,Week 2,Day 21", [1, 2, 3]),
        ("Week 0,Day 7,Week 2", [0, 1, 2]),
        ("0 min,30 min,1.5 h", [0, 30, 90]),
        ("kg_month0,kg_month6,kg_year1", [0, 6, 12]),
    ],
)
def test_headings_that_change_their_unit(read, headings, times):
    found = read(f"id,{headings}\na,1,2,3")
    assert found.curves.times.tolist() == times and f"times {times[0]} to {times[-1]}" in found.notes[0]
    assert "'Week 1' has no time like" in read("id,Day 1,Day 9,Week 1\na,1,2,3").cautions[0]


@pytest.mark.parametrize(
    ("last", "is_a_caution"), [("week 3 (EOT)", True), ("Month 1 FU", True), ("m1", False), ("End of study", False)]
)
def test_a_last_column_of_numbers_that_is_not_read_is_named(read, last, is_a_caution):
    found = read(f"id,day 0,day 4,week 2,{last}\na,1,2,3,4")
    assert found.curves.times.tolist() == [0, 4, 14]
    assert repr(last) in " ".join(found.cautions if is_a_caution else found.notes)


def test_times_that_could_be_dates_of_another_form(read):
    def times(*cells):
        return read("id,time,value\n" + "".join(f"a,{cell},1\n" for cell in cells), date_order="dmy")

    assert "'21-06-01' was read as 2001-06-21" in " ".join(times("20-04-03", "21-06-01").notes)
    assert "two digits" not in " ".join(times("20-04-93", "21-06-01").notes)
    assert "two digits" not in " ".join(times("20-04-2003", "21-06-2001").notes)
    assert "months and years" in " ".join(times("11.2020", "12.2020", "01.2021").cautions)
    assert not times("11.2020", "12.5").cautions


def test_another_marker_than_the_one_asked_for_is_a_caution(read):
    assert "so 'cd4' is read instead" in read("id,cd4_0,cd4_6\na,1,2", value="albumin").cautions[0]
    assert not read("id,week_0,week_6\na,1,2", value="albumin").cautions


@pytest.mark.parametrize("count", [1, 2, 3])
def test_lists_without_ids_may_have_few_subjects(read, count):
    pq.write_table(pa.table({"Lt": [TIMES] * count, "Ly": VALUES[:count]}), stream := io.BytesIO())
    curves = read(stream.getvalue()).curves
    assert curves.counts.tolist() == [3] * count and curves.values.tolist() == np.ravel(VALUES[:count]).tolist()


def test_summaries_are_no_subjects(read):
    text = WIDE.rename_axis("id").to_csv()
    assert_right(read(f"{text}Mean,1,2,3\nSt.Dev,1,2,3\nn,3,3,3"))
    assert read(f"{text}SD,1,2,3").curves.ids[-1] == "SD"
    assert "--where 'id!=Mean'" in read(text.replace("\n105", "\nMean,1,2,3\n105")).cautions[0]


def test_labels_that_are_numbers_are_what_was_meant(read):
    factors = LONG.assign(id=pd.Categorical(LONG["id"], IDS[::-1]), time=pd.Categorical(LONG["time"].astype(str)))
    factors.to_stata(stream := io.BytesIO(), write_index=False)
    assert_right(read(stream.getvalue()))
    factors.assign(time=factors["time"].map("week {}".format)).to_stata(stream := io.BytesIO(), write_index=False)
    assert "1 is 'week 4'" in read(stream.getvalue()).cautions[0]


def test_cells_that_are_merged_downwards(read):
    LONG.set_index(["id", "time"]).to_excel(stream := io.BytesIO(), engine="openpyxl")
    assert_right(read(stream.getvalue()))


def test_hidden_sheets_do_not_count(read):
    rows = [["id", "group", *TIMES], *ROWS]
    content = workbook(rows, old=("hidden", rows[:3]), older=("veryHidden", rows[:3]))
    assert_right(read(content))
    assert len(read(content, sheet="old").curves) == 2
    with pytest.raises(FileFormatError, match=r"only on hidden sheets \(old\)"):
        read(workbook([], old=("hidden", rows)))


@pytest.mark.parametrize(("stored", "value"), [("<v />", None), ("<v>0</v>", None), ("<v>9.5</v>", 9.5)])
def test_a_formula_needs_its_result(read, stored, value):
    rows = [[*LONG, "unused"], *LONG.to_numpy()[:-1].tolist(), ["112", 8, "=19/2"]]
    source, stream = zipfile.ZipFile(io.BytesIO(workbook(rows))), io.BytesIO()
    with zipfile.ZipFile(stream, "w") as target:
        for name in source.namelist():
            target.writestr(name, re.sub(rb"</f><v ?/>|</f><v></v>", f"</f>{stored}".encode(), source.read(name)))
    if value is None:
        with pytest.raises(FileFormatError, match="row 10 is a formula with no computed result"):
            read(stream.getvalue())
    else:
        assert_right(read(stream.getvalue()))
    assert_right(read(workbook([rows[0], *([*row, "=1/0"] for row in LONG.to_numpy().tolist())])))


def test_clock_times(read):
    clocks = [datetime.time(hour) for hour in LONG["time"]]
    for content in (
        parquet(LONG.assign(time=clocks)),
        workbook([[*LONG], *LONG.assign(time=clocks).to_numpy().tolist()]),
    ):
        assert_right(read(content))
    assert_right(found := read(LONG.assign(time=["12:00 am", "04:00:00", "8:00"] * 3).to_csv(index=False)))
    with pytest.raises(FileFormatError, match="numbers, but the model was fitted to clock times"):
        read(LONG.to_csv(index=False), like=found.columns)
    with pytest.raises(FileFormatError, match="a clock time has no day"):
        read("id,date,time,value\na,2020-01-01,23:00,1\na,2020-01-02,01:00,2")
    assert "past midnight" in " ".join(read("id,time,value\na,22:00,1\na,23:00,1\na,01:00,2\na,02:00,2").notes)


PARQUET = {
    "unnamed index": WIDE.rename(columns=str),
    "named index": WIDE.rename(columns=str).rename_axis("subject"),
    "long, by its index": LONG.set_index("id").rename_axis(None),
    "durations": LONG.assign(time=pd.to_timedelta(LONG["time"], unit="D")),
    "lists": pa.table({"id": IDS, "time": [TIMES] * 3, "value": VALUES, "tags": [[], ["a"], None]}),
    "odd columns": pa.table(
        {**LONG, "until": pa.array([2**31 - 1] * 9, pa.date32()), "blob": [b"\xff"] * 9, "nested": [{"a": [1]}] * 9}
    ),
}


@pytest.mark.parametrize("name", PARQUET)
def test_parquet(read, name):
    assert_right(read(parquet(PARQUET[name])))


def test_a_missing_code_does_not_hide_that_numbers_are_dates(read):
    table = pd.DataFrame({"id": "a", "date": [20200101, -999, 20200201], "value": [1, 2, 3]})
    for content in (table.to_csv(index=False), parquet(table)):
        assert read(content, missing=-999).curves.times.tolist() == [18262, 18293]


def test_ids_of_a_wide_table(read):
    assert_right(read(parquet(WIDE.rename(columns=str).set_axis(range(7, 10)))), ["7", "8", "9"])
    assert_right(read(WIDE.rename_axis("Rat").to_csv()))
    assert_right(read(WIDE.rename_axis("Rat").reset_index().set_axis([1, 4, 7]).to_csv()))
    assert_right(read(WIDE.set_axis(pd.Index([170, 158, 181], name="height")).to_csv()), ["1", "2", "3"])
    assert "transpose" in read(WIDE.T.rename_axis("Time").to_csv()).cautions[0]
    assert_right(found := read(WIDE.to_csv(index=False)), ["1", "2", "3"])
    assert "numbered by their rows" in " ".join(found.notes)


@pytest.mark.parametrize("convert", [pl.DataFrame, pl.LazyFrame, pa.table])
def test_other_libraries_tables_keep_their_headings(convert):
    wide = {str(time): WIDE[time].tolist() for time in TIMES}
    assert Curves.from_wide(convert(wide)).times.tolist() == TIMES * 3
    assert Curves.from_wide(convert({"who": IDS, **wide}), ids="who").ids.tolist() == IDS
    assert Curves.from_long(convert(LONG.to_dict("list"))).to_long().equals(Curves.from_long(LONG).to_long())
    noise = np.random.default_rng(0).normal(size=(30, 10)).cumsum(axis=1)
    assert PACE().fit(convert({str(5 * j): noise[:, j] for j in range(10)})).grid_[-1] == 45
    with pytest.raises(ValueError, match="from_long"):
        PACE().fit(convert(LONG.to_dict("list")))
