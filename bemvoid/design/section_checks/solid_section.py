"""The slab's section where it has no voids: plain concrete, or with the voided slab's topping carried over it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bemvoid.cell.stress import COMPONENT_NAMES, FORCE_NAMES
from bemvoid.core.arrays import Floats
from bemvoid.design.section_checks.section_stress import SectionStress
from bemvoid.plate import Stiffness
from bemvoid.plate.grid import gauss_rule
from bemvoid.slab import Slab

_LEVELS_PER_LAYER = 9


@dataclass(frozen=True, eq=False)
class SolidSection:
    """Layers between the heights `bounds`, whose moduli are `ratios` times the concrete's. All have the same ν."""

    bounds: Floats
    ratios: Floats

    @classmethod
    def of(cls, slab: Slab) -> "SolidSection":
        top = slab.thickness / 2
        if slab.cell and (topping := slab.cell.topping):
            return cls(np.array([-top, top - topping.thickness, top]), np.array([1.0, topping.modulus_ratio]))
        return cls(np.array([-top, top]), np.ones(1))

    def stiffness(self, modulus: float, poisson: float) -> Stiffness:
        """Free to stretch. The shear stiffness comes from the energy of the beam's shear stress."""
        heights, weights = gauss_rule(self.bounds, 3)
        flexibility = weights @ (self._shear_stress(heights) ** 2 / np.repeat(self.ratios, 3))
        bending = modulus * self._second_moment / (1 - poisson**2)
        shear = modulus / (2 + 2 * poisson) / flexibility
        return Stiffness(bending, poisson * bending, bending, (1 - poisson) / 2 * bending, shear, shear)

    def stress(self) -> SectionStress:
        """At levels through each layer. Membrane forces act at mid-depth."""
        z = np.linspace(self.bounds[:-1], self.bounds[1:], _LEVELS_PER_LAYER).T.ravel()
        ratios = np.repeat(self.ratios, _LEVELS_PER_LAYER)
        sagging = -ratios * (z - self._neutral_axis) / self._second_moment
        stretching = ratios / self._integral(0) + self._neutral_axis * sagging
        unit = np.zeros((len(FORCE_NAMES), len(z), len(COMPONENT_NAMES)))
        for row, name in zip(unit, FORCE_NAMES, strict=True):
            kind, axes = name.split("_")
            component = axes + "z" if kind == "q" else (2 * axes)[:2]
            row[:, COMPONENT_NAMES.index(component)] = {"n": stretching, "m": sagging, "q": -self._shear_stress(z)}[
                kind
            ]
        points = np.column_stack([0 * z, 0 * z, z])
        return SectionStress(2 * float(self.bounds[-1]), None, points, np.zeros(len(z), dtype=bool), unit)

    def _integral(self, power: int, about: float = 0.0) -> float:
        return float(self.ratios @ np.diff((self.bounds - about) ** (power + 1)) / (power + 1))

    @cached_property
    def _neutral_axis(self) -> float:
        return self._integral(1) / self._integral(0)

    @cached_property
    def _second_moment(self) -> float:
        return self._integral(2, self._neutral_axis)

    def _shear_stress(self, heights: Floats) -> Floats:
        """Under a unit shear force: the first moment of all that lies above, over the second moment."""
        above = np.maximum(self.bounds, heights[:, None]) - self._neutral_axis
        return np.diff(above**2) @ self.ratios / (2 * self._second_moment)
