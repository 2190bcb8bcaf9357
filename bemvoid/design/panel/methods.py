"""A method: how it finds a slab's forces, and what it checks them against. The converged method is here too."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping

import numpy as np

from bemvoid.core.arrays import Bools, Values
from bemvoid.design.panel.columns import PUNCHING_DEPTHS, mean_depth
from bemvoid.design.panel.loads import Loads
from bemvoid.design.panel.plate_analysis import PlateAnalysis, Response
from bemvoid.design.panel.slab_plate import natural_frequency
from bemvoid.design.section_checks.converged import ConvergedChecks
from bemvoid.design.section_checks.criteria import Criteria, Demands, Working
from bemvoid.plate import Mesh
from bemvoid.slab import Slab

SHEARS = ("shear_along", "shear_across", "shear_combined", "shear_at_face")


class Method(ABC):
    """It belongs to one section. Its functions take any slab of that section, so other solid parts can be tried.

    Attributes:
        label: Which method, and whose coefficients, in words.
        constants: The section's coefficients that it uses.
        criteria: Its checks of the section.
        skipped: The reason for each check that it cannot make.
    """

    label: str
    constants: Mapping[str, float]
    criteria: Criteria
    skipped: Mapping[str, str]

    @abstractmethod
    def forces(self, slab: Slab) -> Response:
        """Analyse the slab under its service loads."""

    def check(self, slab: Slab, response: Response, only: Collection[str] | None = None) -> Demands:
        """Every check at every point, or `only` the named checks."""
        return self.criteria.evaluate(response.points.forces, response.voided, only)

    def working(self, slab: Slab, response: Response, name: str, point: int) -> Working:
        """One check at one point, written out."""
        return self.criteria.working(name, response.at(point).forces, bool(response.voided[point]))

    def frequency(self, slab: Slab) -> float | None:
        """The first natural frequency in hertz, if the method gives one."""
        return None

    def shears(self, slab: Slab) -> tuple[float, float]:
        """As `worst_shears`, from a fresh analysis."""
        return worst_shears(self.check(slab, self.forces(slab), SHEARS))


class ConvergedMethod(Method):
    """The cell's own constants and stress fields, in the shear-flexible plate.

    With a `mesh` it is a quick estimate, which leaves out the checks that need the stress fields.
    """

    def __init__(self, checks: ConvergedChecks, mesh: Mesh | None = None) -> None:
        section = "cell's constants and stress fields" if checks.solved else "checks of the solid section"
        self.label, self.constants = f"the converged {section}, in the shear-flexible plate", checks.constants
        self.criteria, self.skipped = checks.criteria_without_stress if mesh else checks.criteria, {}
        self._stiffnesses, self._mesh = (checks.stiffness, checks.solid_stiffness), mesh
        self.checks = checks
        self._latest: PlateAnalysis | None = None

    def forces(self, slab: Slab, loads: Loads | None = None) -> Response:
        """Under the service loads, unless others are given."""
        return self.analysis(slab).under(loads)

    def analysis(self, slab: Slab) -> PlateAnalysis:
        """The latest slab's plate stays factorised."""
        if self._latest is None or self._latest.slab != slab:
            self._latest = None  # two factors at once would double the memory
            self._latest = PlateAnalysis(slab, *self._stiffnesses, self._mesh)
        return self._latest

    def shear_forces(self, slab: Slab) -> Response:
        return self.forces(slab)

    def solid_needed(self, slab: Slab, response: Response) -> tuple[Values, Bools]:
        found = self.check(slab, response, SHEARS).utilisations
        return PUNCHING_DEPTHS * mean_depth(slab), np.max(list(found.values()), axis=0) > 1

    def frequency(self, slab: Slab) -> float | None:
        return natural_frequency(slab, *self._stiffnesses)


def worst_shears(found: Demands) -> tuple[float, float]:
    """The greatest utilisations in shear along and across the voids.

    Where both shears act, their combined check counts for the direction that is the more stressed there.
    """
    along, across, *both = (found.utilisations.get(name, np.zeros(1)) for name in SHEARS)
    combined = np.maximum(*both)
    in_x, in_y = np.maximum(along, combined * (along > across)), np.maximum(across, combined * (along <= across))
    return float(in_x.max()), float(in_y.max())
