"""Whatever an estimator offers is compared or listed, and so is the fit that it holds. All on recordings."""

import copy
import dataclasses
import functools
import time
import warnings

import numpy as np
import pandas as pd
import pytest
from sklearn.base import BaseEstimator, clone
from sklearn.naive_bayes import GaussianNB

from pyfdagg import PACE, BaggedFPCClassifier, FPCClassifier, MixedFPCA, bayesglm, read_curves
from pyfdagg.data.curves import as_curves
from pyfdagg.errors import ParityWarning
from pyfdagg.parity.cases import Case, stored_cases
from pyfdagg.parity.members.examination import IN_HAND
from pyfdagg.parity.members.inspection import public_members
from pyfdagg.parity.reference import Reference
from pyfdagg.parity.rules import Rules, passing_verdicts
from pyfdagg.parity.verdicts import KNOWN, MATCH, MISMATCH
from pyfdagg.testing import assert_parity, compare
from tests.testing.test_components import DATA, REPLAY

CASES = {case.name: case.unit for case in stored_cases()}
X, Y = read_curves(DATA / "visits.csv")
BAGGED = BaggedFPCClassifier(n_estimators=3, pace=PACE(n_grid=21, new_times="exact"))


def on_case(name, field="subject"):
    return lambda subject: Case(name, dataclasses.replace(CASES[name], **{field: subject})).compare(
        Reference("recorded")
    )


def regression(name):
    unit = CASES[name]
    return unit._stock(), (unit.arguments["X"], unit.arguments["y"]), on_case(name)


NOT_IN_FORMAT_1 = ("oob_error_", "oob_probabilities_")  # of recordings
MIXED = "unpenalised MixedFPCA: four splines"
SUBJECTS = {  # a stock estimator, its training data, and how it is compared
    "PACE": (PACE(n_grid=21), (X,), lambda subject: compare(subject, X, new=X[:3], **REPLAY)),
    "MixedFPCA": (MixedFPCA(penalty=False, n_basis=4), (CASES[MIXED].curves,), on_case(MIXED, "estimator")),
    "FPCRegressor": regression("FLM: permutations"),
    "FPCRegressor of a cohort": regression("FLM: a cohort"),
    "FPCCurveRegressor": regression("FLM of curves: permutations"),
    "BaggedFPCClassifier": (BAGGED, (X, Y), lambda subject: compare(subject, X, Y, **REPLAY)),
}
MEMBERS = [
    (kind, name)
    for kind, (stock, data, _) in SUBJECTS.items()
    for name in sorted(public_members(clone(stock).fit(*data)))
]


def spoilt(value):
    """The same kind of value, a little wrong."""
    if isinstance(value, BaseEstimator):
        value = copy.deepcopy(value)
        value.eigenvalues_ = spoilt(value.eigenvalues_)
        return value
    if dataclasses.is_dataclass(value):
        last = [name for name, part in vars(value).items() if part is not None][-1]
        return dataclasses.replace(value, **{last: spoilt(getattr(value, last))})
    if isinstance(value, dict):
        return {name: spoilt(part) for name, part in value.items()} or {"stray": 1}
    if isinstance(value, pd.DataFrame):
        return value.assign(**{value.columns[-1]: spoilt(value.iloc[:, -1].to_numpy())})
    if value is None or isinstance(value, str):
        return 0.5
    array = np.asarray(value)
    if array.dtype.kind in "OU":
        return array[::-1] if len(set(array)) > 1 else array + "x"
    return ~array if array.dtype == bool else array + 1 if array.dtype.kind == "i" else array * 1.01 + 0.01


def with_wrong(stock, name):
    kind = type(stock)
    if callable(method := getattr(kind, name, None)):
        override = {name: functools.wraps(method)(lambda *args, **kwargs: spoilt(method(*args, **kwargs)))}
    else:

        def fit(self, *args):
            setattr(kind.fit(self, *args), name, spoilt(getattr(self, name)))
            return self

        override = {"fit": fit}
    return type("Port", (kind,), override)(**stock.get_params(deep=False))


@pytest.mark.parametrize(("kind", "name"), MEMBERS)
def test_no_wrong_member_of_a_subclass_passes(kind, name):
    stock, _, judge = SUBJECTS[kind]
    assert judge(with_wrong(stock, name)).verdict not in passing_verdicts(Rules())  # some would take more of R to judge


