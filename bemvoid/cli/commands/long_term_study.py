"""`bemvoid long-term --study`."""

from bemvoid.cli.method_output import method_output, number
from bemvoid.cli.output import Output, columns, paragraphs
from bemvoid.companions.long_term import EQUATION_1, Anova, Run, analyse_study, published_study, rerun_study, study_dict
from bemvoid.companions.long_term.regression import FACTORS


def study_output(name: str) -> Output:
    published = published_study()
    runs = rerun_study(progress=True) if name == "rerun" else published
    anova = analyse_study(runs)
    text = paragraphs(
        _runs_text(runs, published if name == "rerun" else None),
        _anova_text(anova),
        f"The terms that are significant at 5% explain {anova.explained:.1%}:\n{anova.regression().written_out()}",
    )
    return method_output(text, study_dict(runs, name))


def _runs_text(runs: list[Run], published: list[Run] | None) -> str:
    header = ["run", "l_x", "lambda", "LL", "F_c", "alpha", "beta", "alpha'", "a", "elastic mm", "five years mm"]
    rows = [
        [str(index), *(f"{level:g}" for level in run.levels.values()), f"{run.elastic:.2f}", f"{run.long_term:.2f}"]
        for index, run in enumerate(runs, 1)
    ]
    if published:
        header.append("over published")
        for row, ours, theirs in zip(rows, runs, published, strict=True):
            row.append(f"{ours.long_term / theirs.long_term:.2f}")
    return columns(rows, header, align="r")


def _anova_text(anova: Anova) -> str:
    rows = [
        (
            f"{FACTORS[effect.factor].symbol}, {effect.order}",
            "1",
            f"{effect.sum_of_squares:.2f}",
            f"{effect.f_ratio:.2f}",
            number(effect.contribution, ".1%"),
            f"{effect.coefficient:.3g}",
            f"{getattr(EQUATION_1, effect.order)[effect.factor]:g}",
        )
        for effect in anova.effects
    ]
    totals = [
        ("error", str(anova.error_freedom), f"{anova.error:.2f}"),
        ("pooled error", str(anova.pooled_freedom), f"{anova.pooled_error:.2f}", "", f"{1 - anova.explained:.1%}"),
        ("total", str(anova.error_freedom + len(anova.effects)), f"{anova.total:.2f}"),
    ]
    return columns([*rows, *totals], ("effect", "freedom", "S mm2", "F", "share", "coefficient", "published"))
