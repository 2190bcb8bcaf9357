import math
from dataclasses import replace

import pytest

from bemvoid import InputError, bem
from bemvoid.cell import Voids
from bemvoid.fracture import crack_body, crack_strip
from bemvoid.section import SectionLayout
from bemvoid.strip import Bearing, Concrete, Ends, Load, Patch, SlabStrip, solve_strip
from tests.fracture.specimens import CONCRETE, MATERIAL, MODULUS, beam, bent


def strip(count=5, **given):
    """A span of 800 mm, under a central line load of 1 N/mm."""
    section = SectionLayout(thickness=200, count=count, margin=500 - 80 * count, void=Voids(160, 100)).section()
    parts = {"bearings": [Bearing(100, 20), Bearing(900, 20)], "patches": [Patch(500, 20, load=1)]}
    return SlabStrip(section, Concrete(MODULUS), load=Load(own_weight=False), **parts | given)


def test_a_strip_first_cracks_at_its_greatest_elastic_tension():
    found, solved = crack_strip(strip(), CONCRETE), solve_strip(strip())
    assert found.first_crack == pytest.approx(2.5 / solved.greatest_tension.value, rel=2e-3)
    assert found.first_crack < found.peak < 3 * found.first_crack


@pytest.mark.slow
def test_a_strip_agrees_with_the_same_body_stated_by_hand():
    def pressure(x, size):
        return bem.Patch(bem.Condition(ty=size / 20), x - 10, x + 10)

    body = bem.Body(bem.rectangle(1000, 200), [bem.circle(50, centre=(160 * k, 0)) for k in range(-2, 3)])
    loads = {"top": pressure(0, -1), "bottom": [pressure(-400, 0.5), pressure(400, 0.5)]}
    by_hand = crack_body(body, bem.Material(MODULUS, 0.2, "plane strain"), loads, CONCRETE)
    assert crack_strip(strip(), CONCRETE).peak == pytest.approx(by_hand.peak, rel=0.01)  # the two searches differ


@pytest.mark.slow
def test_the_bearings_stay_level_as_the_strip_cracks():
    """Two spans on narrow pinned bearings, beside the same body with its deflection restrained there."""
    places = 100, 1100, 2100
    section = SectionLayout(thickness=200, count=12, margin=140, void=Voids(160, 100)).section()
    patches = [Patch(600, 40, load=1), Patch(1600, 40, load=1)]
    whole = replace(strip(), section=section, bearings=[Bearing(y, 10) for y in places], patches=patches)
    paths = [[(y, 0), (y, 200)] for y in (620, 1580)] + [[(1100, 200), (1100, 20)]]
    holes = [bem.circle(50, centre=(220 + 160 * k, 100)) for k in range(12)]
    body = bem.Body(bem.rectangle(2200, 200, centre=(1100, 100)), holes)
    conditions = {
        "top": [bem.Patch(bem.Condition(ty=-1 / 40), y - 20, y + 20) for y in (600, 1600)],
        "bottom": [bem.Patch(bem.Condition(uy=0), y - 5, y + 5) for y in places],
    }
    held = crack_body(body, bem.Material(MODULUS, 0.2, "plane strain"), conditions, CONCRETE, paths=paths)
    assert crack_strip(whole, CONCRETE, paths=paths).peak == pytest.approx(held.peak, rel=5e-3)


@pytest.mark.slow
def test_a_clamped_strip_says_that_its_load_rises_again():
    clamped = crack_strip(strip(bearings=[], ends=Ends("clamped", "clamped")), CONCRETE)
    assert clamped.loads[-1] > clamped.peak
    assert all(any(words in note for note in clamped.notes) for words in ("rises again", "acts as an arch"))


def test_a_body_in_compression_has_no_numbers():
    pressed = {side: bem.Condition(tn=-1) for side in ("top", "bottom")}
    found = crack_body(bem.Body(bem.rectangle(100, 200)), MATERIAL, pressed, CONCRETE)
    assert math.isnan(found.first_crack)
    assert math.isnan(found.peak)
    assert "no surface is in tension" in found.notes[0]


def test_a_bar_in_tension_breaks_as_it_first_cracks():
    pulled = {side: bem.Condition(tn=1) for side in ("top", "bottom")}
    found = crack_body(bem.Body(bem.rectangle(100, 400)), MATERIAL, pulled, CONCRETE)
    assert (found.first_crack, found.peak) == pytest.approx((2.5, 2.5), rel=2e-3)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"paths": None, "notch": 20}, "a notch needs a path"),
        ({"notch": 500, "paths": [[(0, -50), (0, 50)]]}, "notch"),
        ({"paths": [[(0, -80), (0, 0)]]}, "outside the body"),
    ],
)
def test_bad_input_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        beam(100, 400, **options)


def test_a_strip_with_no_strength_needs_a_softening():
    with pytest.raises(InputError, match="no strength"):
        crack_strip(strip())


def test_a_lightweight_strip_has_no_defaults():
    with pytest.raises(InputError, match="lightweight"):
        crack_strip(replace(strip(), concrete=Concrete(strength=24, unit_weight=18e-6)))


def test_a_split_cylinder_says_that_it_cracks_inside():
    """The tension at its centre is 2P/(πD), so 2.5 MPa needs 49.1 times this load of 12 N/mm."""
    squeezed = {"rim": bem.Patch(bem.Condition(tn=-1), -6, 6)}
    found = crack_body(bem.Body(bem.circle(75, name="rim")), MATERIAL, squeezed, CONCRETE, segments=14)
    assert math.isnan(found.first_crack)
    assert (
        "inside the body, near (0, 0), where it reaches the tensile strength at a load factor of about 49."
        in found.notes[0]
    )


@pytest.mark.parametrize(("groove", "is_defined"), [(0, False), (-180, True)])
def test_a_sharp_corner_spoils_first_cracking_only_where_the_tension_is_greatest(groove, is_defined):
    corners = [(-250, -50), (groove, -50), (groove + 5, -40), (groove + 10, -50), (250, -50), (250, 50), (-250, 50)]
    body = bem.Body(bem.polygon(corners, ["bottom", "groove", "groove", "bottom", "end", "top", "end"]))
    found = crack_body(body, MATERIAL, bent(100, 400)[1], CONCRETE, segments=14)
    assert found.first_crack == pytest.approx(43.57 if is_defined else math.nan, rel=2e-3, nan_ok=True)
    assert "sharp corner" in found.notes[0]
    assert (found.peak == pytest.approx(71.25, rel=0.01)) == is_defined
