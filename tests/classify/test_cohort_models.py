"""The classifiers and the transformer, on cohorts."""

import json
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from sklearn.base import clone
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

from pyfdagg import (
    PACE,
    BaggedFPCClassifier,
    Cohort,
    CohortFPCA,
    Curves,
    FPCClassifier,
    LikelihoodClassifier,
    MixedFPCA,
    bridge,
    load,
    save,
)
from pyfdagg.classify.learners.registry import CLASSIFIERS
from pyfdagg.datasets import load_pbc, load_pbc_cohort, make_scenario
from pyfdagg.errors import DataWarning, FitWarning, OutlierWarning, PyfdaggWarning
from pyfdagg.testing import compare
from tests.support import assert_agrees, transformed

DATA = Path(__file__).parents[1] / "data"
EVERYTHING, Y = load_pbc_cohort()
X = EVERYTHING.select(["log_bilirubin", "protime", "age", "sex"])
TABLE = X.to_long()
MODELS = [
    FPCClassifier("logit"),
    FPCClassifier("qda", select=False, pace={"protime": MixedFPCA()}),
    *(BaggedFPCClassifier(name, n_estimators=3, tune=False, random_state=0) for name in CLASSIFIERS),
    LikelihoodClassifier(n_sweeps=9),
]
EACH_MODEL = pytest.mark.parametrize("model", MODELS, ids=lambda model: " ".join(str(model).split())[:45])


def changed(**columns):
    return Cohort.from_long(TABLE.assign(**columns), values=X.markers, covariates=["age", "sex"])


def without(name, subjects):
    return changed(**{name: TABLE[name].mask(TABLE["id"].isin(X.ids[subjects]))})


@pytest.mark.parametrize("model", [MODELS[0], *MODELS[2:]], ids=lambda model: " ".join(str(model).split())[:45])
def test_one_marker_gives_exactly_the_result_of_curves(model):
    curves, lone = load_pbc()[0], X.select("log_bilirubin")
    by_curves, by_cohort = clone(model).fit(curves, Y), clone(model).fit(lone, Y)
    expected = by_curves.predict_proba(curves)
    for fitted, new in ((by_cohort, lone), (by_cohort, curves), (by_curves, lone)):
        assert np.array_equal(fitted.predict_proba(new), expected)
    lacking = by_cohort.predict_proba(without("log_bilirubin", slice(2)).select("log_bilirubin"))
    np.testing.assert_allclose(lacking[2:], expected[2:], rtol=1e-9)
    assert (lacking[0] == lacking[1]).all() and lacking[0].sum() == pytest.approx(1)


@EACH_MODEL
def test_no_unit_matters_and_a_saved_model_is_the_same(model, tmp_path):
    other = changed(
        log_bilirubin=TABLE["log_bilirubin"] * 1e-5, protime=1e4 * TABLE["protime"] + 7, age=TABLE["age"] * 365
    )
    fitted = clone(model).fit(X, Y)
    expected = fitted.predict_proba(X)
    np.testing.assert_allclose(clone(model).fit(other, Y).predict_proba(other), expected, atol=1e-6)
    save(fitted, tmp_path / "model")
    assert np.array_equal(load(tmp_path / "model").predict_proba(X.select(X.names[::-1])), expected)


@pytest.mark.parametrize(
    "settings", [{"sigma2": 0.1}, {"rho": 0.2, "bw_cov": 1}, {"mean": ([0, 3], [0.2, 0.6]), "sigma2": 0.1}]
)
def test_settings_and_fits_are_in_the_markers_own_unit(settings):
    ours = FPCClassifier(pace={"log_bilirubin": PACE(**settings)}).fit(X, Y).pace_["log_bilirubin"]
    alone = PACE(**settings).fit(X.curves("log_bilirubin"))
    for name in ("mean_", "covariance_", "eigenvalues_", "sigma2_"):
        assert_agrees(name, getattr(ours, name), getattr(alone, name))
    assert_agrees("fitted", ours.reconstruct().upper, alone.reconstruct().upper)


def test_noise_markers_cost_little_and_would_cost_much_without_selection():
    errors, rng = [], np.random.default_rng(0)
    for seed in range(3):
        curves, y = make_scenario(5, 400, seed)
        markers = {"real": curves}
        for k in range(8):
            noise = make_scenario(5, 400, rng)[0][rng.permutation(400)]
            markers[f"noise{k}"] = Curves(noise.times, noise.values, noise.offsets, curves.ids)
        cohort, row = Cohort.from_curves(markers), []
        for data, select in ((curves, True), (cohort, True), (cohort, False)):
            model = BaggedFPCClassifier(n_estimators=15, select=select, random_state=0).fit(data[:80], y[:80])
            row.append(1 - model.score(data[80:], y[80:]))
        errors.append(row)
    alone, selected, unselected = np.mean(errors, axis=0)
    assert selected < alone + 0.01 and unselected > alone + 0.04