@pytest.mark.parametrize(("kind", "name"), [(kind, name) for kind, name in MEMBERS if not name.endswith("_")])
def test_a_fault_in_a_method_of_our_own_is_caught_unless_that_is_listed(monkeypatch, kind, name):
    stock, _, judge = SUBJECTS[kind]
    method = getattr(type(stock), name)
    monkeypatch.setattr(type(stock), name, lambda *args, **kwargs: spoilt(method(*args, **kwargs)))
    result = judge(clone(stock))
    assert result.verdict == MISMATCH or name in result.uncompared


def test_what_is_left_uncompared():
    found = {kind: judge(clone(stock)).uncompared for kind, (stock, _, judge) in SUBJECTS.items()}
    assert found == {
        "PACE": ["derivatives", "implausible", "select_components"],
        "MixedFPCA": ["implausible"],
        "FPCRegressor": ["implausible", "missing_counts_", "time_range_"],
        "FPCRegressor of a cohort": ["implausible", "missing_counts_", "time_range_"],
        "FPCCurveRegressor": ["implausible", "missing_counts_", "time_range_"],
        "BaggedFPCClassifier": [
            "classes_",
            "classifier_params_",
            "implausible",
            *NOT_IN_FORMAT_1,
            "resample_counts_",
            "time_range_",
        ],
    }


def test_each_member_of_a_bayesglm_is_a_stage_or_is_listed():
    call = "y ~ x", {"x": [1.0, 2, 4, 8], "y": [0, 1, 0, 1]}
    result = compare(bayesglm, *call, family="binomial", **REPLAY)
    under_other_names = {"cov_params", "predict", "sim", "formula", "family", "link"}
    accounted = {check.stage for check in result.checks} | set(result.uncompared) | under_other_names
    assert public_members(bayesglm(*call, family="binomial")) <= accounted
    assert "residuals" in result.uncompared and "params" not in result.uncompared and "Not compared: " in str(result)


@pytest.mark.parametrize("kind", SUBJECTS)
def test_an_override_may_take_any_arguments(kind):
    stock, _, judge = SUBJECTS[kind]
    base = type(stock)

    def passed_on(method):
        return lambda self, *args, **kwargs: method(self, *args, **kwargs)

    names = [name for name in ("fit", *public_members(stock)) if callable(getattr(base, name, None))]
    result = judge(
        type("Port", (base,), {name: passed_on(getattr(base, name)) for name in names})(**stock.get_params(False))
    )
    assert result.verdict in (MATCH, KNOWN) and not result.doubts and not result.uncompared


@pytest.mark.r("fdapace")
def test_a_method_or_a_constructor_may_take_any_arguments():
    class Port(PACE):
        def __init__(self, *args, **kwargs):
            super().__init__(*args, **kwargs)

        def fitted_curves(self, *args, **kwargs):
            return super().fitted_curves(*args, **kwargs)

    assert not assert_parity(Port(n_grid=21), X).doubts
    assert not assert_parity(Port(n_grid=21).fitted_curves, X, n_components=1).doubts


def test_a_method_that_breaks_is_a_doubt_and_one_with_fewer_arguments_is_not():
    class Narrow(PACE):
        def fitted_curves(self, X=None):
            return super().fitted_curves(X)

    class Unfinished(PACE):
        def fitted_curves(self, *args, **kwargs):
            raise NotImplementedError

    judge = SUBJECTS["PACE"][2]
    assert not judge(Narrow(n_grid=21)).doubts
    with pytest.warns(ParityWarning, match="fitted_curves.. raised NotImplementedError"):
        assert judge(Unfinished(n_grid=21)).uncompared == ["fitted_curves"]


@pytest.mark.filterwarnings("ignore::pyfdagg.errors.ParityWarning")
@pytest.mark.parametrize("kind", SUBJECTS)
def test_the_fit_in_hand(kind):
    stock, data, judge = SUBJECTS[kind]
    held = clone(stock)
    if getattr(held, "n_permutations", 0):
        held.random_state = 7  # that of the shipped cases
    result = judge(held.fit(*data))
    assert not result.doubts and IN_HAND in [check.stage for check in result.checks]

    name = next(name for name in ("scores_", "intercept_", "oob_errors_") if hasattr(held, name))
    setattr(held, name, wrong := spoilt(getattr(held, name)))
    for result in (judge(held), judge(clone(stock).fit(*(part[:-3] for part in data)))):
        assert result.verdict in (MATCH, KNOWN) and IN_HAND in result.uncompared
        assert "holds another fit" in result.doubts[0]
    assert getattr(held, name) is wrong


