"""Regressions of statsmodels and of pyfdagg, paired with those in a workspace of R's."""

import pytest

from pyfdagg import bridge

pytestmark = pytest.mark.r("arm")

MODELS = """function(folder) {
  cars <- transform(mtcars, gears = factor(gear), w = carb, my.hp = hp)
  linear <- lm(mpg ~ wt * gears + log(my.hp), cars)
  weighted <- lm(mpg ~ wt, cars, weights = w)
  logistic <- glm(am ~ wt, binomial, cars)
  probit <- glm(am ~ wt, binomial("probit"), cars)
  counts <- glm(carb ~ wt, poisson, cars, offset = log(hp))
  quasi <- glm(carb ~ wt, quasipoisson, cars)
  gamma <- glm(mpg ~ wt, Gamma("log"), cars)
  trials <- glm(cbind(gear, carb) ~ wt, binomial, cars)
  bayes <- arm::bayesglm(am ~ wt + hp, binomial, cars, prior.scale = 5)
  slopes <- coef(linear)
  errors <- sqrt(diag(vcov(logistic)))
  mean.wt <- mean(cars$wt)
  both <- list(linear, weighted)
  i <- 3
  write.csv(cars, file.path(folder, "cars.csv"))
  save(list = setdiff(ls(), "folder"), file = file.path(folder, "models.RData"))
}"""
PORT = """import numpy as np, pandas as pd, statsmodels.api as sm, statsmodels.formula.api as smf
from pyfdagg import bayesglm
data, F = pd.read_csv("cars.csv", index_col=0).rename(columns={"my.hp": "my_hp"}), sm.families
linear = smf.ols("mpg ~ wt * C(gears) + np.log(my_hp)", data).fit()
weighted = sm.WLS(data.mpg.values, sm.add_constant(data.wt.values), weights=data.w.values).fit()
logistic = smf.logit("am ~ wt", data.sort_values("hp")).fit(disp=0)
probit = smf.glm("am ~ wt", data, family=F.Binomial(F.links.Probit())).fit()
counts = smf.glm("carb ~ wt", data, family=F.Poisson(), exposure=data.hp).fit()
quasi = smf.glm("carb ~ wt", data, family=F.Poisson()).fit(scale="X2")
gamma = smf.glm("mpg ~ wt", data, family=F.Gamma(F.links.Log())).fit()
trials = smf.glm("gear + carb ~ wt", data, family=F.Binomial()).fit()
bayes = bayesglm("am ~ hp + wt", data, "binomial", prior_scale=5)
slopes = linear.params
errors, both = logistic.bse, [linear, weighted]
for i, mean_wt in enumerate("abc"): pass
mean_wt = data.wt.mean()
"""


@pytest.fixture
def pair(verify, tmp_path):
    bridge.call(MODELS, str(tmp_path))
    return lambda port: verify("models.RData", "port.py", port_py=port)


def test_right_ports_match(pair):
    report = pair(PORT)
    assert report.status == 0 and list(report.verdicts().values()) == ["match"] * 14, report.said
    assert "another order" in report["logistic"]["reason"] and "i, the variable of a loop" in report.said
    assert "may follow from a glm" in report["errors"]["doubts"][0]


@pytest.mark.parametrize(
    ("old", "new", "name", "cause"),
    [
        ("np.log(my_hp)", "np.log10(my_hp)", "linear", "differ: in Python's column np.log10(my_hp)"),
        ("wt * C(gears)", "wt + C(gears)", "linear", "other terms"),
        ('my_hp)", data).fit()', 'my_hp)", data).fit(cov_type="HC3")', "linear", "cov_type is 'HC3'"),
        ('my_hp)", data)', 'my_hp)", data[1:])', "linear", "Python fits 31 rows, and R 32"),
        ("weights=data.w.values", "weights=data.w.values**2", "weighted", "Python's weights"),
        (
            "F.links.Probit()",
            "F.links.Logit()",
            "probit",
            "binomial with the logit link, and R's is binomial with the probit",
        ),
        (", exposure=data.hp", "", "counts", "Python's offset"),
        ('fit(scale="X2")', "fit()", "quasi", 'fit(scale="X2")'),
        ('logit("am ~', 'logit("vs ~', "logistic", "Python's response"),
        ("F.links.Log())).fit()", "F.links.Log())).fit(maxiter=1)", "gamma", "converged"),
        ("prior_scale=5", "prior_scale=5.01", "bayes", "For hp, prior_scale"),
        (
            'bayesglm("am ~ hp + wt", data, "binomial", prior_scale=5)',
            'smf.logit("am ~ hp + wt", data).fit()',
            "bayes",
            "Only R's",
        ),
        ("logistic.bse", "logistic.bse * 1.0008", "errors", "differ"),
        ("data.wt.mean()", "data.wt.median()", "mean.wt", "Python 3.325"),
        ("[linear, weighted]", "[linear]", "both", "1 in Python, and 2 in R"),
        ("linear.params", "linear.bse", "slopes", "differ"),
    ],
)
def test_a_mistake_is_a_mismatch_that_names_its_cause(pair, old, new, name, cause):
    assert old in PORT
    found = pair(PORT.replace(old, new))[name]
    assert found["verdict"] == "mismatch" and cause in found["reason"], found["reason"]


def test_a_fit_that_we_do_not_know_is_no_match(pair):
    port = "from sklearn.linear_model import LinearRegression\n"
    port += "weighted = LinearRegression().fit([[1, 1], [2, 4], [3, 5]], [1, 2, 4])"
    assert pair(port)["weighted"]["verdict"] == "unjudged"
