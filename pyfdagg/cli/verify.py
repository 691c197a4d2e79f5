"""The command that verifies a whole analysis."""

import dataclasses
from pathlib import Path
from typing import Annotated

import typer

from .._files import R_REFERENCE, atomic_write, write_text
from ..errors import require_choice
from .comparisons import AllowUnjudged, Junit, finish, require_places
from .terminal import say, tracked

_EXAMPLES = 'library({package})\nutils::example("{topic}", package = "{package}", ask = FALSE, run.donttest = TRUE)\n'


def verify(
    r_script: Annotated[
        Path | None, typer.Argument(metavar="[ANALYSIS.R]", help="The R script, or an .RData file of its objects.")
    ] = None,
    python_script: Annotated[
        Path | None, typer.Argument(metavar="[ANALYSIS.py]", help="Its port, whose objects are paired by name.")
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the evidence.")] = Path("parity_report"),
    skip: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A function or an object to leave out. Repeat it for more.")
    ] = None,
    rules: Annotated[Path | None, typer.Option(metavar="TOML", help="A file of pairs and rules.")] = None,
    watch: Annotated[
        list[str] | None,
        typer.Option(metavar="PKG::FUN=MODULE:FUNCTION", help="Also judge the calls of this function, by your port."),
    ] = None,
    examples: Annotated[
        bool, typer.Option("--examples", help="In place of a script, run the help examples of what is watched.")
    ] = False,
    argument: Annotated[
        list[str] | None, typer.Option(metavar="TEXT", help="An argument for both scripts. Repeat it for more.")
    ] = None,
    source: Annotated[
        str, typer.Option(metavar="auto|live|recorded", help="Whether R runs the script, or its stored calls serve.")
    ] = "auto",
    once: Annotated[bool, typer.Option("--once", help="Never run the R script a second time.")] = False,
    junit: Junit = None,
    allow_unjudged: AllowUnjudged = False,
) -> None:
    """Run an R script, and judge each of its calls of fdapace and arm. With a Python script, pair their objects."""
    from ..parity.reference import SOURCES
    from ..parity.rules import Rules
    from ..parity.scripts import session
    from ..parity.scripts.plan import Plan
    from ..report.outcome import Outcome

    require_choice("source", source, SOURCES)
    _require_scripts(r_script, python_script, examples, bool(watch))
    plan = Plan() if rules is None else Plan.read(rules)
    plan = dataclasses.replace(plan, skip=[*plan.skip, *(skip or ())])
    if plan.pairs and python_script is None:
        raise ValueError(f"{rules} states pairs, so give the Python script too.")
    require_places(out, junit, [r_script, python_script, rules])
    script = r_script or _script_of_examples(watch or [], out)
    task = session.Task(script, python_script, out, plan, watch or (), argument or (), source, once)
    found = session.verify(task, tracked, say)
    if rules is not None:
        found.evidence.files.append(session.File.of(rules, "pairs and rules"))
    about = " and ".join(path.name for path in (script, python_script) if path is not None)
    finish(Outcome(found.results, Rules(allow_unjudged=allow_unjudged), about, evidence=found.evidence), out, junit)


def _require_scripts(r_script: Path | None, python_script: Path | None, examples: bool, watches: bool) -> None:
    if examples and (r_script is not None or not watches):
        raise ValueError("--examples takes the place of a script, and needs --watch to name the function.")
    if r_script is None and not examples:
        raise ValueError("Give the R script, as in `pyfdagg verify analysis.R`.")
    if r_script is not None and r_script.suffix.lower() in (".py", ".ipynb"):
        raise ValueError("The R script comes first, as in `pyfdagg verify analysis.R analysis.py`.")
    if r_script is not None and r_script.suffix.lower() in (".rmd", ".qmd", ".rnw"):
        raise ValueError(f'{r_script} is a document. In R, knitr::purl("{r_script}") makes a script of its code.')
    if python_script is not None and python_script.suffix.lower() != ".py":
        raise ValueError(f"The second script must be Python's, with the ending .py, and not {python_script}.")
    for path in filter(None, (r_script, python_script)):
        if not path.is_file():
            raise FileNotFoundError(f"There is no file {path}.")


def _script_of_examples(watch: list[str], out: Path) -> Path:
    from ..parity.scripts.calls.own import names_in_watch

    topics = dict.fromkeys(names_in_watch(text)[:2] for text in watch)
    write_text(out / "examples.R", "".join(_EXAMPLES.format(package=package, topic=name) for package, name in topics))
    return out / "examples.R"


def write_analysis(folder: Path) -> None:
    """The bundled pair of scripts, their data, and the stored calls that stand for R."""
    data = Path(__file__).parents[1] / "datasets" / "data" / "pbc.csv"
    contents = {
        folder / path.name: path.read_bytes() for path in (*sorted((R_REFERENCE / "example").glob("*.*")), data)
    }
    if taken := [path for path, content in contents.items() if path.exists() and path.read_bytes() != content]:
        raise FileExistsError(f"{taken[0]} exists already, and is not the example's. Choose another folder with --out.")
    folder.mkdir(parents=True, exist_ok=True)
    for path, content in contents.items():
        with atomic_write(path) as stream:
            stream.write(content)
    say(f"Wrote {', '.join(map(str, contents))}. In that folder, run: pyfdagg verify analysis.R analysis.py")
