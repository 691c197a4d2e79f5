"""Finding R, and the libraries in which its user keeps packages."""

import contextlib
import importlib
import os
import shutil
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .._files import R_REFERENCE
from ..errors import RUnavailableError
from .child import Child

WITHOUT_PROFILES = ("--no-init-file", "--no-site-file")
_REGISTRY_KEYS = (r"Software\R-core\R", r"Software\R-core\R64")
_PROFILE_VARIABLES = ("R_PROFILE", "R_PROFILE_USER")  # which R's launcher clears when it is told to skip the profiles
_PROFILE_SECONDS = 60.0


@dataclass(frozen=True)
class Installation:
    rscript: str
    home: str
    version: str
    libraries: tuple[str, ...]  # as the user's start-up files set them, renv's among them


def find_installation() -> Installation:
    rscript = find_rscript()
    if rscript is None:
        raise RUnavailableError("R is not installed")
    with Child() as child:
        report, script = child.scratch / "report", R_REFERENCE / "worker" / "libraries.R"
        named = {f"PYFDAGG_{name}": os.environ.get(name, "") for name in _PROFILE_VARIABLES}
        command = [rscript, *WITHOUT_PROFILES, "--default-packages=NULL", str(script), str(report)]
        child.start(command, environment() | named)
        with contextlib.suppress(TimeoutError):  # of a profile, before which the report is written once
            child.wait(_PROFILE_SECONDS)
        if not report.exists():
            said = " ".join(child.last_words().split())
            raise RUnavailableError(f"{rscript} does not start ({said or 'it prints nothing'})")
        home, version, *libraries = report.read_text(encoding="utf-8").splitlines()
    return Installation(rscript, home, version, tuple(libraries))


def environment() -> dict[str, str]:
    """R's launcher is a shell script, which needs the system's tools even where PATH lacks them."""
    return {**os.environ, "PATH": os.pathsep.join(filter(None, (os.environ.get("PATH"), os.defpath)))}


def conda_prefix() -> Path | None:
    """The conda environment that this Python belongs to, if any."""
    return Path(sys.prefix) if Path(sys.prefix, "conda-meta").is_dir() else None


def find_rscript() -> str | None:
    """The first to be found through R_HOME, Python's own conda environment, PATH or the Windows registry."""
    return next(filter(None, _candidates()), None)


def _candidates() -> Iterator[str | None]:
    if home := os.environ.get("R_HOME"):
        yield _rscript_in(home)
    if (prefix := conda_prefix()) is not None:  # it need not be activated, and its rpy2 is built for its R
        yield _rscript_in(str(prefix / "lib" / "R"))
    yield shutil.which("Rscript")
    yield from map(_rscript_in, _registered_homes())


def _rscript_in(home: str) -> str | None:
    folders = (os.path.join(home, "bin"), os.path.join(home, "bin", "x64"))
    return shutil.which("Rscript", path=os.pathsep.join(folders))


def _registered_homes() -> Iterator[str]:
    try:
        winreg = importlib.import_module("winreg")
    except ImportError:
        return
    for hive in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
        for name in _REGISTRY_KEYS:
            with contextlib.suppress(OSError), winreg.OpenKey(hive, name) as key:
                yield winreg.QueryValueEx(key, "InstallPath")[0]
