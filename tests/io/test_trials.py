"""Tables as clinical trials keep them: CDISC's, REDCap's, and those with named visits. And advice that must work."""

import itertools

import numpy as np
import pandas as pd
import pytest

from pyfdagg import read_cohort
from pyfdagg.errors import FileFormatError

SUBJECTS, WEEKS = ["01-1", "01-2", "01-3"], [0, 4, 8]


def adam():
    rows = list(itertools.product(SUBJECTS, ["HEIGHT", "ALT", "AST"], WEEKS))
    table = pd.DataFrame(rows, columns=["USUBJID", "PARAMCD", "AVISITN"]).query("PARAMCD != 'HEIGHT' or AVISITN == 0")
    week = table["AVISITN"]
    return table.assign(
        STUDYID="T9",
        SUBJID=table["USUBJID"].str[-1],
        AGE=50 + table["USUBJID"].str[-1].astype(int),
        PARAM=table["PARAMCD"] + " (U/L)",
        AVISIT=[f"Week {k}" if k else "Baseline" for k in week],
        ADY=7 * week + 1,
        AVAL=20.5 + np.arange(len(table)),
        CHG=week / 3,
        ANL01FL="Y",
        ANL02FL="Y",
        DTYPE="",
    )


ADAM = adam()
ALT = ADAM[ADAM["PARAMCD"] == "ALT"]
SDTM = {"ADY": "LBDY", "AVAL": "LBSTRESN", "PARAMCD": "LBTESTCD", "PARAM": "LBTEST", "AVISIT": "VISIT"}


def csv(table):
    return table.to_csv(index=False)


def refusal(read, text, **options):
    with pytest.raises(FileFormatError) as caught:
        read(text, **options)
    return str(caught.value), getattr(caught.value, "flags", [])


@pytest.mark.parametrize("names", [{}, SDTM])
def test_cdisc_needs_no_flag_but_the_choice_of_a_parameter(read, tmp_path, names):
    marker = names.get("PARAMCD", "PARAMCD")
    for found in (read(csv(ALT.rename(columns=names))), read(csv(ADAM.rename(columns=names)), where=f"{marker}=ALT")):
        assert found.curves.ids.tolist() == SUBJECTS and found.curves.times.tolist() == [1, 29, 57] * 3
        assert found.curves.values.tolist() == ALT["AVAL"].tolist() and not found.cautions
    assert list(read_cohort(tmp_path / "file", marker=marker).cohort.markers) == ["ALT", "AST", "HEIGHT"]
    assert refusal(read, csv(ADAM.rename(columns=names)))[1] == [("--where", f"{marker}=ALT")]


def test_without_a_study_day_the_visits_give_the_times(read):
    assert read(csv(ALT.drop(columns="ADY"))).curves.times.tolist() == WEEKS * 3
    assert read(csv(ALT.assign(week=ALT["AVISITN"] + 1))).columns["time"] == "week"


def test_imputed_rows_are_noted_and_can_be_left_out(read):
    last = ALT[ALT["AVISITN"] == 8]
    carried = pd.concat([ALT, last.assign(DTYPE="LOCF", ADY=85), last.assign(DTYPE="AVERAGE", ADY=99)[:1]])
    assert "4 values were imputed" in read(csv(carried)).cautions[0]
    for where in ("DTYPE=NA", "DTYPE=", "DTYPE!=LOCF,AVERAGE"):
        assert len((found := read(csv(carried), where=where)).curves.times) == len(ALT) and not found.cautions
    assert len(read(csv(carried), where="DTYPE!=LOCF").curves.times) == len(ALT) + 1
    assert refusal(read, csv(pd.concat([ALT, last.assign(DTYPE="WOCF", AVAL=1)])))[1] == [("--where", "DTYPE=NA")]


def test_a_copy_of_an_observation_counts_once_and_a_replicate_does_not(read):
    last = ALT[ALT["AVISITN"] == 8]
    found = read(csv(pd.concat([last.assign(DTYPE="LOCF"), ALT, last.assign(AVISIT="End of Treatment")])))
    assert found.curves.values.tolist() == ALT["AVAL"].tolist() and not found.cautions
    assert "Dropped 6 rows" in found.notes[-1] and "DTYPE marks 3 as imputed" in found.notes[-1]
    thrice = pd.concat([ALT, ALT, ALT.assign(AVAL=ALT["AVAL"] + 3)])
    assert read(csv(thrice), repeats="mean").curves.values.tolist() == (ALT["AVAL"] + 1).tolist()


