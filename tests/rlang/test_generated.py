"""Generated formulas against R's `model.matrix`: live, and on R's recorded answers. `make formulas` runs thousands."""

import lzma
import re

import numpy as np
import pytest
from hypothesis import given, settings

from pyfdagg.io.formats import rds
from pyfdagg.parity.verdicts import MATCH, MISMATCH
from pyfdagg.rlang.formula.declarations import FUNCTIONS
from pyfdagg.rlang.formula.releases import release_named
from pyfdagg.rlang.values.plain import plain
from tests.rlang import grammar, judging


@pytest.mark.r("arm")
@settings(max_examples=200)
@given(grammar.cases())
def test_live(case):
    formula, number, keep_order = case
    arguments = formula, grammar.table(number), keep_order
    verdict, why = judging.verdict(*arguments, judging.in_r(*arguments))
    assert verdict != MISMATCH, why


def test_recorded():
    recorded = plain(rds.read_objects(lzma.decompress(judging.RECORDED.read_bytes()), "")[""])
    verdicts, release = {}, release_named(recorded["R"])
    for case in recorded["cases"]:
        theirs = case["answer"] | {name: np.atleast_1d(case["answer"].get(name, ())) for name in ("names", "rows")}
        data = grammar.table(int(case["table"]))
        verdicts[case["formula"]] = judging.verdict(case["formula"], data, case["keep_order"], theirs, release)
    assert {formula: why for formula, (verdict, why) in verdicts.items() if verdict == MISMATCH} == {}
    assert sum(verdict == MATCH for verdict, _ in verdicts.values()) > 0.95 * judging.RECORDED_COUNT


def test_the_grammar_has_every_function():
    forms = " ".join(form for table in (grammar.SIMPLE, grammar.COMPOUND) for each in table.values() for form in each)
    assert [name for name in FUNCTIONS if name[0].isalpha() and name not in re.findall(r"[\w.]+", forms)] == []
