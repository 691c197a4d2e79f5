"""The long profile of formulas: our design matrices against R's `model.matrix`, live.  make formulas

It writes parity_reports/formulas.md in a few minutes. With the argument "record" it rewrites, in its place, the
formulas that the tests replay without R.
"""

import collections
import datetime
import re
import sys
from pathlib import Path

from hypothesis import HealthCheck, Phase, given, seed, settings

from pyfdagg import __version__, bridge
from pyfdagg.parity.verdicts import MATCH, MISMATCH
from pyfdagg.report.page import Heading, Page, Table
from pyfdagg.rlang.formula.declarations import FUNCTIONS
from pyfdagg.rlang.formula.syntax import Call, nodes_in, parse
from tests.rlang import grammar, judging

ROOT = Path(__file__).parents[1]
COUNT, BATCH = 5000, 500
PARTICULARS = r".*in the formula: |factor .* (?=has only)|(?<=to fit\.).*|.* (?=does not give)|\d+"  # of an error


def distinct(count, first_seed):
    """Cases, no two with the same formula."""
    found, batch = {}, first_seed
    while len(found) < count:
        batch += 1

        @seed(batch)
        @settings(max_examples=BATCH, phases=[Phase.generate], database=None, suppress_health_check=list(HealthCheck))
        @given(grammar.cases())
        def collect(case):
            found.setdefault(case[0], case)

        collect()
    return list(found.values())[:count]


def record():
    cases = distinct(judging.RECORDED_COUNT, first_seed=1000)
    answers = [judging.in_r(formula, grammar.table(number), order) for formula, number, order in cases]
    content = {
        "R": bridge.call("function() R.version.string"),
        "cases": [{"formula": f, "table": n, "keep_order": k, "answer": a} for (f, n, k), a in zip(cases, answers)],
    }
    bridge.call('function(x, path) saveRDS(x, path, compress = "xz")', content, str(judging.RECORDED))


def main():
    results, matched = [], collections.Counter()
    for formula, number, keep_order in distinct(COUNT, first_seed=0):
        case = formula, grammar.table(number), keep_order
        verdict, why = judging.verdict(*case, judging.in_r(*case))
        results.append((verdict, why, formula))
        if verdict == MATCH:
            matched.update(
                {node.function.split(":")[-1] or ":" for node in nodes_in(parse(formula)) if isinstance(node, Call)}
            )
        elif verdict == MISMATCH:
            print(formula, number, keep_order, why, sep="\n  ")
    counts = collections.Counter(verdict for verdict, _, _ in results)
    causes = collections.defaultdict(list)
    for verdict, why, formula in results:
        if verdict != MATCH:
            causes[verdict, re.sub(PARTICULARS, "…", why)].append(formula)
    rows = [(*cause, len(own), min(own, key=len)) for cause, own in sorted(causes.items())]
    unused = ", ".join(name for name in FUNCTIONS if name not in matched)
    blocks = [
        f"{COUNT:,} distinct formulas against model.matrix of live {bridge.call('function() R.version.string')}, on "
        f"{datetime.date.today()}, by make formulas with pyfdagg {__version__}. "
        "A match has R's column names, rows, design and offset. Unless a "
        "formula has a summary such as mean, some of its rows were also given as new ones, and got the same design. "
        "Where a formula has NA or an integer twice, R got it in another spelling: see docs/differences.md.",
        Table(("verdict", "formulas"), counts.most_common()),
        Heading("Causes of the refusals"),
        Table(("verdict", "cause", "formulas", "the shortest"), rows),
        f"In no formula that matched: {unused or 'nothing'}.",
    ]
    Page("Formulas against R", blocks).write_markdown(ROOT / "parity_reports" / "formulas.md")
    return counts[MISMATCH] > 0


if __name__ == "__main__":
    sys.exit(record() if sys.argv[1:] == ["record"] else main())
