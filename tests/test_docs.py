"""The manual's examples run, and its tables cover what they claim to."""

import inspect
import re
import shlex
from importlib import import_module
from pathlib import Path

import matplotlib
import pytest

import pyfdagg
from docs.tools import reference
from pyfdagg.bridge import RSession
from pyfdagg.cli.main import run
from pyfdagg.fda.pace.r_options import R_OPTIONS
from pyfdagg.parity.cases import stored_cases
from pyfdagg.testing import assert_parity
from tests.conftest import installed
from tests.support import assert_agrees

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:<!-- needs: (.*) -->\n)?```(python|sh)\n((?:.*\n)*?)```")
OUTPUT = re.compile(r"```output\n(.*?)```", re.DOTALL)


def text(page):
    return page.read_text(encoding="utf-8")


@pytest.mark.parametrize("page", [page for page in PAGES if BLOCK.search(text(page))], ids=lambda page: page.name)
def test_examples(page, tmp_path, monkeypatch, capsys):
    matplotlib.use("agg")
    monkeypatch.chdir(tmp_path)
    namespace, ran = {}, 0
    for needs, language, code in BLOCK.findall(text(page)):
        if set(needs.split()) <= set(installed()):
            ran += 1
            if language == "python":
                exec(compile(code, str(page), "exec"), namespace)
            for line in code.splitlines() * (language == "sh"):
                program, *arguments = shlex.split(line, comments=True)
                assert (program, run(arguments)) == ("pyfdagg", 0), line
    if not ran and not installed():
        pytest.skip("every example on this page needs live R")
    assert ran
    if ran == len(BLOCK.findall(text(page))):
        shown = {line for block in OUTPUT.findall(text(page)) for line in block.splitlines() if line.strip() != "..."}
        assert shown <= set(capsys.readouterr().out.splitlines())


@pytest.mark.r
def test_the_guide_to_porting_shows_what_really_happens(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    guide, namespace = text(ROOT / "docs" / "porting.md"), {}
    for _, _, code in BLOCK.findall(guide):
        exec(code, namespace)
    with pytest.raises(AssertionError, match="Python 1, R 0") as failure:
        namespace["test_rounding"]()
    assert "([0.5])" in "".join(failure.value.__notes__)
    namespace["test_median"](assert_parity)


@pytest.mark.r("fdapace")
def test_the_whole_analysis_gives_the_same_numbers_in_both_languages(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    section = text(ROOT / "docs" / "coming-from-r.md").partition("## A whole analysis")[2].partition("\n## ")[0]
    names, namespace = "lower K upper scores slopes correlation beta summary concurrent".split(), {"PACE": pyfdagg.PACE}
    for _, language, code in BLOCK.findall(section):
        run(shlex.split(code)[1:]) if language == "sh" else exec(code, namespace)
    script = "".join(re.findall(r"```r\n(.*?)```", section, re.DOTALL))
    with RSession() as session:
        in_r = session.call(f"function(names) {{\n{script}lapply(mget(names), unname)\n}}", names)
    for name in names:
        assert_agrees("scores", namespace[name], in_r[name])


@pytest.mark.r("fdapace")
def test_every_function_of_fdapace_is_listed_as_ported_or_lacking():
    listed = set(re.findall(r"`(\w+)`", text(ROOT / "docs" / "r-names.md"))) | {"FPCA"}
    assert set(pyfdagg.bridge.call("function() getNamespaceExports(loadNamespace('fdapace'))")) - listed == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", text(page))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(
    ("component", "names", "column"),
    [("pace", R_OPTIONS, 0), ("bayesglm", set(inspect.signature(pyfdagg.bayesglm).parameters) - {"others"}, 1)],
)
def test_every_argument_has_a_check_that_passes_it(component, names, column):
    cases = {case.name: case.inputs for case in stored_cases() if case.component == component}
    rows = [line.strip("| ").split(" | ") for line in text(ROOT / "docs" / "r-names.md").splitlines()]
    checks = {name: row[2] for row in rows if row[-1] in cases for name in re.findall(r"`(\w+)`", row[column])}
    for name in names:
        assert name in {*cases[checks[name]], *cases[checks[name]]["options"]}, name


@pytest.mark.parametrize("name", reference.PAGES)
def test_the_generated_pages_are_current(name):
    assert text(ROOT / "docs" / name) == reference.PAGES[name](), "run `make reference`"


def test_the_api_has_every_public_name():
    words = set(re.findall(r"\w+", text(ROOT / "docs" / "api.md")))
    for module in ("", ".datasets", ".plots", ".bridge", ".testing"):
        assert set(import_module(f"pyfdagg{module}").__all__) - words <= {"__version__", "strategies"}


def test_the_readme_is_short_and_its_figures_are_those_of_the_pages():
    readme = text(ROOT / "README.md")
    figures = re.findall(r"\[([\d.,]+×?)( \w+)?\]\(([^)]+)\)", readme)
    assert len(readme.split()) < 700 and len(figures) >= 5 and f"[{len(stored_cases())} comparisons]" in readme
    assert [figure for figure, unit, page in figures if f" {figure}{unit}" not in text(ROOT / page)] == []


def test_the_citation_names_this_version():
    assert f"\nversion: {pyfdagg.__version__}\n" in text(ROOT / "CITATION.cff")
