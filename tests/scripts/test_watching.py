"""Live scripts: no call is missed, the script runs as it would, and what cannot be verified is no pass."""

import subprocess
from pathlib import Path

import pytest

from pyfdagg.bridge.installation import find_rscript

pytestmark = pytest.mark.r("arm")

TRAPS = """suppressMessages(library(arm))
source("helper.R")
set.seed(1)
fit <- function(data) {
  note <- "in a function"
  bayesglm(am ~ wt, binomial, data, prior.df = 7)
}
model <- fit(mtcars); coefplot(model); display(model)
rm(list = setdiff(ls(), c("helper", "model")))
for (i in 1:2) {
  k <- i + 1
  alias <- do.call(arm::bayesglm, list(mpg ~ poly(wt, k), data = mtcars))
}
forked <- parallel::mclapply(1:2, function(i) bayesglm(vs ~ hp, binomial, mtcars), mc.cores = 2)
errors <- se.coef(helper())
draws <- sim(model, 3)
new <- predict(model, mtcars[1:3, ], type = "response", se.fit = TRUE)
try(bayesglm(I(-am) ~ wt, poisson, mtcars), silent = TRUE)
square <- function(x) x^2
weighted <- bayesglm(mtcars$mpg ~ square(mtcars$wt), weights = runif(32), scaled = FALSE)
for (i in 1:300) invlogit(i)
cat(deparse(model$call), runif(1), sys.nframe(), commandArgs(TRUE), draws@coef[1], coef(weighted), "\\n")
closeAllConnections()
quit()
"""
HELPER = "helper <- function() {\n  arm::bayesglm(carb ~ wt, poisson, mtcars)\n}\n"


def test_every_call_counts_with_its_place_and_the_script_runs_as_it_would(verify):
    report = verify("traps.R", "--argument=given", traps_R=TRAPS, helper_R=HELPER)
    places = [each["name"].split(" (")[0] + each["name"].partition(",")[2][:-1] for each in report.comparisons]
    assert places == [
        "bayesglm traps.R:6, from line 8",
        *["bayesglm traps.R:12"] * 2,
        *["bayesglm traps.R:14"] * 2,
        "bayesglm helper.R:2, from line 15",
        *("se.coef traps.R:15", "sim traps.R:16", "predict traps.R:17", "bayesglm traps.R:18", "bayesglm traps.R:20"),
    ]
    assert report.status == 0 and report.comparisons[-2]["verdict"] == "both refuse"
    assert "invlogit, plain arithmetic: 300 times" in report.said and "coefplot, a plot: once" in report.said
    assert '"am ~ wt", given["data"], family="binomial", prior_df=7' in report.comparisons[0]["code"]
    alone = subprocess.run([find_rscript(), "traps.R", "given"], capture_output=True, text=True, check=True).stdout
    assert (report.folder / "r_output.txt").read_text() == alone
    for each in report.comparisons[:-2] + report.comparisons[-1:]:
        exec(each["code"], {})
    again = verify("traps.R", "--argument=given", "--source=recorded")
    assert [each["verdict"] for each in again.comparisons] == [each["verdict"] for each in report.comparisons]


FAULTS = """stock <- arm::bayesglm.fit
assignInNamespace("bayesglm.fit", function(..., prior.df) stock(..., prior.df = 5), "arm")
cluster <- parallel::makeCluster(1)
right <- parallel::parLapply(cluster, 1, function(i) arm::bayesglm(am ~ hp, binomial, mtcars))
parallel::stopCluster(cluster)
wrong <- arm::bayesglm(am ~ wt, binomial, mtcars)
draws <- arm::sim(lm(mpg ~ wt, mtcars))
spread <- arm:::sigma.hat.lm(lm(mpg ~ wt, mtcars))
summary(no.such.table)
"""


def test_what_is_wrong_lacking_or_stopped_is_no_pass(verify):
    report = verify("faults.R", faults_R=FAULTS)
    assert report.status == 1 and "The R script stopped: Error" in report.said and "no.such.table" in report.said
    assert report["bayesglm (call 1, faults.R:4)"]["verdict"] == "match"
    assert (
        report["bayesglm (call 2,"]["verdict"] == "mismatch"
        and "from the arguments" in report["bayesglm (call 2,"]["reason"]
    )
    assert report["sim"]["verdict"] == report["sigma.hat.lm"]["verdict"] == "not run"


