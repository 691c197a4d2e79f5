"""How often the audit's flags are raised, and how well its intervals and its test hold.  make audits

It writes parity_reports/audits.md. Each simulation is kept in long_profile/audits.jsonl, so a rerun resumes. JOBS
sets the number of cores. With arguments, only the simulations of those kinds are run.
"""

import datetime
import functools
import json
import os
import sys
import warnings
import zlib
from pathlib import Path

import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from scipy import special

from benchmarks.real_studies import real_studies
from pyfdagg import PACE, BaggedFPCClassifier, FPCClassifier, FPCRegressor, MixedFPCA, __version__, audit, validate
from pyfdagg.assess.audit.audited import Audited
from pyfdagg.assess.audit.threats import THREATS, threats_in
from pyfdagg.assess.metrics import measure
from pyfdagg.assess.regression import FOLDS, held_out_predictions, held_out_r2
from pyfdagg.data.follow_up import FollowUp, Window
from pyfdagg.report.page import Heading, Page, Table
from tests.assess import studies as s

ROOT = Path(__file__).parents[1]
STORE, REPORT = ROOT / "long_profile" / "audits.jsonl", ROOT / "parity_reports" / "audits.md"
RUNS, RESAMPLES, TRUTH_FITS, TRUTH_SUBJECTS = 200, 5, 150, 600
LEAST_COVERAGE, MOST_FALSE_ALARMS = 0.93, 0.05
QUICK = {"n_estimators": RESAMPLES, "permutations": 0, "check": False}
REMARKS = ("doubtful_fit", "poor_fit", "floored_noise", "unstable_k", "time_scale", "failures")
partial = functools.partial
LANDMARK = {"landmark": 1, "horizon": 5}


def retimed(rng, change, noise=0.5, **more):
    y, table = s.labels(rng, 60), s.visits(rng, rng.normal(size=60), noise=noise)
    return s.study(table.assign(time=change(table["time"])).drop_duplicates(["id", "time"]), y, **more)


def short_windows(rng):
    """Each subject is seen for a fifth of the range, so most of the covariance is extrapolated."""
    y, table = s.labels(rng, 60), s.visits(rng, rng.normal(size=60), noise=0.02)
    return s.study(table.assign(time=table["time"] / 5 + rng.uniform(0, 0.8, 60)[table["id"]]), y)


