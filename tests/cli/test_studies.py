"""The flags for a study's design, and `pyfdagg validate`."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import pyfdagg
from tests.assess import studies as s

FEW = ("--repetitions", 2, "--permutations", 0, "--resamples", 2, "--no-check", "--jobs", 1)
WINDOW = ("--followup", "ended", "--landmark", 100, "--horizon", 500)


@pytest.fixture
def table(cli):
    """Visits and follow-up are dates, which count from each subject's own entry."""
    study = s.timed(np.random.default_rng(0), 90)
    rows = study["X"].to_long().assign(time=lambda rows: (100 * rows["time"]).round())
    rows.loc[~rows["id"].duplicated(), "time"] = 0
    rows = rows.drop_duplicates(["id", "time"])
    entry = pd.Timestamp("2019-01-01") + pd.to_timedelta(9 * rows["id"], unit="D")
    days = (100 * study["followup"]).round()[rows["id"]] + 1
    rows = rows.assign(
        time=entry + pd.to_timedelta(rows["time"], unit="D"), ended=entry + pd.to_timedelta(days, unit="D")
    )
    rows = rows.assign(label=np.where(study["y"], "died", "alive")[rows["id"]], site=rows["id"] % 6, days=days)
    rows.to_csv("v.csv", index=False)
    return rows


def test_the_reader_puts_follow_up_on_the_axis_of_the_curves(table):
    options = {"time": "time", "since_first_visit": True, "groups": "site", "dates": "time"}
    for column in ("ended", "days"):
        found = pyfdagg.read_curves("v.csv", followup=column, **options).per_subject
        assert found["followup"].tolist() == table.groupby("id")["days"].first().tolist()
    assert found["groups"].tolist() == [str(k % 6) for k in range(90)]
    assert (found["dates"] == table.groupby("id")["time"].min()).all()
    with pytest.raises(ValueError, match="days: It holds numbers, but the times are dates"):
        pyfdagg.read_curves("v.csv", followup="days")
    with pytest.raises(ValueError, match="contradicts .* one value for each subject"):
        pyfdagg.read_curves("v.csv", value="value", followup="value")
    table.assign(site=table["site"].where(table["id"] != 4)).to_csv("v.csv", index=False)
    with pytest.raises(ValueError, match="site: It is blank for subject '4'"):
        pyfdagg.read_curves("v.csv", groups="site")


def test_an_audit_of_a_users_model_by_site_from_a_landmark(cli, table, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    Path("my_forest.py").write_text(
        "from sklearn.linear_model import LogisticRegression\nmodel = LogisticRegression()\n"
    )
    flags = ("--since-first-visit", "--groups", "site", "--classifiers", "lda,my_forest:model", *WINDOW, *FEW)
    status, printed, _ = cli("audit", "v.csv", *flags)
    assert status == 0 and "my_forest:model" in printed and "a third of the 6 groups" in printed
    assert "were lost before then" in printed and "net benefit at 0.25" in Path("v-audit.html").read_text()


def test_a_model_and_its_column_of_predictions_validate_alike(cli, table):
    status, _, said = cli("fit", "v.csv", "--since-first-visit", *WINDOW, "--resamples", 3, "--out", "m.model")
    assert status == 0 and "The probability of died is the risk by 500." in said
    assert cli("validate", "m.model", "v.csv", "--groups", "site", "--table", "of_model.csv")[0] == 0
    table[["id", "time", "value"]].to_csv("new.csv", index=False)
    assert cli("predict", "m.model", "new.csv", "--out", "p.csv")[0] == 0
    table.merge(pd.read_csv("p.csv")).drop(columns="predicted").to_csv("both.csv", index=False)
    flags = ("--followup", "days", *WINDOW[2:], "--groups", "site", "--table", "of_column.csv")
    status, printed, _ = cli("validate", "prob_died", "both.csv", *flags)
    assert status == 0 and "risk of 'died'" in printed and Path("both-validation.html").exists()
    pd.testing.assert_frame_equal(pd.read_csv("of_model.csv"), pd.read_csv("of_column.csv"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("validate", "risk", "v.csv"), "neither a model file nor a column"),
        (("validate", "site", "v.csv", "--log"), "takes no --log"),
        (("validate", "site", "v.csv", "--missing", "label=died"), "label: It is blank"),
        (("fit", "v.csv", "--out", "m", "--followup", "ended"), "all of followup, landmark and horizon"),
        (("fit", "v.csv", "--out", "m", "--method", "auto", "--option", "fve=0.9"), "takes no --option"),
        (("audit", "v.csv", "--classifiers", "absent:model"), "Cannot use the model absent:model"),
        (("audit", "v.csv", "--groups", "ward"), "no groups column 'ward'"),
    ],
)
def test_refusals(cli, table, arguments, message):
    status, _, said = cli(*arguments)
    assert status == 2 and message in said, said


def test_auto_tells_its_choice(cli, table):
    status, _, said = cli("fpca", "v.csv", "--since-first-visit", "--method", "auto", "--no-check", "--where", "site<3")
    assert status == 0 and "--method auto chose --" in said


def test_numbers_are_shifted_with_the_visits(table):
    entry, days = 40_000 + 9 * table["id"], table.groupby("id")["days"].first().tolist()
    since = (table["time"] - table.groupby("id")["time"].transform("min")).dt.days
    table.assign(time=entry + since, ended=entry + table["days"]).to_csv("v.csv", index=False)
    assert (
        pyfdagg.read_curves("v.csv", since_first_visit=True, followup="ended").per_subject["followup"].tolist() == days
    )
    with pytest.raises(ValueError, match="ends before the first visit"):
        pyfdagg.read_curves("v.csv", since_first_visit=True, followup="days")
