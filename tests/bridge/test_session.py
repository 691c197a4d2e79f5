import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import pyfdagg
from pyfdagg import bridge
from pyfdagg.bridge.doctor import diagnose, rpy2_requirement
from pyfdagg.errors import RCrashError, RError, RTimeoutError, RUnavailableError, RWarning
from tests.support import assert_agrees, without_r

live = pytest.mark.r


@live
def test_values_make_the_round_trip():
    text = '"); stop("injected \\ é\n'
    sent = {
        "x": np.array([0.1, np.nan, -np.inf, 5e-324]),
        "m": np.arange(6.0).reshape(2, 3),
        "big": 30123456789,
        "s": text,
        "n": None,
    }
    np.testing.assert_equal(bridge.call("identity", sent), sent)
    table = pd.DataFrame({"g": pd.Categorical(["b", None], ["b", "a"]), "flag": [True, False], "x": [1.5, 2]})
    pd.testing.assert_frame_equal(bridge.call("identity", table), table, check_categorical=False)
    assert bridge.call("function(x) is.null(dim(x))", np.ones(3))
    np.testing.assert_equal(bridge.call("function() c(1L, NA)"), [1, np.nan])


@live
def test_warnings_and_errors_become_pythons():
    with pytest.warns(RWarning, match="careful"):
        assert bridge.call('function() { cat("noise\\n"); warning("careful"); 1 }') == 1
    with pytest.raises(RError, match="no good"):
        bridge.call('function() stop("no good")')
    with pytest.raises(RUnavailableError, match="doctor"):
        bridge.call("absentpackage::f")


@live
def test_a_crash_or_a_hang_is_an_exception_and_the_session_recovers():
    with bridge.RSession(timeout=2) as session:
        with pytest.raises(RCrashError):
            session.call("function() tools::pskill(Sys.getpid(), tools::SIGKILL)")
        worker = session.call("Sys.getpid")
        with pytest.raises(RTimeoutError):
            session.call("function() repeat {}")
        with pytest.raises(ProcessLookupError):
            os.kill(worker, 0)
        assert session.call("sum", [1, 2]) == 3


@live
def test_threads_share_a_session():
    assert list(ThreadPoolExecutor(4).map(lambda k: bridge.call("sqrt", k * k), range(12))) == list(range(12))


@live
def test_a_plain_script_needs_no_main_guard_and_never_imports_rpy2(tmp_path):
    (tmp_path / "script.py").write_text(
        "import sys\nfrom pyfdagg import bridge\nprint(bridge.call('sum', 1, 2), 'rpy2' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, tmp_path / "script.py"], text=True) == "3.0 False\n"


def test_without_r_the_error_and_the_doctor_say_what_to_do(monkeypatch):
    without_r(monkeypatch)
    with pytest.raises(RUnavailableError, match="R is not installed"):
        bridge.RSession().call("sum")
    findings = {finding.part: finding for finding in diagnose()}
    assert (
        all(f.remedy and not f.works for f in findings.values())
        and 'install.packages("fdapace"' in findings["fdapace"].remedy
    )
    assert (rpy2_requirement("4.2.2"), rpy2_requirement("4.5.0")) == ("rpy2==3.5.17", "rpy2>=3.6")


@live("arm")
@pytest.mark.filterwarnings("error::pyfdagg.errors.RWarning")
def test_the_bayesglm_twin():
    rng = np.random.default_rng(0)
    data = pd.DataFrame({"x y": rng.normal(size=30), "g": list("abc") * 10, "y": rng.integers(0, 2, 30)}, range(5, 35))
    ours, theirs = (side.bayesglm("y ~ `x y` + g", data, "binomial", prior_df=3) for side in (pyfdagg, bridge))
    pd.testing.assert_series_equal(ours.bse, theirs.bse)
    pd.testing.assert_series_equal(ours.fittedvalues, theirs.fittedvalues)
    pd.testing.assert_frame_equal(ours.predict(data[:3], "link", True), theirs.predict(data[:3], "link", True))
    assert theirs.sim(4, seed=1).coef.shape == ours.sim(4, seed=1).coef.shape and "Coefficients" in theirs.summary()


@live("MASS")
def test_classify():
    x, y = np.c_[[0.0, 1, 2, 5, 6, 7]], list("aaabbb")
    assert_agrees("probabilities", bridge.classify("lda", x, y, [[3.5]]), [[0.5, 0.5]])


@live("fdapace", "arm", "MASS")
def test_the_pace_and_classifier_twins(scenario):
    X, y, new, _ = scenario
    X, y = X[:30], y[:30]
    ours, theirs = pyfdagg.PACE(n_components=1).fit(X), bridge.PACE.with_exact_interpolation(n_components=1).fit(X)
    for name in ("grid", "mean", "covariance", "eigenvalues", "eigenfunctions", "scores", "score_covariances"):
        assert np.shape(getattr(theirs, f"{name}_")) == np.shape(getattr(ours, f"{name}_"))
        assert_agrees(name, getattr(ours, f"{name}_"), getattr(theirs, f"{name}_"))
    assert_agrees("scores", ours.transform(X[:3]), theirs.transform(X[:3]))
    assert_agrees("fitted", ours.reconstruct().upper, theirs.reconstruct().upper)
    exact = bridge.PACE.with_exact_interpolation(new_times="exact")
    for name, params in (("FPCClassifier", {}), ("BaggedFPCClassifier", {"n_estimators": 4, "random_state": 1})):
        found = getattr(bridge, name)(pace=exact, **params).fit(X, y).predict_proba(new)
        assert_agrees("scores", getattr(pyfdagg, name)(**params).fit(X, y).predict_proba(new), found)


@pytest.mark.parametrize("name", ["FPCClassifier", "BaggedFPCClassifier"])
def test_the_classifier_twins_ask_for_the_pipeline(name, scenario, monkeypatch):
    """What they send is checked without fdapace, which the test above needs."""
    X, y, _, _ = scenario
    asked = []

    def run(request):
        asked.append(dict(request.given))
        return {"state": None, "n_components": [2]}

    monkeypatch.setattr("pyfdagg.bridge.classifiers.run", run)
    twin = getattr(bridge, name)
    twin(pace=bridge.PACE.with_exact_interpolation(fve=0.9)).fit(X, y)
    assert asked[0]["options"] == {"methodXi": "CE", "FVEthreshold": 0.9}
    assert asked[0]["exact"] and asked[0]["new_times"] == "fdapace" and asked[0]["curves"] is X
    with pytest.raises(ValueError, match="must be a PACE, not a MixedFPCA"):
        twin(pace=pyfdagg.MixedFPCA()).fit(X, y)
