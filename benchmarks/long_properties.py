"""The long profile: generated inputs against live R, and corruptions of the answers.  make properties

    python -m benchmarks.long_properties [REPORT]...

It writes those reports in parity_reports/, or all that tests/parity/properties/cases.py names. The one called
properties takes one to two hours on two cores. long_profile/ keeps the inputs, R's answers and a log, so a run that was
stopped goes on where it was. Delete the logs to judge again, or the folder to start anew.
"""

import json
import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

from benchmarks import generated, long_report
from pyfdagg.bridge import requests
from pyfdagg.io.formats import rds
from pyfdagg.parity.cases import Case, stored_cases
from pyfdagg.parity.reference import Reference
from pyfdagg.report.parity_json import as_record
from tests.parity.properties import cases, corruption, ports

FOLDER = Path("long_profile")
WORKERS = 2
# For each kind: on every how-manieth input the answer is corrupted, and how often. An input that is no plain match,
# and so is ill conditioned or refused by R, is taken ten times as readily.
CORRUPTED = {
    "PACE": (10, 8),
    "bayesglm": (100, 8),
    "pipeline": (10, 4),
    "cohort": (10, 4),
    "rf": (20, 2),
    "gbm, subsampled": (20, 2),
    **dict.fromkeys(ports.UNITS, (10, 4)),
}
OTHERS = (30, 4)
SAVED = {"PACE": (5, 6), "bayesglm": (40, 6)}  # the same for the fit that R would have saved
OF_EACH_SHIPPED = 24


def corruptions(plans, count, rng, judge):
    """Up to `count` corruptions that change something: the stage, the kind and the verdict of each."""
    found = []
    for place in rng.permutation(len(plans)):
        if len(found) == count:
            break
        path, kind = plans[place]
        if (result := judge(path, kind, int(rng.integers(2**31)))) is not None:
            found.append({"stage": " ".join(map(str, path)), "kind": kind, "verdict": result.verdict})
    return found


def with_corruptions(case, reference, count_for, rng):
    result, plans = corruption.honest(case, reference)
    count = count_for(result) if result.verdict in corruption.PASSING else 0
    tried = corruptions(plans, count, rng, lambda *plan: corruption.judge_corrupted(case, reference, *plan))
    return as_record(result) | {"corruptions": tried}


def saved_fit(unit, reference, count, rng):
    """What `compare` says, without R, of the object that the unchanged package makes; None if it makes none."""
    if unit.kind == "pace":
        request = requests.fpca(unit.curves, unit.options, unit.seed, False, keep=True)
    else:
        request = requests.glm(unit.formula, unit.data, unit.options, keep=True)
    if (answer := reference.ask(request)).error:
        return None
    fit = rds.read_objects(answer.value["state"], "R's answer")[""]
    result = corruption.judge_saved(fit)
    plans = corruption.plans_for_fit(fit) if result.verdict in corruption.PASSING else []
    tried = corruptions(plans, count, rng, lambda *plan: corruption.judge_corrupted_fit(fit, *plan))
    return as_record(result) | {"corruptions": tried}


def generated_record(name, number, unit, reference):
    rng, (every, count) = np.random.default_rng([number, *name.encode()]), CORRUPTED.get(name, OTHERS)

    def count_for(result):
        hard = result.verdict != "match" or any(check.note for check in result.checks)
        return count if number % (max(1, every // 10) if hard and name != "PACE" else every) == 0 else 0

    record = with_corruptions(Case(name, unit), reference, count_for, rng)
    record["curves"] = len(unit.curves) if name == "PACE" else None
    if name in SAVED and number % SAVED[name][0] == 0:
        record["saved"] = saved_fit(unit, reference, SAVED[name][1], rng)
    return record


def work(name, worker):
    """This worker's share of one kind, a line of the log for each input."""
    warnings.simplefilter("ignore")
    log, reference = FOLDER / f"{name}.{worker}.jsonl", generated.Resuming(FOLDER / "answers")
    done = log.read_text().splitlines(keepends=True) if log.exists() else []
    log.write_text("".join(done := [line for line in done if line.endswith("\n")]))
    items = stored_cases() if name == "shipped" else generated.distinct(name, FOLDER)
    for number in range(len(items))[worker::WORKERS][len(done) :]:
        if name == "shipped":
            rng = np.random.default_rng(number)
            record = with_corruptions(items[number], Reference("recorded"), lambda _: OF_EACH_SHIPPED, rng)
        else:
            record = generated_record(name, number, items[number], reference)
        with open(log, "a") as stream:
            stream.write(json.dumps(record | {"group": name, "number": number}) + "\n")


def run(report):
    """The kinds of one report. The main one also corrupts the shipped cases."""
    kinds = [name for name, kind in cases.GENERATED.items() if kind.report == report]
    if not kinds:
        sys.exit(f"No generated inputs belong to the report {report!r}.")
    names = [*kinds, "shipped"] if report == long_report.MAIN else kinds
    parts = [(name, worker) for name in names for worker in range(WORKERS)]
    with ProcessPoolExecutor(WORKERS) as pool:
        list(pool.map(generated.distinct, kinds, [FOLDER] * len(kinds)))
        list(pool.map(work, *zip(*parts)))
    logs = [FOLDER / f"{name}.{worker}.jsonl" for name, worker in parts]
    return long_report.write([json.loads(line) for log in logs for line in log.read_text().splitlines()], report)


def main():
    FOLDER.mkdir(exist_ok=True)
    reports = sys.argv[1:] or dict.fromkeys(kind.report for kind in cases.GENERATED.values())
    return max([run(report) for report in reports])


if __name__ == "__main__":
    sys.exit(main())
