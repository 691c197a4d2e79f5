"""Where R's contr.poly splits the two values of a quadratic trend, the cause is shown and the fit is still checked."""

import json

import pytest

from pyfdagg import bayesglm, bridge
from pyfdagg.bridge import RSession
from pyfdagg.cli.main import run
from pyfdagg.parity.saved import compare_saved
from pyfdagg.testing import compare
from tests.rlang.trends import SPLIT_TRENDS

pytestmark = pytest.mark.r("arm")
FORMULA = "cbind(ncases, ncontrols) ~ agegp + tobgp + alcgp"
FIT = f"{SPLIT_TRENDS}\nfit <- arm::bayesglm({FORMULA}, binomial, esoph)\n"


def test_a_live_fit_differs_for_that_cause(monkeypatch):
    with RSession() as session:
        monkeypatch.setattr("pyfdagg.parity.reference.default_session", lambda: session)
        session.call(f"function() {{{SPLIT_TRENDS}\nNULL}}")
        result = compare(bayesglm, FORMULA, bridge.evaluate("function() esoph"), "binomial")
    assert result.verdict == "known difference" and "rounded equal entries" in result.reason, str(result)


@pytest.mark.parametrize(("factor", "verdict"), [(1, "known difference"), (1 + 1e-6, "mismatch")])
def test_a_saved_fit_is_checked_with_the_prior_that_it_had(factor, verdict, tmp_path):
    with RSession() as session:
        change = f"fit$coefficients <- {factor} * fit$coefficients"
        session.call(f"function(path) {{{FIT}{change}\nsaveRDS(fit, path)}}", str(tmp_path / "fit.rds"))
    assert compare_saved(tmp_path / "fit.rds")[0].verdict == verdict


def test_the_calls_of_a_script_are_repeated_with_that_prior(tmp_path):
    (script := tmp_path / "trends.R").write_text(f"{FIT}p <- predict(fit, esoph[1:5, ])\n")
    assert run(["verify", str(script), "--out", str(tmp_path)]) == 0
    fit, predictions = json.loads((tmp_path / "parity.json").read_text())["comparisons"]
    assert (fit["verdict"], predictions["verdict"]) == ("known difference", "match")
    assert "rounding error of R's contr.poly" in fit["code"]
