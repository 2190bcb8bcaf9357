import math

import numpy as np
import pytest

from bemvoid import Cell, Circle, Concrete, InputError, Liner, Outline, RoundedBox, Sphere, Topping, solve_cell
from bemvoid.fracture import Softening, crack_cell, shear_moment_curve
from bemvoid.fracture.results import ESTIMATE
from tests.fracture.specimens import CONCRETE, MODULUS, radial_paths
from tests.support import terminal_on_stderr

CELL = Cell(275, 225, Circle(150))
PATHS = radial_paths(275, 225, 150, 35)


def cracked(cell=CELL, lever=0, **options):
    return crack_cell(cell, CONCRETE, MODULUS, lever, **options)


def says(result, words):
    return any(words in note for note in result.notes)


def test_first_cracking_is_at_the_cells_own_peak_stress():
    web, solved = cracked(paths=PATHS), solve_cell(CELL)
    assert web.first_crack == pytest.approx(2.5 * 275 / solved.void_peak_shear, rel=1e-3)
    y, z = web.first_crack_at
    assert (web.first_crack_on, math.hypot(y, z)) == ("the void", pytest.approx(75))
    assert web.first_crack_direction == pytest.approx(math.degrees(math.atan2(z, y)))


def test_the_load_rises_to_the_peak_and_is_followed_past_it():
    web = cracked()
    top = int(np.argmax(web.loads == web.peak))
    assert np.all(np.diff(web.loads[: top + 1]) >= 0)
    assert web.loads[top:].min() < 0.9 * web.peak
    assert web.openings[top] == web.cracks[0].widest
    assert web.notes[-1] == ESTIMATE


def test_only_the_depth_over_the_characteristic_length_matters():
    twice = crack_cell(Cell(550, 450, Circle(300)), Softening(5, 0.56), 2 * MODULUS)
    assert twice.peak == pytest.approx(4 * cracked().peak, rel=1e-3)


@pytest.mark.slow
def test_a_mirrored_cell_gives_the_same_shears():
    def triangle(across, up):
        corners = np.array([(-100, -80), (100, -80), (40, 90)]) * (across, up)
        return Cell(300, 300, Outline(corners, corner_radius=15))

    one, other = cracked(triangle(1, 1), 200), cracked(triangle(-1, -1), -200)
    assert (one.first_crack, one.peak) == pytest.approx((other.first_crack, other.peak), rel=5e-3)
    assert says(one, "lower of its two directions")


@pytest.mark.slow
def test_a_moment_lowers_the_shears():
    curve = shear_moment_curve(CELL, CONCRETE, MODULUS, count=2)
    assert curve.peak[::-1] * (-1, 1) == pytest.approx(curve.peak)
    assert np.all(np.diff(curve.peak[2:, 1]) < 0)
    assert curve.peak[3, 1] == pytest.approx(cracked(lever=275 / 2).peak, rel=1e-3)
    solved = solve_cell(CELL)
    assert curve.first_crack[-1] == pytest.approx((2.5 * 275**2 / 6 / solved.face_peak_bending, 0), rel=2e-3)
    assert curve.notes[-1] == ESTIMATE


@pytest.mark.slow
def test_a_sharp_corner_has_a_peak_but_no_first_cracking():
    sharp, rounded = (cracked(Cell(300, 400, RoundedBox(300, 180, radius))) for radius in (0, 2))
    assert math.isnan(sharp.first_crack)
    assert says(sharp, "sharp corner")
    assert sharp.peak == pytest.approx(rounded.peak, rel=0.04)


def test_no_peak_gives_no_number_and_the_reason():
    short = cracked(paths=[[(0.6 * 75, 0.8 * 75), (0.6 * 85, 0.8 * 85)]])
    assert (short.to_dict()["peak_kn_m"], short.to_dict()["reserve"]) == (None, None)
    assert says(short, "still rising")


def test_a_plane_of_pure_shear_never_opens():
    level = cracked(paths=[[(75, 0), (150, 0)]])
    assert math.isnan(level.peak)
    assert says(level, "opens no crack")


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        (Cell(300, 20, Circle(15)), "relies on shear across"),
        (Cell(300, 300, Circle(3)), "may be inaccurate"),
        (Cell(250, 2000, Circle(150)), "between the voids breaks sooner"),
    ],
)
def test_a_peak_that_cannot_be_trusted_says_why(cell, words):
    assert says(cracked(cell), words)


def test_the_search_shows_its_progress(monkeypatch):
    terminal = terminal_on_stderr(monkeypatch)
    cracked(progress=True)
    assert "paths" in terminal.getvalue()


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"cell": Cell(280, 250, Sphere(225))}, "closed void"),
        ({"cell": Cell(250, 300, Circle(150), liner=Liner(1))}, "liner"),
        ({"cell": Cell(250, 300, Circle(150), topping=Topping(30, modulus_ratio=0.8))}, "one concrete"),
        ({"cell": Cell(0.3, 0.3, Circle(0.18))}, "thickness is 0.3; cracks need it in mm"),
        ({"cell": (300, 300, 180)}, "must be a Cell"),
        ({"softening": 2.5}, "must be a Softening"),
        ({"modulus": 25}, "modulus is 25; cracks need it in MPa"),
        ({"modulus": 25e9}, "cracks need it in MPa"),
        ({"lever": math.nan}, "lever"),
        ({"poisson": 0.5}, "(?i)poisson"),
        ({"segments": 2}, "segments"),
        ({"pattern": "all"}, "together"),
        ({"paths": [[(0, 0), (0, 100)]]}, "outside the body"),
        ({"paths": [[(0, 75), (0, 200)]]}, r"outside the body, at \(0, 137.5\)"),
        ({"paths": [[(0, 100), (900, 100)]]}, "more than one pitch"),
    ],
)
def test_bad_input_is_refused(given, message):
    with pytest.raises(InputError, match=message):
        crack_cell(**{"cell": CELL, "softening": CONCRETE, "modulus": MODULUS} | given)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ((2.5e6, 0.14), "tensile_strength is 2.5e.06; cracks need it in MPa"),
        ((25.5, 0.14), "in MPa"),
        ((2.5, 140), "fracture_energy is 140; cracks need it in N/mm"),
        ((2.5, 0), "fracture_energy"),
        ((2.5, 0.14, "exponential"), "bilinear"),
    ],
)
def test_a_softening_in_other_units_is_refused(values, message):
    with pytest.raises(InputError, match=message):
        Softening(*values)


@pytest.mark.parametrize("law", ["bilinear", "linear"])
def test_the_area_under_each_law_is_the_fracture_energy(law):
    openings, stresses = Softening(3, 0.1, law).corners
    assert np.diff(openings) @ (stresses[1:] + stresses[:-1]) / 2 == pytest.approx(0.1)


def test_the_defaults_are_model_code_2010s():
    """Its table of tensile strengths has 2.9 MPa for C30 and 4.8 for C80."""
    assert [round(Softening.of_concrete(strength).tensile_strength, 1) for strength in (30, 80)] == [2.9, 4.8]
    assert Softening.of_concrete(Concrete(30), 2.0) == Softening(2.0, 0.073 * 38**0.18)


def test_lightweight_concrete_has_no_defaults():
    light = Concrete(24, unit_weight=18e-6)
    with pytest.raises(InputError, match="lightweight"):
        Softening.of_concrete(light, tensile_strength=2)
    assert Softening.of_concrete(light, 2, 0.05) == Softening(2, 0.05)