# Flags that the data alone decide need no fit. Each flaw is given with the flag that it should raise.
FLAWS = {
    "half of the subjects are copies": ("duplicates", s.entered_twice),
    "one copy": ("duplicates", partial(s.entered_twice, count=1)),
    "5 copies, rounded to 1 and 2 decimals": (
        "duplicates",
        partial(s.entered_twice, count=5, rounding={"value": 1, "time": 2}),
    ),
    "10 copies at 5 set visits, rounded to 1 decimal": (
        "duplicates",
        partial(s.entered_twice, count=10, rounding={"value": 1}, regular=True),
    ),
    "a drug that 97% of cases and 3% of controls get": ("proxy", s.treated),
    "a cost that is 3 standard deviations higher in cases": ("proxy", s.billed),
    "a biopsy in 85% of cases and 25% of controls": ("missingness", s.biopsied),
    "9 events": ("few_events", partial(s.shifted, share=9 / s.N)),
    "visits after the event": ("after_outcome", s.visits_after_the_event),
    "unequal follow-up": ("censoring", s.timed),
}
SOUND = {
    "a shift": s.shifted,
    "four covariates, one of them partly missing": s.with_covariates,
    "scores from 0 to 4 at set visits": s.coarse_scores,
    "500 subjects at 4 set visits, to 1 decimal": s.set_visits,
    "a numeric outcome": s.measured,
    "follow-up that closes for all at about one time": s.followed_to_the_end,
    "censoring, from a landmark": partial(s.timed, **LANDMARK),
}
FITTED_FLAWS = {
    "visits end at death": ("visit_times", s.seen_until_death),
    "calendar years": ("time_scale", partial(retimed, change=lambda time: 2005 + 10 * time)),
    "almost no noise": ("floored_noise", partial(retimed, change=lambda time: time, noise=0.02)),
    "almost no noise, with the fit check": (
        "poor_fit",
        partial(retimed, change=lambda time: time, noise=0.02, check=True),
    ),
    "each subject is seen for a fifth of the range": ("doubtful_fit", short_windows),
    "an explained share that lies between components": (
        "unstable_k",
        lambda rng: s.shifted(rng, n=60) | {"pace": PACE(fve=0.995)},
    ),
    "a kernel that barely spans the gaps": (
        "failures",
        lambda rng: s.shifted(rng, n=60) | {"pace": PACE(kernel="epan", bw_cov=0.1)},
    ),
}
# Each takes the number of subjects, so that the truth can be found from new ones.
COVERED = {
    "no signal": lambda rng, n=s.N: s.shifted(rng, 0.0, n=n),
    "a shift": lambda rng, n=s.N: s.shifted(rng, 1.0, n=n),
    "9 events": lambda rng, n=s.N: s.shifted(rng, 1.0, 9 / s.N, n),
    "9 events, a large shift": lambda rng, n=s.N: s.shifted(rng, 2.5, 9 / s.N, n),
    "12 sites": lambda rng, n=s.N: s.sites(rng, 1.5, count=n // 10),
    "censoring": lambda rng, n=s.N: s.timed(rng, n, **LANDMARK),
    "a number": lambda rng, n=s.N: s.measured(rng, n),
}
TESTED = {
    "no signal": lambda rng: s.shifted(rng, 0.0, n=60),
    "no signal, the best of three classifiers": lambda rng: (
        s.shifted(rng, 0.0, n=60) | {"classifiers": ["lda", "qda", "naive_bayes"]}
    ),
    "no signal, 12 sites of 5": lambda rng: s.sites(rng, size=5),
    "a shift of 1, for its power": lambda rng: s.shifted(rng, 1.0, n=60),
}
VALIDATED = {"60 subjects, 9 events": (60, -2.1, None), "300 subjects": (300, -1, None), "300, censored": (300, -1, 10)}


def audited(arguments, **settings):
    is_numeric = np.asarray(arguments["y"]).dtype.kind == "f"
    return audit(**QUICK | {"classifiers": None if is_numeric else ["lda"]} | settings | arguments)


def threats(arguments):
    followup, window = arguments.get("followup"), Window(arguments.get("landmark"), arguments.get("horizon"))
    found = threats_in(Audited.of(arguments["X"], arguments["y"], "auto", None, None, followup, window, None))
    return {"flags": [name for name, text in found.items() if text]}


def figures_in(found):
    """Of a validation, by their names in its text."""
    rows = found.table.itertuples()
    return {
        row.measure if np.isnan(row.threshold) else f"{row.measure} at {row.threshold:g}": [
            row.estimate,
            row.low,
            row.high,
        ]
        for row in rows
    }


def estimates_in(found):
    return {name: own[0] for name, own in figures_in(found).items()}


def intervals_in(found):
    each = {
        metric: list(found.interval(metric, found.recommended))
        for metric in found.summary
        if metric != "calibration_error"
    }
    of_validation = {} if found.validation is None else figures_in(found.validation)
    return {"flags": list(found.flags), "intervals": of_validation | each}


def later_subjects(rng):
    """There is one split, so the truth is what that split's model does on new subjects."""
    study, new, model = s.shifted(rng), s.shifted(rng, n=5 * TRUTH_SUBJECTS), FPCClassifier()
    found, earlier = audited(study, classifiers=model, dates=np.arange(s.N), repetitions=2), slice(2 * s.N // 3)
    predicted = model.fit(study["X"][earlier], study["y"][earlier]).predict_proba(new["X"])
    return intervals_in(found) | {"truth": measure(predicted, new["y"]) | estimates_in(validate(predicted, new["y"]))}


def truth_of(name, rng):
    """What the same model does on new subjects, when it is fitted to two thirds as many as a study has."""
    each, pooled = [], []
    for _ in range(TRUTH_FITS):
        train, test = COVERED[name](rng, 2 * s.N // 3), COVERED[name](rng, TRUTH_SUBJECTS)
        truth, weights = np.asarray(test["y"]), np.ones(TRUTH_SUBJECTS)
        if name == "a number":
            each.append(
                measure(FPCRegressor(PACE(new_times="exact")).fit(train["X"], train["y"]).predict(test["X"]), truth)
            )
            continue
        window = {key: train[key] for key in ("followup", *LANDMARK) if key in train}
        model = BaggedFPCClassifier(n_estimators=RESAMPLES, random_state=rng).fit(train["X"], train["y"], **window)
        if window:
            truth, weights = FollowUp.of(truth, test["followup"], test["X"].ids, None).by(LANDMARK["horizon"])
        each.append(measure(predicted := model.predict_proba(test["X"]), truth.astype(int), weights))
        pooled.append(pd.DataFrame({"p": predicted[:, 1], "y": test["y"], "followup": test.get("followup", 0)}))
    found = pd.DataFrame(each).mean().to_dict()
    if pooled:
        everyone = pd.concat(pooled, ignore_index=True)
        window = {"followup": everyone["followup"], **LANDMARK} if window else {}
        found |= estimates_in(validate(everyone["p"], everyone["y"], **window))
    return found


def validated(name, rng, n=None):
    size, intercept, most_followed = VALIDATED[name]
    signal = rng.normal(size=n or size)
    risks, predicted = special.expit(intercept + signal), special.expit(intercept + 0.2 + 1.2 * signal)
    if most_followed is None:
        y = rng.random(len(signal)) < risks
        return validated(name, rng) if y.sum() < 2 else {"intervals": figures_in(validate(predicted, y))}
    event, lost = rng.exponential(-5 / np.log1p(-risks)), rng.uniform(0, most_followed, len(signal))
    return {"intervals": figures_in(validate(predicted, event <= lost, followup=np.minimum(event, lost), horizon=5))}


def regression(rng):
    """The interval that `pyfdagg fit` prints, and the R² of that very fit on new subjects."""
    train, test, model = s.measured(rng), s.measured(rng, 3000), FPCRegressor(PACE(new_times="exact"))
    found = held_out_r2(train["y"], held_out_predictions(model, train["X"], train["y"], 0))
    return {"intervals": {"r2": list(found)}, "truth": {"r2": model.fit(**train).score(**test)}}


def methods(rng):
    """Few visits with little noise, on which PACE's scores can go wild."""
    level, y = rng.normal(size=400), rng.normal(size=400)
    X = s.study(s.visits(rng, level, noise=0.2, counts=(2, 7)), y)["X"]
    y, paces = level + 0.6 * y, {"PACE": None, "MixedFPCA": MixedFPCA(), "auto": "auto"}
    return {name: FPCRegressor(pace).fit(X[:100], y[:100]).score(X[100:], y[100:]) for name, pace in paces.items()}


def tasks():
    """By kind and name: what one simulation does, and how many there are."""
    found = {("flaw", name): (lambda rng, draw=draw: threats(draw(rng)), RUNS) for name, (_, draw) in FLAWS.items()}
    found |= {("sound", name): (lambda rng, draw=draw: threats(draw(rng)), RUNS) for name, draw in SOUND.items()}
    for name in VALIDATED:
        found["validated", name] = partial(validated, name), 5 * RUNS
        found["validated truth", name] = partial(validated, name, n=500_000), 1
    for name in COVERED:
        found["truth", name] = partial(truth_of, name), 1
        found["covered", name] = lambda rng, name=name: intervals_in(audited(COVERED[name](rng))), RUNS
    found["covered", "later subjects"] = later_subjects, RUNS
    found["regression", ""], found["methods", ""] = (regression, RUNS), (methods, RUNS // 2)
    for name, draw in TESTED.items():
        found["tested", name] = (
            lambda rng, draw=draw: {
                "p": audited(draw(rng), repetitions=2, permutations=19, n_estimators=2).permutation_p
            },
            RUNS,
        )
    for name, (_, draw) in {
        **FITTED_FLAWS,
        "sound": (None, lambda rng: s.shifted(rng, n=60) | {"check": True}),
    }.items():
        found["fitted", name] = (
            lambda rng, draw=draw: {"flags": list(audited(draw(rng), repetitions=10, n_estimators=2).flags)},
            RUNS,
        )
    return found


def simulated(kind, name, run):
    warnings.simplefilter("ignore")
    rng = np.random.default_rng([zlib.crc32(f"{kind} {name}".encode()), run])
    try:
        return {"kind": kind, "name": name, "run": run, "found": tasks()[kind, name][0](rng)}
    except ValueError as error:
        return {"kind": kind, "name": name, "run": run, "found": None, "error": str(error)}


@functools.cache
def stored():
    return [json.loads(line) for line in STORE.read_text().splitlines()] if STORE.exists() else []


def simulate(kinds):
    done = {(line["kind"], line["name"], line["run"]) for line in stored()}
    stored.cache_clear()
    wanted = [
        (*key, run) for key, (_, count) in tasks().items() for run in range(count) if not kinds or key[0] in kinds
    ]
    STORE.parent.mkdir(exist_ok=True)
    with STORE.open("a") as stream:
        for line in Parallel(int(os.environ.get("JOBS", -1)), return_as="generator_unordered")(
            delayed(simulated)(*key) for key in wanted if key not in done
        ):
            print(json.dumps(line), file=stream, flush=True)


def results(kind, name):
    return [line["found"] for line in stored() if (line["kind"], line["name"]) == (kind, name) and line["found"]]


def rate(runs, flag):
    return f"{np.mean([flag in run['flags'] for run in runs]):.1%}"


def coverage(runs, truth, name):
    """An interval that is not defined, as for a slope with no finite estimate, claims nothing. All are as printed."""
    ends = np.array([run["intervals"][name][1:] for run in runs], float).round(3)
    truths = np.array([run.get("truth", truth)[name] for run in runs]).round(3)[
        is_defined := ~np.isnan(ends).any(axis=1)
    ]
    return np.mean((ends[is_defined, 0] <= truths) & (truths <= ends[is_defined, 1]))


def coverage_table(kind, truths):
    each = {
        name: {own: coverage(runs, truth, own) for own in runs[0]["intervals"]}
        for name, truth in truths.items()
        if (runs := results(kind, name))
    }
    table = pd.DataFrame(each).drop(["AUC", "Brier score"] if kind == "covered" else [])
    rows = [(name, *("" if np.isnan(own) else f"{own:.1%}" for own in row)) for name, row in table.iterrows()]
    return [Table(("interval", *table), rows), f"The lowest is {table.min(axis=None):.1%}."]


def flag_blocks():
    sound = [run for name in SOUND for run in results("sound", name)]
    fitted = [run for name in ("no signal", "a shift", "a number", "censoring") for run in results("covered", name)]
    rows = [(flag, name, rate(results("flaw", name), flag), rate(sound, flag)) for name, (flag, _) in FLAWS.items()]
    for name, (flag, _) in FITTED_FLAWS.items():
        clean = fitted if flag in THREATS else results("fitted", "sound")
        rows.append((flag, name, rate(results("fitted", name), flag), rate(clean, flag)))
    flagged = [(name, f"{np.mean([bool(run['flags']) for run in results('sound', name)]):.1%}") for name in SOUND]
    real = {name: threats(arguments)["flags"] for name, arguments in real_studies()}
    return [
        Heading("Flags"),
        f"A hit rate is from {RUNS} studies with that flaw. False alarms are from the {len(sound):,} sound studies of "
        f"the next table; for visit_times from {len(fitted):,}, and for the remarks on the components from {RUNS} of "
        "60 subjects. Those remarks describe PACE's fit, which is often unsure of itself on a sound study.",
        Table(("flag", "flaw", "hits", "false alarms"), rows),
        Table(("sound studies", "with any threat but visit_times"), flagged),
        f"Of {len(real)} real tasks from R's packages and ours, {sum(map(bool, real.values()))} got such a flag.",
        Table(("real task", "flags"), [(name, ", ".join(flags) or "none") for name, flags in real.items()]),
    ]


def report():
    of_validate = {
        name: {key: own[0] for key, own in results("validated truth", name)[0]["intervals"].items()}
        for name in VALIDATED
    }
    tests = [
        (
            name,
            len(p := np.array([run["p"] for run in results("tested", name)])),
            *(f"{np.mean(p <= level + 1e-9):.1%}" for level in (0.05, 0.1, 0.2, 0.5)),
        )
        for name in TESTED
    ]
    r2 = pd.DataFrame(results("methods", ""))
    refused = pd.Series(
        [f"{line['name']} ({line['kind']})" for line in stored() if line["found"] is None]
    ).value_counts()
    blocks = [
        f"pyfdagg {__version__}, on {datetime.date.today()}, by make audits. The studies are those of "
        f"tests/assess/studies.py, and have {s.N} subjects unless they say otherwise. A rate near 95% from {RUNS} "
        "studies has a standard error of 1.5 points. "
        + (
            f"The audit refused some, which do not count: {', '.join(f'{n} of {name}' for name, n in refused.items())}."
            if len(refused)
            else ""
        ),
        *flag_blocks(),
        Heading("Coverage of the audit's 95% intervals"),
        f"Each study gets 20 splits and LDA on {RESAMPLES} resamples, or the regressor. The truth is that model's mean "
        f"figure on {TRUTH_SUBJECTS} new subjects, over {TRUTH_FITS} fits to as many subjects as a split trains on. "
        "On later subjects there is one fit of plain LDA, and the truth is that fit's own figure.",
        "The factors that widen these intervals were set on the first two kinds of study, so that the hardest figures "
        "hold. Many intervals are therefore wider than they need be. Most of these studies also fix their number of "
        "cases, which an interval cannot know.",
        *coverage_table("covered", {name: results("truth", name)[0] for name in COVERED} | {"later subjects": None}),
        f"The interval that `pyfdagg fit` gives for R² in {FOLDS} folds covered the fitted model's own R² on new "
        f"subjects in {coverage(results('regression', ''), None, 'r2'):.1%} of {RUNS} studies.",
        Heading("Coverage of the intervals of validate"),
        f"From {5 * RUNS:,} samples each, of predictions that are somewhat too high and too extreme. The truth is "
        "from 500,000 subjects.",
        *coverage_table("validated", of_validate),
        Heading("The permutation test"),
        "Each study has 60 subjects and 19 shuffles. Without a signal, no share should be far above its level.",
        Table(("study", "runs", "p ≤ 0.05", "p ≤ 0.1", "p ≤ 0.2", "p ≤ 0.5"), tests),
        Heading("Choosing the components"),
        f"The regressor's R² on new subjects, in {len(r2)} studies of 100 subjects with 2 to 6 precise visits.",
        Table(
            ("method", "median", "lowest", "negative"),
            [(name, f"{own.median():.2f}", f"{own.min():.2f}", (own < 0).sum()) for name, own in r2.items()],
        ),
    ]
    Page("The audit on simulated studies", blocks).write_markdown(REPORT)


if __name__ == "__main__":
    simulate(sys.argv[1:])
    if not sys.argv[1:]:
        report()
