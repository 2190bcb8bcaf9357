"""The paper's L27 study: 27 runs in an orthogonal array, their analysis of variance, and the regression from it."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass, replace
from importlib import resources
from typing import Any, Literal, TypeAlias

import numpy as np

from bemvoid.companions.long_term.cracked_plate import plate_deflection
from bemvoid.companions.long_term.regression import FACTORS, Regression, levels_of
from bemvoid.companions.long_term.slab import CreepingConcrete, FixedSlab, SustainedLoad
from bemvoid.core.arrays import Floats
from bemvoid.core.errors import InputError
from bemvoid.core.numbers import require_floats
from bemvoid.core.plain_data import plain_data
from bemvoid.core.progress import with_progress
from bemvoid.core.quantities import KGF_M2, M
from bemvoid.core.records import Record

Order: TypeAlias = Literal["linear", "quadratic"]
SIGNIFICANCE = 0.05
STUDIES = {
    "published": "the deflections are the paper's, as rounded in its table 2.",
    "rerun": "the deflections are those of our plate model, which is calibrated on the paper's runs, not validated.",
}
_UNITS = "in the regression delta is in mm, l_x in m, LL in kgf/m2, F_c in MPa and a in days."


@dataclass(frozen=True)
class Run(Record):
    """One slab of the study.

    Attributes:
        slab: Its eight factors.
        elastic: Its elastic deflection, mm.
        long_term: Its deflection at five years, mm.
    """

    slab: FixedSlab
    elastic: float
    long_term: float

    @property
    def levels(self) -> dict[str, float]:
        """The eight factors in the paper's units, which end their names."""
        slab = self.slab
        return {
            "span_m": slab.short_span / M,
            "aspect": slab.aspect,
            "live_load_kgf_m2": round(slab.load.live / KGF_M2),
            "strength_mpa": slab.concrete.strength,
            "alpha": slab.alpha,
            "beta": slab.load.beta,
            "slump_factor": slab.concrete.slump_factor,
            "loading_age_days": slab.concrete.loading_age,
        }


@dataclass(frozen=True)
class Effect(Record):
    """One degree of freedom. Only a significant effect has a `contribution`, its share of the total variation."""

    factor: str
    order: Order
    coefficient: float
    sum_of_squares: float
    f_ratio: float
    contribution: float | None


@dataclass(frozen=True)
class Anova(Record):
    """The analysis of variance of the runs. Sums of squares are in mm².

    Attributes:
        mean: Of the deflections, mm.
        effects: The linear and the quadratic effect of each factor.
        total: The whole sum of squares.
        error: What the effects leave of it.
        error_freedom: Its degrees of freedom.
        pooled_error: The error, with the effects that are not significant.
        pooled_freedom: Its degrees of freedom.
    """

    mean: float
    effects: tuple[Effect, ...]
    total: float
    error: float
    error_freedom: int
    pooled_error: float
    pooled_freedom: int

    @property
    def explained(self) -> float:
        """The share of the variation that the significant effects explain."""
        return sum(effect.contribution or 0 for effect in self.effects)

    def regression(self, *, every_term: bool = False) -> Regression:
        """Turn the effects into a formula.

        Args:
            every_term: Whether to keep those that are not significant.

        Returns:
            The counterpart of the paper's equation 2, or with every term of its equation 1.
        """
        kept = [effect for effect in self.effects if every_term or effect.contribution is not None]
        linear, quadratic = (
            {effect.factor: effect.coefficient for effect in kept if effect.order == order}
            for order in ("linear", "quadratic")
        )
        return Regression(self.mean, linear, quadratic)


def published_study() -> list[Run]:
    """Read the paper's table 2.

    Returns:
        Its 27 runs, with its deflections.
    """
    return [Run(_slab(row), row["elastic_mm"], row["long_term_mm"]) for row in published_rows("uematsu_table2.csv")]


def published_rows(name: str) -> list[dict[str, float]]:
    """One of the paper's tables, from the file of that name in this package."""
    table = resources.files(__package__).joinpath(name).read_text(encoding="utf-8")
    return [{key: float(text) for key, text in row.items()} for row in csv.DictReader(table.splitlines())]


