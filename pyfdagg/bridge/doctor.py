"""Which of R, rpy2 and the R packages work, and the command that mends each."""

import re
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass
from importlib import metadata

from ..errors import RTimeoutError, RUnavailableError
from .session import RSession

PACKAGES = ("fdapace", "arm", "MASS", "e1071", "randomForest", "gbm", "nlme")


@dataclass(frozen=True)
class Finding:
    part: str
    works: bool
    detail: str
    remedy: str = ""


def r_version() -> str | None:
    return (re.findall(r"\d+\.\d+\.\d+", _rscript("cat(as.character(getRversion()))")) or [None])[-1]


def rpy2_requirement(version: str | None) -> str:
    """rpy2 3.6 needs a symbol that R gained in 4.5; 3.5.17 works with the releases before."""
    recent = version is not None and tuple(map(int, version.split(".")[:2])) >= (4, 5)
    return "rpy2>=3.6" if recent else "rpy2==3.5.17"


def diagnose() -> list[Finding]:
    apt = shutil.which("apt-get") is not None
    found = r_version()
    get_r = "brew install r" if sys.platform == "darwin" else "install R from CRAN"
    get_r = "sudo apt-get install r-base-dev" if apt else get_r
    findings = [Finding("R", True, found) if found else Finding("R", False, "not found", get_r)]

    pip = f"{shlex.quote(sys.executable)} -m pip install --no-cache-dir {shlex.quote(rpy2_requirement(found))}"
    try:
        version = metadata.version("rpy2")
        with RSession() as session:
            session.versions()
        findings.append(Finding("rpy2", True, version))
    except metadata.PackageNotFoundError:
        findings.append(Finding("rpy2", False, "not installed", pip if found else f"install R, then: {pip}"))
    except (RUnavailableError, RTimeoutError) as error:
        reason = str(error).split("; `pyfdagg")[0]
        findings.append(Finding("rpy2", False, f"{version}: {reason}", f"{pip} --force-reinstall" if found else get_r))

    listing = (
        "for (p in commandArgs(TRUE)) if (requireNamespace(p, quietly = TRUE)) cat(p, "
        "packageDescription(p)$Version, '\\n')"
    )
    loaded = dict(re.findall(r"^(\w+) (\S+) $", _rscript(listing, *PACKAGES), re.MULTILINE))
    for package in PACKAGES:
        remedy = f"""Rscript -e 'chooseCRANmirror(ind = 1); install.packages("{package}")'"""
        if apt and package != "fdapace":
            remedy = f"sudo apt-get install r-cran-{package.lower()}"
        absent = Finding(package, False, "not installed; recordings answer for it", remedy)
        findings.append(Finding(package, True, loaded[package]) if package in loaded else absent)
    return findings


def _rscript(code: str, *arguments: str) -> str:
    try:
        return subprocess.run(["Rscript", "-e", code, *arguments], capture_output=True, text=True, timeout=120).stdout
    except (OSError, subprocess.TimeoutExpired):
        return ""
