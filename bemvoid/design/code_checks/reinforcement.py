"""The four layers of bars in a slab: how deep each lies, and whether it clears the voids."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from bemvoid.codes import BarSet, BentSection, Comparison, Profile, Worked, work
from bemvoid.codes.bars import LAYERS
from bemvoid.core.errors import InputError
from bemvoid.core.quantities import M
from bemvoid.design.code_checks.profiles import solid_profile, voided_profile
from bemvoid.slab import Slab

_OTHER_FACE = {"top": "bottom", "bottom": "top"}


@dataclass(frozen=True, eq=False)
class Reinforcement:
    """Each layer has one size and one spacing over the whole slab.

    Attributes:
        slab: Gives the section, the covers and the code.
        layers: The bars of `bottom_x`, `bottom_y`, `top_x` and `top_y`. While they are being chosen, some are missing.
        profiles: Of the concrete, by the layer in tension and whether the slab is voided.
    """

    slab: Slab = field(repr=False)
    layers: Mapping[str, BarSet]
    profiles: Mapping[tuple[str, bool], Profile] = field(repr=False)
    #: Shared by every trial of bars in one section.
    _fits: dict[tuple[str, BarSet, float], Comparison] = field(default_factory=dict, repr=False)

    @classmethod
    def given(cls, slab: Slab) -> "Reinforcement":
        """Only the layers that the slab file gives."""
        profiles = {(layer, False): solid_profile(slab.thickness) for layer in LAYERS}
        profiles |= {(layer, True): voided_profile(slab.cell, layer) for layer in LAYERS if slab.cell}
        bars = cls(slab, {layer: own for layer in LAYERS if (own := slab.bars.given(layer))}, profiles)
        for layer, own in bars.layers.items():
            if bars.cover(layer) <= own.diameter / 2:
                raise InputError(
                    f"[bars] {layer} is {own}, and its centres are only {bars.cover(layer):g} mm from the face, so it "
                    "has no cover; cover is measured to the centres of the bars"
                )
        return bars

    def with_layer(self, layer: str, bars: BarSet) -> "Reinforcement":
        return replace(self, layers={**self.layers, layer: bars})

    @property
    def axes(self) -> str:
        """The directions of the outer layer and the inner: "xy" or "yx"."""
        given, (cover_x, cover_y) = self.slab.bars, self.slab.bars.covers
        return "yx" if cover_y < cover_x or (cover_y == cover_x and given.cover_y and not given.cover_x) else "xy"

    def cover(self, layer: str) -> float:
        """From the face to the bars' centres, mm. The inner layer rests on the outer, unless its own cover is given."""
        given, axis = self.slab.bars, layer.endswith("y")
        covers = given.covers
        if layer[-1] == self.axes[0] or (given.cover_x, given.cover_y)[axis]:
            return covers[axis]
        return max(covers[axis], covers[not axis] + self._apart(layer[:-2]))

    def depth(self, layer: str) -> float:
        """The effective depth, mm."""
        return self.slab.thickness - self.cover(layer)

    def area(self, layer: str) -> float:
        """In mm²/mm."""
        return self.slab.rules.bar_area(self.layers[layer].diameter) / self.layers[layer].spacing

    def section(self, layer: str, is_voided: bool) -> BentSection:
        """With the layer in tension. The bars by the other face may have been stopped, so they are not counted."""
        slab, profile = self.slab, self.profiles[layer, is_voided]
        return BentSection(slab.concrete, slab.bars, profile, self.layers[layer], self.area(layer), self.depth(layer))

    def section_with_both_faces(self, layer: str, is_voided: bool) -> BentSection:
        """For the rules of detailing. Bars that are not yet chosen are taken to be like the layer's own."""
        face, axis = layer.split("_")
        other = opposite if (opposite := f"{_OTHER_FACE[face]}_{axis}") in self.layers else layer
        return replace(self.section(layer, is_voided), other_area=self.area(other), other_depth=self.cover(other))

    def fit(self, layer: str) -> Comparison | None:
        """How deep the bars reach, and how deep they may. None in a solid slab.

        Bars whose spacing keeps step with the voids may go below the flange, for as long as they pass between them.
        """
        if (cell := self.slab.cell) is None:
            return None
        if (key := (layer, self.layers[layer], self.cover(layer))) in self._fits:
            return self._fits[key]
        (diameter, spacing, _), profile = self.layers[layer], self.profiles[layer, True].flipped
        reach = work("e = c + phi_s / 2", "mm", c=self.cover(layer), phi_s=diameter)
        room = Worked("t_f", round(profile.levels[1], 9), "mm", "the flange")
        pitch = cell.pitches[layer.endswith("x")]
        steps = max(pitch / spacing, spacing / pitch)
        if reach.value > room.value and len(cell.voids) == 1 and abs(steps - round(steps)) < 1e-6:
            is_blocked = (1 - profile.widths) * pitch + diameter > min(spacing, pitch)
            level = float(profile.levels[np.argmax(np.append(is_blocked, True))])
            if level > room.value + 1e-6:
                room = Worked("t_f", level, "mm", "the flange, and the room between the voids", standing="ours")
        return self._fits.setdefault(key, Comparison(reach, room))

    def is_between_voids(self, layer: str) -> bool:
        """Whether the bars clear the voids only by passing between them."""
        return bool((fit := self.fit(layer)) and fit.limit.standing == "ours" and fit.utilisation <= 1)

    def description(self, layer: str) -> str:
        return f"{layer.replace('_', ' bars in ')}, {self.layers[layer]}"

    @property
    def clashes(self) -> list[str]:
        """The faces whose two given covers leave no room for one layer to cross the other."""
        gaps = {face: abs(self.cover(f"{face}_x") - self.cover(f"{face}_y")) for face in _OTHER_FACE}
        return [face for face, gap in gaps.items() if gap < self._apart(face) - 1e-9]

    def to_dict(self) -> dict[str, dict[str, Any]]:
        """By layer, as `--json` prints them."""
        return {
            layer: {
                "bars": str(self.layers[layer]),
                "chosen": self.slab.bars.given(layer) is None,
                "area_mm2_m": self.area(layer) * M,
                "depth_mm": self.depth(layer),
            }
            for layer in LAYERS
        }

    def _apart(self, face: str) -> float:
        """Between the centres of a face's two layers where they touch."""
        sizes = [bars.diameter for layer, bars in self.layers.items() if layer.startswith(face)]
        return sum(sizes) / max(len(sizes), 1)
