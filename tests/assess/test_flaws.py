"""Each flaw is named, and a sound study is left in peace."""

import functools

import numpy as np
import pandas as pd
import pytest

from pyfdagg import Cohort, Curves, audit
from pyfdagg.assess.audit.audited import Audited
from pyfdagg.assess.audit.duplicates import duplicate_pairs
from pyfdagg.assess.audit.splitting import LaterSubjects, RandomSplits, exchange
from pyfdagg.assess.audit.threats import THREATS, threats_in
from pyfdagg.data.cohort import as_cohort
from pyfdagg.data.follow_up import Window
from pyfdagg.datasets import load_ecg, load_growth, load_pbc_cohort, load_pbc_followup
from tests.assess import studies as s

QUICK = {"classifiers": ["lda"], "repetitions": 5, "permutations": 0, "n_estimators": 3, "check": False}


def audited(X, y, groups=None, dates=None, followup=None, landmark=None, horizon=None):
    return Audited.of(X, y, "auto", groups, dates, followup, Window(landmark, horizon), None)


def flags(arguments):
    return {name for name, text in threats_in(audited(**arguments)).items() if text}


def rng(seed=0):
    return np.random.default_rng(seed)


@pytest.mark.parametrize(
    ("draw", "expected"),
    [
        (s.entered_twice, {"duplicates"}),
        (functools.partial(s.entered_twice, count=1), {"duplicates"}),
        (functools.partial(s.entered_twice, count=5, rounding={"value": 1, "time": 2}), {"duplicates"}),
        (s.treated, {"proxy"}),
        (s.billed, {"proxy"}),
        (s.biopsied, {"missingness"}),
        (functools.partial(s.shifted, share=0.075), {"few_events"}),
        (s.visits_after_the_event, {"after_outcome"}),
        (functools.partial(s.visits_after_the_event, landmark=0.5, horizon=0.9), set()),
        (s.timed, {"censoring"}),
        (functools.partial(s.timed, landmark=1, horizon=5), set()),
        (functools.partial(s.timed, n=2000, landmark=1, horizon=12), {"censoring"}),
        *((draw, set()) for draw in (s.with_covariates, s.coarse_scores, s.set_visits, s.followed_to_the_end)),
    ],
)
def test_flags(draw, expected):
    assert [flags(draw(rng(seed))) for seed in range(3)] == [expected] * 3


@pytest.mark.parametrize("load", [load_growth, load_ecg, load_pbc_cohort])
def test_real_studies_get_none(load):
    assert flags(dict(zip("Xy", load()))) == set()


def test_our_own_example_treats_the_censored_as_survivors():
    X, y, followup = load_pbc_followup()
    assert flags({"X": X, "y": y, "followup": followup}) == {"censoring"}


def test_a_numeric_outcome_has_proxies_and_telling_gaps_too():
    y, table = rng().normal(size=s.N), s.visits(rng(), np.zeros(s.N))
    covariates = {"bill": np.exp(y), "scan": np.where(y > 0.3, rng(1).normal(size=s.N), np.nan)}
    assert flags(s.study(table, y, covariates)) == {"proxy", "missingness"}


@pytest.mark.parametrize("change", [np.float32, lambda v: v.round(), lambda v: [float(f"{x:.3g}") for x in v]])
def test_a_copy_is_found_however_it_was_rounded(change):
    times, values = load_growth()[0].to_lists()
    X = Curves.from_lists([*times, times[7]], [*values, change(values[7])])
    assert sorted(duplicate_pairs(as_cohort(X))[0]) == [7, 93] and len(duplicate_pairs(as_cohort(X))) == 1


def test_a_marker_that_subjects_share_makes_no_duplicates():
    own = s.shifted(rng())["X"].curves("value")
    weather = own[np.arange(s.N) % 4]
    X = Cohort.from_curves({"own": own, "weather": Curves(weather.times, weather.values, weather.offsets, own.ids)})
    assert not len(duplicate_pairs(X))


def test_duplicates_are_named_and_kept_together_and_the_gap_is_told():
    found = audit(**QUICK | s.entered_twice(rng()) | {"classifiers": ["rf"], "n_estimators": 2})
    assert found.duplicates[:2] == [[0, 60], [1, 61]] and "'0 = 60'" in found.flags["duplicates"]
    assert found.interval("auc", found.recommended).estimate < 0.62 < 0.7 < found.plain_split.estimate
    headline, warning = found.findings()[:2]
    assert (
        headline.startswith("A threat to this study's validity: subjects entered twice.") and "overstates" in headline
    )
    assert warning == f"Warning: {found.flags['duplicates']}"


