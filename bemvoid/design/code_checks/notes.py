"""What a reader of a code's checks should also know, in sentences."""

from collections.abc import Sequence

from bemvoid.design.code_checks.results import CodeAnswer
from bemvoid.slab import Limits

NEVER_CHECKED = (
    "anchorage, laps and curtailment of the bars, and the bars along free edges",
    "cover for durability and fire",
    "vibration",
    "horizontal loads, and the columns, walls and beams themselves",
    "openings and prestress",
)


def about(answer: CodeAnswer, raised_for: Sequence[str]) -> tuple[str, ...]:
    """`raised_for` names the checks for which the chosen bars were made heavier."""
    slab, code, failing = answer.bars.slab, answer.code, {name for name, c in answer.checks.items() if not c.passes}
    notes = {
        f"The rules of {code.title} come from public programs and transcriptions. We have not seen the standard's own "
        "text, so check them against it.": True,
        "Each layer of bars is taken to run, fully anchored, wherever it is in tension. Bars in compression are not "
        "counted.": True,
        f"The bars that were chosen are heavier than bending needs, in order to pass {' and '.join(raised_for)}.": (
            bool(raised_for)
        ),
        f"The given covers leave no room for the {' and '.join(answer.bars.clashes)} bars to cross each other. Leave "
        "out cover_y, and the inner layer is placed on the outer.": bool(answer.bars.clashes),
        "Some bars lie deeper than the flange. They must be set out between the voids.": (
            any(map(answer.bars.is_between_voids, answer.bars.layers))
        ),
        "To clear the voids, use thinner bars at a closer spacing, a smaller cover, or a thicker flange.": (
            "bar_fit" in failing
        ),
        "[limits] applies only to the elastic checks, and not to the code's.": slab.limits != Limits(),
    }
    is_round = bool(slab.cell and slab.cell.has_circle)
    own = code.cautions(
        slab.bars, "none" if slab.cell is None else "closed" if slab.cell.is_closed else "tubes", failing, is_round
    )
    return (*own, *(text for text, applies in notes.items() if applies))
