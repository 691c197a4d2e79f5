"""fdapace's functions beyond FPCA as a user meets them: through `assert_parity`, and as twins in the bridge."""

import pickle

import numpy as np
import pytest
from sklearn.base import clone

import pyfdagg
from pyfdagg import PACE, Cohort, Curves, FPCCurveRegressor, FPCRegressor, bridge
from pyfdagg.datasets import load_growth
from pyfdagg.parity.cases import stored_cases
from pyfdagg.parity.members.inspection import stages_of
from pyfdagg.parity.reference import Reference
from pyfdagg.parity.verdicts import KNOWN, MATCH, MISMATCH, NOT_RUN
from pyfdagg.testing import assert_parity, compare
from tests.support import assert_agrees

CASES = {case.name: case for case in stored_cases()}
X, Y = (CASES["FCReg: along the diagonal"].inputs["arguments"][name] for name in "XY")
X = X.as_curves()
Z, SMALL = np.sin(np.arange(len(X))), {"n_grid": 15}
COHORT = Cohort.from_curves({"x": X}, {"z": Z, "arm": np.resize(["a", "b", "c"], len(X))})
HEIGHTS = load_growth()[0][:12]
FUNCTIONS = {
    "smooth_curve": ((X.times, X.values, 1.0), {"at": [4.5], "derivative": 1}),
    "smooth_surface": ((X.times, X.times[::-1], X.values, (2, 3)), {"at": [[3, 4]], "kernel": "gauss"}),
    "convert_support": (([0, 1, 3], [0.5, 2]), {"functions": np.eye(3)}),
    "mean_curve": ((X, PACE(bw_mean="cv", random_state=3)), {}),
    "covariance_surface": ((X, PACE(**SMALL)), {}),
    "mean_interval": ((X, 0.9, 20), {"random_state": 2}),
    "cross_covariance": ((X, Y, 2.0), {"x_mean": PACE().fit(X), "remove_diagonal": True}),
    "scalar_cross_covariance": ((HEIGHTS, Z[:12]), {"smoother": None}),
    "cross_correlation": (([1.0, 2.0], np.diag([4.0, 9.0]), 2.0), {}),
    "concurrent_regression": ((COHORT, Y), {"bw_cov": 2.5, "grid": [2, 5, 8]}),
}
METHODS = {
    "predict_curves": ((X[:3], 1), {"sigma2": 0.7}),
    "fitted_curves": ((X[:3], 2), {"derivative": 1}),
    "select_components": (("bic",), {}),
    "derivatives": ((), {"method": "fpc1", "bandwidth": 2}),
}
live = pytest.mark.r("fdapace")


def assert_alike(ours, theirs):
    assert type(ours) is type(theirs)
    ours, theirs = stages_of(ours), stages_of(theirs)
    assert {name: part.shape for name, part in ours.items()} == {name: part.shape for name, part in theirs.items()}
    for name, part in ours.items():
        assert_agrees("scores", part, theirs[name])


@live
@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function(name):
    args, kwargs = FUNCTIONS[name]
    assert_alike(getattr(pyfdagg, name)(*args, **kwargs), getattr(bridge, name)(*args, **kwargs))
    assert assert_parity(getattr(pyfdagg, name), *args, **kwargs).checks


@live
@pytest.mark.parametrize("name", METHODS)
def test_a_method(name):
    args, kwargs = METHODS[name]
    training = {} if "curves" in name else {"X": X}
    fits = (PACE(**SMALL).fit(X), bridge.PACE.with_exact_interpolation(**SMALL).fit(X))
    assert_alike(*(getattr(fit, name)(*args, **kwargs, **training) for fit in fits))
    assert assert_parity(getattr(PACE(**SMALL), name), X, *args, **kwargs).checks


@live
@pytest.mark.parametrize(("name", "y"), [("FPCRegressor", np.cos(np.arange(len(X)))), ("FPCCurveRegressor", Y)])
@pytest.mark.parametrize("subjects", [X, COHORT], ids=["curves", "cohort"])
def test_a_regressor(name, y, subjects):
    settings = {"pace": PACE(bw_mean="cv", max_components=3, **SMALL), "n_permutations": 9, "random_state": 4}
    ours, theirs = (getattr(side, name)(**settings).fit(subjects, y) for side in (pyfdagg, bridge))
    assert_alike(ours.predict(subjects[:2]), theirs.predict(subjects[:2]))
    assert_alike(ours.coef_, theirs.coef_)
    assert ours.p_value_ == theirs.p_value_ and assert_parity(ours, subjects, y).checks


class Biased(FPCRegressor):
    def predict(self, X):
        return super().predict(X) + 1e-3


class Blurred(PACE):
    def predict_curves(self, X, n_components=None, *, sigma2=None, method="conditional"):
        return super().predict_curves(X, n_components, method=method)


def test_the_users_own_estimator_is_the_one_on_trial():
    for name, stock, faulty in (
        ("FLM: permutations", FPCRegressor(PACE(**SMALL), n_permutations=50), Biased(PACE(**SMALL), n_permutations=50)),
        ("predict: K and sigma2", PACE(**SMALL), Blurred(**SMALL)),
    ):
        unit = CASES[name].unit
        cases = [type(CASES[name])(name, type(unit)(unit.arguments, unit.seed, subject)) for subject in (stock, faulty)]
        assert [case.compare(Reference("recorded")).verdict for case in cases] == [MATCH, MISMATCH]


@live
def test_an_option_that_is_not_ported_is_no_match():
    result = compare(pyfdagg.mean_interval, X, 0.9, 3, pace=PACE(mean=([-1, 11], [0, 0])))
    assert result.verdict == NOT_RUN and "given mean" in result.reason


@live
def test_points_that_cannot_be_mirrored_are_a_known_difference():
    result = compare(pyfdagg.smooth_surface, X.times, X.times**0.5, X.values, 9.0, at=[[3, 2]], mirror=True)
    assert result.verdict == KNOWN and "two grids differ" in result.reason


@live
def test_an_option_of_the_eigenvalues_does_not_stop_the_means_interval():
    result = compare(pyfdagg.mean_interval, HEIGHTS, 0.9, 5, pace=PACE(fit_eigenvalues=True))
    assert result.verdict == KNOWN and "no bearing on the mean" in result.reason


@live
@pytest.mark.filterwarnings("ignore::pyfdagg.errors.PyfdaggWarning")
def test_a_system_that_only_the_formula_finds_singular_keeps_the_scores_of_predict():
    pace = PACE.from_r_options({"error": False, "nRegGrid": 11, "FVEthreshold": 1})
    knot, seen = clone(pace).fit(X).grid_[5], np.unique(X.times)
    last = (seen[seen < knot].max() + knot) / 2  # interpolated from a training time in the next cell of the grid
    beyond = seen[-1] + 0.01  # which unchanged fdapace refuses
    new = Curves.from_lists([[last - 0.8, last - 0.4, last], [beyond]], [[1.0, 2.0, 1.5], [1.0]])
    assert compare(pace.predict_curves, X, new).verdict == KNOWN


def test_a_call_that_r_cannot_make_is_refused():
    with pytest.raises(ValueError, match="training curves only"):
        compare(PACE().reconstruct, X, Curves.from_lists([[1]], [[1]]))
    with pytest.raises(ValueError, match="must be a PACE"):
        compare(FPCCurveRegressor(pyfdagg.MixedFPCA()), X, Y)


def test_a_case_can_be_sent_to_another_process():
    case = CASES["FCReg: along the diagonal"]
    assert pickle.loads(pickle.dumps(case)).compare(Reference("recorded")).verdict in (MATCH, KNOWN)
