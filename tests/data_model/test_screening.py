"""A model notices data that are unlike those it was fitted to, and is quiet about those that are like them."""

import re
import warnings

import numpy as np
import pytest

from pyfdagg import PACE, BaggedFPCClassifier, Curves, FPCClassifier, LikelihoodClassifier, load, save
from pyfdagg.data.screening.outliers import far_out
from pyfdagg.datasets import load_ecg, load_growth, load_pbc, make_scenario
from pyfdagg.errors import DataWarning, OutlierWarning
from tests.support import transformed

LOGS, Y = load_pbc()
X = Curves(LOGS.times, np.exp(LOGS.values).round(1), LOGS.offsets, LOGS.ids)
TRAIN, NEW = X[::2], X[1::2]


def told(model, curves):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        (model.transform if isinstance(model, PACE) else model.predict_proba)(curves)
    return " ".join(str(warning.message) for warning in caught if warning.category is DataWarning)


def with_values(curves, values):
    return Curves(curves.times, values, curves.offsets, curves.ids)


@pytest.fixture(scope="module")
def pace():
    return PACE().fit(TRAIN)


@pytest.mark.parametrize(
    "model", [PACE(), FPCClassifier(), BaggedFPCClassifier(n_estimators=5), LikelihoodClassifier(n_sweeps=9)], ids=type
)
def test_every_model_notices_another_unit_also_after_loading(model, tmp_path):
    save(model.fit(TRAIN, Y[::2]), tmp_path / "model")
    for each in (model, load(tmp_path / "model")):
        assert told(each, NEW) == ""
        message = told(each, transformed(NEW, scale=17.1))
        assert len(found := re.findall(r"(\d+) of 122 subjects have unusually .* about (\d+) times", message)) == 1
        assert int(found[0][0]) > 61 and 12 < int(found[0][1]) < 24


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"unit": 1 / 12}, "visits unusually close.* about 1/12 of"),
        ({"unit": 365.25}, "visits unusually far apart.* about 3[67]0 times"),
        ({"origin": 50}, r"122 of 122 subjects have most of their visits outside.* \+50\.\d+ from"),
        ({"scale": 0.01}, r"unusually small ones.* about 1/\d+ of"),
    ],
)
def test_the_count_and_the_likely_cause(pace, change, message):
    assert re.search(message, told(pace, transformed(NEW, **change)))


def test_values_about_zero_and_logarithms():
    curves, _ = make_scenario(1, 200, 0)
    assert re.search(r"about (9\.\d|1[01]) times", told(PACE().fit(curves[:100]), transformed(curves[100:], scale=10)))
    logged, shifted = PACE().fit(with_values(TRAIN, np.log(TRAIN.values))), with_values(NEW, np.log(17 * NEW.values))
    assert re.search(r"about [23]\.\d+ above the training values; if .* that is [12]\d times", told(logged, shifted))
    logged.columns_ = {"log": True}
    assert re.search(r"Before the logarithm, they are about [12]\d times", told(logged, shifted))


def test_batches_that_differ_for_good_reasons_are_no_alarm(pace):
    table = NEW.to_long()
    batches = [NEW[Y[1::2] == label] for label in set(Y)] + [NEW[[k]] for k in range(20)]
    batches += [Curves.from_long(table.groupby("id").nth(visits)) for visits in ([0], [0, 1], [0, -1], [-1])]
    assert [message for batch in batches if "resemble" in (message := told(pace, batch))] == []
    assert np.concatenate([pace.implausible(batch) for batch in batches]).mean() < 0.01


def test_single_subjects(pace):
    values = NEW.values.copy()
    values[NEW.offsets[3]], values[NEW.offsets[9]] = 300, -40
    odd = with_values(NEW, values)
    assert np.flatnonzero(pace.implausible(odd)).tolist() == [3, 9] and not pace.implausible(TRAIN).any()
    assert f"2 of 122 subjects implausible: {NEW.ids[3]!r}, {NEW.ids[9]!r}." in told(pace, odd)
    heights = load_growth()[0]
    zigzag = with_values(heights[:1], heights[0].values + 8 * (-1) ** np.arange(heights.counts[0]))
    assert PACE().fit(heights).implausible(zigzag).all()


def test_a_fit_names_far_values_by_their_subjects():
    with pytest.warns(OutlierWarning, match=f"1 value is far from all others.*-999 in subject {X.ids[0]!r}"):
        PACE().fit(with_values(X, np.r_[-999, X.values[1:]]))


def test_skewed_but_clean_data_are_quiet():
    rng = np.random.default_rng(0)
    samples = [data()[0].values for data in (load_pbc, load_growth, load_ecg)] + [X.times]
    samples += [np.repeat(times, 12) for times in ([0, 0.25, 0.5, 1, 2, 4, 8, 24, 168], [-1, 0, 1, 2, 3, 52])]
    for size in (50, 1000) * 50:
        samples += [rng.lognormal(0, 2, size), rng.negative_binomial(0.3, 0.02, size) * 1.0, rng.standard_t(3, size)]
    assert sum(far_out(sample).any() for sample in samples) <= 0.01 * len(samples)


@pytest.mark.parametrize("codes", [[-9], [-1] * 40, [999], [-999, 9999, 1e6], [-9, -8]])
def test_codes(codes):
    assert far_out(np.r_[codes, X.values]).tolist() == [True] * len(codes) + [False] * len(X.values)


def test_labels_that_look_like_one_number():
    with pytest.warns(DataWarning, match="'1' and '1.0' count as two"):
        FPCClassifier().fit(TRAIN, np.resize(["0", "1", "1.0"], len(TRAIN)))