def test_a_function_that_we_lack_fails_until_it_is_skipped(verify):
    script = "fit <- arm::bayesglm(am ~ wt, binomial, mtcars)\nscaled <- arm::standardize(lm(mpg ~ wt, mtcars))\n"
    assert "--skip standardize" in verify("lacks.R", lacks_R=script).said
    assert verify("lacks.R", "--source=recorded", "--allow-unjudged").status == 1
    skipped = verify("lacks.R", "--source=recorded", "--skip=standardize")
    assert skipped.status == 0 and "Skipped on request: standardize." in skipped.said
    assert verify("lacks.R", "--source=recorded", "--skip=standardize", "--skip=bayesglm").status == 1


@pytest.mark.parametrize(
    ("script", "said"),
    [
        ("x <- 1", "no call that pyfdagg judges"),
        ("quit(status = 3)", "with the status 3"),
        ("x <- (", "unexpected end of input"),
        ("options(error = function() NULL)\nstop('Halfway.')\nx <- 1", "Halfway"),
        ("tools::pskill(Sys.getpid(), tools::SIGKILL)", "stopped"),
    ],
)
def test_a_run_without_a_result_is_no_pass(verify, script, said):
    report = verify("a.R", a_R=script)
    assert report.status == 1 and said in report.said


PORT = """
import numpy as np

def ginv(X, tol=1e-8):
    return np.linalg.pinv(np.asarray(X, float), tol)

def spread(values, na_rm=False):
    return (np.nanstd if na_rm else np.std)(values, ddof=1)

def biased(values, na_rm=False):
    return np.nanstd(values)

def draw(n, random_state):
    return random_state.rnorm(int(n))
"""


def test_a_users_port_gets_the_calls_of_a_script(verify):
    script = "set.seed(1)\nx <- c(rnorm(5), NA)\nsd(x, na.rm = TRUE)\nsapply(list(1:3), sd)\n"
    report = verify(
        "a.R", "--watch=stats::sd=own_port:spread", "--watch=stats::rnorm=own_port:draw", a_R=script, own_port_py=PORT
    )
    assert report.status == 0 and [each["verdict"] for each in report.comparisons] == ["match"] * 3
    assert 'spread(given["x"], True)' in report["sd (call 2,"]["code"]
    wrong = verify(
        "a.R", "--watch=stats::sd=own_port:biased", "--watch=stats::rnorm=own_port:draw", "--source=recorded"
    )
    assert wrong.status == 1 and "sqrt((n-1)/n)" in wrong["sd (call 3,"]["reason"]
    assert "could not be watched" in verify("a.R", "--watch=stats::sdd=own_port:spread").said
    assert verify("a.R", "--watch=stats::sd=own_port:absent").status == 2


def test_a_users_port_gets_the_calls_of_the_help_page(verify):
    port = "import numpy as np\ndef mad(x, center=None, constant=1.4826, low=False, high=False):\n"
    port += "    gaps = np.sort(np.abs(x - np.median(x)))\n    middle = gaps[(len(x) - 1) // 2], gaps[len(x) // 2]\n"
    port += "    return constant * (middle[0] if low else middle[1] if high else np.mean(middle))\n"
    report = verify("--watch=stats::mad=of_examples:mad", "--examples", of_examples_py=port)
    assert report.status == 0 and len(report.comparisons) >= 5
    assert report.comparisons[0]["name"] == "mad (call 1, a help example, from line 2)"


@pytest.mark.r("fdapace", "EMCluster")
def test_every_port_of_fdapace_is_judged_in_a_script(verify):
    from pyfdagg.parity.scripts.calls.catalogue import JUDGED

    report = verify("ports.R", ports_R=Path(__file__).with_name("ports.R").read_text())
    called = {each["name"].split(" ")[0] for each in report.comparisons}
    assert called == {name.removeprefix("fdapace::").split(".")[0] for name in JUDGED if name.startswith("fdapace")}
    assert [each["verdict"] for each in report.comparisons[:-1]] == ["match"] * (len(report.comparisons) - 1)
    assert "is not what FPCA gives" in report.comparisons[-1]["reason"]
    assert "another generator" in report.said


