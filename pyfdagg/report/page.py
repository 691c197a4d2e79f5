"""A report as a list of blocks, written as one self-contained HTML page or as Markdown. A string is a paragraph."""

import base64
import html
import re
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

import jinja2

from .._files import PathLike, atomic_write, write_text


@dataclass(frozen=True)
class Heading:
    kind: ClassVar = "heading"
    text: str


@dataclass(frozen=True)
class Headline:
    """What a reader should take away, if nothing else."""

    kind: ClassVar = "headline"
    text: str


@dataclass(frozen=True)
class Warnings:
    """They stand out from the page. If there are none, nothing is shown."""

    kind: ClassVar = "warnings"
    items: Sequence[str]


@dataclass(frozen=True)
class Bullets:
    kind: ClassVar = "list"
    items: Sequence[str]


@dataclass(frozen=True)
class Code:
    kind: ClassVar = "code"
    text: str


@dataclass(frozen=True)
class Table:
    kind: ClassVar = "table"
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]
    stacks: bool = False  # on a narrow screen each row becomes a block, where otherwise the table scrolls sideways


@dataclass(frozen=True)
class Picture:
    caption: str
    png: bytes

    @classmethod
    def drawn(
        cls, caption: str, draw: Callable[[Any], Any], size: tuple[float, float] = (4.4, 3.3), **grid: Any
    ) -> "Picture":
        """`draw` gets the axes, made by `Figure.subplots(**grid)`. pyplot's global state is left alone."""
        from .canvas import png_of

        return cls(caption, png_of(draw, size, grid))

    @property
    def base64(self) -> str:
        return base64.b64encode(self.png).decode()


@dataclass(frozen=True)
class Figures:
    kind: ClassVar = "figures"
    pictures: Sequence[Picture]


@dataclass(frozen=True)
class Details:
    kind: ClassVar = "details"
    title: str
    blocks: Sequence[Any]
    open: bool = False


@dataclass(frozen=True)
class Page:
    title: str
    blocks: Sequence[Any]

    def html(self) -> str:
        source = Path(__file__).with_name("page.html").read_text()
        return jinja2.Template(source, autoescape=True, trim_blocks=True).render(title=self.title, blocks=self.blocks)

    def write_html(self, path: PathLike) -> None:
        write_text(path, self.html())

    def write_markdown(self, path: PathLike, figures: str | None = None) -> None:
        """Pictures go into the folder `figures` beside `path`, or are left out."""

        def link(picture: Picture) -> str:
            name = f"{figures}/{re.sub(r'[^a-z0-9]+', '-', picture.caption.lower())[:60].strip('-')}.png"
            (Path(path).parent / name).parent.mkdir(exist_ok=True)
            with atomic_write(Path(path).parent / name) as stream:
                stream.write(picture.png)
            caption = html.escape(picture.caption)
            return f'<img src="{name}" alt="{caption}" title="{caption}" width="400">'

        parts = [f"# {_escaped(self.title)}", *(markdown(block, link if figures else None) for block in self.blocks)]
        write_text(path, "\n\n".join(filter(None, parts)) + "\n")


def markdown(block: Any, link: Callable[[Picture], str] | None = None) -> str:
    if isinstance(block, Heading):
        return f"## {_escaped(block.text)}"
    if isinstance(block, Headline):
        return f"**{_escaped(block.text)}**"
    if isinstance(block, Warnings):
        return "\n>\n".join(f"> **Warning:** {_escaped(item)}" for item in block.items)
    if isinstance(block, Bullets):
        return "\n".join(f"- {_escaped(item)}" for item in block.items)
    if isinstance(block, Code):
        return textwrap.indent(block.text, "    ")
    if isinstance(block, Table):
        rows = [block.header, ["---"] * len(block.header), *block.rows]
        return "\n".join("| " + " | ".join(map(_escaped, row)) + " |" for row in rows)
    if isinstance(block, Figures):
        return "\n".join(map(link, block.pictures)) if link else ""
    if isinstance(block, Details):
        return "\n\n".join(filter(None, [f"### {_escaped(block.title)}", *(markdown(b, link) for b in block.blocks)]))
    return _escaped(block)


def _escaped(text: object) -> str:
    return re.sub(r"([\\|<*`$]|(?<=\])\(|(?<!\w)_)", r"\\\1", " ".join(str(text).split()))
