"""The sections that a code's rules are applied to. Areas, moments and forces are per mm of the slab's width."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from bemvoid.codes.bars import Bars, BarSet
from bemvoid.codes.materials import Concrete
from bemvoid.core.arrays import Floats, Values


@dataclass(frozen=True, eq=False)
class Profile:
    """The concrete's width b(y) at each depth y below the compressed face, as a share of the slab's width.

    Attributes:
        levels: Rising depths from 0 to the thickness, mm.
        widths: The share of concrete between each two levels.
        mean_thickness: The slab's volume of concrete per area, mm.
    """

    levels: Floats
    widths: Floats
    mean_thickness: float

    @property
    def thickness(self) -> float:
        """In mm."""
        return float(self.levels[-1])

    @cached_property
    def flipped(self) -> "Profile":
        """Seen from the other face."""
        return Profile(self.thickness - self.levels[::-1], self.widths[::-1], self.mean_thickness)

    def moments(self, depth: float) -> tuple[float, float, float]:
        """Integrate from the compressed face.

        Args:
            depth: Down to where, mm.

        Returns:
            ∫b dy, ∫b y dy and ∫b y² dy.
        """
        index = min(int(self.levels.searchsorted(depth, "right")), len(self.widths)) - 1
        level, width = float(self.levels[index]), float(self.widths[index])
        area, first, second = (
            before + width * (depth**power - level**power) / power
            for power, before in enumerate(self._sums[index].tolist(), 1)
        )
        return area, first, second

    def depth_holding(self, area: float) -> float:
        """Find how deep a stress block goes.

        Args:
            area: Of its concrete, mm²/mm.

        Returns:
            The least depth that holds that area, mm. It passes the thickness if the whole section has less.
        """
        index = max(int(self._sums[:, 0].searchsorted(area)), 1) - 1
        return float(self.levels[index] + (area - self._sums[index, 0]) / self.widths[index])

    @cached_property
    def _sums(self) -> Floats:
        powers = np.arange(1, 4)
        slices = self.widths[:, None] * np.diff(self.levels[:, None] ** powers, axis=0) / powers
        return np.cumsum(slices, axis=0) - slices


class State(NamedTuple):
    """An elastic section, in units of its concrete.

    Attributes:
        axis: The neutral axis's depth x, mm.
        inertia: The second moment of area about it, mm⁴/mm.
        bar_moment: Σ A_s (d − x), mm³/mm.
    """

    axis: float
    inertia: float
    bar_moment: float


@dataclass(frozen=True, eq=False)
class BentSection:
    """A section bent so that one layer of bars is in tension. Bars are points that displace no concrete.

    Attributes:
        concrete: The slab's.
        bars: The slab's, for their grade.
        profile: Of the concrete.
        layer: The bars in tension.
        area: Theirs, mm²/mm.
        depth: Theirs, from the compressed face, mm.
        other_area: Of the bars by the compressed face, mm²/mm.
        other_depth: Theirs, mm.
        is_main: Whether the layer is principal reinforcement, for the rules of detailing.
    """

    concrete: Concrete
    bars: Bars
    profile: Profile
    layer: BarSet
    area: float
    depth: float
    other_area: float = 0.0
    other_depth: float = 0.0
    is_main: bool = False

    def uncracked(self, n: float) -> State:
        """State I, with all of the concrete.

        Args:
            n: The modular ratio.

        Returns:
            The section's constants.
        """
        return self._state(n, self.profile.thickness)

    def cracked(self, n: float) -> State:
        """State II, without the concrete in tension.

        Args:
            n: The modular ratio.

        Returns:
            The section's constants.
        """
        state = self.uncracked(n)
        while state.axis - (state := self._state(n, state.axis)).axis > 1e-9 * self.depth:
            pass  # this is Newton's method, which closes in from one side
        return state

    def _state(self, n: float, reach: float) -> State:
        area, first, second = self.profile.moments(reach)
        steel = [self.area * self.depth**power + self.other_area * self.other_depth**power for power in range(3)]
        area, first, second = area + n * steel[0], first + n * steel[1], second + n * steel[2]
        axis = first / area
        return State(axis, second - area * axis**2, steel[1] - steel[0] * axis)


@dataclass(frozen=True, eq=False)
class ShearedSection:
    """A slab under one-way shear at an angle a to x. Each `Values` is a number, or an array over points.

    Attributes:
        concrete: The slab's.
        bars: The slab's, for their grade and any links.
        thickness: In mm.
        share_x: cos² a.
        depths: Of the bars in tension, in x and in y, mm.
        areas: Theirs, mm²/mm.
        axial_stress: The membrane force along the shear over the concrete's area, compression positive, MPa.
        voids: "none", "tubes" along x, or "closed".
        web: Between tubes, the least width of concrete over the pitch.
        void_peak: The peak stress on a void over Q/t: across a tube, or on a closed void in the shear's direction.
        pitch: Of tubes, mm.
    """

    concrete: Concrete
    bars: Bars
    thickness: float
    share_x: Values
    depths: tuple[Values, Values]
    areas: tuple[Values, Values]
    axial_stress: Values = 0.0
    voids: Literal["none", "tubes", "closed"] = "none"
    web: float = 1.0
    void_peak: Values = math.nan
    pitch: float = math.nan


@dataclass(frozen=True, eq=False)
class PunchedSection:
    """The solid slab round a column.

    Attributes:
        concrete: The slab's.
        bars: The slab's, for their grade and any punching links.
        thickness: In mm.
        depths: Of the top bars in x and in y, mm.
        areas: Theirs, mm²/mm.
        position: "interior", or flush with one free "edge" or with both at a "corner".
        sides: The column's c_1, square to the free edge, and c_2, mm.
        is_round: Whether c_1 is a diameter.
        is_regular: Whether the spans on the two sides of the column differ by 25% or less.
        axial_stress: The mean membrane stress of x and y, compression positive, MPa.
    """

    concrete: Concrete
    bars: Bars
    thickness: float
    depths: tuple[float, float]
    areas: tuple[float, float]
    position: Literal["interior", "edge", "corner"]
    sides: tuple[float, float]
    is_round: bool = False
    is_regular: bool = True
    axial_stress: float = 0.0

    @property
    def outline(self) -> tuple[float, float]:
        """The perimeter at r from the column's faces is the first of these plus r times the second."""
        c_1, c_2 = self.sides
        if self.position == "interior":
            return math.pi * c_1 if self.is_round else 2 * (c_1 + c_2), 2 * math.pi
        return (2 * c_1 + c_2, math.pi) if self.position == "edge" else (c_1 + c_2, math.pi / 2)
