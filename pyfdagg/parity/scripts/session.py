"""One use of `pyfdagg verify`: where R's side comes from, and the order of the steps."""

import contextlib
import functools
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ...bridge.installation import find_installation
from ...bridge.scripts.run import ENDING, File, Run
from ...bridge.scripts.watching import PACKAGES, READ, Script, Watcher
from ...errors import FileFormatError, RUnavailableError
from ...io.formats import rds
from ...io.formats.source import read_bytes
from ..reference import Reference
from ..saved import room_to_recurse
from .calls.catalogue import JUDGED
from .calls.own import OwnPort
from .pairs.pairing import Objects
from .plan import Plan
from .python_script import PythonRun, run_python
from .verification import Progress, Verification

R_OUTPUT, PYTHON_OUTPUT = "r_output.txt", "python_output.txt"
_RAN_TWICE = (
    "The R script was run a second time, with exact interpolation. The files listed as written by R were then put back."
)


@dataclass(frozen=True)
class Task:
    r: Path  # a script, or a workspace
    python: Path | None
    out: Path
    plan: Plan = Plan()
    watch: Sequence[str] = ()  # each as in "MASS::ginv=my_module:ginv"
    arguments: Sequence[str] = ()  # for both scripts
    source: str = "auto"
    once: bool = False

    @property
    def script(self) -> Script:
        return Script(self.r, self.arguments)

    @property
    def store(self) -> Path:
        return self.out / f"{self.r.stem}{ENDING}"


def verify(task: Task, progress: Progress = iter, say: Callable[[str], None] = print) -> Verification:
    """`say` is told of each long step."""
    with tempfile.TemporaryDirectory(prefix="pyfdagg-") as folder, _importing_from(task):
        if is_a_workspace(task.r):
            verification = _of_a_workspace(task, Path(folder), say)
        else:
            verification = _of_a_script(task, Path(folder), progress, say)
    verification.finish()
    return verification


def is_a_workspace(path: Path) -> bool:
    return path.suffix.lower() in (".rdata", ".rda", ".rds")


@contextlib.contextmanager
def _importing_from(task: Task) -> Iterator[None]:
    """A port may lie in the working directory, or beside the R script."""
    before = list(sys.path)
    sys.path += [str(Path.cwd()), str(task.r.resolve().parent)]
    try:
        yield
    finally:
        sys.path[:] = before


def _of_a_workspace(task: Task, folder: Path, say: Callable[[str], None]) -> Verification:
    if task.python is None or task.watch:
        raise ValueError(
            f"{task.r} holds objects and no calls, so give a Python script and no --watch. To check its fits alone, "
            f"run `pyfdagg compare {task.r}`."
        )
    content = read_bytes(task.r)
    with room_to_recurse():
        found = rds.read_objects(content, task.r)
    objects = {name or task.r.stem: value for name, value in found.items() if not name.startswith(".")}
    versions = {"R": ".".join(map(str, rds.written_by(content)))}
    run = Run(folder, versions=versions, files=[File.of(task.r, "R's workspace")])
    verification = Verification(run, Reference("recorded", folder), task.plan, "", "saved in R")
    verification.judge_objects(_without_functions(objects), _python(task, say), lambda: None)
    return verification


def _without_functions(objects: Objects) -> Objects:
    return {name: value for name, value in objects.items() if not value.is_code or value.code_type != "closure"}


def _of_a_script(task: Task, folder: Path, progress: Progress, say: Callable[[str], None]) -> Verification:
    own = {port.r_function: port for port in map(OwnPort.parse, task.watch)}
    watcher, stored, lack = _r_side(task, list(own))
    if watcher is not None:
        say(f"Running {task.r} in R.")
        run = watcher.run(task.script, folder, task.python is not None, task.out / R_OUTPUT)
    else:
        run = Run.read(stored, unpack_to=folder)
    is_live = watcher is not None
    reference = Reference("auto" if is_live else "recorded", run.answers, record=is_live)
    verification = Verification(run, reference, task.plan, task.store.as_posix(), "live" if is_live else "recorded")
    if not is_live:
        verification.evidence.notes.append(f"{lack} R's side is the run of {run.date} that {stored} holds.".strip())

    @functools.cache
    def exact() -> Objects | None:
        if watcher is not None and not task.once and not run.faults:
            say(f"Running {task.r} again, with exact interpolation in fdapace.")
            watcher.run_with_exact_interpolation(task.script, run)
            verification.evidence.notes.append(_RAN_TWICE)
        return None if run.exact_objects is None else _values(run, run.exact_objects)

    verification.judge_calls(own, progress)
    if task.python is not None:
        verification.judge_objects(_values(run, run.objects or {}), _python(task, say), exact)
    if is_live or stored.resolve() != task.store.resolve():
        run.write(task.store)
    return verification


def _values(run: Run, digests: dict[str, str]) -> Objects:
    with room_to_recurse():
        return {name: run.value(digest) for name, digest in digests.items()}


def _python(task: Task, say: Callable[[str], None]) -> PythonRun:
    assert task.python is not None
    say(f"Running {task.python}.")
    with open(task.out / PYTHON_OUTPUT, "w", encoding="utf-8") as log:
        return run_python(task.python, task.arguments, log)


def _r_side(task: Task, asked: list[str]) -> tuple[Watcher | None, Path, str]:
    """A watcher if the script is to be run. Otherwise the file of an earlier run, and why that serves."""
    places = [path for path in (task.store, task.r.with_suffix(ENDING)) if path.exists()]
    why_not, lack = functools.cache(lambda path: _why_not(path, task, asked)), ""
    if task.source != "recorded":
        try:
            installation = find_installation()
        except RUnavailableError as error:
            lack = f"{error}."
        else:
            wanted = [name for name in PACKAGES if name in task.script.words] + [
                name.partition("::")[0] for name in asked
            ]
            absent = [name for name in wanted if not any(Path(each, name).is_dir() for each in installation.libraries)]
            if task.source == "live" or not absent or all(map(why_not, places)):
                return Watcher(installation, list(JUDGED), asked), task.store, ""
            lack = f"The R package {absent[0]} is not installed."
    if task.source == "live":
        raise RUnavailableError(f"{lack} `pyfdagg doctor` says how to mend that.")
    reasons = {path: why_not(path) for path in places}
    if usable := [path for path, why in reasons.items() if not why]:
        return None, usable[0], lack
    why = " ".join(f"{path} {why}" for path, why in reasons.items()) or f"There is no earlier run in {task.store}."
    raise RUnavailableError(f"{lack} {why} Run the script once with live R.".strip())


def _why_not(path: Path, task: Task, asked: list[str]) -> str:
    """Why a stored run cannot stand for the script; empty if it can."""
    try:
        run = Run.read(path)
    except FileFormatError as error:
        return f"cannot be read: {error}"
    if run.script != task.script.digest:
        return "is of another version of the script, or of other arguments."
    for file in run.files:
        if file.role == READ and Path(file.name).is_file() and File.of(Path(file.name), READ).sha256 != file.sha256:
            return f"is of another version of {file.name}."
    if task.python is not None and run.objects is None:
        return "holds no objects, since it was made without a Python script."
    watched = " and ".join(run.asked) or "no function"
    return "" if set(asked) == set(run.asked) else f"was made with {watched} under --watch."
