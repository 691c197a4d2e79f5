"""Where R's releases differ. The expected values are those that each release gives."""

import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from pyfdagg import bayesglm, bridge
from pyfdagg.errors import PyfdaggWarning
from pyfdagg.io.formats import rds
from pyfdagg.io.formats.source import read_bytes
from pyfdagg.parity.component import SavedFit
from pyfdagg.parity.components.bayesglm.draws import differs_only_in_draws
from pyfdagg.parity.reference import Reference
from pyfdagg.parity.saved import compare_fit, compare_saved
from pyfdagg.parity.verdicts import MATCH, MISMATCH
from pyfdagg.rlang.formula import releases
from pyfdagg.rlang.formula.columns import Columns
from pyfdagg.rlang.formula.evaluation import Evaluator
from pyfdagg.rlang.formula.syntax import parse
from pyfdagg.rlang.formula.vectors import as_text
from pyfdagg.testing import compare
from tests.rlang import judging

DATA = Path(__file__).parents[1] / "data"
R_4_2, R_4_3, R_4_5, R_4_6 = (4, 2, 2), (4, 3, 3), (4, 5, 3), (4, 6, 1)
TABLE = pd.DataFrame(
    {
        "y": [1.0, 2, 4, 3, 5, 7],
        "at": pd.to_datetime(["2024-01-01 00:00", "2024-01-01 12:00"] * 3),
        "f": pd.Categorical(list("aabbcc")),
    }
)
DOSES = pd.DataFrame({"dose": [0.0] * 8 + [1, 2, 4, 8, 16, 32, 64, 128], "y": np.sin(np.arange(16))})
DAY = 'as.Date("1970-01-03")'
VALUES = [  # an expression, and its value in R 4.2, 4.3, 4.5 and 4.6; None for an error
    (f'{DAY} %in% "1970-01-03"', "FALSE", "TRUE", "TRUE", "TRUE"),
    (f"{DAY} %in% 2", "TRUE", "FALSE", "FALSE", "TRUE"),
    (f"factor({DAY}) %in% {DAY}", "FALSE", "TRUE", "TRUE", "FALSE"),
    (f"is.na(factor({DAY}, levels = {DAY}))", "TRUE", "FALSE", "FALSE", "FALSE"),
    (f"is.na(factor({DAY}, exclude = {DAY}))", "FALSE", "TRUE", "TRUE", "TRUE"),
    ("as.Date(2)", None, "1970-01-03", "1970-01-03", "1970-01-03"),
    ('as.Date(2, origin = "2020-02-28")', *["2020-03-01"] * 4),
    ('is.na(as.numeric("1e"))', "FALSE", "FALSE", "TRUE", "TRUE"),
    ('as.numeric("0x1A")', *["26"] * 4),
    ("2 %notin% 1:3", None, None, None, "FALSE"),
    ('C(c("b", "a"), sum)', None, "b", "b", "b"),
]
FORMULAS = [  # each is fitted otherwise from R 4.3 on
    ("y ~ ns(dose, df = 4)", DOSES),
    ("y ~ bs(dose, df = 6)", DOSES),
    ("y ~ C(f, base = 3)", TABLE),
    ("y ~ factor(at)", TABLE.assign(at=TABLE["at"] + pd.Timedelta(hours=12))),
]


def value_of(text, release, table=TABLE):
    try:
        with releases.following(release):
            return as_text(Evaluator(Columns(table, quiet=True))(parse(text)))
    except ValueError:
        return [None]


@pytest.mark.parametrize("row", VALUES, ids=lambda row: row[0])
def test_each_release_has_its_value(row):
    assert [value_of(row[0], release)[0] for release in (R_4_2, R_4_3, R_4_5, R_4_6)] == list(row[1:])


@pytest.mark.r
@pytest.mark.parametrize("text", [row[0] for row in VALUES])
def test_live_r_gives_the_value_of_its_release(text):
    theirs = bridge.call(f"function() tryCatch(suppressWarnings(as.character({text})[1]), error = function(e) NULL)")
    assert value_of(text, judging.live_release())[0] == theirs


