"""Sphinx's settings for `make docs`. The pages are plain Markdown, and docs/index.md gives their order."""

import re

from docutils import nodes
from latex2mathml.converter import convert
from pygments.lexers import TextLexer

from pyfdagg import __version__

_LISTED_PAGE = re.compile(r"^(?:- |\| )\[([^]]+)\]\(([^)#]+)\.md\)", re.MULTILINE)

project, release = "pyfdagg", __version__
extensions = ["myst_parser"]
root_doc = "docs/index"
include_patterns = ["README.md", "CONTRIBUTING.md", "docs", "docs/*.md", "parity_reports", "parity_reports/*.md"]

myst_heading_anchors = 4
myst_enable_extensions = ["dollarmath"]
myst_dmath_allow_space = myst_dmath_allow_digits = False  # R's `$` is no mathematics
smartquotes = False  # they would turn --flags into dashes

html_theme, html_title, html_show_copyright = "furo", f"pyfdagg {release}", False
html_static_path, html_css_files = ["style.css"], ["style.css"]
html_math_renderer = "mathml"
html_extra_path = ["index.html"]


def with_navigation(app, name, source):
    """Each section of the index becomes a part of the sidebar, with the pages that it lists."""
    if name != root_doc:
        return
    for section in source[0].split("\n## ")[1:]:
        pages = "\n".join(f"{title} <{page}>" for title, page in _LISTED_PAGE.findall(section))
        source[0] += f"\n```{{toctree}}\n:hidden:\n:caption: {section.splitlines()[0]}\n\n{pages}\n```\n"


def as_mathml(translator, node):
    """Browsers draw MathML themselves, so the equations need no network."""
    translator.body.append(convert(node.astext(), display="block" if isinstance(node, nodes.math_block) else "inline"))
    raise nodes.SkipNode


def setup(app):
    app.add_html_math_renderer("mathml", (as_mathml, None), (as_mathml, None))
    app.add_lexer("output", TextLexer)
    app.connect("source-read", with_navigation)
