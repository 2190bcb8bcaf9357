"""The way in, for a body with named curves."""

from collections.abc import Mapping, Sequence

from bemvoid.bem.plane.geometry.body import Body
from bemvoid.bem.plane.linear.elements import LinearElements
from bemvoid.bem.plane.material import Material
from bemvoid.bem.plane.problem.balance import checked_free_motions
from bemvoid.bem.plane.problem.conditions import Conditions
from bemvoid.bem.plane.problem.high_order import Panels
from bemvoid.bem.plane.problem.layers import Layer
from bemvoid.bem.plane.problem.problem import Problem
from bemvoid.bem.plane.problem.solution import Solution
from bemvoid.core.errors import InputError, shown


def solve(
    body: Body,
    material: Material,
    conditions: Mapping[str, Conditions],
    mesh: LinearElements | Panels | None = None,
    *,
    weight: float = 0.0,
    layers: Sequence[Layer] = (),
) -> Solution:
    """Solve a plane or an antiplane problem of linear elasticity, in any consistent units.

    Args:
        body: Its outline and holes.
        material: Its modulus, Poisson's ratio and state.
        conditions: By the curves' names: a `Condition`, a `Patch`, or a list of them whose loads add. A curve with
            none is free of traction.
        mesh: `Panels()` by default, which refine themselves to a tolerance; or `LinearElements`.
        weight: The body's force per volume, toward −y.
        layers: Upper parts of the body that are of other materials. They need `Panels`.

    Returns:
        Displacement, traction and stress, on the boundary and inside. If the tolerance cannot be met or a load may
        have been missed, it comes with an `AccuracyWarning`.

    Example:
        >>> beam = Body(rectangle(3000, 300))
        >>> solution = solve(beam, Material(30e3, 0), {"left": FIXED, "top": Patch(Condition(ty=-0.5), -100, 100)})
        >>> solution.force_on("left").round()[1]
        100.0
    """
    if not isinstance(mesh, LinearElements | Panels | None):
        raise InputError(f"mesh is {shown(mesh)}; it must be Panels or LinearElements")
    problem = Problem.of(body, material, conditions, weight, layers)
    return (mesh or Panels()).solve(problem, checked_free_motions(problem))