def rerun_study(*, progress: bool = False) -> list[Run]:
    """Solve the paper's 27 slabs with our plate model.

    Args:
        progress: Whether to show a progress bar on a terminal.

    Returns:
        The runs, with our deflections.
    """
    solved = ((run, plate_deflection(run.slab)) for run in with_progress(published_study(), "runs", progress))
    return [replace(run, elastic=plate.elastic, long_term=plate.long_term) for run, plate in solved]


def analyse_study(runs: Sequence[Run]) -> Anova:
    """Split the variation of the long-term deflection into a linear and a quadratic effect of each factor.

    Args:
        runs: An orthogonal array on the paper's three levels, such as `published_study` gives.

    Returns:
        The effects, and which are significant at 5%.
    """
    from scipy.special import fdtri

    contrasts = _contrasts(runs)
    deflections = require_floats("the long-term deflections", [run.long_term for run in runs])
    slopes = {term: float(contrast @ deflections / (contrast @ contrast)) for term, contrast in contrasts.items()}
    squares = {term: float(slopes[term] * contrast @ deflections) for term, contrast in contrasts.items()}
    total = float(len(runs) * deflections.var())
    error, freedom = total - sum(squares.values()), len(runs) - 1 - len(squares)
    variance = max(error / freedom, np.finfo(float).eps * (1 + total))  # a perfect fit leaves only rounding
    significant = [term for term in squares if squares[term] > variance * fdtri(1, freedom, 1 - SIGNIFICANCE)]
    pooled, pooled_freedom = total - sum(squares[term] for term in significant), len(runs) - 1 - len(significant)
    shares = {term: (squares[term] - pooled / pooled_freedom) / total for term in significant}
    effects = (
        Effect(*term, slopes[term], squares[term], squares[term] / variance, shares.get(term)) for term in squares
    )
    return Anova(float(deflections.mean()), tuple(effects), total, error, freedom, pooled, pooled_freedom)


def _contrasts(runs: Sequence[Run]) -> dict[tuple[str, Order], Floats]:
    """Each term of the regression at each run, with the three levels taken as evenly spaced."""
    contrasts: dict[tuple[str, Order], Floats] = {}
    for name, factor in FACTORS.items():
        offsets = factor.step * np.round([(levels_of(run.slab)[name] - factor.centre) / factor.step for run in runs])
        contrasts[name, "linear"], contrasts[name, "quadratic"] = offsets, offsets**2 - factor.mean_square
    design = np.array([np.ones(len(runs)), *contrasts.values()])
    products = design @ design.T
    if len(runs) <= len(design) or not np.allclose(products, np.diag(np.diag(products))):
        raise InputError(
            "the runs must form an orthogonal array on the paper's three levels, as published_study() does"
        )
    return contrasts


def _slab(row: dict[str, float]) -> FixedSlab:
    return FixedSlab(
        span_x=row["lx_m"] * M,
        span_y=row["lx_m"] * row["aspect"] * M,
        concrete=CreepingConcrete(row["fc_mpa"], row["slump_factor"], row["loading_age_days"]),
        load=SustainedLoad(row["live_load_kgf_m2"] * KGF_M2, row["beta"]),
        thickness_factor=row["alpha"],
    )


def study_dict(runs: Sequence[Run], name: str) -> dict[str, Any]:
    """Give a study and its analysis of variance as plain data.

    Args:
        runs: The 27 runs.
        name: "published" for those of `published_study`, or "rerun" for those of `rerun_study`.

    Returns:
        What `bemvoid long-term --study NAME --json` prints.
    """
    anova = analyse_study(runs)
    regression = anova.regression()
    return plain_data(
        {
            "study": name,
            "runs": [{**run.levels, "elastic_mm": run.elastic, "long_term_mm": run.long_term} for run in runs],
            "effects": [
                {
                    "factor": effect.factor,
                    "order": effect.order,
                    "coefficient": effect.coefficient,
                    "sum_of_squares_mm2": effect.sum_of_squares,
                    "f_ratio": effect.f_ratio,
                    "contribution": effect.contribution,
                }
                for effect in anova.effects
            ],
            "error_mm2": anova.error,
            "pooled_error_mm2": anova.pooled_error,
            "total_mm2": anova.total,
            "explained": anova.explained,
            "regression": {"mean_mm": regression.mean, "linear": regression.linear, "quadratic": regression.quadratic},
            "warnings": [],
            "notes": [STUDIES[name], _UNITS],
        }
    )
