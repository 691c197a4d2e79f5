"""The size of the test-label leak in the real R pipeline, beside Python's on the same splits and resamples.

    python benchmarks/confirm_leak.py

Needs live fdapace and arm. It writes parity_reports/leak_in_r.json, which the study report then shows.
"""

import json
from pathlib import Path

import numpy as np

from pyfdagg import PACE
from pyfdagg.assess.split import LEAKING, run_split
from pyfdagg.assess.study.design import Settings, Task
from pyfdagg.assess.study.page import LEAK_IN_R
from pyfdagg.bridge import RSession, requests
from pyfdagg.bridge.messages import Request
from pyfdagg.classify.ensemble.bootstrap import Plan

BENCHMARK, CLASSIFIER, REPETITIONS, RESAMPLES = "scenario7", "logit", 10, 25


def main():
    rows, session = [], RSession(timeout=3600)
    for repetition in range(REPETITIONS):
        curves, codes, train, test, seed = Task.of((BENCHMARK, 0, repetition), (), Settings()).split()
        pace = PACE(data_type="sparse", new_times="exact")
        ours = run_split(curves, codes, train, test, [CLASSIFIER], RESAMPLES, seed, pace).probabilities
        resamples = Plan.draw(np.random.default_rng(seed), len(train), RESAMPLES).resamples
        model = (resamples, {CLASSIFIER: {}}, pace.to_r_options(), "exact", False)
        answer = session.ask(requests.pipeline(curves[train], codes[train], *model, new=curves[test]))
        theirs = answer.value["probabilities"][CLASSIFIER]
        leak = session.ask(Request.of("run_leaking_calibration", ["arm"], p=theirs["mean"], codes=codes[test])).result()
        found = {"r_honest": theirs["bayesian_oob"], "r_leaking": leak}
        found |= {"python_honest": ours[CLASSIFIER, "bayesian_oob"], "python_leaking": ours[CLASSIFIER, LEAKING]}
        errors = {name: float(np.mean(p.argmax(axis=1) != codes[test])) for name, p in found.items()}
        gap = max(np.abs(found[f"r_{kind}"] - found[f"python_{kind}"]).max() for kind in ("honest", "leaking"))
        rows.append({"repetition": repetition + 1, **errors, "largest_gap": gap})
        print(rows[-1], flush=True)
    versions = ", ".join(f"{name} {version}" for name, version in answer.versions.items())
    record = {"benchmark": BENCHMARK, "classifier": CLASSIFIER, "resamples": RESAMPLES, "versions": versions}
    target = Path(__file__).parents[1] / "parity_reports" / LEAK_IN_R
    target.write_text(json.dumps(record | {"repetitions": rows}, indent=1) + "\n")


if __name__ == "__main__":
    main()
