"""Roles that the cells show, choices of rows, and the notes on data that look wrong."""

import numpy as np
import pandas as pd
import pytest

from pyfdagg.datasets import load_pbc
from pyfdagg.errors import DataWarning, FileFormatError

X, Y = load_pbc()
PBC = X.to_long().assign(value=np.exp(X.values).round(1), label=Y.repeat(X.counts))
STACKED = pd.concat([PBC.assign(marker="bili"), PBC.assign(marker="albumin", value=3.5 + PBC["time"] / 100)])
STACKED = STACKED.assign(site=np.where(STACKED["id"].astype(int) < 100, "A", "B"))


def csv(table):
    return table.to_csv(index=False)


def flags_of(read, text, **options):
    with pytest.raises(FileFormatError) as caught:
        read(text, **options)
    return dict(caught.value.flags)


def test_a_column_that_is_constant_within_subjects_is_no_time_or_value(read):
    subject = PBC["id"].astype(int)
    table = PBC.rename(columns={"time": "day", "value": "bili"}).assign(
        time=subject * 7, age=subject / 3, y=subject % 2
    )
    assert flags_of(read, csv(table)) == {"--value": "bili"}
    found = read(csv(table.drop(columns="y")))
    assert (found.columns["time"], found.columns["value"]) == ("day", "bili") and not found.notes


def test_a_constant_column_is_not_taken_for_want_of_another(read):
    assert "--time" in flags_of(read, "id,age,bili\na,50,1\na,50,2\nb,60,3")
    assert "--value" in flags_of(read, "id,day,height\na,1,170\na,2,170\nb,1,180")


def test_another_run_than_the_models_is_pointed_out(read):
    like = read("id,kg_0,kg_4,cm_0,cm_4\na,1,2,3,4", value="kg").columns
    assert "fitted to 'kg', but these values are 'cm'" in read("id,cm_0,cm_4\na,3,4", like=like).cautions[0]


def test_a_subject_without_a_usual_name(read):
    table = PBC.rename(columns={"id": "Chick", "label": "Diet", "value": "cd4"}).assign(cd8=PBC["value"] * 2)
    found = read(csv(table.drop(columns="cd8")), labelled=True)
    assert (found.columns["id"], found.columns["label"]) == ("Chick", "Diet") and "'Chick' was taken" in found.notes[0]
    assert flags_of(read, csv(table)) == {"--value": "cd4"}


def test_one_error_names_every_flag(read):
    rows = [f"{who},0{day}/04/2020,{day}.5,{day},x,{who > 'b'}" for who in "abcd" for day in (1, 2, 2)]
    assert flags_of(read, "\n".join(["who,when,a,b,c,d", *rows]), labelled=True) == {
        "--id": "who",
        "--time": "when",
        "--value": "a",
        "--label": "d",
        "--date-order": "dmy",
        "--repeats": "mean",
    }


def test_labels_that_are_one_number_are_one_class(read):
    found = read("id,time,value,label\na,1,2,1\na,2,2,1.0\nb,1,2,1.0\nc,1,2,0.0\nd,1,2,1.10\ne,1,2,1.1")
    assert found.labels.tolist() == ["1", "1", "0", "1.10", "1.1"] and "'1.0' is '1'" in found.notes[0]
    assert "look alike" in read("id,time,value\n1,1,2\n1.0,2,2").notes[0]


def test_stacked_markers_are_not_taken_for_repeats(read):
    assert flags_of(read, csv(STACKED.rename(columns={"marker": "what"}))) == {"--where": "what=bili"}
    averaged = " ".join(read(csv(STACKED), repeats="mean").notes)
    assert "Averaged 1,868 values into 934" in averaged and "--where marker=bili" in averaged
    apart = STACKED.assign(time=STACKED["time"] + 1e-3 * (STACKED["marker"] == "bili"))
    assert "may be mixed" in read(csv(apart)).cautions[0]