@pytest.mark.parametrize(
    ("where", "ids", "is_noted"),
    [("g!=1", "b", True), ("g!=1 or NA", "bc", False), ("g<2 or NA", "ac", False), ("flag!=Y", "bc", False)],
)
def test_a_condition_can_keep_blank_cells(read, where, ids, is_noted):
    found = read("id,g,flag,time,value\na,1,Y,0,1\nb,2,,0,1\nc,,,0,1", where=where)
    assert "".join(found.curves.ids) == ids and any("To keep them" in note for note in found.notes) == is_noted


@pytest.mark.parametrize(
    ("header", "events"),
    [
        (
            "mrn,redcap_event_name,sex,weight,race___1,race___2,vitals_complete",
            ["enrollment_arm_1", "baseline_arm_1", "week_2_arm_1", "3_months_arm_2"],
        ),
        (
            "Record ID,Event Name,Sex,Weight,White,Black,Complete?",
            ["Enrollment (Arm 1: A)", "Baseline (Arm 1: A)", "Week 2 (Arm 1: A)", "Month 3 (Arm 2: 5 mg)"],
        ),
    ],
)
def test_redcaps_longitudinal_export(read, header, events):
    rest = ["1,,1,0,0", ",70.5,,,2", ",71,,,1", ",72,,,2"]
    found = read("\n".join([header, *(f"{k},{event},{own}" for k in (1, 2) for event, own in zip(events, rest))]))
    assert found.curves.ids.tolist() == ["1", "2"] and found.curves.values.tolist() == [70.5, 71, 72] * 2
    assert found.curves.times.tolist() == pytest.approx([0, 2, 365.25 / 28] * 2)


def test_redcaps_repeated_forms_have_the_date_in_another_row(read):
    rows = [
        f"{k},week_{week}_arm_1,{own}"
        for k in (1, 2)
        for week in (0, 4)
        for own in (f",2020-01-0{week + 1},", f"lab,,{week}.5")
    ]
    found = read("\n".join(["record_id,redcap_event_name,redcap_repeat_instrument,visit_date,conc", *rows]))
    assert found.curves.times.tolist() == [0, 4] * 2 and found.columns["value"] == "conc"


def named(*names):
    return csv(pd.DataFrame({"id": np.repeat(["a", "b"], len(names)), "visit": names * 2, "value": 1.5}))


@pytest.mark.parametrize(
    ("names", "times"),
    [
        (("Week 0", "WEEK 2", "wk8", "W24"), [0, 2, 8, 24]),
        (("Day -7", "Baseline", "Day 3", "Week 2 (End of treatment)"), [-7, 0, 3, 14]),
        (("Visit 1 (Week 0)", "Visit 2 (Week 1.5)", "6 weeks follow-up"), [0, 1.5, 6]),
        (("V1", "V2", "V10"), [1, 2, 10]),
        (("Day-7", "Day −3", "Day 1", "Week 4 (+/- 3 days)"), [-7, -3, 1, 28]),
        (("Day-0", "Day-7"), [0, 7]),
        (("Baseline", "30 min post", "1 h post-dose"), [0, 30, 60]),
    ],
)
def test_the_names_of_visits_give_their_times(read, names, times):
    found = read(named(*names))
    assert found.curves.times.tolist() == times * 2 and f"{names[-1]!r} is {times[-1]}" in found.notes[0]


@pytest.mark.parametrize(
    "name", ["Screening", "Follow-up Week 2", "Cycle 2 Day 1", "2 weeks before", "Unscheduled 4.1", "Day 1 Hour 2", "7"]
)
def test_a_name_that_gives_no_time_is_never_guessed(read, name):
    text = named("Week 0", "Week 4", name)
    assert refusal(read, text)[1] == [("--missing", f"time={name}")]
    assert read(text, missing=f"time={name}").curves.times.tolist() == [0, 4] * 2


def test_a_model_keeps_the_unit_of_its_visits(read):
    like = read(named("Day 1", "Week 2")).columns
    assert read(named("Week 1", "Week 2"), like=like).curves.times.tolist() == [7, 14] * 2


