"""Recorded answers of fdapace, carried to new inputs by transformations whose effect is known. No R is needed."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from pyfdagg import PACE
from pyfdagg.bridge import requests
from pyfdagg.parity.cases import stored_cases
from pyfdagg.parity.reference import Reference
from tests.support import assert_agrees, transformed

# Those whose options carry no unit and draw no folds.
NAMES = [
    "defaults",
    "a bootstrap resample",
    "a visit schedule",
    "ECG, sparsified",
    "GCV",
    "GMeanAndGCV",
    "FVE thresholds",
]
NAMES += [
    "rho by truncation",
    "trimmed range",
    "dense",
    "dense with gaps",
    "long irregular curves",
    "integration, shrunk",
]
CASES = {case.name: case.inputs for case in stored_cases()}


@given(
    st.sampled_from(NAMES),
    st.randoms(use_true_random=False),
    st.floats(-100, 100),
    st.floats(0.1, 1000),
    st.floats(1e-3, 1e3),
    st.sampled_from([1, -1]),
)
def test_reordered_rescaled_and_shifted(name, random, shift, unit, scale, sign):
    case = CASES[f"PACE: {name}"]
    r = Reference("recorded").ask(requests.fpca(case["curves"], case["options"], 7, True, case["new"])).value
    order = random.sample(range(len(case["curves"])), len(case["curves"]))
    change = {"origin": shift * unit, "unit": unit, "scale": sign * scale}
    model = PACE.from_r_options(case["options"], new_times="exact").fit(transformed(case["curves"][order], **change))
    expected = {
        "mean": sign * scale * r["mean"],
        "covariance": scale**2 * r["covariance"],
        "sigma2": scale**2 * r["sigma2"],
        "eigenvalues": scale**2 * unit * r["eigenvalues"],
        "eigenfunctions": sign * r["eigenfunctions"] / np.sqrt(unit),
        "scores": scale * np.sqrt(unit) * r["scores"][order],
    }
    for stage, value in expected.items():
        assert_agrees(stage, getattr(model, f"{stage}_"), value)
    new_scores = model.transform(transformed(case["new"], **change))
    assert_agrees("new_scores", new_scores, scale * np.sqrt(unit) * r["formula_scores"])