def test_a_time_has_as_much_of_its_clock_as_is_not_zero():
    table = pd.DataFrame({"at": pd.to_datetime([0, 60, 3600.5, None], unit="s")})
    assert value_of("at", R_4_6, table) == ["1970-01-01", "1970-01-01 00:01:00", "1970-01-01 01:00:00.5", None]
    assert value_of("at", R_4_2, table) == ["1970-01-01 00:00:00", "1970-01-01 00:01:00", "1970-01-01 01:00:00", None]


def test_knots_on_the_boundary_move_inside_by_an_eighth_of_the_gap():
    with pytest.warns(PyfdaggWarning, match="moved to 0.0625"):
        fit = bayesglm("y ~ ns(dose, df = 4)", DOSES)
    assert np.array_equal(fit.params, bayesglm("y ~ ns(dose, knots = c(0.0625, 0.5, 10))", DOSES).params)
    mirrored = bayesglm("y ~ bs(-dose, df = 6)", DOSES)
    assert np.array_equal(mirrored.params, bayesglm("y ~ bs(-dose, knots = -c(0.0625, 0.5, 10))", DOSES).params)
    with pytest.raises(ValueError, match="all its inner knots lie on the boundary"):
        bayesglm("y ~ ns(pmax(dose, 32), df = 3)", DOSES)


def test_contrasts_are_named_by_level():
    assert list(bayesglm("y ~ C(f, base = 3)", TABLE).params.index[1:]) == ["C(f, base = 3)a", "C(f, base = 3)b"]
    fit = bayesglm("y ~ C(f, contr.SAS)", words := TABLE.astype({"f": str}))
    assert list(fit.params.index[1:]) == ["C(f, contr.SAS)a", "C(f, contr.SAS)b"]
    assert fit.predict(words[:1]).item() == pytest.approx(fit.fittedvalues[0])


@pytest.mark.r("arm")
@pytest.mark.parametrize(("formula", "data"), FORMULAS, ids=[formula for formula, _ in FORMULAS])
def test_a_comparison_applies_the_rule_of_its_r_and_says_so(formula, data, tmp_path):
    live = compare(bayesglm, formula, data, recording=tmp_path, source="live")
    recorded = compare(bayesglm, formula, data, recording=tmp_path, source="recorded")
    save = "function(f, d, path) { library(splines); saveRDS(arm::bayesglm(as.formula(f), data = d), path) }"
    bridge.call(save, formula, data, str(tmp_path / "fit.rds"))
    for result in (live, recorded, *compare_saved(tmp_path / "fit.rds")):
        assert result.verdict == MATCH or differs_only_in_draws(result), str(result)
        assert ("Before 4.3.0, R" in result.reason) == (judging.live_release() < (4, 3, 0))


def test_a_saved_fit_is_judged_by_the_rules_of_the_r_that_made_it():
    (old,), (new,) = (compare_saved(DATA / f"knots_{name}.rds") for name in ("r42", "r45"))
    assert (old.verdict, old.reason) == (MATCH, str(releases.KNOTS_ON_THE_BOUNDARY))
    assert (new.verdict, new.reason) == (MATCH, "")

    def as_written_by(name, release):
        fit = rds.read_objects(read_bytes(DATA / f"knots_{name}.rds"), "")[""]
        return compare_fit(name, SavedFit(fit, release=release), Reference("recorded"))

    assert as_written_by("r42", R_4_6).reason == old.reason
    assert as_written_by("r45", R_4_2).verdict == MISMATCH


def test_a_pickle_of_an_earlier_pyfdagg_predicts_by_the_rules_of_its_fit():
    fit = pickle.loads((DATA / "pickles_225b841" / "bayesglm_formula.pickle").read_bytes())
    assert fit.predict(TABLE).to_numpy() == pytest.approx(fit.fittedvalues.to_numpy())
