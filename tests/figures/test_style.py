"""Every plot takes the user's axes and style, and can be read in one column of a journal."""

import importlib
import inspect
import re

import matplotlib
import pytest
from matplotlib.figure import Figure
from PIL import Image

from bemvoid import InputError
from bemvoid.figures import draw_figure, plotted_series
from bemvoid.plotting import Style, save_figure
from tests.figures.every_plot import FORCES, PLOTS
from tests.figures.legibility import COLUMN, faults_in
from tests.interactive.samples import sample
from tests.support import ROOT

CELL = ("cell", "--thickness", 250, "--pitch", 300, "--diameter", 150)


@pytest.mark.slow
@pytest.mark.filterwarnings("error:.*(layout|Glyph)")
@pytest.mark.parametrize("name", PLOTS)
def test_at_85_mm_and_7_pt_no_text_is_cut_off_or_covered(name):
    figure = PLOTS[name](style=COLUMN)
    assert figure.get_figwidth() * 25.4 == pytest.approx(85)
    assert figure.get_figheight() * 25.4 < 230
    assert faults_in(figure) == []


def test_those_faults_are_found():
    figure = draw_figure(33, style=COLUMN)
    figure.text(0.98, 0.5, "beyond the edge")
    figure.text(0.5, 0.02, "small", size=5)
    faults = "; ".join(faults_in(figure))
    assert all(fault in faults for fault in ("'beyond the edge' is cut off", "'small' is 5.0 pt", "lies on 'small'"))


def test_every_plot_method_takes_axes_and_a_style():
    sources = [path for folder in ("bemvoid", "fitting") for path in (ROOT / folder).rglob("*.py")]
    methods = [
        owner.plot
        for path in sources
        if re.search(r"^    def plot\(", path.read_text(encoding="utf-8"), re.MULTILINE)
        for module in [".".join(("bemvoid", *path.relative_to(ROOT).with_suffix("").parts))]
        for owner in vars(importlib.import_module(module.replace("bemvoid.bemvoid", "bemvoid"))).values()
        if inspect.isclass(owner) and "plot" in vars(owner)
    ]
    assert len(methods) > 15
    assert [one.__qualname__ for one in methods if {"axes", "style"} - set(inspect.signature(one).parameters)] == []


def test_plots_go_on_the_callers_axes_and_leave_the_rest_alone():
    figure = Figure(figsize=(9, 4))
    left, middle, right = figure.subplots(1, 3)
    assert draw_figure(8, axes=left) is figure
    assert draw_figure(33, axes=middle) is figure  # its two panels share that place
    assert (len(figure.axes), tuple(figure.get_size_inches())) == (4, (9, 4))
    assert not any((right.has_data(), figure.legends, figure.get_supxlabel()))
    assert left.lines[0].get_ydata().tolist() == plotted_series(draw_figure(8))[0].y.tolist()
    assert any("not converged" in text.get_text().replace("\n", " ") for text in left.texts)
    with pytest.raises(InputError, match="2 panels, but 3 axes"):
        draw_figure(33, axes=[left, middle, right])
    with pytest.raises(InputError, match="must be matplotlib axes"):
        draw_figure(33, axes=figure)


def test_on_the_callers_axes_the_legend_and_the_note_neither_cover_nor_squeeze_the_panels():
    figure = Figure(figsize=(7, 4), layout="constrained")
    draw_figure(34, axes=figure.subplots())
    figure.draw_without_rendering()
    left, right = figure.axes
    assert left.bbox.width + right.bbox.width > 0.7 * figure.bbox.width
    legend, note = left.get_legend().get_window_extent(), right.texts[0].get_window_extent()
    assert 0 <= note.y0 < note.y1 < left.xaxis.label.get_window_extent().y0
    assert left.bbox.y1 < legend.y0 < legend.y1 <= figure.bbox.y1
    left.get_legend().remove()
    assert left.get_legend() is None


def test_a_style_file_sets_fonts_width_and_resolution(bemvoid, tmp_path):
    style = "font.family: DejaVu Serif  # the journal's\nfont.size: 8\nfigure.figsize: 4, 3\nsavefig.dpi: 150\n"
    (tmp_path / "journal.mplstyle").write_text(style)
    before = matplotlib.rcParams["font.size"]
    label = draw_figure(33, style="journal.mplstyle").axes[0].xaxis.label
    assert (label.get_size(), label.get_fontname(), matplotlib.rcParams["font.size"]) == (8, "DejaVu Serif", before)
    bemvoid("figures", 33, "--out", ".", "--style", "journal.mplstyle")
    assert Image.open("fig33.png").width == 600
    bemvoid("figures", 33, "--out", ".", "--style", "journal.mplstyle", "--width", "8.5 cm", "--dpi", 254)
    assert Image.open("fig33.png").width == 850


def test_eps_and_tiff_are_as_publishers_ask(tmp_path):
    figure = draw_figure(33, style=Style(width=85, dpi=300))
    save_figure(figure, tmp_path / "figure.tiff")
    with Image.open(tmp_path / "figure.tiff") as tiff:
        assert (tiff.mode, tiff.info["dpi"], tiff.info["compression"]) == ("RGB", (300, 300), "tiff_lzw")
        assert tiff.width == pytest.approx(85 / 25.4 * 300, abs=1)
    save_figure(figure, tmp_path / "figure.eps")
    eps = (tmp_path / "figure.eps").read_text(encoding="latin-1")
    left, _, right, _ = map(float, re.search(r"%%BoundingBox: (.*)", eps)[1].split())
    assert right - left == pytest.approx(85 / 25.4 * 72, abs=2)
    assert "/FontType 42" in eps


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (None, "journal.mplstyle"),
        ("font.size: 7\nfont.sise: 7", "line 2: matplotlib .* has no setting 'font.sise'"),
        ("font.size: seven", "line 1: font.size is 'seven'"),
        ("font.size = 7", "not a matplotlib setting"),
        ("figure.figsize: 85, 60", "the figure's width is 2159"),
    ],
)
def test_a_style_that_cannot_be_read_is_refused(bemvoid, tmp_path, text, message):
    if text:
        (tmp_path / "journal.mplstyle").write_text(text)
    run = bemvoid(*CELL, "--plot", "cell.png", "--style", "journal.mplstyle")
    assert run.status == 2
    assert re.search(message, " ".join(run.err.split()))
    assert not (tmp_path / "cell.png").exists()


def test_a_font_that_is_not_installed_is_named():
    with pytest.warns(UserWarning, match=r"not installed \(No Such Font\)"):
        Style({"font.family": "No Such Font"})


@pytest.mark.parametrize("name", ["cell result", "closed result"])
def test_a_cell_is_drawn_under_the_users_forces(name):
    """A closed void is seen from the side of its peak, which under sagging is below."""
    result = sample(name)
    figure = result.plot(forces=FORCES)
    assert "$M_{x}$ = 45 kN m/m, $M_{y}$ = 20 kN m/m, $Q_{y}$ = 50 kN/m" in figure.get_supxlabel().replace("\n", " ")
    tension = [one for one in plotted_series(figure) if one.value is not None and one.panel.startswith("Tension")][-1]
    peak = tension.value.argmax()
    assert tension.y[peak] < 0
    if result.cell.is_closed:
        assert tension.value[peak] == pytest.approx(result.void_stress(FORCES).largest.max(), rel=1e-3)
    else:
        at = result.cell.thickness * tension.x[peak], result.cell.thickness * tension.y[peak]
        assert tension.value[peak] == pytest.approx(result.stress_at(at, FORCES).largest.item())
