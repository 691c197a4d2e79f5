import numpy as np
import pytest

from pyfdagg import PACE, Cohort, Curves, audit
from pyfdagg.assess.split import LEAKING
from pyfdagg.datasets import load_growth, load_pbc, make_scenario, sparsify
from tests.support import transformed

SMALL = {"repetitions": 6, "permutations": 9, "n_estimators": 10}
X, Y = make_scenario(5, 90, 0)


def test_a_real_signal_passes_the_control():
    result = audit(X, Y, ["lda", "qda"], **SMALL)
    assert result.permutation_p == 0.1 and abs(result.shuffled["error"].mean() - 0.5) < 0.1
    assert "NOT" not in result.findings()[0] and not {"time_scale", "floored_noise"} & result.flags.keys()
    assert LEAKING not in result.summary.index.get_level_values("aggregation")
    assert result.results.equals(audit(X, Y, ["lda", "qda"], **SMALL, n_jobs=2).results)


def test_the_control_is_run_on_the_classifier_that_is_recommended():
    orders = [audit(X, Y, names, **SMALL) for names in (["lda", "gbm"], ["gbm", "lda"])]
    assert orders[0].recommended == orders[1].recommended and orders[0].shuffled.equals(orders[1].shuffled)
    for result in orders:
        best, told = result.recommended[0], str(result)
        assert told.startswith(f"{best} gave the best") and f"With shuffled labels, {best} has a mean" in told
        assert "averaged over 6 splits" in told and "A hazard that was avoided" in told


def test_copies_of_a_subject_stay_on_one_side_so_noise_is_not_learnt():
    twice, labels = X[np.repeat(np.arange(90), 2)], np.repeat(np.arange(90) % 2, 2)
    result = audit(twice, labels, "rf", **SMALL | {"permutations": 0})
    assert result.estimate("error", ("rf", "single"))[0] > 0.35 and "NOT clearly better" in result.findings()[0]


def test_flags():
    few = SMALL | {"permutations": 0}
    assert "time_scale" in audit(transformed(X, origin=2005), Y, "lda", **few).flags
    heights, sex = load_growth()
    assert "floored_noise" in audit(sparsify(heights, (12, 15), 0), sex, "lda", **few).flags
    borderline = PACE(fve=PACE().fit(X).cumulative_fve_[2])
    assert "unstable_k" in audit(X, Y, "lda", **few | {"repetitions": 20}, pace=borderline).flags
    assert "unstable_k" not in audit(X, Y, "lda", **few, pace=PACE(n_components=2)).flags


def test_too_few_subjects():
    with pytest.raises(ValueError, match="there are 8"):
        audit(X[:8], Y[:8])


def test_a_classifier_that_always_names_the_largest_class_does_not_beat_it():
    """A third of 25 and of 54 is 8 and 18, so the small class has a smaller share of the test subjects than of all."""
    labels = np.random.default_rng(1).permutation(np.arange(79) < 25)
    result = audit(X[:79], labels, "lda", repetitions=2, permutations=0, n_estimators=5, check=False)
    error = result.interval("error", result.recommended)  # the same on both splits, which does not make it sure
    assert error.estimate == pytest.approx(8 / 26) and error.low < 0.22 and error.high > 0.41
    assert result.baseline_error == pytest.approx(8 / 26) and "NOT clearly better" in result.findings()[0]


def test_contributions_find_the_marker_and_the_covariate_that_matter():
    rng, (curves, y) = np.random.default_rng(0), make_scenario(5, 150, 0)
    noise = curves[rng.permutation(150)]
    markers = {"real": curves, "noise": Curves(noise.times, noise.values, noise.offsets, curves.ids)[10:]}
    cohort = Cohort.from_curves(markers, {"dose": rng.normal(2 * (y == y[0])), "shoe": rng.normal(size=150)})
    result = audit(cohort, y, "lda", repetitions=6, permutations=0, n_estimators=6, check=False)
    table = result.contributions
    is_clear = table["auc_alone"] - table["auc_alone_margin"] > 0.5
    assert set(table.index[:2]) == set(table.index[is_clear]) == {"real", "dose"} and table["lacking"]["noise"] == 10
    assert (table["auc_added"][:2] > 0.02).all() and (table["auc_added"][2:].abs() < 0.01).all()
    assert "visit_times" not in result.flags


def test_follow_up_that_ends_at_death_is_a_leak():
    settings = {"repetitions": 10, "permutations": 0, "n_estimators": 3, "check": False}
    whole, landmark = (audit(*load_pbc(years=years), "lda", **settings) for years in (None, 3))
    assert "predict the label" in whole.flags["visit_times"] and whole.visit_times[0] > landmark.visit_times[0]
    assert audit(*load_growth(), "lda", **settings).visit_times is None
