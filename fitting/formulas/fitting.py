"""From the results of a sweep to a formula that is short enough to print."""

import itertools
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from bemvoid.core.arrays import Bools, Floats
from bemvoid.core.errors import InputError, require_count, shown
from bemvoid.core.formats.decoding import plain
from bemvoid.core.samples import CRACK_COLUMNS, CRACK_ESTIMATE
from bemvoid.fitting.formulas.collection import Formulas
from bemvoid.fitting.formulas.formula import Formula, Limit, Rows
from bemvoid.fitting.formulas.search import Form, Problem, best_forms
from bemvoid.fitting.formulas.terms import base_values, candidate_terms, rounded_base, term_values
from bemvoid.fitting.formulas.variables import GIVEN, Variables, key_of

DEFAULT_CONSTANTS, MOST_CONSTANTS = 4, 12
#: One point in this many is kept out of the fit, and so is every point beyond the most that are fitted.
_UNSEEN_EVERY, _MOST_FITTED = 5, 1000
#: A step between a variable's values is wide if it is over the first share of its range; or over the second, where it
#: also multiplies the variable by more than the ratio. On a grid, the unseen rows say nothing of the error in a step.
_WIDE_STEP, _NOTABLE_STEP, _WIDE_RATIO = 0.26, 0.08, 1.51
#: The points over its whole range at which a formula is tried for wild values.
_PROBES = 20_000
_CRACKS = f"the cohesive crack ({CRACK_ESTIMATE})"


def fit_formula(
    results: Any, of: str, by: str | Sequence[str] = ("phi", "pitch"), constants: int = DEFAULT_CONSTANTS
) -> Formula:
    """Search for a short formula for one result of a sweep.

    A fifth of the rows are kept out of the search and the fit, to measure the error of the rounded formula.

    Args:
        results: A sweep, from `sweep_cells` or `read_sweep`; or a DataFrame, or a mapping of arrays.
        of: The result's name, such as "k_y".
        by: The names of one to three variables. `phi` is the void's height and `web` the concrete between two voids,
            both over the thickness. Beside either, the other lengths of a sweep are over the thickness too.
        constants: The most that the formula may have, up to 12. It has fewer if more would not help.

    Returns:
        The formula. Its `shorter` are the best with fewer constants.
    """
    if not isinstance(of, str):
        raise InputError(f"of is {shown(of)}; it must be one name. fit_formulas takes several")
    return next(iter(fit_formulas(results, [of], by, constants).values()))


def fit_formulas(
    results: Any,
    of: str | Sequence[str],
    by: str | Sequence[str] = ("phi", "pitch"),
    constants: int = DEFAULT_CONSTANTS,
) -> Formulas:
    """Search for a short formula for each of several results, as `bemvoid fit` does.

    Args:
        results: As for `fit_formula`.
        of: The results' names.
        by: As for `fit_formula`.
        constants: The most that each formula may have.

    Returns:
        The formulas, by name. They can be saved, or given to `derive` and `required_thickness`.
    """
    of, by, most = (
        listed_names("of", of),
        listed_names("by", by),
        require_count("constants", constants, 1, MOST_CONSTANTS),
    )
    if len(by) > 3:
        raise InputError(f"by has {len(by)} variables; a short formula takes one to three")
    if both := set(map(key_of, of)) & set(map(key_of, by)):
        raise InputError(f"{min(both)} is both a result and a variable; name it once")
    variables = Variables.of(results, by)
    columns = {name: _usable(name, variables) for name in (*by, *of)}
    if len(lengths := {len(column) for column in columns.values()}) > 1:
        raise InputError(f"the columns must be of one length, but have {' and '.join(map(str, sorted(lengths)))} rows")
    points = {_identifier(name): columns[name] for name in by}
    return Formulas(_fit(name, columns[name], points, variables, most) for name in of)


