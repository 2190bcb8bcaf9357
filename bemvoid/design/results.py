"""The results of every method for one slab."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field

from bemvoid.core.verdict import Verdict
from bemvoid.design.code_checks import CodeAnswer
from bemvoid.design.panel.results import Answer
from bemvoid.design.section_checks.section_stress import SectionStress
from bemvoid.slab import Slab, SolidZone


@dataclass(frozen=True)
class Answers:
    """All that is found for one slab: what the report and the plots are made from. `Design` describes the fields."""

    slab: Slab
    equivalent: Answer | None
    paper: Answer | None
    converged: Answer
    not_applicable: Mapping[str, str]
    notes: tuple[str, ...]
    fields: SectionStress = field(repr=False, compare=False)
    solid: Answer | None = None
    _: KW_ONLY
    warnings: tuple[str, ...] = ()
    faults: tuple[str, ...] = ()
    column_zones: tuple[SolidZone, ...] = ()
    code: CodeAnswer | None = None

    @property
    def verdict(self) -> Verdict:
        """That of the design code, or without one that of the converged method."""
        return (self.code or self.converged).verdict

    @property
    def passes(self) -> bool | None:
        """True or False; None if a check could not be made, and `verdict.not_established` then says why."""
        return self.verdict.passes

    @property
    def answers(self) -> dict[str, Answer | None]:
        """The three methods' answers, by name."""
        return {"equivalent": self.equivalent, "paper": self.paper, "converged": self.converged}
