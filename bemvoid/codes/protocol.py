"""What a design code must say about a slab, and the registry of codes. Everything is in N and mm."""

import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from dataclasses import dataclass, fields, replace
from typing import Annotated, Any, ClassVar, NamedTuple, TypeVar

import numpy as np

from bemvoid.codes.bars import GRADES, Bars, Unstated
from bemvoid.codes.materials import Concrete, Load
from bemvoid.codes.sections import BentSection, PunchedSection, ShearedSection
from bemvoid.codes.worked import Comparison, Worked, work
from bemvoid.core.arrays import Values
from bemvoid.core.errors import InputError, offer, shown
from bemvoid.core.formats.decoding import plain_name
from bemvoid.core.quantities import NUMBER, Quantity, check_fields

#: Each code by the `name` that a slab file gives it.
CODES: dict[str, type["DesignCode"]] = {}
_Code = TypeVar("_Code", bound="DesignCode")
_NOT_PARAMETERS = ("name", "job", "author", "date")


class NotCovered(Exception):
    """Raised by a rule for a case that it does not cover. The check is then not made, and the slab cannot pass."""


class Combination(NamedTuple):
    """Factors on the loads.

    Attributes:
        state: Which checks it serves, such as "ultimate".
        name: Its clause.
        permanent: The factor on the own weight and the finishes.
        live: The factor on the live load.
        pattern: Which spans carry the live load, in words. Empty if all do.
    """

    state: str
    name: str
    permanent: float
    live: float
    pattern: str = ""


class Punching(NamedTuple):
    """What a code finds at one column.

    Attributes:
        checks: By name. One is "punching".
        reach: From the column's faces, how far punching takes the place of one-way shear and the slab must be solid.
        links: The links that the checks count on, in words.
    """

    checks: Mapping[str, Comparison]
    reach: Worked
    links: str = ""


class Curving(NamedTuple):
    """A section's long-term curvature is `flexibility` times its moment, plus `shrinkage`.

    Attributes:
        flexibility: 1/(E I), for each mm of width.
        shrinkage: A curvature in the sense of the moment, 1/mm.
        cracked: How far it is from uncracked, 0, to fully cracked, 1.
    """

    flexibility: Worked
    shrinkage: Worked
    cracked: Values


