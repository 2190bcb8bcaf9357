"""A design code applied to plate forces, wherever they come from."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from bemvoid.codes import Combination, Worked
from bemvoid.codes.bars import LAYERS
from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError
from bemvoid.design.code_checks import notes
from bemvoid.design.code_checks.bending import Bending, bending_at_points, check_name
from bemvoid.design.code_checks.reinforcement import Reinforcement
from bemvoid.design.code_checks.results import LABELS, CodeAnswer, CodeCheck, ColumnChecks, Loading
from bemvoid.design.code_checks.shear import punching_at, reach_over_distance, shear_at_points, shear_check
from bemvoid.design.code_checks.sites import ColumnSite
from bemvoid.design.section_checks.converged import ConvergedChecks

_Deflection: TypeAlias = Callable[[Reinforcement], CodeCheck]
#: Bars that were chosen are made heavier at most this many times, to cure one check.
_RAISES = 3
#: Heavier bars are no cure for a utilisation above this.
_CURABLE = 1.5
#: What cannot be checked without an analysis of the slab.
_FORCES_ALONE = ("deflection", "any pattern of live load that is not among the given forces")


class CodeChecks:
    """The checks of a slab's design code, which `design`, `size` and `check` share.

    Args:
        section: The converged checks of a slab that has a `code`. Its spans, supports and loads play no part.
        bars: Those of an earlier answer, to keep them. By default the slab's, and the others are chosen.
    """

    def __init__(self, section: ConvergedChecks, bars: Reinforcement | None = None) -> None:
        if section.slab.code is None:
            raise InputError('the slab has no design code; add a [code] table with name = "ec2" or "aij"')
        self.section, self.code, self._given = section, section.slab.code, bars or Reinforcement.given(section.slab)

    def answer(
        self,
        loadings: Sequence[Loading],
        sites: Sequence[ColumnSite] = (),
        least_moments: Mapping[str, Worked] | None = None,
        deflection: _Deflection | None = None,
    ) -> CodeAnswer:
        """Choose any bars that the slab leaves out, and make every check.

        Args:
            loadings: One or more for each state of the code's combinations. A missing state's checks are not made.
            sites: The columns, in the order of the loadings' reactions.
            least_moments: By layer, a moment that the bars must carry even if the plate's is smaller.
            deflection: Gives the check of deflection with any bars. Without it, deflection is listed as not checked.

        Returns:
            The bars, the checks and the verdict.
        """
        if not loadings:
            raise InputError(f"there are no forces for any combination of {self.code.title}")
        slab, least_moments = self.section.slab, least_moments or {}
        bending, strongest = (
            Bending(slab, loadings, least_moments),
            [each for each in loadings if self.serves_shear(each.combination)],
        )
        lightest = bending.completed(self._given, {})

        def punching(bars: Reinforcement) -> list[ColumnChecks]:
            return [punching_at(bars, site, number, strongest) for number, site in enumerate(sites)]

        def worst_punching(bars: Reinforcement) -> float:
            return max((each.checks["punching"].utilisation for each in punching(bars) if each.checks), default=0.0)

        bars = for_punching = self._raised(bending, lightest, ("top_x", "top_y"), worst_punching, 3)
        if deflection:
            bars = self._raised(bending, bars, _stiffening(bending), lambda trial: deflection(trial).utilisation, 2)
        columns = tuple(punching(bars))
        by_layer = {layer: list(self._of_layer(bending, bars, layer)) for layer in LAYERS}
        found = [(check_name(name, layer), check) for layer in LAYERS for name, check in by_layer[layer]]
        found += [("shear", check) for each in strongest if (check := shear_check(self.section, bars, each, columns))]
        found += [entry for column in columns for entry in column.checks.items()]
        found += [("deflection", deflection(bars))] if deflection else []
        checks = _governing(found)
        unbonded = ("shear on the joint under the topping",) if slab.cell and slab.cell.topping else ()
        answer = CodeAnswer(
            code=self.code,
            bars=bars,
            checks=checks,
            skipped=self._skipped(bars, loadings, columns),
            layers={layer: own["bending"] for layer in LAYERS if "bending" in (own := _governing(by_layer[layer]))},
            columns=columns,
            loadings=tuple(loadings),
            limited_by=unbonded,
            not_checked=(
                *(() if deflection else _FORCES_ALONE),
                *unbonded,
                *self.code.not_checked,
                *notes.NEVER_CHECKED,
            ),
            moments={layer: (bending.greatest[layer], float(own)) for layer, own in least_moments.items()},
        )
        raised = {"punching": for_punching is not lightest, "deflection": bars is not for_punching}
        return replace(answer, notes=notes.about(answer, [name for name, was in raised.items() if was]))

    def at_points(self, answer: CodeAnswer, loading: Loading) -> dict[str, Floats]:
        """Apply the checks that belong to a point, with the bars and the columns of an answer.

        Args:
            answer: From `answer`.
            loading: One of its loadings, or any other.

        Returns:
            By the check's name, the utilisation at each point.
        """
        found = bending_at_points(answer.bars, loading)
        if self.serves_shear(loading.combination):
            found["shear"] = self.shear_at_points(answer, loading)
            if answer.columns:
                found["solid_zone"] = np.where(loading.voided, reach_over_distance(loading, answer.columns), 0)
        return found

    def shear_at_points(self, answer: CodeAnswer, loading: Loading) -> Floats:
        """Apply only the check of one-way shear.

        Args:
            answer: From `answer`.
            loading: One of its loadings, or any other.

        Returns:
            The utilisation at each point. It is 0 under a combination that does not serve shear.
        """
        if not self.serves_shear(loading.combination):
            return np.zeros(len(loading.voided))
        return shear_at_points(self.section, answer.bars, loading, answer.columns)

    def serves_shear(self, combination: Combination) -> bool:
        """Tell whether shear and punching are checked under a combination.

        Args:
            combination: Of the code, or the user's own.

        Returns:
            True if it has the state of the code's first.
        """
        return combination.state == self.code.combinations[0].state

    @staticmethod
    def _of_layer(bending: Bending, bars: Reinforcement, layer: str) -> Iterator[tuple[str, CodeCheck]]:
        yield from bending.checks(bars, layer)
        if fit := bars.fit(layer):
            yield "bar_fit", CodeCheck(fit, where=bars.description(layer))

    def _raised(
        self,
        bending: Bending,
        bars: Reinforcement,
        layers: Iterable[str],
        utilisation: Callable[[Reinforcement], float],
        power: float,
    ) -> Reinforcement:
        """With heavier bars in those `layers` that were chosen, if that cures a check and spoils none.

        The `utilisation` falls about as the root of that `power` of their area.
        """
        trial, chosen = bars, [layer for layer in layers if layer not in self._given.layers]
        for _ in range(_RAISES if chosen else 0):
            if not 1 < (excess := utilisation(trial)) <= _CURABLE:
                break
            least = {layer: trial.area(layer) * (excess**power if layer in chosen else 1) for layer in LAYERS}
            trial = bending.completed(self._given, least)
        if trial is bars or utilisation(trial) > 1:
            return bars
        is_sound = all(check.passes for layer in LAYERS for _, check in self._of_layer(bending, trial, layer))
        return trial if is_sound else bars

    def _skipped(
        self, bars: Reinforcement, loadings: Sequence[Loading], columns: Sequence[ColumnChecks]
    ) -> dict[str, str]:
        skipped, states, zero = dict[str, str](), {each.combination.state for each in loadings}, Worked("M", 0.0)
        for state in dict.fromkeys(each.state for each in self.code.combinations if each.state not in states):
            names = list(self.code.bending(bars.section(LAYERS[0], False), state, zero, zero))
            names += ["shear"] * (state == self.code.combinations[0].state)
            skipped |= dict.fromkeys(names, f"there are no forces for the {state} combination")
        if (cell := bars.slab.cell) and cell.topping and cell.topping.modulus_ratio < 1:
            skipped["topping"] = (
                "it is softer than the concrete below, so probably weaker, and the rules take one concrete; give the "
                "topping's concrete under [concrete], and leave out its modulus ratio"
            )
        by_reason: dict[str, list[str]] = {}
        for number, column in enumerate(columns, 1):
            by_reason.setdefault(column.skipped, []).append(str(number))
        if reasons := [f"at column {', '.join(numbers)}, {why}" for why, numbers in by_reason.items() if why]:
            skipped["punching"] = "; ".join(reasons)
        return skipped


def _governing(found: Iterable[tuple[str, CodeCheck]]) -> dict[str, CodeCheck]:
    """The worst check of each name, and of equal ones the first. One that is not a number is the worst."""
    worst: dict[str, CodeCheck] = {}
    for name, check in found:
        before = worst.setdefault(name, check)
        if not check.utilisation <= before.utilisation * (1 + 1e-9) or (before.passes and not check.passes):
            worst[name] = check if not np.isnan(before.utilisation) else before
    return {name: worst[name] for name in (*LABELS, *worst) if name in worst}


def _stiffening(bending: Bending) -> list[str]:
    """The layers that do most for deflection: the main bottom bars, or in a cantilever the top ones."""
    greatest = bending.greatest
    by_face = {face: max(greatest[f"{face}_x"], greatest[f"{face}_y"]) for face in ("bottom", "top")}
    face = "bottom" if by_face["bottom"] > 0.2 * by_face["top"] else "top"
    return [layer for layer in LAYERS if layer.startswith(face) and greatest[layer] >= by_face[face] / 2]
