"""The best void, beside the circle."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

from bemvoid.cell import CellResult
from bemvoid.core.display import html_table
from bemvoid.core.plain_data import plain_data
from bemvoid.core.quantities import KN
from bemvoid.geometry import Outline
from bemvoid.geometry.dxf import dxf_text
from bemvoid.studies.best_void.problem import VoidProblem, peak_stress
from bemvoid.studies.best_void.strength import WebStrengths, web_strengths

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from bemvoid.plotting import AxesLike, StyleLike

#: What is compared between voids: its key in `to_dict`, and its name for people.
COMPARED = {
    "area_mm2": "area, mm2",
    "weight_ratio": "weight, over the solid slab's",
    "top_flange_mm": "top flange, mm",
    "bottom_flange_mm": "bottom flange, mm",
    "web_mm": "web, mm",
    "peak_stress_mpa": "peak tension on the void, MPa",
    "face_stress_mpa": "peak tension on a face, MPa",
    "void_peak_bending": "void's peak under bending, over 6 M/t^2",
    "void_peak_shear": "void's peak under shear, over Q/t",
    "k_y": "k_y, bending across the voids",
    "s_y": "s_y, shear across the voids",
    "k_x": "k_x, bending along the voids",
    "s_x": "s_x, shear along the voids",
    "first_crack_kn_m": "web's shear at the first crack, kN/m",
    "peak_kn_m": "web's greatest shear (an estimate), kN/m",
}
_SCOPE = (
    "the void is chosen for the elastic response of uncracked concrete to forces across the voids. Less elastic stress "
    "delays the first crack; it is not the same gain in strength. Check the slab with `bemvoid design`"
)
#: A result is mentioned in the notes if it is worse than the circle's by this factor.
_NOTABLY_WORSE = 1.1


def elastic_figures(problem: VoidProblem, result: CellResult) -> dict[str, float]:
    """The entries of `COMPARED` that need no cracks."""
    cell, peaks = result.cell, (peak_stress(problem, result, on_face) for on_face in (False, True))
    sizes = cell.void_area, 1 - cell.void_fraction, cell.top_flange, cell.bottom_flange, cell.web
    own = {key: getattr(result, key) for key in COMPARED if hasattr(result, key)}
    return dict(zip(COMPARED, (*sizes, *peaks), strict=False)) | own


@dataclass(frozen=True, eq=False)
class BestVoid:
    """What `optimise_void` found. Every figure is from a converged solve of the final outline.

    Attributes:
        problem: What was asked.
        result: The best void's cell.
        circle: The cell of the circle with the same area; or, if the weight was minimised, of the largest circle that
            meets the same limits. None if there is no such circle.
        existing: The cell that was to be improved, if one was given.
        steps: How many the search took.
        early_stop: Why the search ended before it converged; empty if it converged.
        curve: The void with the least peak stress at each of the problem's `areas`.
    """

    method: ClassVar[str] = "converged"

    problem: VoidProblem
    result: CellResult
    circle: CellResult | None
    existing: CellResult | None
    steps: int
    early_stop: str
    curve: tuple["BestVoid", ...] = ()
    _left_out: tuple[str, ...] = ()

    @property
    def outline(self) -> Outline:
        """The void, in mm from the cell's centre."""
        return self.result.cell.outlines[0]

    @property
    def peak_stress(self) -> float:
        """The largest tension on the void under the loads, MPa; NaN if there are none."""
        return peak_stress(self.problem, self.result)

    @property
    def gain(self) -> float:
        """The share by which what was minimised is below the circle's; NaN if there is no circle."""
        return 1 - self._cost(self.result) / self._cost(self.circle) if self.circle else math.nan

    @property
    def voids(self) -> dict[str, CellResult]:
        """The cells that are compared: "best", and where there is one, "circle" and an "existing" void unlike it."""
        voids = {"best": self.result} | ({"circle": self.circle} if self.circle else {})
        if self.existing and not (self.circle and math.isclose(self.existing.k_y, self.circle.k_y, rel_tol=1e-9)):
            voids["existing"] = self.existing
        return voids

    @cached_property
    def web_strengths(self) -> WebStrengths:
        """The shears at which each of `voids` cracks and breaks. They take about a second, when first asked for."""
        return web_strengths(self.problem, self.voids)

    @property
    def notes(self) -> tuple[str, ...]:
        """What the result assumes, and where it is worse than the circle, in sentences."""
        notes = [
            f"the search stopped early, as {self.early_stop}. The void meets every limit, but a better one may exist"
        ]
        notes = notes * bool(self.early_stop) + self._about_the_circle() + list(self._left_out)
        notes += [
            f"on the curve, the search at area {each.outline.area:g} stopped early"
            for each in self.curve
            if each.early_stop
        ]
        if not self.problem.loads:
            notes.append("the peak tension is not defined: no loads were given")
        elif (on_face := peak_stress(self.problem, self.result, on_face=True)) > self.peak_stress:
            notes.append(f"a face has more tension than the void, {on_face:.3g} MPa, so the face would crack first")
        return (*notes, *self.result.notes, _SCOPE)

    def to_dict(self) -> dict[str, Any]:
        """Everything that was found, as `bemvoid optimise --json` prints it.

        Returns:
            `outline` as rows of y, z and bulge; `gain`; the figures of each of `voids`, with its `web_strengths`; the
            `curve`; and the input.
        """
        problem = self.problem
        data = {
            "method": self.method,
            "minimise": problem.minimise,
            "thickness_mm": problem.thickness,
            "pitch_mm": problem.pitch,
            "limits": {f"{name}_mm{'2' * (name == 'area')}": size for name, size in problem.limits.items()}
            | {
                "greatest_stress_mpa": problem.greatest_stress,
                "least_k_y": problem.least_k_y,
                "least_s_y": problem.least_s_y,
            },
            "loads": [{"moment_knm_m": moment / KN, "shear_kn_m": shear} for moment, shear in problem.loads],
            "outline": self.outline.vertices,
            "gain": self.gain,
            "circle": None,
            **self._compared(),
            "web_lever_mm": self.web_strengths.lever,
            "curve": [
                {"gain": each.gain, "outline": each.outline.vertices, "circle": None}
                | {name: elastic_figures(problem, result) for name, result in each.voids.items() if name != "existing"}
                for each in self.curve
            ],
            "steps": self.steps,
            "stopped_early": bool(self.early_stop),
            "error": self.result.error,
            "peak_error": self.result.peak_error,
            "notes": (*self.notes, *self.web_strengths.notes),
        }
        return plain_data(data)

    def to_toml(self) -> str:
        """Write the void for a slab file.

        Returns:
            The text of a `[void]` table, in mm.
        """
        rows = "".join(f"    [{y + 0.0!r}, {z + 0.0!r}, {bulge!r}],\n" for y, z, bulge in self.outline.vertices)
        heading = f"# For a slab {self.problem.thickness:g} mm thick. Points are y, z and the next arc's bulge."
        return f'{heading}\n[void]\npitch = "{self.problem.pitch!r} mm"\noutline = [\n{rows}]\n'

    def to_dxf(self) -> str:
        """Draw the void with exact arcs, in mm. If it is not at mid-depth, the cell's edge is drawn too, to place it.

        Returns:
            The text of a DXF file.
        """
        is_centred = abs(self.outline.bounds.centre.imag) < 1e-9 * self.problem.thickness
        edge = {} if is_centred else {"CELL": [Outline.rectangle(self.problem.pitch, self.problem.thickness)]}
        return dxf_text({"VOID": [self.outline], **edge})

    def plot(self, axes: "AxesLike" = None, style: "StyleLike" = None) -> "Figure":
        """Draw the void and the circle with the stress round them; and the curve of weight against stress, if any.

        Args:
            axes: matplotlib axes to draw on: one for each panel, or one to divide. By default a new figure.
            style: A `Style`, or a matplotlib style file. By default ours.

        Returns:
            The figure.
        """
        from bemvoid.studies.best_void.plots import best_void_plot

        return best_void_plot(self, axes=axes, style=style)

    def _repr_html_(self) -> str:
        from bemvoid.plotting.saving import data_uri

        figures, notes = self._compared().values(), (*self.notes, *self.web_strengths.notes)
        rows = [(name, *(each[key] for each in figures)) for key, name in COMPARED.items()]
        title = f"The converged cell with the least {self.problem.minimise.replace('_', ' ')}"
        return html_table(title, rows, header=("", *self.voids), notes=notes, picture=data_uri(self.plot()))

    def _cost(self, result: CellResult) -> float:
        if self.problem.minimise == "peak_stress":
            return peak_stress(self.problem, result)
        return result.cell.concrete_area if self.problem.minimise == "weight" else 1 / result.s_y

    def _compared(self) -> dict[str, dict[str, float]]:
        webs = self.web_strengths
        return {
            name: elastic_figures(self.problem, result)
            | {"first_crack_kn_m": webs.first_crack[name], "peak_kn_m": webs.peak[name]}
            for name, result in self.voids.items()
        }

    def _about_the_circle(self) -> list[str]:
        if self.circle is None:
            reason = "meets the limits" if self.problem.minimise == "weight" else "of this area fits in the slab"
            return [f"the gain is not defined: no circle {reason}"]
        best, circle, limits, notes = self.result, self.circle, self.problem.limits, []
        gaps = {"least_flange": circle.cell.top_flange, "least_bottom_flange": circle.cell.bottom_flange}
        if broken := [
            name for name, gap in (gaps | {"least_web": circle.cell.web}).items() if gap < 0.9999 * limits[name]
        ]:
            notes.append(f"the circle of the same area does not meet {broken[0]}; it is shown only for comparison")
        for ratio, what in (
            (best.void_peak_bending / circle.void_peak_bending, "under bending alone, the void's peak stress"),
            (best.void_peak_shear / circle.void_peak_shear, "under shear alone, the void's peak stress"),
            (circle.cell.web / best.cell.web, "under shear along the voids, the mean stress in the web"),
        ):
            if ratio > _NOTABLY_WORSE:
                notes.append(f"{what} is {ratio:.2f} times the circle's")
        return notes
