"""Loads as functions, patches, own weight and layers."""

import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from bemvoid import AccuracyWarning, InputError, bem

BEAM, CONCRETE = bem.Body(bem.rectangle(3000, 300)), bem.Material(30_000, 0)
MESHES = [(bem.Panels(), 1e-6), (bem.LinearElements(size=15), 1e-2)]


def cantilever(top, mesh=None, **more):
    return bem.solve(BEAM, CONCRETE, {"left": bem.FIXED, "top": top}, mesh, **more)


@pytest.mark.parametrize(("mesh", "tolerance"), MESHES)
@pytest.mark.parametrize(
    "top", [bem.Condition(ty=lambda x, y: -0.5 * (abs(x) < 100)), bem.Patch(bem.Condition(ty=-0.5), -100, 100)]
)
def test_a_patch_in_the_middle_of_a_side_is_carried(top, mesh, tolerance):
    """The tip's deflection was calculated apart from this code. Timoshenko's beam gives 4.21 too."""
    solution = cantilever(top, mesh)
    assert solution.force_on("top") == pytest.approx([0, -100], abs=1e-8)
    assert solution.force_on("left")[1] == pytest.approx(100, rel=tolerance)
    assert solution.moment_on("left", about=(-1500, 0)) == pytest.approx(150_000, rel=tolerance)
    assert solution.displacement_at((1500, 0))[0, 1] == pytest.approx(-4.210, rel=max(tolerance, 3e-4))


@pytest.mark.parametrize(
    ("load", "total"),
    [
        (lambda x, y: np.where((x > 733.3) & (x < 733.61), 1.0, 0.0), 0.31),  # 1/10,000 of the body's size
        (lambda x, y: np.exp(-(((x - 412) / 3) ** 2)), 3 * np.sqrt(np.pi)),
        (lambda x, y: np.maximum(0, 1 - abs(x + 901) / 20), 20),
        (lambda x, y: np.sqrt(np.maximum(0, 1 - ((x - 5) / 40) ** 2)), 20 * np.pi),
        (lambda x, y: np.sin(x / 300) * 50 + 0.01 * (x > 1000), 5),
        (lambda x, y: np.floor(x / 500) ** 2, 9500),
    ],
)
def test_no_part_of_a_function_is_lost(load, total):
    solution = cantilever(bem.Condition(ty=load), bem.Panels(tol=1e-4))
    assert solution.force_on("left")[1] == pytest.approx(-total, rel=2e-4, abs=2e-3 * (total == 5))
    assert cantilever(bem.Condition(ty=load), bem.LinearElements(10)).force_on("top")[1] == pytest.approx(
        total, rel=1e-4
    )


def test_a_patch_too_narrow_to_find_is_not_passed_over_in_silence():
    with pytest.warns(AccuracyWarning, match="give those as a Patch"):
        cantilever(bem.Condition(ty=lambda x, y: abs(x - 123.456) < 1e-5))
    assert cantilever(bem.Patch(bem.Condition(ty=1), 123.45, 123.46)).force_on("left")[1] == pytest.approx(
        -0.01, rel=1e-3
    )


def test_a_narrow_given_displacement_is_not_lost_on_linear_elements():
    with pytest.warns(AccuracyWarning, match="changes too quickly"):
        cantilever(bem.Condition(uy=lambda x, y: np.exp(-(((x - 400) / 5) ** 2))), bem.LinearElements(10))


def test_bearings_are_patches_and_loads_add():
    pads = [bem.Patch(bem.Condition(uy=0), x - 50, x + 50, name=name) for x, name in ((-1400, "west"), (1400, "east"))]
    top = [bem.Condition(tn=-0.01), bem.Patch(bem.Condition(ty=-1), -10, 10)]
    solution = bem.solve(BEAM, CONCRETE, {"bottom": pads, "top": top}, bem.Panels(tol=1e-3))
    assert [solution.force_on(name)[1] for name in ("west", "east", "bottom")] == pytest.approx([25, 25, 50], rel=1e-3)
    assert solution.on("east").points[[0, -1], 0] == pytest.approx([1350, 1450])


