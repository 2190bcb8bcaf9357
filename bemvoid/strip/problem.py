"""A strip as a problem for `bem.solve`, whose x and y are the section's y and z."""

import itertools
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.linalg import null_space

from bemvoid import bem
from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError
from bemvoid.section import Section
from bemvoid.strip.faces import Faces, Span
from bemvoid.strip.model import SlabStrip

MOST_BEARINGS = 50

_HELD = {"clamped": bem.FIXED, "simple": bem.Condition(uy=0.0), "symmetry": bem.Condition(ux=0.0)}


class StripProblem:
    """The body with its supports and loads. A pinned bearing is an even pressure, whose size the solver must find.

    Attributes:
        pressures: each span of the top that is loaded, with its pressure.
        bearings: the span of each.
        pinned: the indices of those that are pinned.
        free_motions: columns (a, b) of the rigid rises a + b x that only the pinned bearings prevent; see `lever`.
    """

    def __init__(self, strip: SlabStrip, tol: float) -> None:
        self.strip, self.tol, section = strip, tol, strip.section
        self.faces = faces = Faces(section.outline, strip.ends)
        self.pressures = [(span, strip.load.pressure) for span in faces.spans("top") if strip.load.pressure]
        self.pressures += [
            (faces.fitted(f"patch {number}", Span.about(patch.y, patch.width), "top"), patch.intensity)
            for number, patch in enumerate(strip.patches, 1)
        ]
        self.weight = strip.concrete.weight if strip.load.own_weight else 0.0
        if not self.weight and not any(pressure for _, pressure in self.pressures):
            raise InputError("the strip has no load; give a pressure or a patch, or let its own weight act")
        self.bearings = self._bearing_spans()
        self.pinned = [index for index, bearing in enumerate(strip.bearings) if bearing.kind == "pinned"]
        self.free_motions = self._free_motions()
        if np.linalg.matrix_rank(np.pad(self.motions_at_pins, ((0, 1), (0, 1)))) < self.free_motions.shape[1]:
            raise InputError(
                "the supports let the strip fall or turn; clamp an end, or support it at two places, under [ends] or "
                "as each [[bearing]]"
            )
        self._concrete = bem.Material(strip.concrete.elastic_modulus, strip.concrete.poisson, "plane strain")
        curves = bem.polyline(section.outline.vertices)
        self._body = bem.Body(
            [replace(curve, name=name) for curve, name in zip(curves, faces.names, strict=True)],
            [bem.polyline(void.vertices, f"void {number}") for number, void in enumerate(section.voids, 1)],
        )

    def lever(self, y: Floats | float) -> Floats:
        """Rows of (1, x), where x is y from the section's middle, over its width."""
        section = self.strip.section
        x = (np.atleast_1d(y) - section.bounds.centre.real) / section.width
        return np.column_stack([np.ones_like(x), x])

    @property
    def motions_at_pins(self) -> Floats:
        """[pinned bearing, free motion]: how far each rises."""
        return self.lever(np.array([self.bearings[index].centre for index in self.pinned])) @ self.free_motions

    @property
    def loads(self) -> tuple[Floats, Floats]:
        """Each downward force per length of void, and the y at which it acts."""
        plain = Section(self.strip.section.outline, self.strip.section.voids).moments
        forces = [self.weight * plain.area, *(span.width * pressure for span, pressure in self.pressures)]
        return np.array(forces), np.array([plain.centroid_y, *(span.centre for span, _ in self.pressures)])

    def solve(self, pin_forces: Floats, loaded: bool = True) -> bem.Solution:
        """Under these upward forces at the pinned bearings, with the strip's own loads or without."""
        section, concrete, conditions = self.strip.section, self._concrete, self._conditions(pin_forces, loaded)
        layers = []
        if section.topping:
            topping = replace(concrete, modulus=concrete.modulus * section.topping.modulus_ratio)
            layers.append(bem.Layer(section.bond_level, topping))
        weight = self.weight if loaded else 0.0
        panels = bem.Panels(self.tol, resolves_corners=False)
        return bem.solve(self._body, concrete, conditions, panels, weight=weight, layers=layers)

    def crackable(self) -> "bem.CrackableBody":
        """The body with its supports, as one concrete. The pinned bearings do not hold it."""
        return bem.CrackableBody.of(self._body, self._concrete, self._conditions(np.zeros(len(self.pinned)), False))

    def _conditions(self, pin_forces: Floats, loaded: bool) -> dict[str, Sequence[bem.Condition | bem.Patch]]:
        strip = self.strip
        held = {side: [_HELD[end]] for side, end in vars(strip.ends).items() if end != "free"}
        conditions: dict[str, Sequence[bem.Condition | bem.Patch]] = dict(held)
        if loaded and self.pressures:
            # As a stress, a pressure is per horizontal width on a sloping face too.
            conditions["top"] = [bem.Patch(bem.Condition(stress=(0, -p, 0)), *span) for span, p in self.pressures]
        forces = dict(zip(self.pinned, pin_forces.tolist(), strict=True))
        if self.bearings:
            conditions["soffit"] = [
                bem.Patch(
                    bem.Condition(ty=forces[index] / span.width) if index in forces else bem.FIXED,
                    *span,
                    name=f"bearing {index + 1}",
                )
                for index, span in enumerate(self.bearings)
            ]
        return conditions

    def _bearing_spans(self) -> list[Span]:
        if len(self.strip.bearings) > MOST_BEARINGS:
            raise InputError(f"there are {len(self.strip.bearings)} bearings; the most is {MOST_BEARINGS}")
        spans = [
            self.faces.fitted(f"bearing {number}", Span.about(bearing.y, bearing.width), "soffit")
            for number, bearing in enumerate(self.strip.bearings, 1)
        ]
        for one, other in itertools.pairwise(sorted(spans)):
            if other.start < one.end:
                raise InputError(f"two bearings overlap, from y = {other.start:g} to {min(one.end, other.end):g}")
        return spans

    def _free_motions(self) -> Floats:
        bounds, ends = self.strip.section.bounds, self.strip.ends
        if "clamped" in (ends.left, ends.right) or len(self.pinned) < len(self.bearings):
            return np.zeros((2, 0))
        held = [np.zeros(2)]
        for end, y in ((ends.left, bounds.y_min), (ends.right, bounds.y_max)):
            held += {"simple": [self.lever(y)[0]], "symmetry": [np.array([0.0, 1.0])]}.get(end, [])
        return null_space(np.array(held))