@pytest.mark.parametrize(
    ("header", "value", "times"),
    [
        ("cd4.0,cd4.3,cd4.12", None, [0, 3, 12]),
        ("FEV1.0,FEV1.1,FEV1.2", None, [0, 1, 2]),
        ("IL.6.0,IL.6.0.5,IL.6.24", None, [0, 0.5, 24]),
        ("cd4.0,cd8.0,cd4.6,cd8.6", "cd8", [0, 6]),
        ("cd4.0,cd4.6,cd8.0,cd8.6", "cd8", [0, 6]),
        ("IL1.0,IL1.5,IL2.0,IL2.5", "IL2", [0, 5]),
        ("wt1.0,wt1.5,wt2.0,wt2.5", None, [1, 1.5, 2, 2.5]),
        ("wt.1.25,wt.1.5,wt.1.75", None, [1.25, 1.5, 1.75]),
        ("wt1.0,wt1.5", "wt", [1, 1.5]),
        ("conc0.25,conc0.5,conc0.75", None, [0.25, 0.5, 0.75]),
        ("X1.1,X1.2,X1.3", None, [1.1, 1.2, 1.3]),
        ("wt_week1.0,wt_week1.5", None, [1, 1.5]),
        ("FEV1.0,FEV1.0.25,FEV1.1,FEV1.1.2,FEV1.1.4", "FEV1", [0, 0.25, 1, 1.2, 1.4]),
        ("PM2.5.0,PM2.5.0.5,PM2.5.1", "PM2.5", [0, 0.5, 1]),
        ("cd4.0,cd4.12,cd4.3,cd4.6", None, [0, 3, 6, 12]),
        ("cd4.12,cd8.12,cd4.6,cd8.6,cd4.0,cd8.0", "cd4", [0, 6, 12]),
        ("IL1.0,IL10.0,IL1.3,IL10.3", "IL10", [0, 3]),
        ("IL1.0.25,IL10.0.25,IL1.0.5,IL10.0.5", "IL1", [0.25, 0.5]),
        ("wt3.5,wt1.5,wt2.5", None, [1.5, 2.5, 3.5]),
        ("cd4..7,cd4.0,cd4.7", None, [-7, 0, 7]),
        ("wt..14,wt..7,wt.28", None, [-14, -7, 28]),
        ("Weight..kg..7,Weight..kg..14", None, [7, 14]),
        ("Day-7,Day0,Day14", None, [-7, 0, 14]),
        ("Day-0,Day-7,Day14", None, [0, 7, 14]),
        ("Day −7,Day –3,Day 1", None, [-7, -3, 1]),
    ],
)
def test_headings_that_could_be_read_in_two_ways(read, header, value, times):
    found = read(f"id,{header}\na" + ",1" * len(header.split(",")), value=value)
    assert found.curves.times.tolist() == times


def test_a_model_reads_such_headings_as_it_did_in_training(read):
    like = read("id,cd4.0,cd4.3,cd4.12\na,1,2,3").columns
    assert read("id,cd4.25,cd4.5\na,1,2", like=like).curves.times.tolist() == [5, 25]
    assert read("id,cd4.12\na,1", like=like).curves.times.tolist() == [12]
    assert "'cd4' or 'cd8'" in refusal(read, "id,cd4.0,cd8.0,cd4.6,cd8.6,cd4.3,cd8.3\na,1,2,3,4,5,6")[0]


def test_specimens_are_not_mixed_in_silence(read):
    both = pd.concat([ALT.assign(PCSPEC="PLASMA"), ALT.assign(PCSPEC="URINE", ADY=ALT["ADY"] + 1)])
    assert "--where PCSPEC=PLASMA" in read(csv(both)).cautions[0]


def test_no_advice_leaves_one_subject_or_one_visit_each(read):
    table = ALT[["STUDYID", "USUBJID", "AGE", "ADY", "AVAL"]].set_axis(["studyid", "who", "age", "when", "y"], axis=1)
    assert refusal(read, csv(table), time="when")[1] == [("--id", "who")]
    assert refusal(read, csv(table), id="who", time="age")[1] == [("--time", "when")]
    for text, options in (
        (csv(table.drop(columns=["who", "age"])), {"time": "when"}),
        ("id,a,b\n1,2,3\n2,3,4\n3,4,6", {}),
    ):
        message, flags = refusal(read, text, **options)
        assert not flags and "--repeats" not in message and "just one" in message
    assert read(csv(table.rename(columns={"who": "patient"})), time="when").columns["id"] == "patient"


@pytest.mark.parametrize(
    "rows",
    [
        ["1 1 27.3", "1 2 28.1", "2 1 27.7", "2 2 29.3"],
        ["1,0,27.3", "1,4,28.1", "2,0,27.7", "2,4,29.3"],
        ["7\t0\tNA", "7\t4\t28.1", "8\t0\t27.7", "8\t4\t29.3"],
        ["P1,2020-01-01,3.5,case", "P1,2020-02-01,3.1,case", "P2,2020-01-05,2.5,control"],
    ],
)
def test_a_file_with_no_header(read, rows):
    assert "no header" in refusal(read, "\n".join(rows))[0]
