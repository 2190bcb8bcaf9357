"""One test of plausible size, whatever the route in; and ordinary lists of points that must be read."""

import math
import warnings

import pytest

from bemvoid import Block, Cell, Circle, InputError, Liner, Outline, Section, Topping, strip
from bemvoid.cell import Voids
from bemvoid.cell.periodic import _warnings_about
from bemvoid.core.errors import UnitWarning
from bemvoid.design import Concrete, Load, Slab
from bemvoid.inputs import read_model
from bemvoid.section.layout import SectionLayout

SLAB = (
    "[slab]\nspan_x=6000\nspan_y=7200\nthickness=300\n[concrete]\nstrength=24\n[load]\nimposed=3\n[void]\npitch=300\n"
)
CELL = ("cell", "--thickness", 300, "--pitch", 300)


@pytest.fixture
def read(tmp_path):
    def read(text, model):
        (tmp_path / "input.toml").write_text(text)
        with warnings.catch_warnings(action="error"):
            return read_model(tmp_path / "input.toml", model)

    return read


@pytest.mark.parametrize(
    "line",
    [
        "outline = [[-0.09, 0, 1], [0.09, 0, 1]]",
        'outline = "[[-0.09, 0, 1], [0.09, 0, 1]]"',
        "outline = [[[-3.5, 0, 1], [3.5, 0, 1]]]",
        "diameter = 180\ntopping = 50\ntopping_modulus_ratio = 30000",
        "diameter = 180\ntopping = 50\ntopping_modulus_ratio = 30",
        "diameter = 180\nliner = 1\nliner_modulus_ratio = 205",
    ],
)
def test_a_slab_file_refuses_implausible_voids(read, line):
    with pytest.raises(InputError, match="must be from"):
        read(SLAB + line, Slab)


@pytest.mark.parametrize(
    "lines",
    [
        "outline = [[0, 0], [1.2, 0], [1.2, 0.2], [0, 0.2]]",
        "outline = [[0, 0], [120, 0], [120, 20], [0, 20]]",
        "thickness = 200\nwidth = 1200\nvoids = [[0.5, 0.1, 1], [0.6, 0.1, 1]]",
    ],
)
def test_a_section_file_refuses_points_in_other_units(read, lines):
    with pytest.raises(InputError, match="Did you mean"):
        read(f"[section]\n{lines}", SectionLayout)


def test_a_strip_file_and_a_sweep_refuse_points_in_m(bemvoid, tmp_path):
    (tmp_path / "strip.toml").write_text("[strip]\noutline = [[0,0],[2,0],[2,0.3],[0,0.3]]\n[concrete]\nstrength = 30")
    (tmp_path / "cells.csv").write_text('thickness,pitch,outline\n300,300,"[[-0.09,0,1],[0.09,0,1]]"\n')
    assert 'Did you mean "0.3 m"' in bemvoid("strip", tmp_path / "strip.toml").err
    assert "seems to be in m" in bemvoid("sweep", tmp_path / "cells.csv", "--out", tmp_path / "out.csv").err


def test_a_stated_unit_settles_the_doubt(read):
    assert read(SLAB + 'outline = [["-0.09 m", 0, 1], ["0.09 m", 0, 1]]', Slab).cell.phi == pytest.approx(0.6)
    assert read(SLAB + 'diameter = "0.18 mm"', Slab).cell.phi == pytest.approx(0.0006)
    assert read(SLAB.replace("6000", '"900 mm"') + "diameter = 180", Slab).span_x == 900


@pytest.mark.parametrize(
    "flags",
    [
        ("--outline", "[[-0.09, 0, 1], [0.09, 0, 1]]"),
        ("--diameter", 0.18),
        ("--diameter", "18 cm", "--offset", 0.02),
        ("--diameter", 180, "--topping", 30, "--topping-modulus-ratio", 30000),
    ],
)
def test_the_cell_command_refuses_them_too(bemvoid, flags):
    assert bemvoid(*CELL, *flags).status == 2


@pytest.mark.parametrize(
    "make",
    [
        lambda: Slab(6000, 7200, 300, Voids(300, 7), Concrete(24), Load(3e-3)),
        lambda: Slab(6000, 7200, 300, Voids(300, 180, offset=0.02), Concrete(24), Load(3e-3)),
        lambda: Slab(600, 720, 100, None, Concrete(24), Load(3e-3)),
        lambda: Concrete(240),
        lambda: Topping(50, 30000),
        lambda: Liner(1, 205000),
        lambda: strip.SlabStrip(Section(Outline.rectangle(1.2, 0.2)), strip.Concrete(25000)),
    ],
)
def test_python_warns_at_the_callers_line(make):
    with pytest.warns(UnitWarning) as caught:
        make()
    assert caught[0].filename == __file__


def test_python_refuses_a_void_in_m_in_a_slab_in_mm():
    with pytest.raises(InputError, match="seems to be in m"):
        Slab(6000, 7200, 300, Voids(300, shape=Outline.circle(0.18)), Concrete(24), Load(3e-3))


def test_a_cell_may_be_in_any_one_unit():
    with warnings.catch_warnings(action="error"):
        assert Voids(0.3, 0.18, topping=0.03).cell(0.3).phi == pytest.approx(0.6)


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        (Cell(300, 300, Circle(18)), ["one unit"]),
        (Cell(300, 300, Outline.circle(180, (50, 0))), ["move them by -50"]),
        (Cell(250, 220, Block(6000, 140, 140, 70), pitch_x=6200), ["s_x may be too high"]),
        (Cell(1, 1, Circle(0.01)), []),
        (Cell(300, 300, Outline.circle(180)), []),
    ],
)
def test_a_cell_notes_what_may_mislead(cell, words):
    assert all(word in note for word, note in zip(words, _warnings_about(cell), strict=True))


def test_a_thousands_comma_in_a_point_is_noted(read):
    section = read("[section]\noutline = [[0,0],[1,200,0],[1,200,200],[0,200]]", SectionLayout).section()
    assert "bulge of 200" in section.notes[0]


@pytest.mark.parametrize(
    "form",
    ["[{}]", "({})", "{}", '"[{}]"', "[\n  {},\n]", "(\n  {}  # a (polygon)\n)"],
    ids=["list", "tuple", "bare", "text", "wrapped", "wrapped tuple"],
)
@pytest.mark.parametrize("point", ["[{}, {}]", "({}, {})"])
def test_many_points_with_round_off_are_read_in_any_brackets(read, form, point):
    angles = [math.tau * k / 200 for k in range(200)]
    points = ", ".join(point.format(90 * math.cos(angle), 90 * math.sin(angle)) for angle in angles)
    if form == "{}" and point[0] == "[":
        form = "[{}]"
    area = 100 * 90**2 * math.sin(math.tau / 200)
    slab = read(f"{SLAB}offset = -3.55e-15\noutline = {form.format(points)}", Slab)
    assert (slab.cell.void_area, slab.cell.offset) == (pytest.approx(area), 0)
    assert read(f"[section]\noutline = {form.format(points)}", SectionLayout).section().moments.area == pytest.approx(
        area
    )


def test_round_brackets_in_a_name_stay_text(read):
    assert read(SLAB.replace("[slab]", "[slab]\nname = (2, 3) east") + "diameter = 180", Slab).name == "(2, 3) east"
