"""Writes a sample of each estimator in today's model format:  python -m tests.data.make_models FOLDER

Run it once for a new format. Samples are never regenerated.
"""

import json
import sys
import warnings
from pathlib import Path

import numpy as np

import pyfdagg
from pyfdagg.datasets import load_growth
from tests.data import pickled

SAVED = "pace pace_of_a_matrix mixed cohort_components bagged_mixed qda_cohort forest likelihood likelihood_cohort"
SAVED = [*SAVED.split(), "regressor", "curve_regressor"]


def children():
    times, values = load_growth()[0][::3].to_lists()
    return pyfdagg.Curves.from_lists([own[::4] for own in times], [own[::4] for own in values])


def models():
    """By name."""
    found = {name: pickled.ESTIMATORS[name][0]() for name in SAVED}
    ended = 4 + 6 * np.abs(np.sin(np.arange(len(pickled.DIED))))
    found["risk_cohort"] = pyfdagg.BaggedFPCClassifier(n_estimators=2, pace=pickled.small(), random_state=0).fit(
        pickled.COHORT, pickled.DIED, followup=ended, landmark=2, horizon=8
    )
    found["clusterer"] = pyfdagg.FPCClusterer(2, pace=pickled.small(n_components=1), random_state=0).fit(pickled.X)
    each = {"pace": pyfdagg.PACE(fve=0.9), "cluster_pace": pyfdagg.PACE(fve=0.7)}
    found["kcfc"] = pyfdagg.FPCClusterer(2, method="kcfc", **each).fit(children())
    return found | {"bayesglm": pyfdagg.BayesGLMClassifier().fit(pickled.ROWS[["x"]], pickled.ROWS["g"])}


def outcome(name, model):
    if name == "clusterer":
        return model.probabilities(pickled.X[:3]).ravel().tolist()
    if name == "kcfc":
        return model.predict(children()).tolist()
    if name == "risk_cohort":
        return pickled.of_cohort(model).ravel().tolist()
    return (
        model.predict_proba(pickled.ROWS[["x"]]).ravel().tolist()
        if name == "bayesglm"
        else pickled.outcome(name, model)
    )


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    (folder := Path(sys.argv[1])).mkdir()
    expected = {}
    for name, model in models().items():
        pyfdagg.save(model, folder / f"{name}.pyfdagg")
        expected[name] = {"outcome": outcome(name, model), "attributes": pickled.public_attributes(model)}
    (folder / "expected.json").write_text(json.dumps(expected) + "\n")
