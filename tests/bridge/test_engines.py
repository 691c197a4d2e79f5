"""The worker starts under rpy2 and under Rscript, wherever R is, and whatever the user's start-up files do."""

import os
import shutil
import subprocess
import sys
import types
from contextlib import nullcontext

import pytest

from pyfdagg._files import R_REFERENCE
from pyfdagg.bridge import RSession, installation
from pyfdagg.errors import RCrashError, RTimeoutError, RUnavailableError
from pyfdagg.parity.cases import Case, stored_cases
from pyfdagg.parity.components.function import FunctionComponent
from pyfdagg.parity.reference import Reference
from tests.support import tiny_r_package, without_r

live = pytest.mark.r
engines = pytest.mark.parametrize("engine", ["rpy2", "Rscript"])
SLOPES = "function() coef(lm(weight ~ group, PlantGrowth))[[2]]"


def provenance(session):
    unit = FunctionComponent(lambda: 1, "function() 1", [], {})
    return Case("one", unit).compare(Reference("live", session=session)).provenance


@live
@engines
def test_code_cannot_upset_the_worker(engine, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with RSession(timeout=3, engine=engine) as session:
        assert provenance(session).endswith(f"via {engine})")
        for code in (
            'cat("no newline"); system("echo from a child"); message("m")',
            "sink(tempfile())",
            "closeAllConnections()",
            "rm(list = ls(globalenv()), envir = globalenv())",
            'for (name in c("c", "lapply", "serialize", "unique")) assign(name, stop, globalenv())',
            "hist(1:3)",
            'stopifnot(!length(readLines("stdin")), !length(readLines(file("stdin"))), system("cat") == 0)',
            "try(readLines(stdin())); try(scan(quiet = TRUE)); readline()",
        ):
            assert session.call(f"function() {{ {code}; 'é' }}") == "é"
        assert session.call("interactive") is False and not list(tmp_path.iterdir())
        with pytest.raises(RCrashError, match="last words"):
            session.call('function() { cat("last words\\n"); system("sleep 9", wait = FALSE); quit("no") }')
        with pytest.raises(RTimeoutError):
            session.call("function() repeat {}")
        assert session.call("sum", 1, 2) == 3


@live
def test_r_follows_pythons_working_directory(tmp_path, monkeypatch):
    with RSession() as session:
        session.versions()
        monkeypatch.chdir(tmp_path)
        assert session.call("getwd") == str(tmp_path)


@live
def test_rscript_stands_in_for_an_rpy2_that_does_not_fit(tmp_path, monkeypatch):
    (tmp_path / "rpy2").mkdir()
    (tmp_path / "rpy2" / "__init__.py").write_text("raise RuntimeError(\"symbol 'R_getVar' not found\")")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with RSession(engine="auto") as session:
        assert provenance(session).endswith("via Rscript)")
    with pytest.raises(RUnavailableError, match="rpy2 cannot start R .*R_getVar"):
        RSession(engine="rpy2").versions()


@live
@engines
@pytest.mark.parametrize("ending", ["", 'stop("broken")', 'quit("no")'])
def test_a_profile_gives_its_libraries_and_nothing_else(engine, ending, tmp_path, monkeypatch):
    """As renv's does, this one sources a file of the project, which hides the other libraries."""
    with RSession(engine=engine) as session:
        expected = session.call(SLOPES)
    (library := tmp_path / "renv" / "my library").mkdir(parents=True)
    subprocess.run(["R", "CMD", "INSTALL", "-l", library, tiny_r_package(tmp_path, "mine")], check=True)
    (tmp_path / "renv" / "activate.R").write_text('.libPaths("renv/my library", include.site = FALSE)\n')
    noise = (
        'cat("Welcome\\n"); options(contrasts = c("contr.sum", "contr.poly"), OutDec = ","); coef <- function(x) 1:2'
    )
    (tmp_path / ".Rprofile").write_text(f'{noise}\nsource("renv/activate.R")\n{ending}\n')
    subprocess.run(["Rscript", "--vanilla", "-e", "lm <- stop; save.image()"], cwd=tmp_path, check=True)
    monkeypatch.chdir(tmp_path)
    with RSession(engine=engine) as session:
        assert session.call(SLOPES) == expected
        assert session.call("mine::one") == 1
        assert list(session.call(".libPaths")) == [str(library), session.call("function() normalizePath(.Library)")]


@live
@pytest.mark.parametrize("variable", ["R_PROFILE", "R_PROFILE_USER"])
def test_a_profile_may_be_named_by_a_variable(variable, tmp_path, monkeypatch):
    (tmp_path / "start.R").write_text(f'.libPaths(c("{tmp_path}", .libPaths()))\n')
    monkeypatch.setenv(variable, str(tmp_path / "start.R"))
    with RSession() as session:
        assert session.call(".libPaths")[0] == str(tmp_path)


@live
@engines
def test_text_survives_a_locale_without_it(engine, monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")
    with RSession(engine=engine) as session:
        assert session.call('function(x) paste(toupper(x), nchar("é"))', "é") == "É 1"


@live
@engines
def test_r_is_found_through_r_home(engine, monkeypatch):
    monkeypatch.setenv("R_HOME", installation.find_installation().home)
    monkeypatch.setenv("PATH", "")
    with RSession(engine=engine) as session:
        assert session.call("sum", 1, 2) == 3


@live
def test_an_r_home_without_r_is_passed_over(tmp_path, monkeypatch):
    monkeypatch.setenv("R_HOME", str(tmp_path))
    with RSession() as session:
        assert session.call("sum", 1, 2) == 3


def test_r_is_found_through_the_windows_registry(tmp_path, monkeypatch):
    def open_key(hive, name):
        if (hive, name) != ("machine", r"Software\R-core\R"):
            raise FileNotFoundError(name)
        return nullcontext({"InstallPath": (str(tmp_path), 1)})

    registry = {"HKEY_CURRENT_USER": "user", "HKEY_LOCAL_MACHINE": "machine", "OpenKey": open_key}
    monkeypatch.setitem(sys.modules, "winreg", types.SimpleNamespace(**registry, QueryValueEx=dict.get))
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "Rscript").touch(0o755)
    without_r(monkeypatch)
    assert installation.find_rscript() == os.path.join(tmp_path, "bin", "Rscript")


@live
@engines
def test_the_package_may_lie_under_a_path_that_looks_like_a_pattern(engine, tmp_path, monkeypatch):
    home = shutil.copytree(R_REFERENCE, tmp_path / "a [b] *?" / "r_reference", ignore=shutil.ignore_patterns("*.gz"))
    monkeypatch.setattr("pyfdagg.bridge.process.R_REFERENCE", home)
    case = next(case for case in stored_cases() if case.component == "random")
    with RSession(engine=engine) as session:
        assert case.compare(Reference("live", session=session)).verdict == "match"
