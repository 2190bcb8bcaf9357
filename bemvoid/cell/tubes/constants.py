"""One solve of the cell on one mesh: from boundary values to plate constants, with estimates of their errors."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bemvoid import bem
from bemvoid.bem import EVEN, ODD
from bemvoid.cell.matrices import Matrices, over_solid
from bemvoid.cell.tubes.fields import Basis
from bemvoid.cell.tubes.problems import CellProblems
from bemvoid.core.arrays import Floats

#: α and β may pass through zero. Below this size, their error is taken relative to this size.
_SMALL_STRESS = 1e-3
#: With no second mesh, the indicators of the stiffnesses' error and of α's and β's are multiplied by these.
_STIFFNESS_SAFETY, _STRESS_SAFETY = 3.5, 2.0
_FLOORS = {"alpha": _SMALL_STRESS, "beta": _SMALL_STRESS, **dict.fromkeys(("b11", "b12", "b22", "b66"), 1.0)}


@dataclass(frozen=True, eq=False)
class Constants(bem.Estimate):
    """`bent` is the field under a unit M_y, and `sheared` that under a unit Q_y with the least energy."""

    matrices: Matrices
    basis: Basis
    bent: bem.Field
    sheared: bem.Field


class _Bent(NamedTuple):
    """The state under a unit curvature with N_y = 0, whose M_y is the `stiffness`. Errors are for a unit M_y."""

    curved: bem.Field
    stiffness: float
    stiffness_error: float
    stress_error: float


def bending_constants(problems: CellProblems, crown: float, has_alpha: bool) -> bem.Estimate:
    """k_y, α and β. `crown` is the height at which α is read, or NaN."""
    powers = problems.power_groups[-1]
    bent = _bent_state(problems, problems.stretch(powers), len(powers))
    return _bending_estimate(problems, bent, crown, has_alpha)


def all_constants(problems: CellProblems, crown: float, has_alpha: bool, may_stand_alone: bool = False) -> Constants:
    """Every constant. If the mesh `may_stand_alone`, the estimate includes an error that needs no second mesh."""
    section, concrete = problems.section, problems.materials[0]
    stretched = [problems.stretch(powers, along=True) for powers in problems.power_groups]
    twisted = [problems.twist(powers) for powers in problems.power_groups]
    stiffness, error_energy = _plate_stiffness(problems, section, stretched, twisted)
    bent = _bent_state(problems, stretched[-1], len(problems.power_groups[-1]))
    bending = _bending_estimate(problems, bent, crown, has_alpha)

    neutral_axis = problems.neutral_axis
    rigidity = float(section[1, 1] - neutral_axis * section[0, 1])
    flexed, flexure_energy = problems.flexure()
    error_energy = max(error_energy, _error_energies(problems, flexed)[0] / flexure_energy)
    under_moment = bent.curved.combined([1 / bent.stiffness])
    sheared, least = _under_unit_shear(problems, stretched[-1], under_moment)
    across, shear_error = _shear_stiffness(problems, least, bent)
    along = rigidity**2 / flexure_energy * concrete.shear_modulus
    matrices = Matrices(stiffness[EVEN, EVEN], stiffness[EVEN, ODD], stiffness[ODD, ODD], np.diag([along, across]))

    has_one_poisson = all(each.poisson == concrete.poisson for each in problems.materials)
    results = {**bending.results, **over_solid(matrices, concrete.poisson, has_one_poisson), "k_x": 12 * rigidity}
    stiffness_error = max(shear_error, _stiffness_error(problems, error_energy))
    error = max(bending.error, stiffness_error)
    alone = max(_STRESS_SAFETY * bending.error, _STIFFNESS_SAFETY * stiffness_error) if may_stand_alone else math.inf
    stray = np.zeros((2, 6))
    if not problems.mesh.mirrors[0]:
        stray[0, 2::3], stray[1, ::3] = problems.twisting_forces(flexed) / rigidity, problems.forces_along(sheared)
    fields = stretched, [field for field, _ in twisted], flexed, sheared
    basis = Basis(problems.materials, problems.power_groups, *fields, neutral_axis, rigidity, stray)
    return Constants(results, _FLOORS, error, None, matrices, basis, under_moment, least, lone_error=alone)


def _plate_stiffness(
    problems: CellProblems, section: Floats, stretched: list[bem.Field], twisted: list[tuple[bem.Field, Floats]]
) -> tuple[Floats, float]:
    """[power, power, row, column]; and the largest error energy, over that of its own load."""
    stiffness, error_energy = np.zeros((2, 2, 3, 3)), 0.0
    for powers, field, (warped, twisting) in zip(problems.power_groups, stretched, twisted, strict=True):
        count, block, work = len(powers), slice(powers[0], powers[-1] + 1), problems.work(field)
        # The loads run y then x, and the rows x then y.
        by_direction = ((work + work.T) / 2).reshape(2, count, 2, count)[::-1, :, ::-1]
        stiffness[block, block, :2, :2] = by_direction.transpose(1, 3, 0, 2)
        stiffness[block, block, 0, 0] += section[block, block]
        stiffness[block, block, 2, 2] = (twisting + twisting.T) / 2
        stretching = (_error_energies(problems, field) / work.diagonal().clip(1e-300))[:count]
        error_energy = max(error_energy, *stretching, *(_error_energies(problems, warped) / twisting.diagonal()))
    return stiffness, error_energy


def _bent_state(problems: CellProblems, strained: bem.Field, count: int) -> _Bent:
    """The first `count` loads are a curvature across the voids, after a stretch if the two are coupled."""
    work = problems.work(strained).tolist()
    stiffness, amounts = work[count - 1][count - 1], [0.0] * (count - 1) + [1.0] + [0.0] * (len(work) - count)
    if count == 2:
        amounts[0] = -(work[0][1] + work[1][0]) / (2 * work[0][0])  # leaves N_y = 0
        stiffness -= amounts[0] ** 2 * work[0][0]
    curved = strained.combined(amounts) if len(amounts) > 1 else strained
    errors = curved.errors()
    error_energy = errors.total_energy.item() * problems.per_width / stiffness
    return _Bent(curved, stiffness, _stiffness_error(problems, error_energy), errors.at_foci.item() / stiffness)


def _bending_estimate(problems: CellProblems, bent: _Bent, crown: float, has_alpha: bool) -> bem.Estimate:
    alpha = beta = math.nan
    error = 2 * bent.stiffness_error
    if not math.isnan(crown):
        # Traction on the flange's cut gives σ_yy directly. Differentiating at a panel's end would lose digits.
        at_crown, at_face = bent.curved.traction_at((1j * crown, 0.5j), -1 + 0j).tolist()
        alpha, beta = at_crown.real / (-6 * bent.stiffness), at_face.real / (-6 * bent.stiffness)
        alpha = alpha if has_alpha else math.nan
        # The panels nearby spoil α and β directly, and the rest through the force that they leave unbalanced.
        error = (error + bent.stress_error / 3) / max(_SMALL_STRESS, min(1.0, abs(beta), abs(alpha)))
    k_y = 12 * (1 - problems.materials[0].poisson ** 2) * bent.stiffness
    return bem.Estimate({"k_y": k_y, "alpha": alpha, "beta": beta}, _FLOORS, error, None)


def _under_unit_shear(problems: CellProblems, strained: bem.Field, bent: bem.Field) -> tuple[bem.Field, bem.Field]:
    """With N_y = 0: and no moment at the cell's centre; and the moment there that makes the energy least."""
    sheared = problems.shear(bent)
    if problems.mesh.mirrors[0]:
        return sheared, sheared
    count = len(problems.power_groups[-1])
    amounts = np.zeros(len(strained.values))
    amounts[:count] = np.linalg.solve(problems.work(strained)[:count, :count], problems.forces_across(sheared)[-count:])
    sheared = sheared.beside(strained).combined([1.0, *-amounts])
    both = sheared.beside(bent)
    work = problems.work(both)
    return sheared, both.combined([1.0, -(work[0, 1] + work[1, 0]) / (2 * work[1, 1])])


def _shear_stiffness(problems: CellProblems, sheared: bem.Field, bent: _Bent) -> tuple[float, float]:
    """S_y from 2U = Q² (p³/(12 D) + p/S), and its relative error."""
    energy, by_bending = float(problems.work(sheared)[0, 0]), problems.pitch**2 / (12 * bent.stiffness)
    error = (
        _stiffness_error(problems, _error_energies(problems, sheared)[0] * energy) + bent.stiffness_error * by_bending
    )
    return 1 / (energy - by_bending), error / abs(energy - by_bending)


def _error_energies(problems: CellProblems, field: bem.Field) -> Floats:
    return field.errors().total_energy * problems.per_width


def _stiffness_error(problems: CellProblems, error_energy: float) -> float:
    """Collocation errs by less than the error's energy norm, but a long cell gives it leverage."""
    return math.sqrt(abs(error_energy)) * 0.04 * (1 + problems.pitch)
