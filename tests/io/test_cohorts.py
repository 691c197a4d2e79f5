"""Several markers and covariates in one file."""

import numpy as np
import pandas as pd
import pytest

from pyfdagg import read_cohort, read_curves
from pyfdagg.io.output import write_table

COLUMNS = """id,day,bili,albumin,age,sex,label
b,0,1,3,61,m,died
b,1,1.5,,,,
b,2,,3.2,61,m,died
a,0,0.5,,40,f,alive
a,2,0.7,,40,f,alive
"""
STACKED = """id,day,test,result,age,sex,label
b,0,bili,1,61,m,died
b,0,albumin,3,61,m,died
a,0,bili,0.5,40,f,alive
b,1,bili,1.5,61,m,died
b,2,albumin,3.2,61,m,died
a,2,bili,0.7,40,f,alive
"""
WIDE = """id,age,sex,label,bili_0,bili_1,bili_2,albumin_0,albumin_2
b,61,m,died,1,1.5,,3,3.2
a,40,f,alive,0.5,,0.7,,
"""
STACKED_WIDE = """id,test,age,sex,label,0,1,2
b,bili,61,m,died,1,1.5,
b,albumin,61,m,died,3,,3.2
a,bili,40,f,alive,0.5,,0.7
"""
BY_COLUMN, BY_ROW = {"values": ["bili", "albumin"]}, {"marker": "test"}
LAYOUTS = [(COLUMNS, BY_COLUMN), (STACKED, BY_ROW), (WIDE, BY_COLUMN), (STACKED_WIDE, BY_ROW)]
EACH_LAYOUT = pytest.mark.parametrize(("text", "options"), LAYOUTS, ids=["columns", "stacked", "wide", "stacked wide"])
BILI, ALBUMIN = [["a", 0, 0.5], ["a", 2, 0.7], ["b", 0, 1], ["b", 1, 1.5]], [["b", 0, 3], ["b", 2, 3.2]]


@pytest.fixture
def read(tmp_path):
    def from_text(text, **options):
        (tmp_path / "file").write_text(text)
        return read_cohort(tmp_path / "file", **({} if "like" in options else {"covariates": ["age", "sex"]}) | options)

    return from_text


def visits(data, marker):
    return data.cohort.curves(marker).to_long().values.tolist()


@EACH_LAYOUT
def test_every_layout_gives_one_cohort(read, text, options):
    data = read(text, **options)
    assert (visits(data, "bili"), visits(data, "albumin"), data.labels.tolist()) == (BILI, ALBUMIN, ["alive", "died"])
    assert data.cohort.covariates.values.tolist() == [[40, "f"], [61, "m"]] and data.notes == []


@EACH_LAYOUT
def test_a_model_reads_any_layout_with_its_choices(read, text, options):
    like = read(
        COLUMNS.replace("1.5,,", "1.5,4,"), **BY_COLUMN, log_of="BILI", missing="albumin=3", max_time=1.5
    ).columns
    like = {name: kept for name, kept in like.items() if name != "time"}
    data = read(text, like=like, marker=options.get("marker"))
    assert data.cohort.curves("bili").values.tolist() == np.log([0.5, 1, 1.5]).tolist()
    assert data.cautions == ["No subject has an observation of 'albumin'."]


@pytest.mark.parametrize("ending", ["xlsx", "parquet", "rds"])
def test_typed_formats(read, tmp_path, ending):
    read(STACKED, **BY_ROW)
    write_table(pd.read_csv(tmp_path / "file"), path := tmp_path / f"file.{ending}")
    data = read_cohort(path, marker="test", covariates=["sex"], categorical="age")
    assert visits(data, "albumin") == ALBUMIN and data.cohort.covariates.values.tolist() == [["f", "40"], ["m", "61"]]


def test_one_marker_is_read_as_curves_are(read, tmp_path):
    X, y = read(COLUMNS, values="bili", covariates=[])
    curves, labels = read_curves(tmp_path / "file", value="bili")
    assert X.as_curves().to_long().equals(curves.to_long()) and np.array_equal(y, labels)


def test_time_starts_at_the_first_visit_of_any_marker_and_dates_are_read_as_one_column(read):
    text = "id,date,test,result\na,25/01/2020,bili,1\na,01/02/2020,albumin,3\na,03/02/2020,albumin,4\n"
    data = read(text, marker="test", covariates=[], since_first_visit=True)
    assert visits(data, "albumin") == [["a", 7, 3], ["a", 9, 4]]
    wide = read("id,a_2,a_3,b_3,b_5\nx,1,2,3,4\n", values=["a", "b"], covariates=[], since_first_visit=True)
    assert visits(wide, "b") == [["x", 1, 3], ["x", 3, 4]]


def test_codes_are_for_all_or_for_one(read):
    text = STACKED.replace("0.7", "ND").replace("3.2", "1").replace("40", "-9")
    data = read(text, **BY_ROW, missing=["bili=ND", "albumin=1", -9, "sex=m", 77])
    assert (visits(data, "bili"), visits(data, "albumin")) == ([BILI[0], *BILI[2:]], ALBUMIN[:1])
    assert (data.cohort.has("age").tolist(), data.cohort.has("sex").tolist()) == ([False, True], [True, False])
    assert [note for note in data.notes if "--missing names" in note] == [
        "No time, value or covariate is 77, which --missing names."
    ]


