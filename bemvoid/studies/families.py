"""A family of voids: one shape, scaled. Lengths are over the slab's thickness, and φ is the void's height."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from bemvoid.cell import Cell, Liner, Voids
from bemvoid.cell.periodic import DEFAULT_POISSON
from bemvoid.cell.sampling import SURFACE_PHI, TABLE_PHI, sample_cells, surface_points, table_points
from bemvoid.cell.sweep import Case, Sweep, sweep_cells
from bemvoid.core.arrays import Values
from bemvoid.core.errors import InputError, require_between, require_choice, require_positive, shown
from bemvoid.core.numbers import require_floats, set_fields
from bemvoid.core.samples import Samples
from bemvoid.geometry import SHAPES, Shape, make_shape
from bemvoid.geometry.pieces import Bounds
from bemvoid.geometry.shapes import size_names

#: The furthest that a family may lie from mid-depth, over the thickness.
GREATEST_OFFSET = 0.35


@dataclass(frozen=True)
class Family:
    """One shape of void at any size and pitch.

    The offset and the liner do not grow with the void. The grid of closed voids has the proportions of their plan.

    Args:
        void: Any shape or a list of outlines, at any size and place. Only its proportions are used.
        offset: Raises the void's middle above mid-depth; over the thickness.
        liner: A bonded tube, whose thickness is over the slab's.

    Example:
        >>> Family.named("ellipse", aspect=1.5).cell(phi=0.5, pitch=1.0).web
        0.25
    """

    void: Shape | Sequence[Shape]
    offset: float = 0.0
    liner: Liner | None = None

    def __post_init__(self) -> None:
        voids: Any = self.void if isinstance(self.void, list | tuple) else [self.void]
        if not voids or not all(isinstance(void, Shape) for void in voids):
            raise InputError(f"void is {shown(self.void)}; it must be a shape, such as Ellipse(1.5, 1)")
        if voids[0].is_drawn:
            centre = Bounds.around(void.bounds for void in voids).centre
            voids = [void.moved(-centre.real, -centre.imag) if abs(centre) else void for void in voids]
        offset = require_between("offset over thickness", self.offset, -GREATEST_OFFSET, GREATEST_OFFSET)
        set_fields(self, void=tuple(voids) if len(voids) > 1 else voids[0], offset=offset)

    @classmethod
    def named(
        cls,
        shape: str,
        aspect: float | None = None,
        *,
        corner_radius: float | None = None,
        length: float | None = None,
        offset: float = 0.0,
        liner: Liner | None = None,
    ) -> "Family":
        """Make a family as `bemvoid table --shape` does.

        Args:
            shape: "circle", "ellipse", "rounded", "sphere", "ellipsoid", "block" or a registered name.
            aspect: Width over height. Every shape but a circle and a sphere needs it.
            corner_radius: Of a box or a block, over its height; by default a quarter of its least side.
            length: Of an ellipsoid or a block along x, over its height; by default `aspect`.
            offset: As for `Family`.
            liner: As for `Family`.

        Returns:
            The family.
        """
        kind = SHAPES[require_choice("shape", shape, SHAPES)]
        wanted = size_names(kind)
        if aspect is None and "width" in wanted:
            raise InputError(f"the shape '{shape}' needs an aspect, its width over its height")
        width = 1.0 if aspect is None else require_between("aspect", aspect, 0.05, 20)
        for name, is_given in (("width", width != 1), ("length", length), ("corner_radius", corner_radius)):
            if is_given and name not in wanted:
                raise InputError(f"the shape '{shape}' takes no {'aspect' if name == 'width' else name}")
        along = width if length is None else require_between("length over height", length, 0.05, 20)
        radius = min(1.0, width, along) / 4 if corner_radius is None else corner_radius
        sizes = {"diameter": 1.0, "height": 1.0, "width": width, "length": along, "corner_radius": radius}
        return cls(make_shape(shape, **{name: sizes[name] for name in wanted}), offset, liner)

    @classmethod
    def drawn(
        cls, voids: Voids, *, corner_radius: float | None = None, offset: float = 0.0, liner: Liner | None = None
    ) -> "Family":
        """Make a family from an outline or a drawing, as `bemvoid table --outline` and `--drawing` do.

        Args:
            voids: With an `outline` or a `drawing`. Its pitch, and its place in the slab, are not used.
            corner_radius: Rounds the sharp corners; over the void's height.
            offset: As for `Family`.
            liner: As for `Family`.

        Returns:
            The family.
        """
        family = cls(voids._void(), offset, liner)
        radius = (corner_radius or 0) * (family._bounds.z_max - family._bounds.z_min)
        return cls([void.rounded(radius) for void in family._voids], offset, liner) if radius else family

    @property
    def aspect(self) -> float:
        """The void's width over its height."""
        y_min, z_min, y_max, z_max = self._bounds
        return round((y_max - y_min) / (z_max - z_min), 10)

    def cell(self, phi: float, pitch: float) -> Cell:
        """Make one member of the family.

        Args:
            phi: The void's height over the thickness.
            pitch: Over the thickness.

        Returns:
            The cell, in a slab of thickness 1.
        """
        first, factor = self._voids[0], require_positive("phi", phi) / (self._bounds.z_max - self._bounds.z_min)
        void: Any = [void.scaled(factor) for void in self._voids] if first.is_drawn else first.with_height(phi)
        pitch_x = pitch * (first.length / first.width) if first.is_closed else None
        return Cell(1.0, pitch, void, self.offset, self.liner, pitch_x=pitch_x)

    def sample(
        self, pitch: float = 1.0, *, poisson: float = DEFAULT_POISSON, tol: float | None = None, progress: bool = False
    ) -> Samples:
        """Solve the family at one pitch, for φ from 0.05 to 0.9 times the largest that fits.

        Args:
            pitch: Over the thickness.
            poisson: Poisson's ratio.
            tol: The relative tolerance; by default 1e-5 for tubes and 1e-4 for closed voids.
            progress: Whether to show a bar on a terminal.

        Returns:
            The coefficients at 18 points, for `fit_table`, with checks halfway between them.
        """
        largest = min(1 - 2 * abs(self.offset), require_positive("pitch", pitch) / self.aspect)
        return sample_cells(
            self.cell, table_points(self._ends(TABLE_PHI, largest), largest, pitch), poisson, tol, progress
        )

    def sample_surface(
        self, *, poisson: float = DEFAULT_POISSON, tol: float | None = None, progress: bool = False
    ) -> Samples:
        """Solve the family for φ from 0.1 to 0.85 times the largest that fits, and for webs from 0.1 t to 2 t.

        Args:
            poisson: Poisson's ratio.
            tol: The relative tolerance; by default 1e-5 for tubes and 1e-4 for closed voids.
            progress: Whether to show a bar on a terminal.

        Returns:
            The coefficients at 16 by 16 points, for `fit_surface`, with checks between them.
        """
        largest = 1 - 2 * abs(self.offset)
        low, high = (round(end * largest, 12) for end in self._ends(SURFACE_PHI, largest))
        return sample_cells(self.cell, surface_points((low, high), self.aspect), poisson, tol, progress)

    def sweep(self, phi: Values, web: Values, *, poisson: float = DEFAULT_POISSON, **options: Any) -> Sweep:
        """Solve every combination of size and web.

        Args:
            phi: Heights of the void, over the thickness.
            web: Widths of concrete between two voids, over the thickness.
            poisson: Poisson's ratio.
            **options: Those of `sweep_cells`, such as `out` and `tol`.

        Returns:
            The sweep, for `fit_formula` or `fit_surface`.
        """
        grid = itertools.product(*(np.ravel(require_floats(*given)).tolist() for given in (("phi", phi), ("web", web))))
        cases = ((Case.of(self.cell(height, self.aspect * height + gap)), gap) for height, gap in grid)
        return sweep_cells([replace(case, poisson=poisson, web=gap) for case, gap in cases], **options)

    @property
    def _voids(self) -> Sequence[Any]:
        return [self.void] if isinstance(self.void, Shape) else self.void

    @property
    def _bounds(self) -> Bounds:
        return Bounds.around(void.bounds for void in self._voids)

    def _ends(self, usual: tuple[float, float], largest: float) -> tuple[float, float]:
        """The range of φ over the largest that fits. The smallest void must leave room for its liner."""
        first = self._voids[0]
        if not (self.liner and first.tightest_radius):
            return usual
        least = 2 * self.liner.thickness * first.height / first.tightest_radius / largest
        if least > usual[1] / 2:
            raise InputError(
                f"a liner of {self.liner.thickness:g} t is too thick for these voids; give it over the thickness"
            )
        return max(usual[0], round(least, 3)), usual[1]
