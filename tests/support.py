"""Helpers that several test modules use."""

import os

import numpy as np

from pyfdagg import Curves
from pyfdagg.parity.judge import check
from pyfdagg.parity.verdicts import MATCH

KINDS = {"eigenfunctions": "eigenfunction", "scores": "score", "new_scores": "score", "fitted": "score"}


def assert_agrees(name, ours, theirs):
    """By the project's one tolerance table."""
    found = check(name, np.asarray(ours), np.asarray(theirs), KINDS.get(name, "estimate"))
    assert found.verdict == MATCH, found


def transformed(X, origin=0.0, unit=1.0, scale=1.0):
    return Curves(origin + unit * X.times, scale * X.values, X.offsets, X.ids)


def tiny_r_package(folder, name):
    """The source of a package whose one function is `one`."""
    (package := folder / name / "R").mkdir(parents=True)
    fields = f"Package: {name}\nVersion: 1.0\nTitle: One\nDescription: One.\nLicense: MIT\n"
    (package.parent / "DESCRIPTION").write_text(
        f"{fields}Author: pyfdagg\nMaintainer: pyfdagg <none@example.invalid>\n"
    )
    (package.parent / "NAMESPACE").write_text("export(one)\n")
    (package / "one.R").write_text("one <- function() 1\n")
    return package.parent


def without_r(monkeypatch):
    """Hides every R from pyfdagg, that of a conda environment too."""
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("R_HOME", raising=False)
    monkeypatch.setattr("sys.prefix", os.devnull)


def broken_r(folder):
    """An R_HOME that keeps another process from every R, since it comes first and does not start."""
    (rscript := folder / "broken-r" / "bin" / "Rscript").parent.mkdir(parents=True)
    rscript.write_text("#!/bin/sh\nexit 1\n")
    rscript.chmod(0o755)
    return str(rscript.parents[1])