def test_a_regressor_in_hand_may_be_of_plain_curves():
    stock, (cohort, y), judge = SUBJECTS["FPCRegressor"]
    assert not judge(clone(stock).set_params(random_state=7).fit(as_curves(cohort), y)).doubts


@pytest.mark.r("fdapace", "MASS")
def test_a_single_classifier_and_a_bound_method():
    stock = FPCClassifier(pace=PACE(n_grid=21))
    assert not assert_parity(clone(stock).fit(X, Y), X, Y).doubts
    for name in sorted(public_members(clone(stock).fit(X, Y))):
        assert compare(with_wrong(stock, name), X, Y).verdict == MISMATCH, name
    with pytest.warns(ParityWarning, match="holds another fit"):
        assert_parity(clone(stock).fit(X, Y[::-1]), X, Y)
    with pytest.warns(ParityWarning, match="holds another fit"):
        assert_parity(PACE(n_grid=21).fit(X[5:]).fitted_curves, X)


def overriding(stock, name, change):
    kind = type(stock)
    method = {name: lambda self, X, *more: change(getattr(kind, name)(self, X, *more), X)}
    return type("Port", (kind,), method)(**stock.get_params(deep=False))


ROW_METHODS = [("PACE", "transform"), ("BaggedFPCClassifier", "predict_proba"), ("FPCRegressor", "predict")]


@pytest.mark.parametrize(("kind", "name"), ROW_METHODS)
def test_the_labels_of_a_table_must_be_in_their_places(kind, name):
    stock, _, judge = SUBJECTS[kind]

    def labelled(ids):
        table = pd.Series if name == "predict" else pd.DataFrame
        return overriding(stock, name, lambda rows, X: table(rows, ids(X)))

    for right in (lambda X: X.ids, lambda X: None, lambda X: [f"row {i}" for i in range(len(X))]):
        assert judge(labelled(right)).verdict in (MATCH, KNOWN)
    for wrong in (lambda X: X.ids[::-1], lambda X: range(len(X))[::-1]):
        assert f"{name}(X) labels rows" in judge(labelled(wrong)).reason


def test_the_columns_of_a_table_must_be_in_their_places():
    def reversed_names(rows, X):
        return pd.DataFrame(rows, columns=[f"fpc{k}" for k in range(rows.shape[1], 0, -1)])

    stock, _, judge = SUBJECTS["PACE"]
    assert "labels columns" in judge(overriding(stock, "transform", reversed_names)).reason


@pytest.mark.parametrize(("kind", "name"), ROW_METHODS)
def test_one_subject_alone_must_get_its_row(kind, name):
    stock, _, judge = SUBJECTS[kind]
    wrong = overriding(stock, name, lambda rows, X: rows * 0.5 if len(X) == 1 else rows)
    assert f"{name}(X[:1])" in judge(wrong).reason


def test_a_broken_method_that_the_stages_need_is_a_mismatch():
    stock, _, judge = SUBJECTS["MixedFPCA"]
    result = judge(overriding(stock, "predict_visits", lambda rows, X: rows["fit"]))
    assert result.verdict == MISMATCH and "fitted (it is missing)" in result.reason


def test_an_attribute_of_a_subclass_is_no_doubt():
    class Timed(PACE):
        def fit(self, X, y=None):
            self.started_ = time.perf_counter()
            return super().fit(X, y)

    result = SUBJECTS["PACE"][2](Timed(n_grid=21).fit(X))
    assert not result.doubts and "started_" in result.uncompared


@pytest.mark.r("fdapace", "MASS")
def test_right_estimators_with_rare_settings_pass_without_a_doubt():
    drawn = clone(BAGGED).set_params(random_state=np.random.default_rng(1)).fit(X, Y)
    assert not assert_parity(drawn, X, Y).doubts
    assert not assert_parity(PACE(n_grid=21, out_of_range="error", out_percent=(0.1, 0.9)), X).doubts
    with pytest.raises(ValueError, match="R has no original of a GaussianNB"):
        compare(FPCClassifier(GaussianNB()), X, Y)


@pytest.mark.r("fdapace", "MASS")
def test_a_single_classifier_of_a_cohort_passes_without_a_doubt():
    cohort, outcome = SUBJECTS["FPCRegressor of a cohort"][1]
    y = np.asarray(outcome) > np.median(outcome)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # these few subjects give rough fits
        assert not assert_parity(FPCClassifier(pace=PACE(n_grid=21)).fit(cohort, y), cohort, y).doubts