def test_levels_and_numbers(read):
    rows = [f"{k};0;{k},5;{k % 4};{['none', 'A', 'a', 'NA'][k % 4]};{k},25" for k in range(8)]
    data = read("\n".join(["id;time;value;stage;drug;dose", *rows]), covariates=["stage", "drug", "dose"])
    table = data.cohort.covariates
    assert list(table["drug"].cat.categories) == ["A", "a", "none"] and table["dose"].tolist()[:2] == [0.25, 1.25]
    assert "give --categorical stage" in data.notes[0] and "look alike" in data.cautions[0]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (COLUMNS.replace("3.2,61", "3.2,62"), BY_COLUMN, "age: Row 4, subject 'b': '62' contradicts '61' in row 2"),
        (COLUMNS.replace("0.7,,40", "0.7,,>39"), BY_COLUMN, "age: Row 6, subject 'a': '>39' is not a number"),
        (COLUMNS.replace("61", "2020-01-31").replace("40", "2021-01-31"), BY_COLUMN, "age: It holds dates"),
        (COLUMNS.replace("3.2", "low"), BY_COLUMN, "albumin: Row 4, subject 'b': 'low' is not a number"),
        (COLUMNS.replace("3.2", "0"), BY_COLUMN | {"log": True}, "albumin: Row 4.* give --missing albumin=0"),
        (COLUMNS, {"values": ["bili", "Bili"]}, "cannot play two roles"),
        (COLUMNS, {"values": ["bili", "age"]}, "cannot play two roles"),
        (COLUMNS, BY_COLUMN | {"label": "sex"}, "cannot play two roles"),
        (COLUMNS, {"values": ["bili", "ast"]}, "no value column 'ast'"),
        (COLUMNS, BY_COLUMN | {"covariates": "weight"}, "no covariate column 'weight'"),
        (COLUMNS, BY_COLUMN | {"log_of": "age"}, "Unknown marker in --log-of 'age'"),
        (COLUMNS, BY_COLUMN | {"min_time": 1.5, "max_time": 1.6}, "bili: No time is from 1.5 to 1.6"),
        (WIDE.replace("albumin_", "x").replace("x2", "y"), BY_COLUMN, "no column, or run of columns, named 'albumin'"),
        (STACKED.replace("2,albumin", "2,"), BY_ROW, "Row 6, subject 'b': the value has no marker"),
        (STACKED, BY_ROW | {"values": ["result", "day"]}, "stacked in one column"),
        (
            "id,age,sex,a_day7,a_day14,b_week1,b_week2\nx,1,f,1,2,3,4\n",
            {"values": ["a_day", "b_week"]},
            "different units",
        ),
        (STACKED.replace(",3,", ",neg,").replace("3.2", "pos"), BY_ROW, "--where 'test!=albumin'"),
        (COLUMNS.replace("40", "3a"), BY_COLUMN, "give --categorical age"),
        (STACKED, {}, "read them all with --marker test"),
    ],
)
def test_what_is_wrong_is_named(read, text, options, message):
    with pytest.raises(ValueError, match=message):
        read(text, **options)


def test_a_factor_of_numbers_is_levels(tmp_path):
    codes = (np.arange(30) % 12).astype(str)
    frame = pd.DataFrame({"id": range(30), "time": 0, "value": 1.5, "centre": pd.Categorical(codes)})
    frame.to_parquet(tmp_path / "file.parquet")
    frame.to_stata(tmp_path / "file.dta", write_index=False)
    for name in ("file.parquet", "file.dta"):
        assert len(read_cohort(tmp_path / name, covariates="centre").cohort.covariates["centre"].cat.categories) == 12


def test_a_first_visit_may_be_a_covariate_too(read):
    data = read(WIDE, **BY_COLUMN, covariates="bili_0")
    assert visits(data, "bili") == BILI and data.cohort.covariates["bili_0"].tolist() == [0.5, 1]


def test_where_keeps_the_covariates_of_other_rows_and_chooses_whole_subjects(read, tmp_path):
    at_entry = COLUMNS.replace("3.2,61,m", "3.2,,").replace("0.7,,40,f", "0.7,,,")
    assert read(at_entry, **BY_COLUMN, where="day>0").cohort.covariates.values.tolist() == [[40, "f"], [61, "m"]]
    men = read(at_entry, **BY_COLUMN, where="sex=m")
    assert visits(men, "albumin") == ALBUMIN and "where" not in men.columns
    curves = read_curves(tmp_path / "file", time="day", value="bili", where="sex=m")
    assert "2 rows of the subjects with sex=m" in curves.cautions[0]
    by_period = COLUMNS.replace("3.2,61", "3.2,62")
    assert read(by_period, **BY_COLUMN, where="day>0").cohort.covariates["age"].tolist() == [40, 62]


def test_a_model_finds_stacked_markers(read):
    like = read(COLUMNS, **BY_COLUMN).columns
    with pytest.raises(ValueError, match="stacked in the column 'test'"):
        read(STACKED, like=like)
    assert visits(read(STACKED.replace("bili", "Bili"), like=like, marker="test"), "bili") == BILI
    other_test = read(STACKED.replace("bili", "bili%"), like=like, marker="test")
    assert not other_test.cohort.has("bili").any() and "no marker 'bili%'" in other_test.cautions[0]
    with pytest.raises(ValueError, match="but none of 'bili', 'albumin'"):
        read(STACKED, like=like, marker="label")


def test_cautions_about_markers(read):
    units = "id,day,test,result,unit\na,0,x,1,mg\na,1,x,17,umol\na,0,y,3,g\na,1,y,3,g\nb,0,y,4,g\n"
    mixed, constant = read(units, **BY_ROW, covariates=[]).cautions
    assert mixed.startswith("x: Different measurements") and "--" not in mixed and constant.startswith("y: It never")
