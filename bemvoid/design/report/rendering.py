"""What the reports of a design and of a checked floor share. A page holds its own pictures, and has no scripts."""

from collections.abc import Iterator
from importlib import resources
from typing import Any, NamedTuple

from jinja2 import Environment, FunctionLoader, StrictUndefined

from bemvoid.codes import Worked
from bemvoid.codes.worked import five_figures
from bemvoid.core.version import __version__
from bemvoid.design.code_checks import CodeAnswer, CodeCheck, text
from bemvoid.design.code_checks.results import UNITS, label_of
from bemvoid.design.report import summary
from bemvoid.design.report.typesetting import typeset


class WorkedCheck(NamedTuple):
    """A check with the steps that the page shows for it."""

    label: str
    check: CodeCheck
    steps: list[Worked]


def rendered(template: str, **values: Any) -> str:
    folder = resources.files("bemvoid.design.report")
    environment = Environment(
        loader=FunctionLoader(lambda name: folder.joinpath(name).read_text(encoding="utf-8")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"typeset": typeset, "five_figures": five_figures, "result": _result}
    environment.globals |= {"summary": summary, "code_text": text, "label_of": label_of, "worked": _worked}
    return environment.get_template(template).render(version=__version__, **values)


def _worked(answer: CodeAnswer) -> Iterator[WorkedCheck]:
    """Every layer's bending, and then the other checks. A value is worked out once, unless it is marked."""
    checks = [(f"bending, {layer.replace('_', ' bars in ')}", check) for layer, check in answer.layers.items()]
    checks += [(label_of(name), check) for name, check in answer.checks.items() if check not in answer.layers.values()]
    seen: set[tuple[str, str, float]] = set()
    for label, check in checks:
        steps = {(step.symbol, step.formula, float(step)): step for step in check.steps}
        is_own = {key: step.standing != "confirmed" or step in check.comparison for key, step in steps.items()}
        yield WorkedCheck(label, check, [step for key, step in steps.items() if is_own[key] or key not in seen])
        seen |= steps.keys()


def _result(step: Worked) -> str:
    """A step's value, in an engineer's unit where it has one."""
    unit, size, _ = UNITS.get(step.unit, (step.unit, 1.0, ""))
    return f"{five_figures(float(step) / size)} {unit}"
