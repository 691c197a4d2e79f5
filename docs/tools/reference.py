"""Writes docs/commands.md and docs/api.md from the code:  make reference"""

import inspect
import re
import textwrap
from importlib import import_module
from pathlib import Path

import typer

from pyfdagg.bridge.functions import FUNCTIONS
from pyfdagg.cli.arguments import Reading
from pyfdagg.cli.main import app

DOCS = Path(__file__).parents[1]
MODULES = ("pyfdagg", "pyfdagg.testing", "pyfdagg.bridge", "pyfdagg.plots", "pyfdagg.datasets", "pyfdagg.errors")
GENERATED = "<!-- Written by `make reference` from the code. Change the help texts and docstrings, not this page. -->"
_WIDTH = 84  # of a signature
_SECTION = re.compile(r"^(\w[\w ]*)\n-{3,}\n", re.MULTILINE)
_ENTRY = re.compile(r"^(?=\S)", re.MULTILINE)
_OF_READING = set(inspect.signature(Reading).parameters)


def _cell(text):
    return " ".join(text.split()).replace("|", "\\|")


def _options(parameters):
    rows = ["| argument | meaning |", "| --- | --- |"]
    for parameter in parameters:
        is_option = parameter.opts[0].startswith("-")
        value = "" if getattr(parameter, "is_flag", False) else parameter.metavar or parameter.name.upper()
        names = " ".join([", ".join(parameter.opts + parameter.secondary_opts), value]) if is_option else value
        default = parameter.default
        has_default = (
            is_option and not isinstance(default, bool) and default not in (None, "") and not parameter.required
        )
        meaning = (parameter.help or "") + (f" The default is `{default}`." if has_default else "")
        rows.append(f"| `{_cell(names)}` | {_cell(meaning)} |")
    return "\n".join(rows)


def commands_page():
    parts = [
        GENERATED,
        "# Commands",
        "[Conventions](reference.md) has the exit statuses and the environment variables.",
    ]
    shared = []
    for name, command in typer.main.get_command(app).commands.items():
        reads = {parameter.name for parameter in command.params} >= _OF_READING
        own = [parameter for parameter in command.params if not (reads and parameter.name in _OF_READING)]
        parts += [f"## pyfdagg {name}", inspect.cleandoc(command.help), *([_options(own)] if own else [])]
        if reads:
            shared = [parameter for parameter in command.params if parameter not in own]
            parts.append("It also takes the [options for reading a file](#options-for-reading-a-file).")
    parts += ["## Options for reading a file", "[Files](files.md) explains them.", _options(shared)]
    return "\n\n".join(parts) + "\n"


def _markdown(docstring):
    """From a docstring with NumPy's headings."""
    introduction, *rest = _SECTION.split(docstring.replace("``", "`"))
    parts = [introduction.strip()]
    for heading, body in zip(rest[::2], rest[1::2]):
        parts += [f"**{heading}**", body.strip() if heading == "Examples" else _entries(body)]
    return re.sub(
        r"^>>> .*(?:\n.+)*", lambda found: f"```pycon\n{found[0]}\n```", "\n\n".join(parts), flags=re.MULTILINE
    )


def _entries(body):
    lines = []
    for entry in filter(str.strip, _ENTRY.split(body)):
        names, colon, meaning = " ".join(entry.split()).partition(" : ")
        lines.append(f"- `{names}`: {meaning}" if colon else f"- {names}")
    return "\n".join(lines)


def _call(name, function):
    """Without annotations, which name internal types."""
    signature = inspect.signature(function)
    kept = [each.replace(annotation=each.empty) for each in signature.parameters.values() if each.name != "self"]
    shown = str(signature.replace(parameters=kept, return_annotation=signature.empty))
    return name + re.sub(r"<function .*? at 0x\w+>", "...", shown)


def _members(kind):
    """Those that this package defines, each with the start of its docstring."""
    found = {}
    for base in reversed([base for base in kind.__mro__ if base.__module__.startswith("pyfdagg")]):
        found |= {name: own for name, own in vars(base).items() if not name.startswith("_")}
    for name, own in sorted(found.items()):
        member = getattr(kind, name, None)
        is_described = inspect.isroutine(member) or isinstance(member, property) or hasattr(own, "func")
        if is_described and not name.endswith("_request") and member.__doc__:
            is_called = inspect.isfunction(member) or inspect.ismethod(member)
            summary = " ".join(inspect.getdoc(member).split("\n\n")[0].split()).replace("``", "`")
            yield f"- `{_call(name, member) if is_called else name}`: {summary}"


def _described(name, value):
    if inspect.isclass(value) and issubclass(value, BaseException):
        return [f"### {name}", _markdown(inspect.getdoc(value))]
    call = textwrap.fill(_call(name, value), _WIDTH, subsequent_indent="    ", break_on_hyphens=False)
    parts = [f"### {name}", f"```text\n{call}\n```", _markdown(inspect.getdoc(value) or "")]
    if inspect.isclass(value) and (members := list(_members(value))):
        parts += ["**Members**", "\n".join(members)]
    return parts


def _results():
    """What the functions return, where that is a class with more to say than its fields."""
    names = ["glm.results:BayesGLMResults", "assess.audit.run:Audit", "assess.validation.result:Validation"]
    names += ["fda.fitcheck.result:FitCheck", "fda.clusters.check:ClusterCheck", "data.curve_lists:CurveLists"]
    for home, _, name in (each.partition(":") for each in names):
        kind = getattr(import_module(f"pyfdagg.{home}"), name)
        yield from [f"### {name}", _markdown(inspect.getdoc(kind)), "**Members**", "\n".join(_members(kind))]


def api_page():
    parts = [GENERATED, "# Python API", "What is listed here is public, and keeps working in later releases."]
    for module in map(import_module, MODULES):
        parts.append(f"## {module.__name__}")
        for name in sorted(getattr(module, "__all__", dir(module)), key=str.lower):
            value = getattr(module, name)
            if module.__name__ == "pyfdagg.errors" and not inspect.isclass(value):
                continue
            if not callable(value) or not value.__module__.startswith("pyfdagg") or value in FUNCTIONS.values():
                continue
            if module.__name__ == "pyfdagg.bridge" and hasattr(import_module("pyfdagg"), name):
                parts += [f"### {name} in R", inspect.getdoc(value).split("\n\n")[0]]
            else:
                parts += _described(name, value)
        if module.__name__ == "pyfdagg.bridge":
            twins = ", ".join(f"`{name}`" for name in sorted(FUNCTIONS))
            parts += [
                "### Functions in R",
                f"These take the arguments of pyfdagg's own, and fdapace does the work: {twins}.",
            ]
    page = "\n\n".join([*parts, "## Results", *_results()]) + "\n"
    return re.sub(r"docs/([\w-]+\.md)", r"[\1](\1)", page)


PAGES = {"commands.md": commands_page, "api.md": api_page}

if __name__ == "__main__":
    for name, page in PAGES.items():
        (DOCS / name).write_text(page(), encoding="utf-8")
