"""The pytest plug-in. Every pytest run where pyfdagg is installed loads it, so it imports next to nothing."""

import functools
import pickle
from collections.abc import Callable
from pathlib import Path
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
        "--r-evidence", metavar="DIR", help="Write the run's comparisons to this folder, as a page that can be filed."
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
    if folder := config.getoption("--r-evidence"):
        patch.setenv(_tally.EVIDENCE, "1")
        config.pluginmanager.register(_Evidence(Path(folder).absolute(), config.rootpath))
    config.pluginmanager.register(_ClosingLine())


@pytest.fixture(scope="module")
def r_parity(request: pytest.FixtureRequest) -> Callable[..., Any]:
    """`assert_parity`, with its recordings in r_recordings/<the test file's name>/ beside the test."""
    from .testing import assert_parity

    return functools.partial(assert_parity, recording=request.path.parent / RECORDINGS / request.path.stem)


class _Evidence:
    def __init__(self, folder: Path, root: Path) -> None:
        self.folder, self.root = folder, root
        self.test_files: set[Path] = set()
        _tally.FILED.clear()

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if (path := self.root / report.location[0]).is_file():
            self.test_files.add(path)

    @pytest.hookimpl(optionalhook=True)
    def pytest_testnodedown(self, node: Any) -> None:
        if filed := getattr(node, "workeroutput", {}).get("pyfdagg evidence"):
            _tally.FILED.extend(pickle.loads(filed))

    @pytest.hookimpl(tryfirst=True)
    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if (output := getattr(session.config, "workeroutput", None)) is not None:  # of pytest-xdist
            output["pyfdagg evidence"] = pickle.dumps(_tally.FILED)
            return
        from .report.of_tests import write_evidence

        write_evidence(_tally.FILED, self.test_files, session.testsfailed, self.folder)

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        terminalreporter.write_line(f"The evidence is in {self.folder / 'parity.html'}.")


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