def test_a_model_remembers_what_chooses_measurements_but_not_what_chooses_subjects(read):
    found = read(csv(STACKED), where=["marker=bili", "site != B"], min_time=0.1, max_time="2", log=True, missing=1.1)
    kept = PBC[PBC["time"].between(0.1, 2) & (PBC["value"] != 1.1)]
    assert np.array_equal(found.curves.values, np.log(kept["value"][kept["id"].astype(int) < 100]))
    assert np.array_equal(read(csv(STACKED), like=found.columns).curves.values, np.log(kept["value"]))
    assert "lacks that column" in read(csv(PBC), like=found.columns).notes[0]
    assert read(csv(STACKED), like=found.columns, where="marker=albumin").curves.values.min() > 1


@pytest.mark.parametrize(
    ("where", "ids"),
    [
        *[("g=1", "ab"), ("g == 1.0, 2", "abc"), ("g!=1", "c"), ("g=NA", "d"), ("G>=2", "c"), ("code=007", "a")],
        *[("code='x,y'", "c"), ("seen<2020-02-01", "ab"), (["g<2", "code=7"], "b")],
    ],
)
def test_conditions(read, where, ids):
    rows = ["a,1,007,1970-01-01", "b,1.0,7,2020-01-31", 'c,2,"x,y",2020-02-01', "d,,z,"]
    text = "id,g,code,seen,time,value\n" + "".join(f"{row},1,2\n" for row in rows)
    assert "".join(read(text, where=where).curves.ids) == ids


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"where": "marker=bily"}, "Did you mean 'bili'"),
        ({"where": "mark=bili"}, "no column 'mark'"),
        ({"where": "bili"}, "should be a column"),
        ({"where": "marker>1"}, "'bili' cannot be compared"),
        ({"where": ["site=A", "site=B"]}, "No row has"),
        ({"min_time": 99}, "No time is from 99"),
        ({"max_time": "2020-01-01"}, "needs times that are dates"),
        ({"max_time": "soon"}, "should be a number"),
        ({"log": "10"}, "True or False"),
    ],
)
def test_a_choice_that_cannot_be_met(read, options, message):
    with pytest.raises(ValueError, match=message):
        read(csv(STACKED), **options)


def test_a_logarithm_needs_positive_values(read):
    with pytest.raises(FileFormatError, match="Row 3, subject 'a': --log needs positive values, but 1"):
        read("id,time,value\na,1,2\na,2,0", log=True)
    assert read("id,time,value\na,0,1\na,2,0", log=True, missing="value=0").curves.values.tolist() == [0]


def test_a_window_of_dates_holds_its_last_day(read):
    text = "id,time,value\na,2020-01-01 09:00,1\na,2020-01-02 09:00,2\na,2020-01-03 00:00,3"
    assert read(text, min_time="2020-01-02", max_time="2020-01-02").curves.values.tolist() == [2]


@pytest.mark.parametrize(("role", "code", "count"), [("value", -999, 10), ("value", 1e6, 1), ("time", 9999, 300)])
def test_far_numbers_are_named_with_their_rows_and_the_advice_works(read, role, code, count):
    rows = 5 + 3 * np.arange(count)
    table = PBC.assign(**{role: PBC[role].mask(PBC.index.isin(rows), code)})
    with pytest.warns(DataWarning, match=f"{count} {role}.* far from all others.*: {code:.0f} in rows? 7"):
        advice = read(csv(table), repeats="mean").cautions[0].rpartition("--missing=")[2].removesuffix(".")
    for given in (advice, code):
        found = read(csv(table), missing=given)
        assert not found.cautions and f"Took {count} {role}" in found.notes[0]
        assert np.array_equal(found.curves.values, PBC["value"].drop(rows))


def test_codes_of_text_and_of_one_column(read):
    text = "id,time,value,label\na,0,<LOD,9\na,9,9,x\na,1,0,x\nb,0,2,y"
    found = read(text, missing=["<LOD", "value=9", "label=9", "-1"])
    assert found.curves.times.tolist() == [1, 0] and found.labels.tolist() == ["x", "y"]
    assert "No time or value is -1, which --missing names." in found.notes


def test_staggered_entry_gets_a_hint(read):
    def dated(starts):
        days = pd.to_timedelta((PBC["time"] * 365).round() + starts, unit="D")
        return csv(PBC.assign(time=pd.Timestamp("2001-01-01") + days))

    assert "--since-first-visit" in read(dated(PBC["id"].astype(int) * 10)).cautions[0]
    assert not read(dated(0)).notes and not read(dated(PBC["id"].astype(int) * 10), since_first_visit=True).notes
