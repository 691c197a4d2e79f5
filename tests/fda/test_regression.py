import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from sklearn.model_selection import GridSearchCV, cross_val_score

from pyfdagg import (
    PACE,
    Cohort,
    Curves,
    FPCClassifier,
    FPCCurveRegressor,
    FPCRegressor,
    MixedFPCA,
    concurrent_regression,
    load,
    read_curves,
    save,
)
from pyfdagg.datasets import load_pbc_cohort
from pyfdagg.errors import DataWarning, FitWarning, OutlierWarning
from pyfdagg.plots import plot_coefficient
from tests.support import assert_agrees, transformed

DATA = Path(__file__).parents[1] / "data"
RNG, N = np.random.default_rng(2), 300
SCORES, AGE, ARM = RNG.normal(size=(N, 2)) * [2, 1], RNG.normal(50, 10, N), RNG.choice(["a", "b"], N)


def waves(times):
    return np.sqrt(2) * np.array([np.sin(2 * np.pi * times), np.cos(2 * np.pi * times)])


def observed(shape, noise=0.2):
    times = np.sort(RNG.random((N, 8)))
    return Curves.from_wide(shape(times) + RNG.normal(0, noise, times.shape), times, np.arange(N))


def signal(times):
    return 3 + np.einsum("nk,knt->nt", SCORES, waves(times))


X, Y = observed(signal), observed(lambda t: (1 + t) * signal(t) + 0.1 * AGE[:, None])
COHORT = Cohort.from_curves({"x": X}, {"age": AGE, "arm": ARM})
OUTCOME = SCORES @ [1, -2] + 0.1 * AGE + 2 * (ARM == "b") + RNG.normal(0, 0.3, N)
TWO = PACE(n_components=2, bw_cov=0.05)


def test_the_coefficients_are_found_in_their_own_units():
    model = FPCRegressor(TWO, n_permutations=50, random_state=0).fit(COHORT, OUTCOME)
    assert np.abs(model.coef_["x"] - [1, -2] @ waves(model.grid_["x"])).mean() < 0.4
    assert model.coef_["age"] == pytest.approx(0.1, abs=0.015) and model.coef_["arm_b"] == pytest.approx(2, abs=0.3)
    assert model.p_value_ == 0 and model.score(COHORT, OUTCOME) > 0.9


@pytest.mark.parametrize("pace", [TWO, MixedFPCA()], ids=["PACE", "MixedFPCA"])
def test_the_coefficients_give_the_fitted_values(pace):
    """On a sum over the grid, in which the eigenfunctions are only nearly orthonormal."""
    model = FPCRegressor(pace).fit(X, OUTCOME)
    at_the_mean = model.intercept_ + model.pace_.mean_ @ model.coef_ * np.diff(model.grid_)[0]
    changes = np.trapezoid((model.pace_.fitted_curves() - model.pace_.mean_) * model.coef_, model.grid_)
    assert np.abs(at_the_mean + changes - model.fitted_).max() < 0.05 * OUTCOME.std()


def test_units_change_nothing():
    expected = FPCRegressor(PACE(n_components=2, new_times="exact")).fit(X, OUTCOME)
    other = transformed(X, origin=2000, unit=365, scale=1e3)
    found = FPCRegressor(PACE(n_components=2, new_times="exact")).fit(other, OUTCOME)
    assert_agrees("fitted", found.predict(other), expected.predict(X))
    assert_agrees("fitted", found.coef_ * 365e3, expected.coef_)


def test_a_search_keeps_the_default_way_of_scoring():
    search = GridSearchCV(FPCRegressor(), {"pace__n_components": [1, 2]}, cv=3).fit(COHORT, OUTCOME)
    assert search.best_params_ == {"pace__n_components": 2} and search.best_estimator_.pace.new_times == "fdapace"


def test_a_curve_on_curves():
    model = FPCCurveRegressor(TWO).fit(COHORT, Y)
    assert model.coef_["x"].shape == (51, 51) and model.coef_["age"].mean() == pytest.approx(0.1, abs=0.03)
    assert model.score(COHORT, Y) > 0.85
    assert_agrees("by id", FPCCurveRegressor(TWO).fit(COHORT, Y[::-1]).predict(COHORT), model.predict(COHORT))


def test_the_concurrent_model():
    found = concurrent_regression(COHORT, Y, 0.03, 0.04, np.linspace(0.1, 0.9, 9))
    assert np.abs(found.coef["x"] - (1 + found.grid)).mean() < 0.15 and abs(found.coef["age"].mean() - 0.1) < 0.03
    both = Cohort.from_curves({"y": Y, "x": transformed(X, scale=1e-9)}, COHORT.covariates)
    by_name = concurrent_regression(both, "y", 0.03, 0.04, found.grid)
    assert_agrees("coef", by_name.coef["x"] * 1e-9, found.coef["x"])


def test_doubts_are_told():
    with pytest.warns(FitWarning, match="no variables can have"):
        concurrent_regression(X[:12], Y[:12], 0.05, 0.05)
    with pytest.warns(FitWarning) as caught:
        concurrent_regression(X, Y, grid=[0.5, 1.5])
    assert "extrapolated" in str(caught[0].message)
    with pytest.warns(OutlierWarning, match="The outcome: .*-999"):
        FPCRegressor(TWO).fit(X, np.r_[-999, OUTCOME[1:]])


MODELS = {
    "curves": (FPCRegressor(n_permutations=5), X, OUTCOME),
    "cohort": (FPCRegressor({"x": MixedFPCA()}), COHORT, OUTCOME),
    "response": (FPCCurveRegressor(PACE(bw_mean="cv"), random_state=1), COHORT, Y),
}


