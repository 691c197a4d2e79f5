"""Running a user's Python script in this process, and keeping its objects."""

import ast
import contextlib
import functools
import inspect
import os
import site
import sys
import tempfile
import time
import traceback
import types
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any

import numpy as np

from ...bridge.scripts.run import File
from ...errors import PyfdaggWarning

_MAIN = "__main__"
_NO_DATA = (".pyc", ".nbi", ".nbc")  # what Python and numba compile
_OPENED: list[list[str]] = []  # the paths that each script in progress has opened
_MOST_WARNINGS = 10


@dataclass
class PythonRun:
    variables: dict[str, Any] = field(default_factory=dict)
    loop_variables: set[str] = field(default_factory=set)
    files: list[File] = field(default_factory=list)
    versions: dict[str, str] = field(default_factory=dict)
    cautions: list[str] = field(default_factory=list)  # pyfdagg's warnings
    fault: str = ""

    @property
    def objects(self) -> dict[str, Any]:
        """Its results and its data, without its modules, functions and classes."""
        return {name: value for name, value in self.variables.items() if not (name.startswith("_") or _is_code(value))}


def _is_code(value: object) -> bool:
    return inspect.ismodule(value) or inspect.isclass(value) or inspect.isroutine(value) or isinstance(value, np.ufunc)


def run_python(path: Path, arguments: Sequence[str], log: IO[str]) -> PythonRun:
    """As ``python path`` would, with its output in `log`."""
    run, module, started = PythonRun(files=[File.of(path, "Python script")]), types.ModuleType(_MAIN), time.time()
    module.__file__, whole = str(path), path.resolve()
    with (
        _as_a_script(module, arguments, log),
        _noting_files() as opened,
        warnings.catch_warnings(record=True) as caught,
    ):
        warnings.simplefilter("default", PyfdaggWarning)
        try:
            tree = ast.parse(path.read_bytes(), str(path))
            run.loop_variables = _loop_variables(tree)
            exec(compile(tree, str(path), "exec"), vars(module))
            run.versions = _versions(tree)
        except SystemExit as ending:
            run.fault = f"The Python script stopped: it exits with {ending.code!r}." if ending.code else ""
        except Exception as error:
            traceback.print_exc(file=log)
            run.fault = _stopped(error, path)
    log.writelines(f"{each.category.__name__}: {each.message}\n" for each in caught)
    ours = dict.fromkeys(str(each.message) for each in caught if issubclass(each.category, PyfdaggWarning))
    run.variables, run.cautions = vars(module), list(ours)[:_MOST_WARNINGS]
    for file in dict.fromkeys(Path(name).resolve() for name in opened):
        if file != whole and file.is_file() and _is_the_users(file):
            run.files.append(
                File.of(file, "written by Python" if file.stat().st_mtime >= started else "read by Python")
            )
    return run


def _stopped(error: Exception, path: Path) -> str:
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
    where = f" at line {lines[-1]}" if lines else ""
    return f"The Python script stopped{where}: {type(error).__name__}: {error}"


@contextlib.contextmanager
def _as_a_script(module: types.ModuleType, arguments: Sequence[str], log: IO[str]) -> Iterator[None]:
    """Whatever the script does to these is undone afterwards. Its plots open no window."""
    before = sys.modules[_MAIN], sys.argv, list(sys.path), os.getcwd(), dict(os.environ)
    sys.modules[_MAIN], sys.argv = module, [str(module.__file__), *arguments]
    sys.path.insert(0, str(Path(str(module.__file__)).resolve().parent))
    os.environ["MPLBACKEND"] = "agg"
    try:
        with contextlib.redirect_stdout(log), contextlib.redirect_stderr(log), np.errstate():
            yield
    finally:
        sys.modules[_MAIN], sys.argv, sys.path[:], directory, variables = before
        os.chdir(directory)
        os.environ.clear()
        os.environ.update(variables)


@contextlib.contextmanager
def _noting_files() -> Iterator[list[str]]:
    _listen()
    _OPENED.append([])
    try:
        yield _OPENED[-1]
    finally:
        _OPENED.pop()


@functools.cache
def _listen() -> None:
    """Once, since an audit hook cannot be removed."""

    def note(event: str, details: tuple[Any, ...]) -> None:
        if _OPENED and event == "open" and isinstance(details[0], str | os.PathLike):
            _OPENED[-1].append(os.path.abspath(details[0]))

    sys.addaudithook(note)


def _is_the_users(file: Path) -> bool:
    installed: list[Any] = [
        sys.prefix,
        sys.base_prefix,
        *site.getsitepackages(),
        site.getusersitepackages(),
        Path(__file__).parents[2],
    ]
    if file.suffix in _NO_DATA or any(file.is_relative_to(Path(folder).resolve()) for folder in installed):
        return False
    of_the_system: list[Any] = ["/proc", "/sys", "/etc", "/usr", "/dev", tempfile.gettempdir(), Path.home() / ".cache"]
    return file.is_relative_to(Path.cwd().resolve()) or not any(map(file.is_relative_to, of_the_system))


def _loop_variables(tree: ast.AST) -> set[str]:
    """Those that a loop sets last. They end at other values in the two languages, which count from 0 and from 1."""
    found: set[str] = set()
    for node in ast.iter_child_nodes(tree):
        if isinstance(node, ast.Assign | ast.AnnAssign):
            found -= _assigned_in(node)
        elif not isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            found |= _loop_variables(node) | (_assigned_in(node.target) if isinstance(node, ast.For) else set())
    return found


def _assigned_in(node: ast.AST) -> set[str]:
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store)}


def _versions(tree: ast.AST) -> dict[str, str]:
    """Those of the packages that the script imports."""
    names = [alias.name for node in ast.walk(tree) if isinstance(node, ast.Import) for alias in node.names]
    names += [node.module or "" for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    modules = {name.partition(".")[0] for name in names} - sys.stdlib_module_names
    found = {name: getattr(sys.modules.get(name), "__version__", None) for name in sorted(modules)}
    return {name: version for name, version in found.items() if isinstance(version, str)}