@dataclass(frozen=True, kw_only=True)
class DesignCode(ABC):
    """The `[code]` table of a slab file. A code is a frozen dataclass of this kind, given to `register_code`.

    Its fields are the table's keys. Its rules return a `Worked`, and take arrays wherever they take a force.

    Args:
        name: The code's, in a slab file.
        void_shear_factor: The share of shear resistance that is left with voids, from the product's approval.
        job: For the report's title block.
        author: Likewise.
        date: Likewise.
    """

    #: The standard and its edition.
    title: ClassVar[str]
    #: The grades of bar that it covers, the usual one first.
    grades: ClassVar[tuple[str, ...]] = GRADES
    #: The bars and spacings to choose from, mm.
    bar_sizes: ClassVar[tuple[float, ...]] = (8, 10, 12, 16, 20, 25, 32)
    bar_spacings: ClassVar[tuple[float, ...]] = (250, 200, 175, 150, 125, 100)
    #: What a design to this code needs, and bemvoid leaves to the engineer.
    not_checked: ClassVar[tuple[str, ...]] = ()
    #: What the report calls a key, where the key itself is not a symbol or plain words.
    labels: ClassVar[Mapping[str, str]] = {}

    name: str = ""
    void_shear_factor: Annotated[float, Quantity(NUMBER, "any")] | None = None
    job: str = ""
    author: str = ""
    date: str = ""

    def __post_init__(self) -> None:
        check_fields(self)
        if self.void_shear_factor is not None and not 0 < self.void_shear_factor <= 1:
            raise InputError(f"void_shear_factor is {self.void_shear_factor:g}; it must be above 0 and at most 1")

    @staticmethod
    def _class_for(table: Mapping[str, Any]) -> type["DesignCode"]:
        if "name" not in table:
            raise InputError(f"missing name; use one of: {', '.join(CODES)}")
        if (name := plain_name(str(table["name"]))) not in CODES:
            raise InputError(f"name is {shown(table['name'])}; {offer(name, CODES)}")
        return CODES[name]

    @property
    def parameters(self) -> dict[str, float | str]:
        """Every value that the user may set, as it is used, by its key."""
        values = {each.name: getattr(self, each.name) for each in fields(self) if each.name not in _NOT_PARAMETERS}
        return {key: value for key, value in values.items() if value is not None}

    # Materials, and the limits of the elastic checks.

    def require_materials(self, concrete: Concrete, bars: Bars) -> None:
        """Raise an `InputError` for materials that the code does not know.

        Args:
            concrete: The slab's.
            bars: The slab's.
        """
        self.grade(bars)

    def grade(self, bars: Bars) -> str:
        """The grade that is used.

        Args:
            bars: The slab's.

        Returns:
            Their own, or the code's usual one if they state none.
        """
        if isinstance(bars.grade, Unstated):
            return self.grades[0]
        if bars.grade not in self.grades:
            raise InputError(
                f"grade is {shown(bars.grade)}, which {self.title} does not cover; use one of: "
                f"{', '.join(self.grades)}, or name another code under [code]"
            )
        return bars.grade

    def bar_area(self, diameter: float) -> float:
        """One bar's area.

        Args:
            diameter: As a drawing names it, mm.

        Returns:
            The area, mm².
        """
        return math.pi * diameter**2 / 4

    @abstractmethod
    def unit_weight(self, concrete: Concrete) -> float:
        """The weight of reinforced concrete.

        Args:
            concrete: The slab's.

        Returns:
            Its own if it gives one, or else the code's, N/mm³.
        """

    @abstractmethod
    def modulus(self, concrete: Concrete) -> Worked:
        """Young's modulus for short-term load.

        Args:
            concrete: The slab's.

        Returns:
            Its own if it gives one, or else the code's, MPa. The clause completes "E is ...".
        """

    @abstractmethod
    def service_stresses(self, concrete: Concrete, bars: Bars) -> dict[str, Worked]:
        """The limits of the elastic checks.

        Args:
            concrete: The slab's.
            bars: The slab's.

        Returns:
            The stresses "compression", "shear", "cracking" and "bars", MPa. Each clause states its rule.
        """

    @abstractmethod
    def greatest_bar_ratio(self, concrete: Concrete, bars: Bars, compression: float) -> Worked:
        """The limit on the bars in the elastic checks.

        Args:
            concrete: The slab's.
            bars: The slab's.
            compression: The allowable compression, MPa.

        Returns:
            Their area over width times effective depth.
        """

    # The verdict.

    @property
    @abstractmethod
    def combinations(self) -> tuple[Combination, ...]:
        """The first one's state serves shear and punching, and the last one's serves deflection."""

    def load_parts(self, load: Load) -> tuple[float, float]:
        """Split the imposed load.

        Args:
            load: The slab's.

        Returns:
            The finishes and the live load, MPa.
        """
        if load.live is not None or load.finishes is not None:
            return load.parts
        if load.imposed and any(each.permanent != each.live for each in self.combinations):
            raise InputError(
                f"[load] gives only imposed, but {self.title} puts different factors on its parts; give finishes and "
                "live instead"
            )
        return 0.0, load.imposed

    def slab_moments(self, load: float, spans: tuple[float, float]) -> dict[str, Worked]:
        """The code's own moments for a slab with four clamped edges. The bars take these, or the plate's if larger.

        Args:
            load: Uniform, under the first combination, MPa.
            spans: Clear, along x and y, mm.

        Returns:
            By the layer of bars, N mm/mm. By default there are none.
        """
        return {}

    @abstractmethod
    def bending(self, section: BentSection, state: str, moment: Worked, thrust: Worked) -> dict[str, Comparison]:
        """The checks of one layer of bars under one state of load.

        Args:
            section: With that layer in tension.
            state: Of one of the `combinations`.
            moment: For which the bars are sized, with twisting and membrane forces, N mm/mm.
            thrust: The same for the compressed face. It differs only under membrane forces.

        Returns:
            By name. The first combination's state has "bending". No utilisation may fall as a moment rises.
        """

    def detailing(self, section: BentSection) -> dict[str, Comparison]:
        """The checks of a layer in tension that need no load.

        Args:
            section: With that layer in tension.

        Returns:
            By name. By default there are none.
        """
        return {}

    @abstractmethod
    def shear(self, section: ShearedSection) -> Worked:
        """The resistance to one-way shear.

        Args:
            section: At one point or many.

        Returns:
            The resultant shear that it may carry, N/mm.
        """

    def punching(self, section: PunchedSection, force: float) -> Punching:
        """The checks round one column. It raises `NotCovered` where it has no rule, which by default is always.

        Args:
            section: The slab there.
            force: The whole column's reaction, N.

        Returns:
            The checks, and the solid slab that they need.
        """
        raise NotCovered(f"there is no rule for punching under {self.title}")

    @abstractmethod
    def deflection_limit(self, span: float) -> Worked:
        """The limit on long-term deflection.

        Args:
            span: In mm.

        Returns:
            The limit, mm.
        """

    @abstractmethod
    def creep_factor(self, concrete: Concrete, mean_thickness: float) -> Worked:
        """Long-term over elastic deformation, wherever `curving` gives no better rule.

        Args:
            concrete: The slab's.
            mean_thickness: Its volume per area, mm.

        Returns:
            The factor.
        """

    def cautions(self, bars: Bars, voids: str, failing: Collection[str], is_round: bool) -> list[str]:
        """What the user should know about input that the code did not use, or that would cure a failure.

        Args:
            bars: The slab's.
            voids: "none", "tubes" or "closed".
            failing: The names of the checks that fail.
            is_round: Whether the voids are circular tubes.

        Returns:
            Sentences.
        """
        if voids != "closed" or self.void_shear_factor:
            return []
        return [
            "There is no void_shear_factor under [code], so the voids are held to our own limit on their peak "
            "stress. A product's approval may allow twice as much."
        ]

    #: The state whose moments crack the slab. If there is one, deflection comes from `curving`.
    cracking_state: ClassVar[str | None] = None

    def curving(self, section: BentSection, peak: Values) -> Curving:
        """How a section bends in the long term. Only a code with a `cracking_state` needs this.

        Args:
            section: With the layer that is in tension.
            peak: The greatest moment that it has carried, N mm/mm.

        Returns:
            Its flexibility, and its curvature from shrinkage.
        """
        raise NotCovered(f"there is no rule for a cracked section's curvature under {self.title}")