@pytest.mark.r("fdapace")
def test_a_cut_grid_keeps_its_end_bin_and_tells_of_an_emptied_curve(verify):
    script = """set.seed(3)
    Lt <- lapply(1:30, function(i) sort(runif(8, 0, 10)))
    Ly <- lapply(Lt, function(t) rnorm(1) * sin(t / 2) + rnorm(1) + t / 5 + rnorm(8, sd = 0.3))
    fit <- fdapace::FPCA(Ly, Lt, list(numBins = 15, outPercent = c(0.15, 1), userBwMu = 2, userBwCov = 2))
    Lt[[1]] <- Lt[[1]] / 20
    emptied <- fdapace::FPCA(Ly, Lt, list(outPercent = c(0.15, 1), userBwMu = 2, userBwCov = 2))"""
    binned, emptied = verify("bins.R", bins_R=script).comparisons
    assert (binned["verdict"], binned["reason"]) == ("match", "")
    assert emptied["verdict"] == "match" and "R's scores are NA for a curve with no time" in emptied["reason"]


@pytest.mark.r("fdapace")
def test_a_second_run_leaves_the_files_of_the_first(verify, years):
    with open("years.R", "a") as script:
        script.write('save.image("all.RData")\ndir.create("copies")\nfile.copy("people.csv", "copies", TRUE)\n')
    first = verify("years.R", "years.py", "--once")
    assert first.status == 1 and first["people"]["verdict"] == "unjudged"
    written = Path("people.csv").read_bytes()
    assert verify("years.R", "years.py").status == 0 and Path("people.csv").read_bytes() == written
    assert Path("copies/people.csv").read_bytes() == written
    assert verify("all.RData", "years.py")["people"]["verdict"] == "unjudged"


@pytest.mark.r("arm")
def test_what_is_read_from_a_bayesglm_is_judged_or_listed_with_the_reason(verify):
    script = """fit <- arm::bayesglm(am ~ wt * hp + qsec, binomial, mtcars)
    logLik(fit); BIC(fit); model.matrix(fit)
    stopifnot(identical(rownames(BIC(fit, other <- glm(am ~ 1, binomial, mtcars)))[1], "fit"))
    fit$aic <- 1
    logLik(fit)"""
    report = verify("fit.R", fit_R=script)
    found = [(each["name"].split(" ")[0], each["verdict"]) for each in report.comparisons]
    assert {("logLik", "match"), ("BIC", "match"), ("model.matrix", "match")} <= set(found)
    assert "does not take BIC's further arguments" in report.said and ("logLik", "mismatch") in found


@pytest.mark.r("fdapace", "EMCluster")
def test_a_clustering_of_other_values_or_subjects_is_no_plain_match(verify):
    in_r = """write.csv(ChickWeight, "chicks.csv")
    lists <- with(ChickWeight, fdapace::MakeFPCAInputs(Chick, Time, weight))
    set.seed(1)
    right <- shifted <- fdapace::FClust(lists$Ly, lists$Lt, 2, optnsFPCA = list(methodSelectK = 1))"""
    in_python = """
import pandas as pd
from pyfdagg import PACE, FPCClusterer, fpca_inputs
d = pd.read_csv("chicks.csv")
def fit(X):
    return FPCClusterer(2, pace=PACE(n_components=1), random_state=1).fit(X)
lists = fpca_inputs(d.Chick, d.Time, d.weight)
right, shifted = fit(lists), fit(fpca_inputs(d.Chick, d.Time, d.weight + 100))
"""
    report = verify("a.R", "a.py", a_R=in_r, a_py=in_python)
    assert [report[name]["verdict"] for name in ("lists", "right", "shifted")] == ["match", "match", "mismatch"]
    report = verify("a.R", "a.py", a_py=in_python.replace("(d.Chick", "(51 - d.Chick"))
    assert "The ids differ" in " ".join(report["right"]["doubts"])