@pytest.mark.parametrize("name", MODELS)
def test_it_is_saved_whole(name, tmp_path):
    model, subjects, y = MODELS[name]
    save(model.fit(subjects, y), tmp_path / "model")
    loaded = load(tmp_path / "model")
    assert (
        np.array_equal(loaded.predict(subjects), model.predict(subjects)) and vars(loaded).keys() == vars(model).keys()
    )


@pytest.mark.parametrize("path", sorted(DATA.glob("models_v5/*.pyfdagg")), ids=lambda path: path.stem)
def test_files_of_format_5_open_whole(path):
    """These files are never regenerated: every later release must read them."""
    model, expected = load(path), json.loads(path.with_name("expected.json").read_text())
    subjects = read_curves(DATA / "visits.csv").curves
    if path.stem == "cohort_regression":
        subjects = load_pbc_cohort()[0].select(["log_bilirubin", "protime", "age", "sex"])
    assert_agrees(path.stem, model.predict(subjects[:4]), expected[path.stem])


def test_plots_show_the_coefficient():
    def drawn(model, name=None):
        return plot_coefficient(model, name, Figure().subplots())

    scalar, curve = FPCRegressor(TWO).fit(COHORT, OUTCOME), FPCCurveRegressor(TWO).fit(COHORT, Y)
    assert np.array_equal(drawn(scalar).lines[-1].get_ydata(), scalar.coef_["x"])
    assert np.array_equal(drawn(curve, "age").lines[-1].get_ydata(), curve.coef_["age"])
    assert drawn(curve).get_ylabel() == "time of the response"
    concurrent = concurrent_regression(COHORT, Y)
    assert np.array_equal(drawn(concurrent, "arm_b").lines[-1].get_ydata(), concurrent.coef["arm_b"])
    with pytest.raises(ValueError, match="one number"):
        drawn(scalar, "age")


def with_covariates(**columns):
    return Cohort.from_curves({"x": X}, pd.DataFrame(columns))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: FPCRegressor().fit(X, OUTCOME[1:]), "300 subjects, but y has 299"),
        (lambda: FPCRegressor().fit(X, np.r_[np.nan, OUTCOME[1:]]), "missing .* for subject 0"),
        (lambda: FPCRegressor().fit(X, ARM), "must be numbers"),
        (lambda: FPCRegressor().fit(X, Y), "use FPCCurveRegressor"),
        (lambda: FPCCurveRegressor().fit(X, OUTCOME), "use FPCRegressor"),
        (lambda: FPCCurveRegressor().fit(X, OUTCOME.tolist()), "use FPCRegressor"),
        (lambda: FPCRegressor(n_permutations=-1).fit(X, OUTCOME), "n_permutations"),
        (lambda: FPCRegressor().fit(with_covariates(age=AGE, months=12 * AGE), OUTCOME), "'months' is constant, or"),
        (lambda: FPCRegressor().fit(with_covariates(arm=ARM, arm_b=AGE), OUTCOME), "called 'arm_b'"),
        (lambda: FPCRegressor(TWO).fit(COHORT[:5], OUTCOME[:5]).predict(X), "needs one to predict"),
        (lambda: FPCRegressor(TWO).fit(with_covariates(a=AGE, b=AGE**2)[:4], OUTCOME[:4]), "only 4 subjects"),
        (lambda: concurrent_regression(with_covariates(age=AGE, months=12 * AGE), Y), "age, months are collinear"),
        (lambda: concurrent_regression(with_covariates(dose=np.full(N, 0.1)), Y), "'dose' does not vary"),
        (lambda: concurrent_regression(X, Y, diagonal="cross"), "same visits"),
        (lambda: concurrent_regression(X, Y, diagonal="all"), "error=False"),
        (lambda: concurrent_regression(X, transformed(Y, origin=5)), "no range of time in common"),
        (lambda: concurrent_regression(COHORT, "age"), "Unknown marker"),
        (lambda: concurrent_regression(COHORT.select("x"), "x"), "nothing but the response"),
    ],
)
@pytest.mark.filterwarnings("ignore::pyfdagg.errors.PyfdaggWarning")
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_curves_without_ids_keep_their_positions_in_folds():
    model, named = FPCCurveRegressor(TWO, TWO), Curves.from_lists(*X.to_lists(), np.arange(1, N + 1))
    found = cross_val_score(model, named, Curves.from_lists(*Y.to_lists()), cv=2, error_score="raise")
    assert_agrees("scores", found, cross_val_score(model, X, Y, cv=2))


@pytest.mark.filterwarnings("ignore:A column-vector")
@pytest.mark.parametrize("form", [lambda y: y, pd.Series.to_frame, lambda y: y.rename(index=float)])
@pytest.mark.parametrize(("model", "y"), [(FPCRegressor(TWO), OUTCOME), (FPCClassifier("lda", pace=TWO), OUTCOME > 5)])
def test_an_outcome_in_another_order_is_noticed_in_fit_and_score(form, model, y):
    backwards = form(pd.Series(y, pd.Index(range(N), name="id"))[::-1])
    for method in (model.fit, model.score):
        with pytest.warns(DataWarning, match="matched by position"):
            method(X, backwards)


def test_slips_are_named():
    with pytest.warns(DataWarning, match="nothing to explain"):
        FPCRegressor(TWO).fit(X, np.ones(N))
    with pytest.raises(ValueError, match="from_r_options"):
        FPCRegressor({"userBwCov": 1}).fit(X, OUTCOME)
    with pytest.raises(ValueError, match="also the marker 'x'"):
        concurrent_regression(COHORT, X)
    with pytest.raises(ValueError, match="n_components=2"):
        PACE().fit(X).fitted_curves(2)
