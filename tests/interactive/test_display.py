"""What a notebook shows. Each thing is pickled first, as a result that comes back from a worker is."""

import dataclasses
import pickle
from xml.etree import ElementTree

import pytest

from bemvoid.design import design_slab
from tests.interactive.samples import sample

INPUTS = ("cell", "drawn cell", "closed cell", "section")
PLOTTED = (
    "cell result",
    "section result",
    "strip result",
    "sizing",
    "closed result",
    "floor",
    "table",
    "sweep",
    "design",
    "plane solution",
    "plate solution",
    "joint",
    "web",
    "best void",
)
TABULATED = (
    "drawing",
    "shell",
    "bending",
    "surface",
    "thickness",
    "long-term",
    "anchorage",
    "flat slab",
    "code design",
)


def copy_of(name):
    return pickle.loads(pickle.dumps(sample(name)))


@pytest.mark.parametrize("name", [*INPUTS, *PLOTTED, *TABULATED])
def test_it_shows_itself_as_a_table(name):
    html = copy_of(name)._repr_html_()
    assert html == sample(name)._repr_html_()
    assert len(ElementTree.fromstring(f"<div>{html}</div>").findall(".//td")) > 1


def test_the_derivation_shows_itself_as_mathematics():
    assert r"\frac" in copy_of("derivation")._repr_markdown_()


@pytest.mark.parametrize("name", [pytest.param(name, marks=pytest.mark.slow) for name in PLOTTED[1:]] + [PLOTTED[0]])
def test_its_plot_shows_without_pyplot(name):
    figure = copy_of(name).plot()
    assert any(axes.has_data() for axes in figure.axes)
    assert figure._repr_png_()[0].startswith(b"\x89PNG")


def test_a_slabs_name_stays_text():
    html = design_slab(dataclasses.replace(sample("slab"), name="<script>Roof"))._repr_html_()
    assert "&lt;script&gt;Roof" in html
