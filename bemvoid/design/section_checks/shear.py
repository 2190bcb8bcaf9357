"""The converged checks of shear: along the voids, across them, and under both shears together."""

from dataclasses import dataclass

import numpy as np

from bemvoid.cell import CellResult
from bemvoid.core.arrays import Floats
from bemvoid.core.forces import PlateForces
from bemvoid.design.section_checks.criteria import Rule, Working, force_symbols
from bemvoid.design.section_checks.formulas import written_out
from bemvoid.design.section_checks.section_stress import SectionStress
from bemvoid.slab import Slab

#: The directions for which the peak under both shears is tabulated. Between them its error is under 0.1%.
_ANGLES = np.linspace(0, np.pi / 2, 361)
#: Where the components xx, yy, zz, yz, xz and xy stand in a tensor.
_TENSOR = np.array([[0, 5, 4], [5, 1, 3], [4, 3, 2]])


@dataclass(frozen=True)
class ResultantShear:
    """The shear stress in solid slab, whatever its direction. `lever_arms` are j in x and y, mm."""

    lever_arms: tuple[float, float]

    def demand(self, forces: PlateForces) -> Floats:
        return np.hypot(forces.q_x / self.lever_arms[0], forces.q_y / self.lever_arms[1])

    def working(self, forces: PlateForces) -> Working:
        symbols = force_symbols(forces) | dict(zip(("j_x", "j_y"), self.lever_arms, strict=True))
        return Working(*written_out("sqrt((|{Q_x}| / {j_x})^2 + (|{Q_y}| / {j_y})^2)", symbols))


@dataclass(frozen=True, eq=False)
class PeakShear:
    """The greatest principal stress on a surface under both shears.

    Under Q_x or Q_y alone it is that force times its entry in `factors`. `by_angle` holds it for pairs of such
    stresses of length 1, in the directions `_ANGLES`. Every cell is symmetric in x, so the signs do not matter.
    """

    thickness: float
    factors: Floats
    by_angle: Floats

    @classmethod
    def of(cls, thickness: float, fields: Floats, factors: Floats) -> "PeakShear":
        """`fields` is the surface's stress under Q_x and Q_y, indexed [shear, point, component], at any scale."""
        alone = _greatest_principal(fields)
        peaks = alone.max(axis=1, keepdims=True)
        # No direction's peak is under 1/√2, so a point that cannot reach that never governs.
        along, across = (fields / peaks[:, :, None])[:, np.hypot(*alone / peaks) > 0.7]
        by_angle = []
        for angle in _ANGLES:
            stress = np.cos(angle) * along + np.sin(angle) * across
            by_angle.append(stress[_greatest_principal(stress).argmax()])
        exact = np.abs(np.linalg.eigvalsh(np.array(by_angle)[:, _TENSOR])).max(axis=1)
        return cls(thickness, factors, exact / np.interp(_ANGLES, _ANGLES[[0, -1]], exact[[0, -1]]))

    def demand(self, forces: PlateForces) -> Floats:
        along, across = self.factors[0] * np.abs(forces.q_x), self.factors[1] * np.abs(forces.q_y)
        both = np.hypot(along, across) * np.interp(np.arctan2(across, along), _ANGLES, self.by_angle)
        return np.maximum(both, np.maximum(along, across))

    def working(self, forces: PlateForces) -> Working:
        resultant, t = float(np.hypot(forces.q_x, forces.q_y)), self.thickness
        symbols = force_symbols(forces) | {"t": t, "c_Q": float(self.demand(forces)) * t / (resultant or 1.0)}
        return Working(*written_out("{c_Q} * sqrt(|{Q_x}|^2 + |{Q_y}|^2) / {t}", symbols))


def one_way_shear_rules(slab: Slab, solved: CellResult, peak_across: float) -> dict[str, Rule]:
    """Across a void, its peak principal stress under that shear alone. Along a tube, the AIJ rule on its web."""
    cell, t = solved.cell, slab.thickness

    def at_void(symbol: str, peak: float, axis: str) -> Rule:
        return Rule(f"{{{symbol}}} * |{{Q_{axis}}}| / {{t}}", f"q_{axis}", peak / t, {symbol: peak, "t": t})

    if cell.is_closed:
        along = at_void("void_peak_shear_x", solved.void_peak_shear_x, "x")
    else:
        arm, web = slab.lever_arms[0], cell.pitch - cell.void_width
        symbols = {"p": cell.pitch, "j": arm, "web": web}
        along = Rule("|{Q_x}| * {p} / ({j} * {web})", "q_x", cell.pitch / (arm * web), symbols)
    return {"shear_across": at_void("void_peak_shear", peak_across, "y"), "shear_along": along}


def combined_shear_rules(stress: SectionStress, factors: Floats) -> dict[str, PeakShear]:
    """On the void, each shear's field is scaled so that alone it gives its entry in `factors`.

    A thin flange over a wide void can be more stressed at its face than at the void. Then the face has a check too.
    """
    t, on_void, on_face = stress.thickness, stress.unit[-2:, stress.on_void], stress.unit[-2:, stress.over_void]
    rules = {"shear_combined": PeakShear.of(t, on_void, factors)}
    face_over_void = _greatest_principal(on_face).max(axis=1, initial=0) / _greatest_principal(on_void).max(axis=1)
    if face_over_void.max() > 1:
        rules["shear_at_face"] = PeakShear.of(t, on_face, factors * face_over_void)
    return rules


def peak_under_shear_across(stress: SectionStress) -> float:
    """The greatest principal stress on any void under Q_y alone, over Q_y/t."""
    return float(_greatest_principal(stress.unit[-1, stress.on_void]).max()) * stress.thickness


def _greatest_principal(stress: Floats) -> Floats:
    """By size, with the components along the last axis. It is exact on a free surface, where one of three is zero."""
    mean, squares = stress[..., :3].sum(axis=-1) / 2, stress**2 @ [0.5, 0.5, 0.5, 1, 1, 1]
    return np.abs(mean) + np.sqrt(np.maximum(squares - mean**2, 0))