def listed_names(what: str, given: str | Sequence[str]) -> list[str]:
    """Names from a list, or from text with commas."""
    parts = given.split(",") if isinstance(given, str) else given
    if (
        not isinstance(parts, list | tuple)
        or not parts
        or not all(isinstance(part, str) and part.strip() for part in parts)
    ):
        raise InputError(f"{what} is {shown(given)}; it must be one or more names of columns")
    if len(set(map(key_of, parts))) < len(parts):
        raise InputError(f"{what} is {shown(given)}; name each column once")
    return [plain(part) for part in parts]


def _identifier(name: str) -> str:
    """The name as an expression can hold it."""
    if key_of(name) in ("phi", "web", "pitch"):
        return key_of(name)
    return re.sub(r"^(?=\d|$)", "x_", "_".join(re.findall(r"[^\W_]+", name)))


def _usable(name: str, variables: Variables) -> Floats:
    column = variables.column(name)
    if not np.isfinite(column).any():
        raise InputError(f"the column {shown(name)} is blank, or holds no numbers")
    if (largest := np.abs(column[np.isfinite(column)]).max()) > 1e20 or 0 < largest < 1e-20:
        raise InputError(f"the column {shown(name)} is of size {largest:.3g}; give it in another unit")
    return column


def _fit(name: str, values: Floats, columns: Mapping[str, Floats], variables: Variables, most: int) -> Formula:
    kept = np.asarray(np.isfinite([values, *columns.values()]).all(axis=0))
    values, points = values[kept], {key: column[kept] for key, column in columns.items()}
    count, (spread, place_of) = len(values), _places(name, values, points, most)
    sums = variables.sums(points, kept)
    limits = [Limit(key, ((key, 1.0),), *_ends(column)) for key, column in points.items()]
    limits += [Limit(key, base, *_ends(column)) for key, (base, column) in sums.items()]
    edges = sum(
        np.isclose(column, np.array(_ends(column))[:, None], rtol=1e-9, atol=0).any(axis=0)
        for column in (*points.values(), *(column for _, column in sums.values()))
    )
    is_unseen = _unseen(place_of, np.asarray(edges) >= min(2, len(points)))
    has_one_sign = (values > 0).all() or (values < 0).all()
    scale = np.abs(values) if has_one_sign else np.full(count, np.abs(values).max())

    varying = [rounded_base(base) for base, column in sums.values() if np.ptp(column) > 1e-9 * column.max()]
    terms = candidate_terms(points, varying)
    fitted = np.flatnonzero(~is_unseen)[np.argsort(place_of[~is_unseen], kind="stable")]
    fitted = fitted[:: -(-len(fitted) // (2 * _MOST_FITTED))]  # where many rows repeat each point
    matrix = term_values(terms, {key: column[fitted] for key, column in points.items()})
    gaps = ((spread[fitted, None] - spread[fitted]) ** 2).sum(axis=2) + np.diag(np.full(len(fitted), np.inf))
    problem = Problem(terms, matrix, values[fitted], scale[fitted], gaps.argmin(axis=1))
    forms, scatter = best_forms(problem, most, may_scatter=variables.source == GIVEN)

    source = _CRACKS if key_of(name) in CRACK_COLUMNS else variables.source
    ratios = tuple(key for key in points if key_of(key) in variables.ratios)

    def formula(form: Form) -> Formula:
        with np.errstate(all="ignore"):
            errors = np.nan_to_num((form.values(points) - values) / scale, nan=np.inf)
        seen, unseen = (float(np.abs(errors[rows]).max()) for rows in (~is_unseen, is_unseen))
        about, rows = (ratios, source, variables.voids), Rows(points, errors, is_unseen)
        return Formula(name, tuple(points), form, tuple(limits), seen, unseen, *about, rows=rows)

    *shorter, best = map(formula, forms)
    notes = [f"{len(kept) - count} of the {len(kept)} rows have a blank, and were left out."] * (count < len(kept))
    if source == _CRACKS:
        notes.append("It holds only for the sweep's concrete, and for its thickness unless that is a variable.")
    if not has_one_sign:
        notes.append(f"The result reaches zero, so errors are over its largest size, {scale[0]:.4g}.")
    if scatter and best.max_error > 1e-4:
        notes.append("The errors look like scatter, so the fit is by least squares.")
    notes += [note for limit in limits for note in _wide_step(limit, points)]
    notes += _warnings(best, spread, place_of, values / scale.max()) + _strays(best, values)
    return replace(best, shorter=tuple(shorter), notes=tuple(notes))


def _places(name: str, values: Floats, points: Mapping[str, Floats], most: int) -> tuple[Floats, Any]:
    """Each row's variables scaled from 0 to 1, and a number that rows at one point share. Refuses what has no fit."""
    spread = np.zeros((len(values), 1))
    if len(values) > 1:
        for key, column in {**points, name: values}.items():
            if np.ptp(column) <= 1e-9 * np.abs(column).max() or (key == name and np.abs(column).max() < 1e-12):
                raise InputError(f"the column {shown(key)} is constant, at {column[0]:.6g}; a fit needs it to vary")
        spread = np.column_stack([(column - column.min()) / np.ptp(column) for column in points.values()])
    places, place_of = np.unique(spread.round(9), axis=0, return_inverse=True)
    if len(places) < 2 * most + 2:
        raise InputError(
            f"{name} has values at {len(places)} different points, too few for {most} constants; give at least "
            f"{2 * most + 2}, or ask for fewer constants"
        )
    return spread, place_of.ravel()


def _ends(column: Floats) -> tuple[float, float]:
    return float(f"{column.min():.12g}"), float(f"{column.max():.12g}")


def _unseen(place_of: Any, is_corner: Bools) -> Bools:
    """The rows to keep out: whole points, so that no repeat of one is fitted, and the corners of the range last."""
    count = place_of.max() + 1
    chance = np.random.default_rng(0).random(count)
    chance[place_of[is_corner]] += 1
    return np.isin(place_of, np.argsort(chance)[: max(2, count // _UNSEEN_EVERY, count - _MOST_FITTED)])


def _warnings(formula: Formula, spread: Floats, place_of: Any, values: Floats) -> list[str]:
    """Ways in which the rows do not establish the formula over its whole range."""
    notes = []
    if len(formula.by) > 1 and np.linalg.eigvalsh(np.corrcoef(spread.T))[0] < 0.05:
        notes.append("The variables rise and fall together, so the formula holds only along the line of the rows.")
    means = np.bincount(place_of, values) / np.bincount(place_of)
    if np.abs(values - means[place_of]).max() > 1e-4:
        notes.append(
            "Rows with the same variables have different results. If another input varies, add it to the variables."
        )
    if formula.unseen_error > max(3 * formula.fitted_error, 1e-4):
        notes.append(
            "The error is much larger at the unseen rows than at the fitted ones. Give more rows, or fewer constants."
        )
    return notes


def _wide_step(limit: Limit, points: Mapping[str, Floats]) -> list[str]:
    levels = np.unique(base_values(limit.base, points))
    for low, high in itertools.pairwise(levels.tolist()):
        share = _NOTABLE_STEP if 0 < _WIDE_RATIO * low < high else _WIDE_STEP
        if high - low > max(share * (limit.high - limit.low), 1e-9 * abs(high)):
            return [f"No row has {limit.name} between {low:.4g} and {high:.4g}. The error there may be much larger."]
    return []


def _strays(formula: Formula, values: Floats) -> list[str]:
    """A warning if the formula goes far from every row's result somewhere in its range, as it does near a pole."""
    steps = (np.linspace(*formula.ranges[name], round(_PROBES ** (1 / len(formula.by)))) for name in formula.by)
    grid = dict(zip(formula.by, (axis.ravel() for axis in np.meshgrid(*steps)), strict=True))
    inside = np.all([limit.holds(grid) for limit in formula.limits], axis=0)
    with np.errstate(all="ignore"):
        found = formula.form.values({name: column[inside] for name, column in grid.items()})
    low, high = values.min() - np.ptp(values) / 2, values.max() + np.ptp(values) / 2
    if (found > (max(low, 0) if values.min() > 0 else low)).all() and (found < high).all():
        return []
    return [
        f"Between the rows the formula runs from {found.min():.3g} to {found.max():.3g}, far beyond their results. "
        "Do not use it: give rows that fill the range, or ask for fewer constants."
    ]