def test_threats_come_before_remarks():
    found = audit(**QUICK | s.study(s.visits(rng(), np.zeros(s.N), noise=0.01), s.labels(rng(), share=0.06)))
    assert list(found.flags)[0] == "few_events" and set(found.flags) - set(THREATS)
    assert found.findings()[-1].startswith("Remark: ")


def test_groups_stay_on_one_side():
    arguments = s.sites(rng())
    own = audited(**arguments)
    for split in RandomSplits(own.units, "").repeated(own.target, 10, rng()):
        assert set(arguments["groups"][split.train]).isdisjoint(arguments["groups"][split.test])
        assert len(split.train) + len(split.test) == s.N and len(set(split.truth[split.test])) == 2


def test_later_subjects_are_tested_without_those_who_belong_with_earlier_ones():
    dates = pd.date_range("2020-01-01", periods=s.N)
    families = np.r_[np.arange(s.N - 5), np.arange(5)]
    design = LaterSubjects.of(audited(**s.shifted(rng()), dates=dates, groups=families))
    assert list(np.flatnonzero(design.is_tested)) == list(range(80, 115)) and design.is_earlier.sum() == 80
    assert "before 2020-03-21" in design.description and "Another 5 later" in design.description
    across = LaterSubjects.of(audited(**s.shifted(rng()), dates=dates.astype(str), groups=np.arange(s.N) % 3))
    assert across.is_tested.sum() == 40 and "no test on new groups" in across.description


def test_a_signal_that_fades_is_found_out_on_later_subjects():
    y, entry = s.labels(rng(), 180), np.arange(180)
    found = audit(**QUICK | s.study(s.visits(rng(), rng(1).normal(3 * y * (entry < 120))), y, dates=entry))
    assert found.interval("auc", found.recommended).low < 0.5 < 0.72 < found.plain_split.estimate
    assert found.results["split"].nunique() == 1 and "later subjects" in found.findings()[0]


def test_a_shuffle_keeps_units_whole_and_on_their_side():
    units, sides = np.array([0, 1, 0, 2, 1, 3, 3, 3, 4, 5]), np.array([0] * 9 + [1])
    orders = np.array([exchange(units, sides, rng(seed)) for seed in range(50)])
    assert (np.sort(orders) == np.arange(10)).all() and (units[orders[:, 0]] == units[orders[:, 2]]).all()
    assert [set(orders[:, k]) for k in (0, 3, 5, 9)] == [{0, 1, 2, 4}, {3, 8}, {5, 6, 7}, {9}]


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"groups": [1] * s.N}, "one group"),
        ({"groups": [1, 2]}, "for each of the 120"),
        ({"groups": [None] + [1, 2, 3] * 39 + [1, 2]}, "Subject 0 has no group"),
        ({"groups": s.shifted(rng())["y"]}, "at least two of them"),
        ({"dates": [5] * s.N}, "same date"),
        ({"dates": ["03/04/2020"] * s.N}, "such as 2020-01-31"),
        ({"landmark": 1}, "needs followup"),
        ({"followup": np.ones(s.N), "horizon": 2}, "needs a landmark"),
        ({"followup": np.ones(s.N), "landmark": 3, "horizon": 2}, "you may mean 5"),
        ({"followup": np.full(s.N, 900), "landmark": 1, "horizon": 5}, "curves' axis"),
        ({"followup": np.r_[np.nan, np.ones(s.N - 1)]}, "missing or infinite for subject 0"),
        ({"followup": np.ones(s.N), "y": ["red", "blue"] * 60}, "which is the event"),
    ],
)
def test_refusals(more, message):
    with pytest.raises(ValueError, match=message):
        audit(**QUICK | s.shifted(rng()) | more)


def test_a_drug_that_only_cases_get_is_a_proxy():
    y = s.labels(rng())
    assert flags(s.study(s.visits(rng(), np.zeros(s.N)), y, {"drug": y * (rng(1).random(s.N) < 0.7)})) == {"proxy"}


@pytest.mark.parametrize("by", ["dates", "groups"])
def test_those_who_are_followed_for_less_long_have_weights_of_their_own(by):
    study, entry = s.timed(rng(), 3000, 1e9), rng(1).uniform(0, 9, 3000)
    closed, is_later = np.where(entry > 6, rng(2).uniform(1, 7, 3000), 20), entry > 6
    ended = {"y": study["followup"] <= closed, "followup": np.minimum(study["followup"], closed)}
    own = audited(**study | ended, landmark=1, horizon=5, **{by: entry if by == "dates" else is_later})
    tested = is_later[own.cohort.ids.astype(int)]
    risk = np.average(own.target.truth[tested], weights=own.target.weights[tested])
    assert risk == pytest.approx(np.mean(study["followup"][is_later] <= 5), abs=0.03)
    assert by == "groups" or own.dates.start == pytest.approx(6, abs=0.15)
