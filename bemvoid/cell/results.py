"""What the periodic cell gives. The manual's theory page has the definitions."""

import itertools
import math
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, ClassVar, Literal

import numpy as np

from bemvoid.cell.geometry import Cell
from bemvoid.cell.layout import Voids
from bemvoid.cell.matrices import Matrices
from bemvoid.cell.one_way import one_way_bending
from bemvoid.cell.stress import FORCE_NAMES, CellStress, StressField, UnitStresses
from bemvoid.core.arrays import Bools, Floats, Values
from bemvoid.core.display import html_table
from bemvoid.core.errors import InputError, require_choice, require_finite, require_positive, warn_of_units
from bemvoid.core.forces import PlateForces
from bemvoid.core.numbers import require_grid
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import Depth, quantity_in

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

_M_X, _Q_X, _Q_Y = map(FORCE_NAMES.index, ("m_x", "q_x", "q_y"))
#: Moments that give less stress than this, in MPa, were probably given in kN m/m.
_SLIGHT_STRESS = 0.02


@dataclass(frozen=True)
class Bending:
    """The converged result under M_y alone. A result that is not defined is NaN.

    Attributes:
        k_y: Bending stiffness across the voids, over the solid slab's.
        alpha: σ_yy at the void's crown, over 6 M_y/t².
        beta: σ_yy at the top face above the crown, over 6 M_y/t².
        error: The estimate of the three results' largest relative error.
        unknowns: How many were solved for.
    """

    method: ClassVar[str] = "converged"

    k_y: float
    alpha: float
    beta: float
    error: float
    unknowns: int

    def to_dict(self) -> dict[str, Any]:
        """The result as plain data.

        Returns:
            The method and every attribute, with None for what is not defined.
        """
        return dict(plain_data({"method": self.method, **vars(self)}))

    def _repr_html_(self) -> str:
        rows = [(name, getattr(self, name)) for name in ("k_y", "alpha", "beta", "error")]
        return html_table("The converged cell under M_y alone", rows)


