"""The joint's elastic stiffness, and the width of the beam that matches it."""

from bemvoid.companions.joint.model import Joint
from bemvoid.plate import FREE, SIMPLE, SYMMETRY, Edges, Footprint, Plate, Stiffness, solve_plate


def full_width_stiffness(joint: Joint) -> float:
    """The stiffness of the whole slab as a cantilever from the column's face (inferred).

    Args:
        joint: The column with its slab.

    Returns:
        Tip load over tip deflection, 3 E_c (B D³/12)/L_o³, N/mm.
    """
    return 3 * joint.concrete.elastic_modulus * joint.width * joint.thickness**3 / 12 / joint.arm**3


def plate_width_ratio(joint: Joint) -> float:
    """The width of the beam, rigid inside the column, that is as stiff as our plate. Openings are ignored.

    Args:
        joint: The column with its slab.

    Returns:
        That width over the full one.
    """
    return _rotational_stiffness(joint) / joint.half_span**2 / full_width_stiffness(joint)


def _rotational_stiffness(joint: Joint) -> float:
    """M/θ per face of a rigid column that turns about its centre in a thin plate (our model).

    Where there is slab on both sides of the column, the plate is cut at the centre line: it is symmetric about the
    line along the load, and antisymmetric about the line across it.
    """
    along, across = joint.column.along / joint.fronts, joint.column.across / joint.sides
    back, side = SIMPLE if joint.fronts == 2 else FREE, SYMMETRY if joint.sides == 2 else FREE
    plate = Plate(
        along + joint.arm,
        joint.width / joint.sides,
        Stiffness.solid(joint.concrete.elastic_modulus, joint.thickness, joint.concrete.poisson).thin(),
        edges=Edges(back, SIMPLE, side, SYMMETRY),
        footprint=Footprint((0, along), (0, across), slope_x=1.0, pivot=(along - joint.column.along / 2, 0)),
    )
    return joint.sides * solve_plate(plate).reactions.footprint_moment_x
