"""Which of R, rpy2 and the R packages work, and the command that mends each."""

import importlib.util
import os
import re
import shutil
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from .._shell import command
from ..errors import RCrashError, RTimeoutError, RUnavailableError
from .installation import Installation, conda_prefix, find_installation, find_rscript
from .process import RPY2, RSCRIPT
from .session import RSession

PACKAGES = ("fdapace", "arm", "MASS", "e1071", "randomForest", "gbm", "nlme")
_PREBUILT = (
    *PACKAGES[1:],
    "bit64",
    "survival",
    "pROC",
    "rms",
    "riskRegression",
    "prodlim",
)  # by Debian, and by conda-forge
_DEBIAN_HOME = "/usr/lib/R"  # any other R does not see the packages that apt installs
# rpy2 3.6 comes in three distributions, and the two parts would stay behind and shadow an older rpy2.
_RPY2_DISTRIBUTIONS = ("rpy2", "rpy2-rinterface", "rpy2-robjects")
_INSTALL_FROM_CRAN = (
    'lib <- .libPaths()[1]; if (file.access(lib, 2) != 0) lib <- path.expand(Sys.getenv("R_LIBS_USER")); '
    "dir.create(lib, FALSE, TRUE); .libPaths(c(lib, .libPaths())); "
    'if ("@CRAN@" %in% getOption("repos")) chooseCRANmirror(ind = 1); install.packages("{0}", lib); library({0})'
)
_FAILURES = (RUnavailableError, RTimeoutError, RCrashError)


@dataclass(frozen=True)
class Finding:
    part: str
    works: bool
    detail: str
    remedy: str = ""
    optional: bool = False  # everything works without it


def r_version() -> str | None:
    try:
        return find_installation().version
    except RUnavailableError:
        return None


def rpy2_requirement(version: str | None) -> str:
    """rpy2 3.6 needs a symbol that R gained in 4.5; 3.5.17 works with the releases before."""
    recent = version is not None and tuple(map(int, version.split(".")[:2])) >= (4, 5)
    return "rpy2>=3.6" if recent else "rpy2==3.5.17"


def diagnose(more: Iterable[str] = ()) -> list[Finding]:
    """`more` are R packages to look for besides those of the components."""
    packages = list(dict.fromkeys([*PACKAGES, *more]))
    if strange := [name for name in packages if not re.fullmatch(r"[A-Za-z][A-Za-z0-9.]*", name)]:
        raise ValueError(f"{strange[0]!r} is not the name of an R package.")
    try:
        installation = find_installation()
        r = Finding("R", True, f"{installation.version}, in {installation.home}")
    except RUnavailableError as error:
        installation, r = None, Finding("R", False, str(error) if find_rscript() else "not found", _get_r())
    return [r, check_rpy2(installation), *_packages(installation, packages)]


def check_rpy2(installation: Installation | None) -> Finding:
    if installation is None:
        return Finding("rpy2", False, "needs R", "install R, then run `pyfdagg doctor` again", optional=True)
    remedy = _get_rpy2(installation)
    if importlib.util.find_spec("rpy2") is None:
        return Finding("rpy2", False, "not installed; Rscript runs R in its place", remedy, optional=True)
    try:
        with RSession(engine=RPY2) as session:
            session.versions()
        return Finding("rpy2", True, metadata.version("rpy2"))
    except (*_FAILURES, metadata.PackageNotFoundError) as error:
        return Finding("rpy2", False, f"{_cause(error)}; Rscript runs R in its place", remedy, optional=True)


def _packages(installation: Installation | None, packages: list[str]) -> Iterator[Finding]:
    with RSession(engine=RSCRIPT) as session:
        for package in packages:
            detail = "not installed; recordings answer for it" if package in PACKAGES else "not installed"
            try:
                version = session.versions([package]).get(package) if installation else None
            except _FAILURES as error:
                version, detail = None, _cause(error)
            remedy = _install_package(package, installation)
            yield Finding(package, True, version) if version else Finding(package, False, detail, remedy)


def _cause(error: Exception) -> str:
    return " ".join(str(error).split("; `pyfdagg")[0].split())


def _get_r() -> str:
    if conda_prefix() is not None:
        return _conda("r-base")
    if shutil.which("apt-get"):
        return _apt("r-base-dev") or "ask an administrator for: apt-get install r-base-dev"
    return "brew install r" if sys.platform == "darwin" else "install R from CRAN, or set R_HOME to where it is"


def _conda(package: str) -> str:
    """Into Python's own environment, whether or not that is activated."""
    tool = next(filter(shutil.which, ("conda", "mamba", "micromamba")), "conda")
    return command(tool, "install", "--prefix", str(conda_prefix()), "--channel", "conda-forge", package)


def _is_from_conda(installation: Installation | None) -> bool:
    """Whether R is that of Python's own conda environment, or will be once it is installed."""
    prefix = conda_prefix()
    return prefix is not None and (installation is None or Path(installation.rscript).is_relative_to(prefix))


def _apt(package: str) -> str | None:
    """None if this user cannot install with apt."""
    if not shutil.which("apt-get"):
        return None
    if os.geteuid() == 0:
        return f"apt-get install {package}"
    return f"sudo apt-get install {package}" if shutil.which("sudo") and _may_use_sudo() else None


def _may_use_sudo() -> bool:
    import grp  # not on Windows

    return any(
        group.gr_name in ("sudo", "admin", "wheel") and group.gr_gid in os.getgroups() for group in grp.getgrall()
    )


def _install_package(package: str, installation: Installation | None) -> str:
    """From CRAN it goes to the user's own library where the first is not writable, which Rscript would not offer."""
    if package in _PREBUILT and _is_from_conda(installation):
        return _conda(f"r-{package.lower()}")
    from_apt = package in _PREBUILT and (installation is None or installation.home == _DEBIAN_HOME)
    if from_apt and (with_apt := _apt(f"r-cran-{package.lower()}")):
        return with_apt
    rscript = (
        "Rscript" if installation is None or installation.rscript == shutil.which("Rscript") else installation.rscript
    )
    code = _INSTALL_FROM_CRAN.format(package)
    return command(rscript, "-e", code.replace('"', "'") if os.name == "nt" else code)


def _get_rpy2(installation: Installation) -> str:
    """pip must not touch an rpy2 of conda's, which works with the R beside it."""
    if _is_from_conda(installation):
        return _conda("rpy2")
    prefix = conda_prefix()
    if prefix is not None and any((prefix / "conda-meta").glob("rpy2-*.json")):
        return f"it is built for the R in {prefix}; unset R_HOME to use that one"
    return _reinstall_rpy2(rpy2_requirement(installation.version))


def _reinstall_rpy2(requirement: str) -> str:
    """rpy2 is compiled against the R that is there, so a cached build may not fit."""
    if importlib.util.find_spec("pip") is None and shutil.which("uv"):
        remove = command("uv", "pip", "uninstall", "--python", sys.executable, *_RPY2_DISTRIBUTIONS)
        install = command("uv", "pip", "install", "--python", sys.executable, "--no-cache", requirement)
    else:
        remove = command(sys.executable, "-m", "pip", "uninstall", "--yes", *_RPY2_DISTRIBUTIONS)
        install = command(sys.executable, "-m", "pip", "install", "--no-cache-dir", requirement)
    present = {
        distribution.name.lower().replace("_", "-") for distribution in metadata.distributions() if distribution.name
    }
    return f"{remove} && {install}" if present & set(_RPY2_DISTRIBUTIONS) else install
