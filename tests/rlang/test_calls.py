"""Each call, typed into R as a script would have it, against its port and against `pyfdagg compare`."""

import numpy as np
import pytest

from pyfdagg import bayesglm, bridge
from pyfdagg.glm.results import RESIDUALS
from pyfdagg.parity.saved import compare_saved
from pyfdagg.parity.verdicts import KNOWN, MATCH
from pyfdagg.rlang.formula.releases import following
from pyfdagg.testing import compare
from tests.rlang.calls import CALLS
from tests.rlang.judging import live_release
from tests.rlang.trends import EQUAL_TRENDS

pytestmark = pytest.mark.r("arm", "MASS", "survival")
SCRIPT = """function(path) {{
  bayesglm <- arm::bayesglm; rescale <- arm::rescale; ns <- splines::ns; bs <- splines::bs
  contr.bayes.unordered <<- arm::contr.bayes.unordered
  {equal_trends}
  on.exit(rebind(stock))
  fit <- suppressWarnings(bayesglm({arguments}, data = {data}))
  saveRDS(fit, path)
  residuals <- lapply(c(deviance = "deviance", pearson = "pearson", working = "working", response = "response"),
                      function(type) as.numeric(residuals(fit, type)))
  c(list(params = coef(fit), bse = arm::se.coef(fit), intervals = confint.default(fit), aic = fit$aic), residuals)
}}"""


@pytest.mark.parametrize(("data", "formula", "arguments", "options"), CALLS, ids=[call[2] for call in CALLS])
def test_a_call_ports_and_its_saved_fit_is_checked(data, formula, arguments, options, tmp_path):
    script = SCRIPT.format(data=data, arguments=arguments, equal_trends=EQUAL_TRENDS)
    theirs = bridge.evaluate(script, str(tmp_path / "fit.rds"))
    table = bridge.evaluate(f"function() {data}")
    with following(live_release()) as emulation:
        fit = bayesglm(formula, table, **options)
    assert list(fit.params.index) == list(theirs["params"].index)
    found = {"params": fit.params, "bse": fit.bse, "intervals": fit.conf_int(), "aic": fit.aic}
    for name, ours in (found | {kind: fit.residuals(kind) for kind in RESIDUALS}).items():
        wanted = np.asarray(theirs[name], float)
        assert np.allclose(
            ours, wanted, rtol=1e-7, atol=1e-8 * np.nanmax(np.r_[0, abs(wanted).ravel()]), equal_nan=True
        ), name

    (saved,) = compare_saved(tmp_path / "fit.rds")
    assert (saved.verdict, saved.reason) == (MATCH, " ".join(map(str, emulation.applied))), str(saved)
    twin = compare(bayesglm, formula, table, new=table.loc[fit.fittedvalues.index[:4]], **options)
    assert twin.verdict in (MATCH, KNOWN), str(twin)
