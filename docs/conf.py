"""The manual as a Sphinx site. The pages are plain Markdown; the navigation and the API reference are added here."""

import inspect
import os
import re
import sys
from collections.abc import Mapping
from itertools import groupby
from pathlib import Path

DOCS = Path(__file__).parent
sys.path.insert(0, str(DOCS.parent))

from bemvoid import __version__  # noqa: E402
from docs.public_api import MODULES, is_definition, public_names  # noqa: E402

project, release = "bemvoid", __version__
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx_copybutton"]
html_theme, html_title = "furo", f"bemvoid {release}"
html_static_path, html_css_files = ["static"], ["manual.css"]
html_show_copyright = html_show_sourcelink = html_copy_source = False

myst_heading_anchors, myst_enable_extensions = 4, ["dollarmath"]
EXECUTED = os.environ.get("BEMVOID_EXECUTED_NOTEBOOKS")  # by their tests
nb_execution_mode, nb_execution_timeout = "off" if EXECUTED else "force", 600
nb_execution_in_temp = nb_execution_raise_on_error = True
nb_output_stderr, nb_render_markdown_format = "warn", "myst"

default_role = "literal"
add_module_names = False
autodoc_member_order = "bysource"
autodoc_preserve_defaults = True
autodoc_typehints = "none"  # the docstrings give each argument's kind and unit in words
napoleon_numpy_docstring = False
napoleon_custom_sections = [("Attributes", "params_style")]
toc_object_entries_show_parents = "hide"


def write_reference(app):
    """A page for each public module. A name that several modules export is described once, and linked from the rest."""
    (DOCS / "api").mkdir(exist_ok=True)
    homes = {}
    for listed in MODULES:
        modules = groupby(public_names(listed).items(), lambda entry: entry[0].rpartition(".")[0])
        parts = [module_reference(name, dict(names), "=" if name == listed else "-", homes) for name, names in modules]
        (DOCS / "api" / f"{listed}.rst").write_text("\n".join(parts), encoding="utf-8")


def module_reference(module, names, underline, homes):
    """`homes` gains the name under which each function and class is described."""
    entries, links = [], []
    for name, thing in names.items():
        if is_definition(thing) and (home := homes.setdefault(thing, name)) != name:
            links.append(f":py:obj:`~{home}`")
        else:
            entries.append(reference_entry(name, thing))
    opening = [f"{module}\n{underline * len(module)}", f".. automodule:: {module}"]
    opening += [f"It also exports {', '.join(links)}."] if links else []
    return "\n\n".join(opening + entries) + "\n"


def reference_entry(name, thing):
    if inspect.isclass(thing):
        return f".. autoclass:: {name}\n   :members:\n   :inherited-members: BaseException, dict, object, tuple"
    if is_definition(thing):
        return f".. autofunction:: {name}"
    value = f"A mapping with the keys ``{', '.join(thing)}``." if isinstance(thing, Mapping) else f"``{thing!r}``"
    return f".. py:data:: {name.rpartition('.')[2]}\n\n   {' '.join(value.split())}"


def add_navigation(app, page, source):
    """The front page's headings and tables are the site's menu, so a page that it leaves out brings a warning."""
    if page == "index":
        for heading, text in re.findall(r"^## (.*)\n((?:(?!## ).*\n)*)", source[0], re.MULTILINE):
            if pages := re.findall(r"^\| \[(.*?)\]\((.*?)\)", text, re.MULTILINE):
                source[0] += menu([f"{title} <{path}>" for title, path in pages], f":caption: {heading}")
    elif page == "reference/api":
        source[0] = re.sub(r"^\| `(bemvoid[\w.]*)`", r"| [`\1`](../api/\1.rst)", source[0], flags=re.MULTILINE)
        source[0] += menu([f"../api/{module}" for module in MODULES])


def show_executed(app, page, source):
    if EXECUTED and page.startswith("notebooks/"):
        source[0] = Path(EXECUTED, f"{Path(page).name}.ipynb").read_text(encoding="utf-8")


def menu(pages, *options):
    return "\n".join(["", "```{toctree}", ":hidden:", *options, "", *pages, "```", ""])


def to_restructured_text(app, what, name, thing, options, lines):
    """In our docstrings |x| is a magnitude, docs/ is this manual, and examples and a module's indents are code."""
    text = re.sub(r"(`[^`]*`)|\|(?=\S)", lambda found: found[1] or r"\|", "\n".join(lines))
    text = re.sub(r"^Examples?:\n+(?=    (?!>>>))", "Example::\n\n", text, flags=re.MULTILINE)
    text = re.sub(r"(?<![`\w/])docs/([\w/-]+)\.md\b", r":doc:`/\1`", text)
    if what == "module":
        text = re.sub(r"^(\S.*[^:]\n\n)(?=    \S)", r"\1::\n\n", text, flags=re.MULTILINE)
    lines[:] = text.split("\n")


def show_plots_as_written(app):
    """autodoc reads defaults from the source, which lacks the `axes` and `style` that a decorator adds."""
    for module in MODULES:
        for thing in public_names(module).values():
            if inspect.isfunction(thing) and "style" in getattr(
                getattr(thing, "__signature__", None), "parameters", ()
            ):
                del thing.__signature__


def setup(app):
    app.connect("builder-inited", show_plots_as_written)
    app.connect("builder-inited", write_reference)
    app.connect("source-read", add_navigation)
    app.connect("source-read", show_executed)
    app.connect("autodoc-process-docstring", to_restructured_text, priority=400)  # before napoleon reads the headings