@pytest.mark.parametrize(
    "model", [BaggedFPCClassifier(n_estimators=10, random_state=0), LikelihoodClassifier(n_sweeps=15)]
)
def test_more_markers_and_age_beat_bilirubin(model):
    alone, together = (
        cross_val_score(model, data, Y, cv=3, scoring="roc_auc").mean() for data in (X.select("log_bilirubin"), X)
    )
    assert together > alone + 0.04 and model.fit(X, Y).inclusion_["age"] > 0.8


def test_what_is_missing_counts_as_the_training_average():
    gappy = without("age", slice(5))
    with pytest.warns(PyfdaggWarning, match="Of 245 subjects, 5 lack age"):
        fitted = CohortFPCA().set_output(transform="pandas").fit(gappy)
    assert fitted.missing_counts_ == {"log_bilirubin": 0, "protime": 0, "age": 5, "sex": 0}
    ages, found = X.covariates["age"].to_numpy(), fitted.transform(gappy)
    assert_agrees("age", found["age"], np.r_[[0] * 5, (ages[5:] - ages[5:].mean()) / ages[5:].std()])
    assert fitted.transform(without("sex", [0]))["sex_m"][0] == pytest.approx(found["sex_m"].mean())
    scores = fitted.transform(without("protime", [1])).filter(like="protime").to_numpy()
    alone = PACE(new_times="exact").fit(X.curves("protime")).transform(X.curves("protime"))
    assert not scores[1].any() and np.array_equal(scores[2:], alone[2:])


def test_a_marker_that_few_have_is_left_out_of_some_resamples():
    rare = without("protime", slice(2, None))
    with pytest.warns(PyfdaggWarning, match=r"protime: It is left out of \d+ of 30"):
        model = BaggedFPCClassifier(n_estimators=30, random_state=0).fit(rare, Y)
    assert 0 < model.resample_counts_["failed_marker"] == (model.n_components_[:, 1] == 0).sum() < 30
    assert model.oob_error_ < 0.33 and model.missing_counts_["protime"] == 243


@pytest.mark.parametrize("model", [FPCClassifier(), BaggedFPCClassifier(n_estimators=3), CohortFPCA()])
def test_a_marker_that_cannot_be_fitted_is_named(model):
    with pytest.raises(ValueError, match=r"^protime: Every curve has one observation"):
        model.fit(changed(protime=TABLE["protime"].where(TABLE["time"] == 0)), Y)
    with pytest.raises(ValueError, match="No training subject has 'protime'"):
        model.fit(changed(protime=np.nan), Y)


@pytest.mark.parametrize(
    ("new", "message"),
    [
        (X.select(X.markers), "needs 'age', 'sex'"),
        (EVERYTHING, "was not fitted to 'albumin'"),
        (X.curves("protime"), "needs one to predict"),
        (changed(sex=TABLE["sex"].astype(str).str.upper()), "Subject 2 has sex 'F', a level that the model does not"),
        (changed(sex=1), "holds numbers, but had the levels"),
        (changed(age="old"), "was a number in training"),
    ],
)
def test_new_subjects_must_bring_the_same(new, message):
    with pytest.raises(ValueError, match=message):
        FPCClassifier().fit(X, Y).predict(new)


def test_a_model_of_curves_refuses_a_cohort_even_after_one():
    model = FPCClassifier().fit(X, Y).fit(X.curves("protime"), Y)
    assert not hasattr(model, "inclusion_")
    with pytest.raises(ValueError, match="curves of one marker"):
        model.predict(X)


def test_each_marker_and_covariate_is_screened():
    model = FPCClassifier().fit(X, Y)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        model.predict(X)
    for columns, message in (
        ({"protime": TABLE["protime"] / 12}, "protime: The values do not resemble"),
        ({"age": TABLE["age"] * 12}, "'age' is unusually high"),
        ({"age": TABLE["age"].mask(TABLE["id"] == 2, 999)}, "'age' is implausible for the subjects 2"),
    ):
        with pytest.warns(DataWarning, match=message):
            model.predict(new := changed(**columns))
    assert np.flatnonzero(model.implausible(new)).tolist() == [0]
    with pytest.warns(OutlierWarning, match="age: 1 value is far"):
        model.fit(new, Y)
    women = X.covariates["sex"].to_numpy() == "f"
    with pytest.warns(DataWarning, match="No training subject had sex 'm'"):
        model.fit(X[women], Y[women]).predict(X)