@pytest.mark.parametrize(("mesh", "tolerance"), MESHES)
def test_a_column_under_its_own_weight(mesh, tolerance):
    """With ν = 0 the stress is the weight above, and the clamped base changes nothing."""
    column = bem.Body(bem.rectangle(200, 600, (0, 300)))
    solution = bem.solve(column, CONCRETE, {"bottom": bem.FIXED}, mesh, weight=2e-5)
    assert solution.force_on("bottom")[1] == pytest.approx(2.4, rel=tolerance)
    assert solution.stress_at([(30, 150), (100, 300)]).yy == pytest.approx([-9e-3, -6e-3], rel=tolerance)
    assert solution.on("top").displacement[:, 1] == pytest.approx(-2e-5 * 600**2 / 60_000, rel=tolerance)
    assert solution.displacement_at((0, 300))[0, 1] == pytest.approx(-9e-5, rel=tolerance)


@pytest.mark.parametrize("mesh", [bem.Panels(), bem.Panels(count=3)])
def test_bonded_layers_carry_a_strain_by_their_moduli_and_their_own_weights(mesh):
    layers = [bem.Layer(100, bem.Material(10_000, 0), weight=1e-5), bem.Layer(0, bem.Material(20_000, 0))]
    ends = {"left": bem.Condition(ux=0), "right": bem.Condition(ux=3), "bottom": bem.Condition(uy=0)}
    solution = bem.solve(BEAM, CONCRETE, ends, mesh, weight=2e-5, layers=layers)
    stress = solution.stress_at([(0, -100), (700, 50), (-900, 120)])
    assert stress.xx == pytest.approx([30, 20, 10], rel=1e-6)
    assert stress.yy == pytest.approx([-4.5e-3, -1.5e-3, -3e-4], rel=1e-3)


def test_weight_counts_in_the_balance_of_a_free_body():
    with pytest.raises(InputError, match=r"a force of \(0, -18\)"):
        bem.solve(BEAM, CONCRETE, {}, weight=2e-5)
    floating = bem.solve(BEAM, CONCRETE, {"bottom": bem.Condition(ty=6e-3)}, weight=2e-5)
    assert floating.stress_at((0, 0)).yy == pytest.approx([-3e-3])


@pytest.mark.parametrize("kind", [np.int16, np.float32, Fraction, Decimal])
def test_numbers_of_any_type_give_the_same_answer(kind):
    def tip(number):
        body = bem.Body(bem.rectangle(number(3000), number(300)), [bem.circle(number(50), (number(200), number(0)))])
        conditions = {"left": bem.FIXED, "top": bem.Patch(bem.Condition(ty=number(-2)), number(-100), number(100))}
        solved = bem.solve(
            body, bem.Material(number(30_000), number(0)), conditions, bem.Panels(1e-2), weight=number(1)
        )
        return solved.displacement_at((number(1500), number(0)))

    assert tip(kind) == pytest.approx(tip(float), rel=1e-12)


@pytest.mark.parametrize("last", [(0.1, 0.2), (0.1 + 1e-15, 0.2 - 1e-13)])
def test_a_polygon_may_repeat_its_first_point(last):
    corners = [(0.1, 0.2), (3, 0), (2, 2)]
    assert bem.polygon([*corners, last], "side") == bem.polygon(corners, "side")
    assert bem.polygon([*corners, last], list("abc")) == bem.polygon(corners, list("abc"))
    assert bem.polyline([*corners, last]) == bem.polygon(corners)


def test_a_solution_pickles_though_its_load_is_a_lambda():
    solution = cantilever(bem.Condition(ty=lambda x, y: x / 1000), bem.Panels(1e-2))
    assert pickle.loads(pickle.dumps(solution)).peak_on("top") == solution.peak_on("top")
    assert np.isnan(solution.stress_at([(0, 151), (1e300, 0)], outside="nan").xx).all()


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: bem.Patch(bem.FIXED, 5, 5), "its end must be the greater"),
        (lambda: cantilever(bem.Patch(bem.Condition(ty=1), 2000, 2100)), "from x = 2000 to 2100 misses 'top'"),
        (lambda: cantilever([bem.FIXED, bem.Patch(bem.Condition(uy=0), 0, 9)]), "two conditions restrain 'top'"),
        (lambda: cantilever(bem.Condition(ty=lambda x, y: x // 5 % 2)), "jumps at 599 places"),
        (lambda: cantilever([], layers=[bem.Layer(150, CONCRETE)]), "must pass through the body"),
        (lambda: cantilever([], bem.LinearElements(), layers=[bem.Layer(0, CONCRETE)]), "use Panels"),
        (lambda: cantilever([], layers=[bem.Layer(0, bem.Material(1, 0, "plane strain"))]), "use one state"),
    ],
)
def test_error_names_the_cause(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()
