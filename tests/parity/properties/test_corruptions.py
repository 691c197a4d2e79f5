"""The judge is put on trial: one stage of a right answer, or one field of a saved fit, is corrupted and must fail."""

import functools
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pyfdagg.io.formats import rds
from pyfdagg.io.formats.source import read_bytes
from pyfdagg.parity.cases import Case, all_components, stored_cases
from pyfdagg.parity.components.function import FunctionComponent
from pyfdagg.parity.components.ports import UNITS as PORT_UNITS
from pyfdagg.parity.reference import Reference
from pyfdagg.parity.verdicts import MISMATCH, UNJUDGED
from tests.parity.properties import cases
from tests.parity.properties.corruption import (
    GROSS,
    PASSING,
    honest,
    honest_answer,
    judge_corrupted,
    judge_corrupted_fit,
    judge_saved,
    plans_for_fit,
)

DATA = Path(__file__).parents[2] / "data"
CASES = {case.name: (case, Reference("recorded")) for case in stored_cases()}
CASES["function"] = (
    Case("sd", FunctionComponent(functools.partial(np.std, ddof=1), "stats::sd", [np.array([1.0, 2, 4, 8])], {})),
    Reference("recorded", DATA / "recordings_v1"),
)
# These are corrupted in every stage: an ordinary input for each component, then ill-conditioned ones.
IN_FULL = ["PACE: given rho", "PACE: regressed eigenvalues", "PACE: pointwise bands", "bayesglm: Gamma", "function"]
IN_FULL += ["lda, 3 classes", "rf, 2 classes", "set.seed, sample, runif, rnorm"]
IN_FULL += ["likelihood: the density of one Gaussian mixed model"]
IN_FULL += ["PACE: calendar years", "PACE: tied eigenvalues", "PACE: centred curves", "PACE: singular covariances"]
IN_FULL += ["bayesglm: values on a threshold", "bayesglm: nearly collinear", "bayesglm: separation"]
IN_FULL += ["linear discriminants, tiny units", "qda, a class of four", "gbm, 40 rows", "bagged: a rare class"]
IN_FULL += ["unpenalised MixedFPCA: a random slope", "bagged cohort: no selection"]
IN_FULL += ["predict: K and sigma2", "fitted: a derivative", "fitted, with bands: K", "SelectK: BIC", "FPCAder: DPC"]
IN_FULL += ["Lwls1D: one point in a window", "Lwls2D: a mixed derivative", "ConvertSupport: Unix seconds"]
IN_FULL += ["GetMeanCurve: a cross-validated bandwidth", "GetCovSurface: sparse curves", "GetMeanCI: sparse curves"]
IN_FULL += ["GetCrCovYX: a search in days", "GetCrCovYZ: a search", "GetCrCor: two curves", "FLM: permutations"]
IN_FULL += ["FLM of curves: permutations", "FCReg: covariates", "FClust: a mixture", "FClust: kCFC"]
IN_FULL += ["validate: risks that are too extreme", "validate: censoring"]
# A port that has no case among those gets its first.
_LISTED = {CASES[name][0].component for name in IN_FULL}
IN_FULL += [next(unit.shipped())[0] for kind, unit in PORT_UNITS.items() if kind not in _LISTED]
FITS = {
    name or path.stem: value
    for path in (
        DATA / name for name in ("fpca.rds", "bayesglm.rds", "fits.RData", "hard_fits.RData", "script_fits.RData")
    )
    for name, value in rds.read_objects(read_bytes(path), path).items()
    if name not in ("noisy", "lean", "unnamed", "stripped", "stopped", "quasi", "masked")
}
FITS_IN_FULL = ["fpca", "years", "tied", "months", "gaussian", "threshold", "collinear", "frameless"]
FITS_IN_FULL += ["started", "started_gamma", "started_gaussian", "loose", "own_contrasts", "trends"]


def some(plans, count, rng):
    return [plans[k] for k in rng.permutation(len(plans))[:count]]


def in_every_stage(plans, rng):
    """A wrong element, a gross corruption and another. `make properties` tries many more."""
    chosen = []
    for path in dict.fromkeys(path for path, _ in plans):
        for kinds in (["one element"], GROSS, ["1% scaling", "permutation"]):
            chosen += some([(path, kind) for kind in kinds if (path, kind) in plans], 1, rng)
    return chosen


def require_failures(outcomes):
    """`outcomes` maps a description of each corruption to its comparison, or to None if it changed nothing."""
    judged = {name: result for name, result in outcomes.items() if result is not None}
    assert len(judged) >= len(outcomes) / 3 > 0
    assert [name for name, result in judged.items() if result.verdict not in (MISMATCH, UNJUDGED)] == []


def test_every_component_is_corrupted_in_full():
    assert {CASES[name][0].component for name in IN_FULL} == set(all_components())


@pytest.mark.parametrize("name", CASES)
def test_a_corrupted_stage_fails(name):
    case, reference = CASES[name]
    result, plans = honest(case, reference)
    assert result.verdict in PASSING, str(result)
    rng = np.random.default_rng(list(name.encode()))
    plans = in_every_stage(plans, rng) if name in IN_FULL else some(plans, 6, rng)
    if plans:  # there are none where both sides refuse
        known = honest_answer(case, reference) if name.startswith("bagged") else None
        require_failures({plan: judge_corrupted(case, reference, *plan, rng.integers(2**31), known) for plan in plans})


@pytest.mark.parametrize("name", FITS)
def test_a_corrupted_field_of_a_saved_fit_fails(name):
    fit, rng = FITS[name], np.random.default_rng(list(name.encode()))
    assert judge_saved(fit).verdict in PASSING
    plans = plans_for_fit(fit)
    plans = in_every_stage(plans, rng) if name in FITS_IN_FULL else some(plans, 10, rng)
    require_failures({plan: judge_corrupted_fit(fit, *plan, rng.integers(2**31)) for plan in plans})


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=pytest.mark.r(*cases.GENERATED[name].packages))
        for name in ("PACE", "bayesglm", *cases.PLAIN, "gbm", "derivatives", "concurrent_regression")
    ],
)
@given(data=st.data(), seed=st.integers(0, 2**31))
def test_a_corrupted_stage_fails_on_generated_inputs(name, data, seed):
    case, reference = Case(name, data.draw(cases.GENERATED[name].units)), Reference("live")
    if plans := honest(case, reference)[1]:
        result = judge_corrupted(case, reference, *plans[seed % len(plans)], seed)
        assert result is None or result.verdict not in PASSING, str(result)


def test_collinear_columns_excuse_no_wrong_effect():
    verdicts = {judge_corrupted_fit(FITS["collinear"], ("effects",), "one element", seed).verdict for seed in range(8)}
    assert verdicts == {MISMATCH}
