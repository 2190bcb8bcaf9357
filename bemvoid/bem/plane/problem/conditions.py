"""What is prescribed on a named part of the boundary."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from bemvoid.bem.plane.solving.rigid import HELD_FIRST, HELD_SECOND
from bemvoid.core.arrays import Complexes, Floats, Ints, Values
from bemvoid.core.errors import InputError, require_choice, require_finite, shown
from bemvoid.core.numbers import as_floats, set_fields

#: A number, or a function of the arrays x and y.
Datum: TypeAlias = float | Callable[[Floats, Floats], Values] | None


class Prescribed(NamedTuple):
    """A condition at some points. Components lie along `frames` and a quarter turn on."""

    frames: Complexes
    held: Ints
    displacement: Complexes
    traction: Complexes


@dataclass(frozen=True, kw_only=True)
class Condition:
    """For each direction, a displacement u or a traction t. A direction with neither is free of traction.

    Use x and y; or n and t, the outward normal and the tangent that has the body on its left; or, in an antiplane
    problem, z. Each value is a number, or a function of the arrays x and y. Displacements are in the body's unit of
    length, and tractions in the unit of its modulus.

    Args:
        ux: Displacement along x.
        uy: Displacement along y.
        tx: Traction along x.
        ty: Traction along y.
        un: Displacement along the outward normal. `un=0` is a roller.
        ut: Displacement along the tangent.
        tn: Traction along the outward normal. A pressure is negative.
        tt: Traction along the tangent.
        uz: Antiplane displacement.
        tz: Antiplane traction.
        stress: (σ_xx, σ_yy, σ_xy), whose traction is added in every direction that is not restrained.
    """

    ux: Datum = None
    uy: Datum = None
    tx: Datum = None
    ty: Datum = None
    un: Datum = None
    ut: Datum = None
    tn: Datum = None
    tt: Datum = None
    uz: Datum = None
    tz: Datum = None
    stress: tuple[Datum, Datum, Datum] | None = None

    def __post_init__(self) -> None:
        given = self._given()
        axes = {name[1] for name in given if name != "stress"}
        if not any(axes <= set(allowed) for allowed in ("xy", "nt", "z")):
            raise InputError(f"a condition mixes axes: {', '.join(given)}; use x and y, or n and t, or z")
        for axis in axes:
            if f"u{axis}" in given and f"t{axis}" in given:
                raise InputError(f"a condition gives both u{axis} and t{axis}; give one of them")
        if self.stress is not None and (not isinstance(self.stress, tuple | list) or len(self.stress) != 3):
            raise InputError(f"stress is {shown(self.stress)}; it must be the three components (xx, yy, xy)")
        set_fields(self, **{name: _checked(name, getattr(self, name)) for name in given if name != "stress"})
        if self.stress is not None:
            set_fields(self, stress=tuple(_checked("stress", part) for part in self.stress))

    @property
    def has_function(self) -> bool:
        """Whether any of its values is a function."""
        return any(map(callable, [*(self.stress or ()), *(getattr(self, name) for name in self._given())]))

    @property
    def directions_held(self) -> int:
        """How many displacements it gives."""
        return sum(name.startswith("u") for name in self._given())

    def require_suits(self, is_antiplane: bool) -> None:
        """Refuse directions that the problem does not have.

        Args:
            is_antiplane: Whether the problem is.
        """
        for name in self._given():
            if name.endswith("z") != is_antiplane:
                allowed = (
                    "an antiplane problem takes only uz or tz" if is_antiplane else "that needs the antiplane state"
                )
                raise InputError(f"a condition gives {name}; {allowed}")

    def at(self, points: Complexes, normals: Complexes) -> Prescribed:
        """Evaluate the condition.

        Args:
            points: As x + iy, in the user's coordinates.
            normals: The outward normal at each.

        Returns:
            What is restrained there, and the displacement and traction.
        """
        axes = "".join(name[1] for name in self._given() if name != "stress")
        directions = "z" if "z" in axes else "nt" if set(axes) & set("nt") else "xy"
        frames = normals if directions == "nt" else np.ones_like(points)
        xx, yy, xy = (_evaluate("stress", part, points) for part in self.stress or (None, None, None))
        by_stress = xx * normals.real + xy * normals.imag + 1j * (xy * normals.real + yy * normals.imag)
        held, displacement, traction = 0, np.zeros_like(points), np.zeros_like(points)
        for axis, bit, direction in zip(directions, (HELD_FIRST, HELD_SECOND), (frames, 1j * frames), strict=False):
            if (datum := getattr(self, f"u{axis}")) is not None:
                held |= bit
                displacement += direction * _evaluate(f"u{axis}", datum, points)
            else:
                own = _evaluate(f"t{axis}", getattr(self, f"t{axis}"), points)
                traction += direction * (own + (by_stress * direction.conj()).real)
        return Prescribed(frames, np.full(len(points), held), displacement, traction)

    def _given(self) -> list[str]:
        return [entry.name for entry in fields(self) if getattr(self, entry.name) is not None]


@dataclass(frozen=True)
class Patch:
    """A condition on part of a curve, such as a wheel or a bearing. The mesh has a vertex at each of its ends.

    Args:
        condition: What applies there.
        start: The least coordinate of the part, in the body's unit of length.
        end: Its greatest coordinate.
        along: Which coordinate those are: "x" or "y".
        name: Lets `Solution.on` and `Solution.force_on` ask for this part alone.

    Example:
        >>> wheel = {"top": Patch(Condition(ty=-0.5), 1400, 1600)}
    """

    condition: Condition
    start: float
    end: float
    along: Literal["x", "y"] = "x"
    name: str = ""

    def __post_init__(self) -> None:
        if not isinstance(self.condition, Condition):
            raise InputError(f"a patch's condition is {shown(self.condition)}; it must be a Condition")
        require_choice("along", self.along, ("x", "y"))
        set_fields(self, start=require_finite("a patch's start", self.start), end=require_finite("its end", self.end))
        if self.end <= self.start:
            raise InputError(f"a patch runs from {self.start:g} to {self.end:g}; its end must be the greater")


#: What a name may be given: one condition or patch, or several, whose loads add.
Conditions: TypeAlias = Condition | Patch | Sequence[Condition | Patch]


def _checked(name: str, datum: Datum) -> Datum:
    return datum if datum is None or callable(datum) else require_finite(name, datum)


def _evaluate(name: str, datum: Datum, points: Complexes) -> Values:
    if not callable(datum):
        return datum or 0.0
    raw = datum(points.real, points.imag)
    try:
        numbers = np.asarray(raw)
        values = np.broadcast_to(as_floats(name, numbers * 1.0 if numbers.dtype == bool else raw), points.shape)
    except (TypeError, ValueError):
        raise InputError(
            f"{name} is {shown(raw)}; it must be a number, or a function that gives one for each point"
        ) from None
    if not np.isfinite(values).all():
        raise InputError(f"{name} is {values[~np.isfinite(values)][0]}; it must be a finite number")
    return values


FIXED = Condition(ux=0.0, uy=0.0)