@dataclass(frozen=True)
class CellResult:
    """The converged constants of a cell, and its stress under any forces.

    Every stiffness is a ratio to the solid slab's. A result that is not defined is NaN, and `notes` says why.

    Attributes:
        cell: What was solved.
        poisson: The concrete's Poisson's ratio.
        k_x: Bending stiffness along the voids.
        k_y: Bending stiffness across the voids, under M_y alone.
        alpha: σ_yy at the void's crown under M_y, over 6 M_y/t².
        beta: σ_yy at the top face above the crown, likewise.
        a11: Membrane stiffness along the voids.
        a12: Membrane stiffness, the Poisson term.
        a22: Membrane stiffness across the voids.
        a66: Membrane shear stiffness.
        b11: Coupling along the voids, over E t²/(1 − ν²).
        b12: Coupling, N_x per κ_y, likewise.
        b22: Coupling across the voids, likewise.
        b66: Coupling of shear and twist, over G t².
        d11: Bending stiffness along the voids, about the mid-plane.
        d12: Bending stiffness, the Poisson term: the paper's k_1.
        d22: Bending stiffness across the voids, about the mid-plane.
        d66: Twisting stiffness: the paper's k_xy.
        s_x: Transverse shear stiffness along the voids.
        s_y: Transverse shear stiffness across the voids.
        void_peak_bending: The largest principal stress, by magnitude, on a void under M_y, over 6 M_y/t².
        face_peak_bending: The largest stress on either face, likewise.
        void_peak_shear: The largest principal stress on a void under Q_y, over Q_y/t.
        error: The estimate of the largest relative error in the stiffnesses, absolute for the b terms; for tubes,
            in α and β too.
        peak_error: The estimate of the peaks' relative error; for closed voids, of α's and β's too.
        unknowns: How many were solved for.
        notes: What is not defined, not checked or not met, in sentences.
        void_peak_bending_x: For a closed void, the peak under M_x, over 6 M_x/t².
        void_peak_shear_x: For a closed void, the peak under Q_x, over Q_x/t.
        tol: The tolerance that was asked for.
    """

    method: ClassVar[str] = "converged"

    cell: Cell
    poisson: float
    k_x: float
    k_y: float
    alpha: float
    beta: float
    a11: float
    a12: float
    a22: float
    a66: float
    b11: float
    b12: float
    b22: float
    b66: float
    d11: float
    d12: float
    d22: float
    d66: float
    s_x: float
    s_y: float
    void_peak_bending: float
    face_peak_bending: float
    void_peak_shear: float
    error: float
    peak_error: float
    unknowns: int
    notes: tuple[str, ...]
    _unit_matrices: Matrices = field(repr=False, compare=False)
    _fields: StressField = field(repr=False, compare=False)
    void_peak_bending_x: float = field(default=math.nan, compare=False)
    void_peak_shear_x: float = field(default=math.nan, compare=False)
    tol: float = field(default=math.nan, compare=False)

    def to_dict(self, units: bool = False, modulus: float | None = None) -> dict[str, Any]:
        """The result as plain data.

        Args:
            units: Whether to give all that `bemvoid cell --json` prints: also the method, the errors, the notes and
                the input, with None for what is not defined.
            modulus: In MPa. If it is given, the matrices of a cell in mm are added to all that.

        Returns:
            By default only the constants: those of `RESULT_NAMES`, and for a closed void of `CLOSED_VOID_NAMES` too.
        """
        data = {name: getattr(self, name) for name in RESULT_NAMES + CLOSED_VOID_NAMES * self.cell.is_closed}
        if not units and modulus is None:
            return data
        given = {name: value for name, value in vars(Voids.of(self.cell)).items() if value is not None}
        data = {"method": self.method, **data, "error": self.error, "peak_error": self.peak_error, "tol": self.tol}
        data |= {"tol_met": self.error <= self.tol, "unknowns": self.unknowns, "notes": self.notes}
        data["cell"] = self.cell.description
        data["input"] = given | {"thickness": self.cell.thickness, "poisson": self.poisson}
        if modulus is not None:
            matrices = self.matrices(modulus)
            data |= {"A_n_per_mm": matrices.A, "B_n": matrices.B, "D_n_mm": matrices.D, "S_n_per_mm": matrices.S}
        return dict(plain_data(data))

    def matrices(self, modulus: float) -> Matrices:
        """The plate's stiffness, as a finite-element program takes it.

        Args:
            modulus: The concrete's Young's modulus: MPa, for a cell in mm.

        Returns:
            A, B, D and S per unit width, about the mid-plane.
        """
        t, unit = self.cell.thickness, self._unit_matrices
        scale = require_positive("modulus", modulus) * t
        return Matrices(unit.A * scale, unit.B * scale * t, unit.D * scale * t**2, unit.S * scale)

    @property
    def unit_stresses(self) -> UnitStresses:
        """The stress on the voids and the faces under a unit value of each of the eight forces."""
        return self._fields.surfaces

    def void_stress(self, moment: PlateForces | float = 0.0, shear: float = 0.0, **forces: float) -> CellStress:
        """The stress in the concrete round each void: from its crown, toward +y first.

        Give the forces at the cell's centre as a `PlateForces`, in which sagging is positive. Plain numbers have the
        signs of the theory instead: a positive moment stretches the top face, and Q_y = dM_y/dy.

        Args:
            moment: A `PlateForces`. Or M_y of a slab that is bent one way, with no strain along the voids; N mm/mm.
            shear: Q_y that goes with it; N/mm.
            **forces: In place of those two, any of `n_x`, `n_y`, `n_xy`, `q_x`, `q_y` (N/mm) and `m_x`, `m_y`,
                `m_xy` (N mm/mm). Those left out are zero.

        Returns:
            The stress, in MPa for a cell in mm. The points are the same for any load. It is NaN at a sharp corner.
        """
        return self._on(self.unit_stresses.on_void, self._force_vector(moment, shear, forces))

    def face_stress(self, moment: PlateForces | float = 0.0, shear: float = 0.0, **forces: float) -> CellStress:
        """The stress along the top face from web to web, then along the bottom face.

        Args:
            moment: A `PlateForces`, or M_y as for `void_stress`.
            shear: As for `void_stress`; N/mm.
            **forces: As for `void_stress`.

        Returns:
            The stress, in MPa for a cell in mm.
        """
        heights = np.abs(self.unit_stresses.points[:, 2]) / self.cell.thickness
        return self._on(heights > 0.5 - 1e-9, self._force_vector(moment, shear, forces))

    def stress_at(
        self,
        points: Values,
        moment: PlateForces | float = 0.0,
        shear: float = 0.0,
        *,
        outside: Literal["raise", "nan"] = "raise",
        **forces: float,
    ) -> CellStress:
        """The stress anywhere in the concrete, the topping or the liner.

        Args:
            points: A point (y, z) or (x, y, z), in the cell's unit; or a grid of any shape, with the coordinates on
                its last axis. They may reach into the next cells, where a shear force has changed the moment.
            moment: A `PlateForces`, or M_y as for `void_stress`.
            shear: As for `void_stress`; N/mm.
            outside: Whether a point in a void or off the slab is an error, or gives NaN: "raise" or "nan".
            **forces: As for `void_stress`.

        Returns:
            The stress, in MPa for a cell in mm.
        """
        asked, whole = _grid_and_rows(points)
        vector = self._force_vector(moment, shear, forces)
        to_cell = np.zeros_like(whole)
        to_cell[:, 1] = np.round(whole[:, 1] / self.cell.pitch) * self.cell.pitch
        pitch_x = self.cell.pitch_x or self.cell.pitch
        to_cell[:, 0] = np.round(whole[:, 0] / pitch_x) * pitch_x if self.cell.is_closed else whole[:, 0]
        there = vector + np.outer(to_cell[:, 1] * vector[_Q_Y], self._one_way_forces(1))
        along = self._one_way_forces(0) if self.cell.is_closed else np.eye(len(vector))[_M_X]
        there += np.outer(to_cell[:, 0] * vector[_Q_X], along)
        stress = np.einsum("pf,fpc->pc", there, self._fields.at(whole - to_cell))
        return _cell_stress(asked, self._on_grid(asked, stress, outside))

    def displacement_at(
        self,
        points: Values,
        moment: PlateForces | float = 0.0,
        shear: float = 0.0,
        *,
        modulus: float,
        outside: Literal["raise", "nan"] = "raise",
        **forces: float,
    ) -> Floats:
        """The displacement within one cell; for tubes, in the cross-section x = 0.

        It is measured so that, on average, the cell's corners do not move and its upright edges stay upright.

        Args:
            points: As for `stress_at`, but within the cell.
            moment: A `PlateForces`, or M_y as for `void_stress`.
            shear: As for `void_stress`; N/mm.
            modulus: The concrete's Young's modulus: MPa, for a cell in mm.
            outside: As for `stress_at`.
            **forces: As for `void_stress`.

        Returns:
            The shape of the grid, and then the components along x, y and z, in the cell's unit.
        """
        (asked, whole), cell = _grid_and_rows(points), self.cell
        vector = self._force_vector(moment, shear, forces) / require_positive("modulus", modulus)
        half = np.array([*cell.pitches, cell.thickness]) / 2
        if (np.abs(whole[:, :2]) > half[:2] * (1 + 1e-9)).any():
            raise InputError(f"a point lies beyond the cell, which reaches {half[1]:g} each way in y from its centre")
        corners = np.array(list(itertools.product((-1, 1), repeat=3))) * half * (cell.is_closed, 1, 1)
        moved = np.tensordot(vector, self._fields.displacement_at(np.vstack([corners, whole])), 1)
        at_corners, moved = moved[:8], moved[8:]
        tilt_x, tilt_y, _ = corners[:, 2] @ at_corners / (8 * half[2] ** 2)
        moved -= at_corners.mean(axis=0) + np.cross((-tilt_y, tilt_x, 0), whole)
        return self._on_grid(asked, moved, outside)

    def plot(
        self, axes: "AxesLike" = None, style: "StyleLike" = None, *, forces: PlateForces | None = None
    ) -> "Figure":
        """Draw the stress in the concrete under bending, and under shear.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.
            forces: To draw the principal tension and compression under these forces instead; for a cell in mm.

        Returns:
            The figure.
        """
        from bemvoid.cell.plots import stress_field

        return stress_field(self, forces, axes=axes, style=style)

    def _repr_html_(self) -> str:
        errors = ("estimated error", f"{self.error:.1e}"), ("in the peaks", f"{self.peak_error:.1e}")
        rows = [*self.to_dict().items(), *errors]
        return html_table(f"The converged cell: {self.cell.description}", rows, notes=self.notes)

    def _on_grid(self, grid: Floats, rows: Floats, outside: str) -> Floats:
        """A row for each point, in the shape of the grid. Rows of NaN are an error, unless `outside` allows them."""
        values = rows.reshape(*grid.shape[:-1], rows.shape[1])
        if require_choice("outside", outside, ("raise", "nan")) == "raise" and np.isnan(values).any():
            place = ", ".join(f"{coordinate:g}" for coordinate in grid[np.isnan(values).any(axis=-1)][0])
            body = "the concrete and its liner" if self.cell.liner else "the concrete"
            body += ", or on a sharp corner" if self.cell.corners else ""
            raise InputError(f"the point ({place}) lies outside {body}; use other points, or outside='nan'")
        return values

    def _on(self, chosen: Bools, vector: Floats) -> CellStress:
        unit = self.unit_stresses
        points = unit.points[chosen] if self.cell.is_closed else unit.points[chosen, 1:]
        return _cell_stress(points, np.tensordot(vector, unit.stress[:, chosen], 1))

    def _force_vector(self, moment: PlateForces | float, shear: float, forces: dict[str, float]) -> Floats:
        if isinstance(moment, PlateForces):
            if shear or forces or len(moment.rows) != 1:
                raise InputError("give one PlateForces, with one value of each force, and no other forces beside it")
            return moment.top_stretching_rows.ravel()
        moment, shear = require_finite("moment", moment), require_finite("shear", shear)
        if forces and (moment or shear):
            raise InputError(f"moment and shear cannot be mixed with {', '.join(forces)}; give them as m_y and q_y")
        vector = moment * self._one_way_forces(1)
        vector[_Q_Y] = shear
        for name, value in forces.items():
            vector[FORCE_NAMES.index(require_choice("a force's name", name, FORCE_NAMES))] = require_finite(name, value)
        self._warn_of_forces(vector, forces)
        return vector

    def _warn_of_forces(self, vector: Floats, named: dict[str, float]) -> None:
        """Warn of numbers that seem to be sagging-positive, or in kN and m. A unit force gets no warning."""
        t, moment = self.cell.thickness, np.abs(vector[_M_X:_Q_X]).max()
        if vector[_M_X:].any() and any(isinstance(value, np.ndarray) for value in named.values()):
            warn_of_units(
                "named moments are hogging-positive, but a PlateForces is sagging-positive; pass the PlateForces itself"
            )
        elif quantity_in(Depth).is_likely(t) and 1.001 < moment < _SLIGHT_STRESS * t * t / 6:
            warn_of_units(f"a moment of {moment:g} N mm/mm gives almost no stress; 1 kN m/m is 1000 N mm/mm")

    def _one_way_forces(self, axis: int) -> Floats:
        """The eight forces in one-way bending under a unit M_x (axis 0) or M_y (axis 1)."""
        stiffness = self.matrices(1.0).ABD
        return np.pad(stiffness @ one_way_bending(stiffness, axis), (0, 2))


def _grid_and_rows(points: Values) -> tuple[Floats, Floats]:
    """The points as they were given, and as rows of (x, y, z)."""
    grid = require_grid(points, (2, 3))
    return grid, np.pad(grid.reshape(-1, grid.shape[-1]), ((0, 0), (3 - grid.shape[-1], 0)))


def _cell_stress(points: Floats, stress: Floats) -> CellStress:
    xx, yy, zz, yz, xz, xy = np.moveaxis(stress, -1, 0)
    return CellStress(points, yy, zz, yz, xx, xz, xy)


_NAMES = [entry.name for entry in fields(CellResult)]
RESULT_NAMES = tuple(_NAMES[_NAMES.index("k_x") : _NAMES.index("error")])
CLOSED_VOID_NAMES = ("void_peak_bending_x", "void_peak_shear_x")
