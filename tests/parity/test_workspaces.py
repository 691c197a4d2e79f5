"""`pyfdagg compare` on a whole workspace: fits at any depth, all that they hold, and data from another file."""

import copy

import numpy as np
import pytest

from pyfdagg import Curves
from pyfdagg.io.formats import rds
from pyfdagg.io.formats.source import read_bytes
from pyfdagg.parity.component import GivenData, SavedFit
from pyfdagg.parity.reference import Reference
from pyfdagg.parity.saved import compare_fit, compare_saved
from pyfdagg.parity.verdicts import KNOWN, MATCH, MISMATCH
from pyfdagg.report.outcome import Outcome
from pyfdagg.rlang.values.plain import plain
from pyfdagg.rlang.values.value import named_list, strings
from tests.parity.test_saved import DATA

FILE = DATA / "nested_fits.RData"
DERIVED = rds.read_objects(read_bytes(FILE), FILE)["derived"].entries()


def judged(fit, data=None):
    return compare_fit("fit", SavedFit(fit, data=data), Reference("recorded"))


def test_fits_are_found_at_any_depth_and_the_rest_is_listed():
    others = []
    results = compare_saved(FILE, source="recorded", passed_over=others)
    assert [result.name.rpartition(" (")[0] for result in results] == [
        "sites$north$fit",
        "sites[[2]][[1]]",
        "store$model",
        'attr(study@fit, "best")',
        *(f"derived${method}" for method in ("fpc", "fpc1", "dpc")),
    ]
    assert {result.verdict for result in results} <= {MATCH, KNOWN} and not any(result.doubts for result in results)
    assert others == ["sites$north$note", "sites$`the rest`", "store$itself", "plain"]
    assert results[-1].uncompared == ["zeta"]
    outcome = Outcome(results, about="file", passed_over=others)
    assert outcome.headline.endswith("Other objects, which were not judged: 4.")
    assert outcome.reservations["Not judged"] == ["sites$north$note, sites$`the rest`, store$itself, plain."]


@pytest.mark.parametrize(
    ("method", "entry"),
    [(method, entry) for method, fit in DERIVED.items() for entry in fit.entries() if entry.endswith("Der")],
)
def test_a_wrong_derivative_is_a_mismatch(method, entry):
    fit = copy.deepcopy(DERIVED[method])
    part = fit.entries()[entry]
    (part.data[3] if entry == "xiVarDer" else part).data *= 1.02
    result = judged(fit)
    assert (result.verdict, result.worst.stage) == (MISMATCH, entry)


def test_the_names_of_the_curves():
    def with_row_names(names):
        fit = copy.deepcopy(DERIVED["fpc"])
        fit.entries()["xiEst"].attributes["dimnames"] = named_list({"rows": strings(names), "columns": None})
        return judged(fit)

    right = [f"s{k}" for k in range(1, 26)]
    assert "names of xiEst" in [check.stage for check in with_row_names(right).checks if check.verdict == MATCH]
    assert with_row_names(sorted(right)).verdict == MISMATCH
    assert "otherwise than inputData" in with_row_names([name.upper() for name in right]).doubts[0]


def test_the_headline_says_when_a_fit_was_not_run():
    assert Outcome(compare_saved(DATA / "fits.RData")).headline.startswith("Passed in part, since 1 of 9 could not be")


def test_our_warning_about_a_fit_is_passed_on():
    outcome = Outcome(compare_saved(DATA / "unsound.rds", source="recorded"), about="file")
    assert any("not to be trusted" in line for line in outcome.reservations["Cautions about the fit"])
    assert "With a caution about the fit" in outcome.headline


def test_another_table_is_not_blamed_on_the_fit():
    fit = copy.deepcopy(DERIVED["fpc"])
    held = plain(fit)["inputData"]
    curves = Curves.from_lists(held["Lt"], list(held["Ly"].values()))
    logged = Curves(curves.times, np.exp(curves.values), curves.offsets, curves.ids)

    def reason(given):
        return judged(fit, GivenData("other.csv", lambda: given, None)).reason

    assert reason(logged).startswith("other.csv is not the table that was fitted: the fit is right for the data that")
    fit.data[list(fit.entries()).index("inputData")] = None
    assert reason(curves[1:]).startswith("other.csv is not the table that was fitted: it has other subjects")
    assert reason(logged).startswith("Either other.csv is not the table that was fitted, or the fit is wrong.")
    assert reason(curves).startswith("The data are those of other.csv")
