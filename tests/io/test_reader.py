"""Files as people save them give the clean file's curves, or a message that names the cause."""

import gzip
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from pyfdagg import read_curves
from pyfdagg.errors import FileFormatError, SizeLimitError
from pyfdagg.io.output import to_csv
from pyfdagg.io.table import columns as cells

DATA = Path(__file__).parents[1] / "data"
TEXT = (DATA / "visits.csv").read_text(encoding="utf-8")
TABLE = pd.read_csv(DATA / "visits.csv", dtype={"id": str}, keep_default_na=False)
CLEAN = read_curves(DATA / "visits.csv")
HEAD, *LINES = TEXT.splitlines()


def assert_clean(found):
    pd.testing.assert_frame_equal(found.curves.to_long(), CLEAN.curves.to_long(), check_exact=True)
    assert found.labels.tolist() == CLEAN.labels.tolist()


def test_ids_stay_text():
    assert {"007", "7", "NA", "30123456789"} < set(CLEAN.curves.ids) and set(CLEAN.labels) == {"contrôle", "case"}
    assert len(CLEAN.curves.times) == len(TABLE) and not CLEAN.notes


PAIRED = TABLE.assign(visit=TABLE.groupby("id").cumcount()).pivot(index=["id", "label"], columns="visit")
PAIRED.columns = [f"{name}_{visit}" for name, visit in PAIRED.columns]
WIDE = TABLE.pivot(index=["id", "label"], columns="time", values="value")
VARIANTS = {
    **{name: TEXT.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")},
    "gzip": gzip.compress(TEXT.encode()),
    "CRLF": TEXT.replace("\n", "\r\n"),
    "CR": TEXT.replace("\n", "\r"),
    "tabs": TABLE.to_csv(sep="\t", index=False),
    "semicolons and decimal commas": TABLE.to_csv(sep=";", decimal=",", index=False),
    "quoted decimal commas": TABLE.to_csv(decimal=",", index=False),
    "declared separator": "sep=|\n" + TABLE.to_csv(sep="|", index=False),
    "title": "Visits, by subject, in 2020, final,\n,,,\n\n" + TEXT,
    "blank rows": TEXT.replace("\n", "\n,,,\n\n"),
    "case and spaces": " ID , Time (years),VALUE , Label\n" + "\n".join(LINES).replace(",", " , "),
    "usual names": "Patient ID,age,bilirubin,group\n" + "\n".join(LINES),
    "shuffled": TABLE.sample(frac=1, random_state=0).iloc[:, ::-1].to_csv(index=False),
    "label on the first row": TABLE.assign(label=TABLE["label"].mask(TABLE.duplicated("id"))).to_csv(
        index=False, na_rep="NA"
    ),
    "repeated header": "\n".join([HEAD, *LINES[:9], HEAD, *LINES[9:]]),
    "a row of totals": TEXT + "Total,9,9,\n",
    "wide": WIDE.to_csv(),
    "wide from R": WIDE.add_prefix("X").to_csv(sep=";", decimal=",", na_rep="NA"),
    "wide, with covariates": WIDE.assign(age=50, y=1).to_csv(),
    "wide in pairs": PAIRED.to_csv(),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_text_variants(read, name):
    assert_clean(read(VARIANTS[name], labelled=True))


@pytest.mark.parametrize("name", ["_write_csv.csv", "_write_csv2.csv", "_write_table.txt", ".rds", ".RData"])
def test_files_written_by_r(name):
    assert_clean(read_curves(DATA / f"visits{name}"))


def test_excel_and_parquet(read, tmp_path):
    TABLE.astype({"value": "float32"}).to_parquet(tmp_path / "a.parquet")
    assert_clean(read_curves(tmp_path / "a.parquet"))
    with pd.ExcelWriter(tmp_path / "a.xlsx", engine="openpyxl") as book:
        TABLE.to_excel(book, sheet_name="visits", startrow=2, startcol=1, index=False)
        book.sheets["visits"]["A1"] = "A title"
        TABLE[:5].to_excel(book, sheet_name="pilot")
    assert_clean(read_curves(tmp_path / "a.xlsx", sheet="visits"))
    with pytest.raises(FileFormatError, match="visits, pilot"):
        read_curves(tmp_path / "a.xlsx")
    for name in ("a.parquet", "a.xlsx"):
        with pytest.raises(FileFormatError, match="damaged"):
            read((tmp_path / name).read_bytes()[:900])


@pytest.mark.parametrize(
    ("first", "second", "options"),
    [
        ("2020-04-03", "2020-04-13T00:00:00Z", {}),
        ("03/04/2020", "13/04/2020", {}),
        ("4/3/20", "4/13/20 12:00 AM", {}),
        ("03.04.2020", "13.04.2020", {}),
        ("04.03.2020", "04.13.2020", {"date_order": "mdy"}),
        ("3-Apr-2020", '"April 13, 2020"', {}),
        ("03APR2020", "13APR2020", {}),
        ("20200403", "20200413", {}),
        ("03/04/2020", "2020/04/13", {"date_order": "dmy"}),
    ],
)
def test_dates(read, first, second, options):
    text = f"id,date,value\na,{second},1\na,{first},2\n"
    assert read(text, **options).curves.times.tolist() == [18355, 18365]
    assert read(text, since_first_visit=True, **options).curves.times.tolist() == [0, 10]


def test_dropped_rows_and_subjects_are_counted(read):
    with pytest.warns(UserWarning):
        found = read(TEXT + "007,3.333,NA,\n007,,1,\ngone,1,,case\n")
    assert_clean(found)
    assert found.notes == [
        "Dropped 3 rows without a time or a value.",
        "Dropped 1 subjects with no observation: 'gone'.",
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,time,value,label\na,1,2,x\n\nb,1,<0.1,y", "Row 4, subject 'b': '<0.1' is not a number"),
        ("id,time,value,label\na,1,2,x\na,2,3,y", "Row 3, subject 'a': the label 'y' contradicts 'x' in row 2"),
        ("id,time,value,label\na,1,2,x\nb,2,3,", "Row 3, subject 'b': there is no label"),
        ("id,time,value,label\na,1,2,x\na,1.0,3,x", "Row 3, subject 'a': the time 1.0 is repeated"),
        ("id,time,value,label\na,1,2,x\n,2,3,x", "Row 3 has a time and a value but no subject id"),
        ("id,time,value,label\na,1,Inf,x", "'Inf' is not a number"),
        ("id,time,value,label\na,1,2,x\na,2,3,5,x", "Row 3 has 5 fields"),
        ('id,time,value,label\na,1,2,"x\na,2,3,x', "Row 2 .* quotation mark"),
        ("id,time,value,label\na,03/04/2020,2,x", "day/month or month/day"),
        ("id,time,value,label\na,2020-02-01,2,x\na,2020-02-02,2,x\na,2020-02-30,2,x", "Row 4.* not a valid date"),
        ("id;time;value;label\na;1;1,234;x", "decimal point or a decimal comma"),
        (
            "id,age,visit,value,label\na,1,1,2,x",
            "could be 'age' or 'visit'; name it with --time. The columns are: 'id', 'age'",
        ),
        ("id,time,height,weight,label\na,1,1,2,x", "could be 'height' or 'weight'"),
        ("id,month,cd4,cd8,label\na,1,1,2,x\na,2,1,2,x", "could be 'cd4' or 'cd8'"),
        ("id,time,value,label\n", "no rows of data"),
        ("id,time,value,label\né,1,2,x\n".encode() + b"\xff,1,2,x", "row 3 has a byte"),
        ("", "is empty"),
        (bytes(range(256)), "not"),
    ],
)
def test_errors_name_the_cause(read, text, message):
    with pytest.raises(FileFormatError, match=message):
        read(text, labelled=True)


def test_lookalike_ids_are_pointed_out(read):
    assert read("id,time,value\nAna,1,2\nANA,2,3").notes == [
        "The subject ids 'Ana' and 'ANA' look alike, but count as different."
    ]


def test_a_models_columns_are_remembered(read):
    like = read("who,when,a,b\nx,1,2,3", id="WHO", time="when", value="b").columns
    assert read("B,a,when,who\n5,6,7,y", like=like).curves.values.tolist() == [5]
    with pytest.raises(FileFormatError, match="no value column 'b'"):
        read("who,when,a\nx,1,2", like=like)
    with pytest.raises(FileFormatError, match="are dates, but the model was fitted to numbers"):
        read("who,when,b\nx,2020-01-01,2", like=like)


def test_sizes_past_the_limits_are_refused(tmp_path, monkeypatch):
    with open(tmp_path / "huge.csv", "wb") as stream:
        stream.truncate(2**30)
    with pytest.raises(SizeLimitError, match="200 MiB"):
        read_curves(tmp_path / "huge.csv")
    monkeypatch.setattr(cells, "MAX_ROWS", 50)
    with pytest.raises(SizeLimitError, match="50 rows"):
        read_curves(DATA / "visits.csv")


def test_text_stays_text_in_a_spreadsheet():
    table = pd.DataFrame({"id": ["=1+1", "@x", "-5", "007", "+", "-"], "+p": np.array([-0.5, 1, 2, 3, 4, 5])})
    assert to_csv(table) == "id,'+p\n'=1+1,-0.5\n'@x,1.0\n-5,2.0\n007,3.0\n+,4.0\n-,5.0\n"


def test_dates_with_dots_have_the_day_first_unless_the_user_says_otherwise(read):
    text = "id,date,value\na,03.04.2020,1\na,03.05.2020,2\n"
    assert read(text, since_first_visit=True).curves.times.tolist() == [0, 30]
    assert read(text, since_first_visit=True, date_order="mdy").curves.times.tolist() == [0, 1]
    assert len(read(text, date_order="mdy", max_time="03.04.2020").curves.times) == 1
    with pytest.raises(FileFormatError, match="If the month is first, give --date-order mdy"):
        read(text.replace("03.05", "03.25"))