def test_scikit_learn_searches_each_markers_settings():
    grid = {"pace__protime__n_components": [1, 2], "pace__n_grid": [21], "select": [False]}
    best = GridSearchCV(make_pipeline(FPCClassifier()), {f"fpcclassifier__{k}": v for k, v in grid.items()}, cv=3)
    paces = best.fit(X, Y).best_estimator_[0].pace_
    assert paces["protime"].n_components_ == best.best_params_["fpcclassifier__pace__protime__n_components"]
    assert [(len(pace.grid_), pace.new_times) for pace in paces.values()] == [(21, "exact")] * 2
    assert paces["log_bilirubin"].n_components is None
    pipeline = make_pipeline(CohortFPCA(MixedFPCA()), StandardScaler(), LogisticRegression())
    assert cross_val_score(pipeline, X, Y, cv=3, scoring="roc_auc").mean() > 0.75
    with pytest.raises(ValueError, match="Unknown marker in pace 'protim'. Did you mean 'protime'"):
        FPCClassifier().set_params(pace__protim=PACE()).fit(X, Y)


def test_labels_that_are_indexed_in_another_order_are_noticed():
    labels = pd.Series(Y, pd.Index(X.ids.tolist(), name="id"))
    with pytest.warns(DataWarning, match="matched by position"):
        FPCClassifier().fit(X, labels[::-1])
    with warnings.catch_warnings():
        warnings.filterwarnings("error", "Labels are matched")
        for fine in (labels, labels.reset_index(drop=True)):
            assert (
                cross_val_score(FPCClassifier(), X.select(["protime", "sex"]), fine, cv=2, error_score="raise").min()
                > 0.6
            )


def test_only_the_papers_calibration_reverses_a_ranking():
    twice, y = X[np.repeat(np.arange(20), 2)], np.arange(40) % 2  # each left-out subject's twin has the other label
    with pytest.warns(FitWarning, match="reverses their order"):
        papers = BaggedFPCClassifier(n_estimators=20, monotone=False, random_state=0).fit(twice, y)
    with pytest.warns(FitWarning, match="stay near the classes' shares"):
        ours = BaggedFPCClassifier(n_estimators=20, random_state=0).fit(twice, y)
    plain = BaggedFPCClassifier(n_estimators=20, aggregation="mean", random_state=0).fit(twice, y)
    mean, kept, reversed_ = (model.predict_proba(X[20:50])[:, 1] for model in (plain, ours, papers))
    assert list(kept.argsort()) == list(mean.argsort()) == list((-reversed_).argsort())
    assert np.abs(kept - 0.5).max() < 0.01


def test_cores_change_nothing():
    each = [BaggedFPCClassifier(n_estimators=4, n_jobs=jobs, random_state=0).fit(X, Y) for jobs in (1, 2)]
    assert np.array_equal(*(model.predict_proba(X) for model in each))


@pytest.mark.parametrize("path", sorted(DATA.glob("models_v4/*.pyfdagg")), ids=lambda path: path.stem)
def test_files_of_format_4_open_whole(path):
    """These files are never regenerated: every later release must read them."""
    model, expected = load(path), json.loads(path.with_name("expected.json").read_text())
    found = model.transform(X[:4]) if isinstance(model, CohortFPCA) else model.predict_proba(X[:4])
    assert_agrees(path.stem, found, expected[path.stem])
    assert model.implausible(X.mapped(lambda curves: transformed(curves, scale=100))).all()


@pytest.mark.r("fdapace", "arm", "MASS", "e1071")
@pytest.mark.parametrize("name", ["FPCClassifier", "BaggedFPCClassifier"])
def test_the_twin_in_r_and_a_users_comparison(name):
    small, y = without("protime", slice(None, None, 7))[:70], Y[:70]
    settings = {"log_bilirubin": {"sigma2": 0.1, "mean": ([0, 3], [0.2, 0.6])}, "*": {"bw_mean": "cv", "n_grid": 21}}
    bagging = {"n_estimators": 3} if name.startswith("Bagged") else {}
    ours, theirs = (
        kind(
            "naive_bayes",
            pace={k: pace(**own, new_times="exact") for k, own in settings.items()},
            random_state=1,
            **bagging,
        )
        for kind, pace in (
            ({"FPCClassifier": FPCClassifier, "BaggedFPCClassifier": BaggedFPCClassifier}[name], PACE),
            (getattr(bridge, name), bridge.PACE.with_exact_interpolation),
        )
    )
    assert compare(ours, small, y, source="live").verdict == "match"
    assert_agrees("scores", ours.fit(small, y).predict_proba(small), theirs.fit(small, y).predict_proba(small))
    pd.testing.assert_series_equal(pd.Series(ours.inclusion_), pd.Series(theirs.inclusion_))
