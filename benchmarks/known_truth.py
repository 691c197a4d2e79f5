"""MixedFPCA beside PACE where the truth is known: the components of simulated curves, and the classes of any."""

import warnings

import numpy as np
import pandas as pd
from joblib import Parallel, delayed

from pyfdagg import PACE, BaggedFPCClassifier, Curves, FPCClassifier, MixedFPCA
from pyfdagg.assess.study.design import BENCHMARKS, Settings, Task
from pyfdagg.datasets.scenarios import eigenfunctions
from pyfdagg.report.page import Heading, Table

SAMPLES, SPLITS, RESAMPLES = 50, 20, 40
EIGENVALUES = np.array([4.0, 2.0, 1.0])
FINE = np.linspace(0, 10, 501)
# Curves, fewest and most visits, the noise's standard deviation, and whether the scores have heavy tails.
DESIGNS = [
    (30, 5, 10, 0.5, False),
    (100, 2, 4, 0.5, False),
    (100, 5, 10, 0.5, False),
    (100, 5, 10, 0.5, True),
    (100, 5, 10, 0.1, False),
    (100, 30, 40, 0.5, False),
    (1000, 5, 10, 0.5, False),
]


def simulated(design, seed):
    n, fewest, most, noise, heavy = design
    rng = np.random.default_rng(seed)
    scores = np.sqrt(EIGENVALUES) * (rng.standard_t(3, (n, 3)) / np.sqrt(3) if heavy else rng.standard_normal((n, 3)))
    times = [np.sort(rng.uniform(0, 10, count)) for count in rng.integers(fewest, most + 1, n)]
    values = [t + np.sin(t) + eigenfunctions(t) @ own + rng.normal(0, noise, len(t)) for t, own in zip(times, scores)]
    return Curves.from_lists(times, values), scores


def component_errors(estimator, design, seed):
    """Squared errors over the three components, each with its better sign: of the functions, and of the scores."""
    curves, scores = simulated(design, seed)
    fit, truth = estimator.fit(curves), eigenfunctions(FINE)
    found = np.column_stack([np.interp(FINE, fit.grid_, function) for function in fit.eigenfunctions_.T])
    signs = np.sign(np.vecdot(found.T, truth.T))
    return np.trapezoid((found * signs - truth) ** 2, FINE, axis=0).mean(), ((fit.scores_ * signs - scores) ** 2).mean()


def component_blocks():
    methods = [MixedFPCA(n_components=3), PACE(n_components=3), PACE(n_components=3, bw_mean="gcv", bw_cov="gcv")]
    rows = []
    for design in DESIGNS:
        errors = np.sqrt([[component_errors(method, design, seed) for seed in range(SAMPLES)] for method in methods])
        low, middle, high = np.quantile(errors, [0.1, 0.5, 0.9], axis=1).transpose(0, 2, 1).reshape(3, -1)
        n, fewest, most, noise, heavy = design
        name = f"{n:,} curves of {fewest} to {most} visits, noise {noise}{', heavy tails' * heavy}"
        rows.append((name, *(f"{m:.2f} ({a:.2f} to {b:.2f})" for a, m, b in zip(low, middle, high))))
    names = ("MixedFPCA", "PACE", "PACE, GCV")
    return [
        Heading("Known components"),
        "Curves have the mean t + sin t and the three eigenfunctions of the paper's scenarios, with eigenvalues "
        "4, 2 and 1. Each method is asked for three components. Figures are root mean square errors: the median of "
        f"{SAMPLES} samples, and their 10% and 90% points. The functions have unit norm.",
        Table(("design", *(f"{what}: {name}" for what in ("functions", "scores") for name in names)), rows),
    ]


def split_errors(benchmark, repetition):
    warnings.simplefilter("ignore")  # in each worker
    curves, codes, train, test, seed = Task.of((benchmark, 0, repetition), (), Settings()).split()
    errors = {}
    for method, pace in (("PACE", PACE(data_type="sparse", new_times="exact")), ("MixedFPCA", MixedFPCA())):
        models = {name: FPCClassifier(name, pace=pace) for name in ("lda", "qda")}
        models["bagged lda"] = BaggedFPCClassifier(pace=pace, n_estimators=RESAMPLES, random_state=seed)
        for name, model in models.items():
            errors[name, method] = 100 * (1 - model.fit(curves[train], codes[train]).score(curves[test], codes[test]))
    return pd.Series(errors)


def classifier_blocks():
    rows, tables = [], {}
    for benchmark in (name for name in BENCHMARKS if name != "bone"):
        tables[benchmark] = pd.DataFrame(Parallel(-1)(delayed(split_errors)(benchmark, k) for k in range(SPLITS)))
    tables["all"] = pd.concat(tables.values())
    names = tables["all"].columns.unique(0)
    for benchmark, table in tables.items():
        cells = []
        for name in names:
            change = table[name, "MixedFPCA"] - table[name, "PACE"]
            cells += [f"{table[name, 'PACE'].mean():.1f}", f"{change.mean():+.1f} ± {change.sem():.1f}"]
        rows.append((benchmark, *cells))
    return [
        Heading("In the classifiers"),
        "The error in per cent with PACE, and its change when MixedFPCA takes PACE's place, on the first "
        f"{SPLITS} splits of each benchmark of the study that is bundled. The bagged classifier has {RESAMPLES} "
        "resamples. After ± is a standard error over the splits. It is too small for real data, whose splits share "
        "subjects.",
        Table(("benchmark", *(cell for name in names for cell in (name, "change"))), rows),
    ]
