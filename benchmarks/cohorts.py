"""What more markers gain on the PBC data, and what markers of pure noise cost.  make cohorts

It writes parity_reports/cohorts.md, in about twenty minutes on two cores.
"""

import datetime
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import RepeatedStratifiedKFold

from pyfdagg import BaggedFPCClassifier, Cohort, Curves, LikelihoodClassifier, __version__
from pyfdagg.datasets import load_pbc_cohort, make_scenario
from pyfdagg.report.page import Heading, Page, Table

REPORT = Path(__file__).parents[1] / "parity_reports" / "cohorts.md"
SEED, RESAMPLES = 2026, 40
FOLDS, REPEATS = 5, 6
NOISE_MARKERS, NOISE_COVARIATES, TEST_SUBJECTS, DRAWS = 8, 4, 400, 8
SCENARIOS = range(1, 10)
SETTINGS = [("lda", 40), ("lda", 100), ("lda", 200), ("qda", 100), ("likelihood", 100)]  # with the training subjects
FOUR = ["log_bilirubin", "albumin", "protime", "platelets"]


def probabilities(classifier, X, y, new, select=True):
    warnings.simplefilter("ignore")
    if classifier == "likelihood":
        return LikelihoodClassifier().fit(X, y).predict_proba(new)
    model = BaggedFPCClassifier(classifier, n_estimators=RESAMPLES, select=select, random_state=0)
    return model.fit(X, y).predict_proba(new)


def fold_auc(classifier, X, y, train, test, select):
    return roc_auc_score(y[test], probabilities(classifier, X[train], y[train], X[test], select)[:, 1])


def pbc_rows(run):
    X, y = load_pbc_cohort()
    folds = list(RepeatedStratifiedKFold(n_splits=FOLDS, n_repeats=REPEATS, random_state=SEED).split(y, y))
    choices = {"bilirubin": FOUR[:1], "four markers": FOUR, "four, age and sex": [*FOUR, "age", "sex"], "all": X.names}
    for title, names in choices.items():
        cells = []
        for classifier, select in (("lda", True), ("lda", False), ("likelihood", True)):
            areas = run(delayed(fold_auc)(classifier, X.select(names), y, *fold, select) for fold in folds)
            means = np.reshape(areas, (REPEATS, FOLDS)).mean(axis=1)
            cells.append(f"{means.mean():.3f} ({means.min():.3f} to {means.max():.3f})")
        yield title, *cells


def with_noise(scenario, n, rng):
    """The noise markers are of the same scenario, but of other subjects."""
    curves, y = make_scenario(scenario, n, rng)
    markers = {"real": curves}
    for k in range(NOISE_MARKERS):
        noise = make_scenario(scenario, n, rng)[0][rng.permutation(n)]
        markers[f"noise{k}"] = Curves(noise.times, noise.values, noise.offsets, curves.ids)
    covariates = pd.DataFrame(rng.normal(size=(n, NOISE_COVARIATES)), curves.ids.tolist())
    order = rng.permutation(n)
    return Cohort.from_curves(markers, covariates)[order], np.unique(y, return_inverse=True)[1][order]


def noise_errors(classifier, n, scenario, draw):
    X, y = with_noise(scenario, n + TEST_SUBJECTS, np.random.default_rng([SEED, n, scenario, draw]))
    ways = {"alone": (X.select("real"), True), "selected": (X, True)}
    if classifier != "likelihood":
        ways["unselected"] = (X, False)
    errors = {}
    for way, (data, select) in ways.items():
        errors[way] = 100 * np.mean(probabilities(classifier, data[:n], y[:n], data[n:], select).argmax(1) != y[n:])
    return {"scenario": scenario, **errors}


def noise_rows(run):
    for classifier, n in SETTINGS:
        jobs = (delayed(noise_errors)(classifier, n, scenario, k) for scenario in SCENARIOS for k in range(DRAWS))
        means, cells = pd.DataFrame(run(jobs)).groupby("scenario").mean(), []
        for way in ("selected", "unselected"):
            rise = means[way] - means["alone"] if way in means else None
            cells.append("" if rise is None else f"{rise.mean():+.1f} ({rise.min():+.1f} to {rise.max():+.1f})")
        yield classifier, n, f"{means['alone'].mean():.1f}", *cells


def main():
    with Parallel(-1) as run:
        blocks = [
            f"pyfdagg {__version__}, on {datetime.date.today()}, by make cohorts. Settings are the defaults, but for "
            f"{RESAMPLES} resamples.",
            Heading("The PBC patients"),
            f"The AUC by {FOLDS}-fold cross-validation: the mean of {REPEATS} repeats, and their range. The four "
            "markers are bilirubin, albumin, prothrombin time and platelets. The prices of the selection were chosen "
            "with these patients in view, on other splits, so its figures are a little optimistic.",
            Table(("", "bagged LDA", "with select=False", "likelihood"), list(pbc_rows(run))),
            Heading("Noise"),
            f"One marker from each of the paper's nine scenarios, alone and among {NOISE_MARKERS} markers and "
            f"{NOISE_COVARIATES} covariates of noise. Each scenario is drawn {DRAWS} times, with {TEST_SUBJECTS} test "
            "subjects. The rise in the error is in points: the mean over the scenarios, and their range. "
            "These scenarios, with other seeds, helped to choose the prices.",
            Table(
                ("classifier", "training subjects", "error alone (%)", "rise with noise", "with select=False"),
                list(noise_rows(run)),
            ),
        ]
    Page("Several markers", blocks).write_markdown(REPORT)


if __name__ == "__main__":
    main()