def register_code(code: type[_Code]) -> type[_Code]:
    """Let slab files name a design code. It may be used as a decorator.

    Args:
        code: A frozen dataclass that derives from `DesignCode`, with a default for its `name`.

    Returns:
        The same class.
    """
    if not (isinstance(code, type) and issubclass(code, DesignCode) and code.name):
        raise InputError(f"code is {shown(code)}; it must be a subclass of DesignCode with a default name")
    CODES[plain_name(code.name)] = code
    return code


def modulus_as_given(concrete: Concrete) -> Worked | None:
    return Worked("E", concrete.modulus, "MPa", "as given") if concrete.modulus else None


def skew_depth(section: ShearedSection) -> Worked:
    """The effective depth for a shear at an angle to the bars."""
    (d_x, d_y), clause = section.depths, "skew shear, after the 2023 draft of EN 1992-1-1"
    return work("d = d_x * cos2 + d_y * (1 - cos2)", "mm", clause, "ours", d_x=d_x, d_y=d_y, cos2=section.share_x)


def oblique_to_tubes(section: ShearedSection, along: Worked, across: Worked) -> Worked:
    """Shear across tubes stretches the web, and shear along them shears it, so they add as a principal stress does."""
    if np.ndim(cos2 := section.share_x) == 0 and cos2 in (0, 1):
        return along if cos2 else across
    equation = "V_R = 2 * V_x * V_y / (V_x * sqrt(1 - cos2) + sqrt(V_x^2 * (1 - cos2) + 4 * V_y^2 * cos2))"
    clause = f"{along.clause}; with the shear across the tubes added as a principal stress"
    with np.errstate(invalid="ignore"):  # axial tension can leave no resistance at all
        both = work(equation, "N/mm", clause, "ours", V_x=along, V_y=across, cos2=cos2)
    return replace(
        both, value=np.select([cos2 == 1, cos2 == 0], [along.value, across.value], np.nan_to_num(both.value))[()]
    )
