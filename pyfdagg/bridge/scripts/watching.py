"""Running a script under Rscript, with the watcher of r_reference/watch/."""

import contextlib
import datetime
import hashlib
import os
import re
import shutil
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..._files import R_REFERENCE
from ...rlang.values.from_python import from_python
from ...rlang.values.value import named_list, strings
from ...rlang.values.writing import serialize
from ..child import Child
from ..code import Code, RFile
from ..installation import Installation, environment
from .records import Records
from .run import File, Run

PACKAGES = ("fdapace", "arm")  # of which every function is watched
READ, WRITTEN = "read by R", "written by R"
# Arguments that a function evaluates in its own way, so that the watcher must not.
_UNEVALUATED = {"arm::bayesglm": ("data", "weights", "subset", "na.action", "etastart", "mustart", "offset")}
# Arguments that are functions, and that are kept as the table of what they were given and answered during the call.
_TABULATED = {"fdapace::MakeSparseGP": ("muFun",)}
# The generics for which a bayesglm fit has only the methods of glm, by the package that defines them.
_INHERITED = {"stats": ("logLik", "BIC", "model.matrix"), "generics": ("tidy",)}
# Functions that are only listed, and that fdapace calls hundreds of times in one fit.
_ARITHMETIC = ("fdapace::trapzRcpp", "fdapace::cumtrapzRcpp")
_PART_OF_R = ("stats", "graphics", "grDevices", "utils", "datasets", "methods", "parallel", "splines", "tools", "grid")
_WORD = re.compile(r"[A-Za-z.][\w.]*")
# The cells that R may fill before it collects garbage. With fdapace and arm loaded, its own limit is nearly reached,
# and the watcher's few objects would cost several full collections.
_CELLS = "5000k"
_READING_PAUSE = 0.1  # seconds; the records are read while R runs
_CLOCK_SLACK = 0.02  # seconds by which a file's time may lag the clock


@dataclass(frozen=True)
class Script:
    path: Path
    arguments: Sequence[str] = ()

    @property
    def text(self) -> str:
        return self.path.read_text(encoding="utf-8-sig", errors="replace")

    @property
    def digest(self) -> str:
        """The same whichever line endings it has."""
        return hashlib.sha256("\0".join([self.text, *self.arguments]).encode(errors="replace")).hexdigest()

    @property
    def words(self) -> list[str]:
        """The names in it, and in the files that it sources."""
        texts = [self.text]
        with contextlib.suppress(ValueError):  # of a file that is not UTF-8
            texts += [text for _, text in Code.of(RFile(self.path)).files]
        return sorted({word for text in texts for word in _WORD.findall(text)})


@dataclass(frozen=True)
class Watcher:
    installation: Installation
    judged: Sequence[str]  # the functions of fdapace and arm whose arguments and results are kept
    asked: Sequence[str] = ()  # and those of any package that the user named

    def run(self, script: Script, folder: Path, keeps_objects: bool, log: Path | None = None) -> Run:
        """`folder` gets the values, and `log` all that R prints."""
        run = Run(folder, script.digest, datetime.date.today().isoformat(), sorted({*self.judged, *self.asked}))
        run.asked, run.objects = list(self.asked), {} if keeps_objects else None
        run.files = [File.of(script.path, "R script")]
        started = time.time() - _CLOCK_SLACK
        records = self._watch(script, run, exact=False, log=log)
        for path in dict.fromkeys(path.resolve() for path in records.opened if _is_a_file(path)):
            if path != script.path.resolve():
                run.files.append(File.of(path, WRITTEN if path.stat().st_mtime >= started else READ))
        return run

    def run_with_exact_interpolation(self, script: Script, first: Run) -> None:
        """Give `first` the objects of a second run. The files that the first wrote are put back afterwards."""
        second = Run(first.folder, objects={})
        with _restoring([Path(file.name) for file in first.files if file.role == WRITTEN]):
            self._watch(script, second, exact=True)
        first.exact_objects = {} if second.faults else second.objects

    def _watch(self, script: Script, run: Run, exact: bool, log: Path | None = None) -> Records:
        with Child() as child, open(log, "wb") if log else contextlib.nullcontext() as output:
            (folder := child.scratch / "watch").mkdir()
            (folder / "settings.rds").write_bytes(self._settings(script, folder, run.objects is not None, exact))
            variables = {"R_TESTS": str(R_REFERENCE / "watch" / "start.R"), "PYFDAGG_WATCH": str(folder)}
            variables |= {"PYFDAGG_WATCH_STARTED": "", "LANGUAGE": "en", "R_NSIZE": os.environ.get("R_NSIZE", _CELLS)}
            name = str(script.path.absolute() if str(script.path).startswith("-") else script.path)
            child.start([self.installation.rscript, name, *script.arguments], environment() | variables, log=output)
            records = Records(run, script.path.name)
            while child.is_running:
                records.read_new(folder)
                with contextlib.suppress(TimeoutError):
                    child.wait(_READING_PAUSE)
            records.finish(folder)
            status, last_words = child.status, child.last_words()
        if status != 0:
            run.faults.append(f"The R script stopped{_why(last_words, status)}")
        elif not records.has_ending:
            run.faults.append("The R script ended without the watcher, so calls may have been missed.")
        return records

    def _settings(self, script: Script, folder: Path, keeps_objects: bool, exact: bool) -> bytes:
        lists = {
            "whole": PACKAGES,
            "packages": list(dict.fromkeys([*PACKAGES, *(name.partition("::")[0] for name in self.asked)])),
            "judged": [] if exact else [*self.judged, *self.asked],
            "asked": self.asked,
            "arithmetic": _ARITHMETIC,
            "words": script.words,
            "part_of_r": _PART_OF_R,
        }
        others = {"home": str(R_REFERENCE), "folder": str(folder), "text": script.text.replace("\0", "")}
        flags = {"keeps_objects": keeps_objects, "exact": exact}
        by_name = {"unevaluated": _UNEVALUATED, "tabulated": _TABULATED, "inherited": _INHERITED}
        settings = {name: from_python(value) for name, value in {**others, **flags, **by_name}.items()}
        return serialize(named_list(settings | {name: strings(items) for name, items in lists.items()}))


def _is_a_file(path: Path) -> bool:
    with contextlib.suppress(OSError, ValueError):  # as of text that is no path at all
        return path.is_file()
    return False


def _why(last_words: str, status: int | None) -> str:
    start = last_words.rfind("\nError")
    said = " ".join(last_words[max(start, 0) :].removesuffix("Execution halted").split())
    return f": {said}" if said.startswith("Error") else f" with the status {status}. {said}".rstrip()


@contextlib.contextmanager
def _restoring(paths: list[Path]) -> Iterator[None]:
    with tempfile.TemporaryDirectory(prefix="pyfdagg-") as folder:
        copies = {path: shutil.copy2(path, Path(folder, str(k))) for k, path in enumerate(paths) if path.is_file()}
        try:
            yield
        finally:
            for path, copy in copies.items():
                shutil.copy2(copy, path)
