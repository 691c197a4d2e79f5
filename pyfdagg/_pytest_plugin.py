"""The pytest plug-in. Every pytest run where pyfdagg is installed loads it, so it imports next to nothing."""

import functools
from collections.abc import Callable
from typing import Any

import pytest

from . import _tally

SOURCE_VARIABLE = "PYFDAGG_SOURCE"
RECORDINGS = "r_recordings"


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("pyfdagg")
    group.addoption(
        "--r-fail-on-doubt",
        action="store_true",
        help="Fail a comparison that passes with a doubt, or that leaves a part of R's result uncompared.",
    )
    group.addoption(
        "--r-source",
        choices=("auto", "live", "recorded"),
        help="Where R's answers come from: live where possible (auto), live and recorded anew, or recordings alone.",
    )


def pytest_configure(config: pytest.Config) -> None:
    patch = pytest.MonkeyPatch()
    config.add_cleanup(patch.undo)
    if source := config.getoption("--r-source"):
        patch.setenv(SOURCE_VARIABLE, source)
    if config.getoption("--r-fail-on-doubt"):
        patch.setenv(_tally.FAIL_ON_DOUBT, "1")
    config.pluginmanager.register(_ClosingLine())


@pytest.fixture(scope="module")
def r_parity(request: pytest.FixtureRequest) -> Callable[..., Any]:
    """`assert_parity`, with its recordings in r_recordings/<the test file's name>/ beside the test."""
    from .testing import assert_parity

    return functools.partial(assert_parity, recording=request.path.parent / RECORDINGS / request.path.stem)


class _ClosingLine:
    def __init__(self) -> None:
        self.before = _tally.COUNTS.copy()  # pytest may run more than once in a process

    @pytest.hookimpl(tryfirst=True)
    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if (output := getattr(session.config, "workeroutput", None)) is not None:  # of pytest-xdist
            output["pyfdagg"] = dict(_tally.COUNTS - self.before), sorted(_tally.LIVE_WITH)

    @pytest.hookimpl(optionalhook=True)
    def pytest_testnodedown(self, node: Any) -> None:
        counts, live_with = getattr(node, "workeroutput", {}).get("pyfdagg", ({}, ()))
        _tally.COUNTS.update(counts)
        _tally.LIVE_WITH.update(live_with)

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        if not (counts := _tally.COUNTS - self.before):
            return
        software = sorted(_tally.LIVE_WITH, key=lambda part: (not part.startswith("R "), part.lower()))
        live = f"{counts[_tally.LIVE]} live" + (f" ({', '.join(software)})" if counts[_tally.LIVE] else "")
        line = f"Comparisons with R: {live}, {counts[_tally.RECORDED]} from recordings"
        line += f", {counts[_tally.IN_HAND]} of values in hand" if counts[_tally.IN_HAND] else ""
        line += f", {counts[_tally.UNANSWERED]} not run." if counts[_tally.UNANSWERED] else "."
        references = {
            key.removeprefix(_tally.AGAINST): n for key, n in counts.items() if key.startswith(_tally.AGAINST)
        }
        if references.keys() - {_tally.GIVEN_CODE}:
            line += f" By reference: {'; '.join(f'{name}, {n}' for name, n in sorted(references.items()))}."
        doubted, omitted = counts[_tally.DOUBTED], counts[_tally.OMITTED]
        if doubted or omitted:
            line += f" Passes with a doubt: {doubted}. Parts of R's results that went uncompared: {omitted}."
        if refused := counts[_tally.REFUSED]:
            line += f" In {refused}, both sides refused the input."
        if contradicted := counts[_tally.CONTRADICTED]:
            line += f" Live R contradicted the recording of {contradicted}."
        terminalreporter.write_line(line, yellow=bool(contradicted or doubted))
