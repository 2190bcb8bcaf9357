import math

import numpy as np
import pytest

from bemvoid import AccuracyWarning, InputError, bem

MATERIAL = bem.Material(30.0, 0.3, "plane stress")
PULLED = {"top": bem.Condition(ty=1), "bottom": bem.Condition(ty=-1)}
PLATE = bem.Body(bem.rectangle(2000, 2000))
HOLED = bem.Body(bem.rectangle(20, 20), [bem.circle(2)])


@pytest.fixture(scope="module")
def griffith():
    return bem.solve_cracked(PLATE, MATERIAL, PULLED, [[(-1, 0), (1, 0)]])


def test_a_centre_crack_opens_as_an_ellipse(griffith):
    along, opening, sliding = griffith.jumps[0].T
    assert opening == pytest.approx(4 / 30 * np.sqrt(along * (2 - along)), abs=1e-3)
    assert sliding == pytest.approx(0, abs=1e-8)
    above, below = griffith.displacement_at([(0, 1e-6), (0, -1e-6)])
    assert above - below == pytest.approx((0, 4 / 30), abs=2e-4)


def test_the_stress_ahead_of_it_is_westergaards(griffith):
    x = np.array([1.05, 1.5, 4])
    stress = griffith.stress_at(np.column_stack([x, 0 * x]))
    assert stress.yy == pytest.approx(x / np.sqrt(x**2 - 1), rel=2e-3)
    assert stress.yy - stress.xx == pytest.approx(1, abs=1e-3)


def test_an_inclined_crack_kinks_and_then_runs_across_the_tension():
    start = bem.solve_cracked(PLATE, MATERIAL, PULLED, [[(-1, -1), (1, 1)]])
    assert start.tips[1].turn == pytest.approx(-math.degrees(math.acos(0.6)), abs=0.01)
    history = start.grown(0.4, count=8)
    left, right = history[-1].tips
    assert np.add(left.point, right.point) == pytest.approx(0, abs=1e-6)
    assert abs(right.direction) < 3
    assert abs(right.k2) < 0.01 * right.k1
    assert np.all(np.diff([step.tips[1].k1 for step in history]) > 0)


def test_growth_stops_short_of_the_surface():
    history = bem.solve_cracked(HOLED, MATERIAL, PULLED, [[(2, 0), (3, 0)]]).grown(2, count=10)
    assert [step.tips[0].point[0] for step in history] == pytest.approx([5, 7, 9])


@pytest.mark.parametrize("scale", [1e-3, 1e4])
def test_size_place_and_the_order_of_points_do_not_matter(scale):
    crack, shift = np.array([(2, 0), (4, 1), (5, 1)]), scale * np.array([300, -70])
    corners = scale * np.array([(-10, -10), (10, -10), (10, 10), (-10, 10)]) + shift
    body = bem.Body(bem.polygon(corners), [bem.circle(2 * scale, centre=shift, name="hole")])
    loads = {curve.name: bem.Condition(stress=(0, 1, 0)) for curve in body.outline}
    (usual,) = bem.solve_cracked(HOLED, MATERIAL, PULLED, [crack]).tips
    (moved,) = bem.solve_cracked(body, MATERIAL, loads, [scale * crack[::-1] + shift]).tips
    assert np.divide((moved.k1, moved.k2), scale**0.5) == pytest.approx((usual.k1, usual.k2), rel=1e-3)


def test_a_support_takes_its_share():
    """On a roller, half a plate stands for the whole."""
    whole = bem.solve_cracked(bem.Body(bem.rectangle(8, 8)), MATERIAL, PULLED, [[(1, 0), (2, 1)], [(-1, 0), (-2, 1)]])
    rolled = PULLED | {"left": bem.Condition(un=0)}
    half = bem.solve_cracked(bem.Body(bem.rectangle(4, 8)), MATERIAL, rolled, [[(-1, 0), (0, 1)]])
    for ours, theirs in zip(half.tips, whole.tips[:2], strict=True):
        assert (ours.k1, ours.k2) == pytest.approx((theirs.k1, theirs.k2), rel=1e-3)


def test_faces_that_overlap_give_a_warning():
    with pytest.warns(AccuracyWarning, match="overlap"):
        bem.solve_cracked(HOLED, MATERIAL, PULLED, [[(0, 2), (0, 2.3)]])


@pytest.mark.parametrize(
    ("cracks", "message"),
    [
        ([[(5, 0), (15, 0)]], r"outside the body, at \(10, 0\)"),
        ([[(-5, 0), (5, 0)]], r"outside the body, at \(-2, 0\)"),
        ([[(-1, 0), (1, 0)]], "outside the body"),
        ([[(50, 0), (60, 0)]], "outside the body"),
        ([[(2, 0), (10, 0)]], "no tip"),
        ([[(4, -1), (6, 1)], [(4, 1), (6, -1)]], "cross or touch"),
        ([[(4, 0), (4, 0)]], "none repeated"),
        ([[(4, 0), (4 + 1e-9, 0)]], "of the body's size"),
        ([(4, 0), (5, 0)], "two or more points"),
        ([[(4, 0), (math.nan, 0)]], "finite"),
        ([], "one or more"),
    ],
)
def test_a_bad_crack_is_refused(cracks, message):
    with pytest.raises(InputError, match=message):
        bem.solve_cracked(HOLED, MATERIAL, PULLED, cracks)


def test_a_mouth_on_a_support_and_the_antiplane_state_are_refused():
    with pytest.raises(InputError, match="on a support"):
        bem.solve_cracked(HOLED, MATERIAL, {"left": bem.FIXED, "right": bem.Condition(ty=1)}, [[(-10, 0), (-8, 0)]])
    with pytest.raises(InputError, match="plane stress or plane strain"):
        bem.solve_cracked(HOLED, bem.Material(1, 0, "antiplane"), {}, [[(4, 0), (5, 0)]])
