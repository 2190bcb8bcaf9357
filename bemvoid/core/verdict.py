"""A verdict that claims only what its input establishes."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Verdict:
    """Whether a slab passes.

    Attributes:
        fails: Whether a check fails under every reading that the input leaves open.
        not_established: Why a slab that does not fail cannot be said to pass. Each sentence names the flag or key
            that would settle it.
    """

    fails: bool
    not_established: tuple[str, ...] = ()

    @property
    def passes(self) -> bool | None:
        """True or False; None if the input does not establish either."""
        return False if self.fails else None if self.not_established else True

    @property
    def word(self) -> str:
        """PASSES, FAILS or NOT ESTABLISHED."""
        return {True: "PASSES", False: "FAILS", None: "NOT ESTABLISHED"}[self.passes]

    def to_dict(self) -> dict[str, Any]:
        """The keys `passes` and `not_established` of a command's JSON."""
        return {"passes": self.passes, "not_established": list(self.not_established)}
