"""Where the elastic stress has no limit, no number is given for it."""

import numpy as np
import pytest

from bemvoid import Outline, bem

PULL, CONCRETE = bem.Condition(tn=100), bem.Material(30e3, 0.2)
BAR = bem.Body(bem.rectangle(400, 100))
HOLED = bem.Body(bem.rectangle(400, 100), [Outline.rectangle(40, 40)])
ROLLERS = {"left": bem.Condition(ux=0), "right": bem.Condition(uy=0)}


@pytest.mark.parametrize("mesh", [bem.Panels(1e-2), bem.Panels(1e-4), bem.Panels(count=2), bem.LinearElements(8)])
def test_a_square_hole_has_no_peak(mesh):
    solution = bem.solve(HOLED, CONCRETE, {"left": PULL, "right": PULL}, mesh)
    assert np.isnan(solution.peak_on("hole 1")[0])
    assert np.abs(solution.singular_points) == pytest.approx(np.full((4, 2), 20))
    assert "no limit at (" in solution.notes[0]
    assert np.isfinite(solution.peak_on("top")[0])
    if isinstance(mesh, bem.Panels):
        assert np.isnan(solution.stress_at([(20, 20), (21, 21)]).xx).tolist() == [True, False]
        assert np.isnan(solution.on("hole 1").stress.xx[0])


@pytest.mark.parametrize(
    ("body", "conditions", "count"),
    [
        (BAR, {"left": bem.FIXED, "right": PULL}, 2),
        (BAR, {**ROLLERS, "top": bem.Patch(bem.Condition(tx=1), 0, 50)}, 2),
        (BAR, {**ROLLERS, "top": bem.Patch(bem.Condition(ty=1), 0, 50)}, 0),
        (HOLED, dict.fromkeys(["left", "right", "top", "bottom", "hole 1"], PULL), 0),
    ],
    ids=["clamp", "jump in shear", "jump in pressure", "uniform stress"],
)
def test_supports_and_loads_decide_too(body, conditions, count):
    assert len(bem.solve(body, CONCRETE, conditions, bem.Panels(1e-3)).singular_points) == count
