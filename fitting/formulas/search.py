"""The search for the few terms that fit best, and for their constants.

In each transform the fit is linear, so one matrix of inner products ranks every way to add a term. A beam of the best
sets grows by one term at a time, and then exchanges terms for as long as that helps. The best sets are fitted again for
their largest error, and the winner's constants are rounded.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from bemvoid.core.arrays import Floats
from bemvoid.fitting.formulas.terms import TRANSFORMS, Term, Transform, length_of, term_values

#: How many sets the beam keeps, how many of them exchange terms, and how many are fitted for their largest error.
_BEAM, _EXCHANGED, _FINALISTS = 120, 24, 40
#: A term whose part that is new to the set has a smaller square than this would need long, cancelling constants.
_LEAST_NEW = 1e-5
#: One more unit of `length_of` must lower the error by this share.
_PRICE_OF_LENGTH = 0.012
#: Relative errors below this are not told apart: the cells are solved no closer.
_EXACT = 1e-6
#: Rounding the constants may raise the error by this share, or up to a negligible one.
_PRICE_OF_ROUNDING, _NEGLIGIBLE = 0.02, 5e-5


class Form(NamedTuple):
    """The constants are as printed: under exp(), that of the term 1 is a multiplier."""

    transform: str
    terms: tuple[Term, ...]
    constants: tuple[float, ...]

    def values(self, points: Mapping[str, Floats]) -> Floats:
        transform, pairs = TRANSFORMS[self.transform], zip(self.terms, self.constants, strict=True)
        factors = [np.log(constant) if transform.is_log and not term else constant for term, constant in pairs]
        return np.asarray(transform.backward(term_values(self.terms, points) @ factors))


@dataclass(frozen=True)
class Problem:
    """The points to be fitted.

    Attributes:
        terms: The candidates.
        matrix: Their values, with a row for each point.
        values: The result at each point.
        scale: What each point's error is divided by.
        neighbours: The index of each point's nearest other point.
    """

    terms: Sequence[Term]
    matrix: Floats
    values: Floats
    scale: Floats
    neighbours: Any


def best_forms(problem: Problem, most: int, may_scatter: bool = True) -> tuple[list[Form], bool]:
    """The best form for each count of constants that does better than all shorter ones, and whether there is scatter.

    Smooth results are fitted for the least largest error. Results with scatter are fitted by least squares, and a
    further constant must then gain more than chance would.
    """
    with np.errstate(all="ignore"):
        fits = [_Fit(problem, name) for name, way in TRANSFORMS.items() if _suits(way, problem.values)]
        beams = [fit.pruned(list(fit.beams(most))) for fit in fits]
        rounds = [
            [(fit, beam[count]) for fit, beam in zip(fits, beams, strict=True) if count < len(beam)]
            for count in range(max(map(len, beams)))
        ]
        _, fit, chosen = min((fit.best_of(sets, True) for fit, sets in rounds[-1]), key=lambda found: found[0])
        errors = fit.solve(chosen[None], True)[1][0]
        # The error of a smooth result is much the same at neighbouring points. Scatter is not.
        scatter = may_scatter and bool(errors @ errors[problem.neighbours] < 0.25 * errors @ errors)
        by_chance = (math.log(len(problem.terms)) + math.log(len(errors))) / len(errors) if scatter else 0.0
        forms, to_beat = [], math.inf
        for finalists in rounds:
            score, fit, chosen = min((fit.best_of(sets, scatter) for fit, sets in finalists), key=lambda one: one[0])
            if score < to_beat:
                forms.append(fit.rounded(chosen, scatter))
                to_beat = score
            to_beat -= min(by_chance, 0.5) + _PRICE_OF_ROUNDING
    return forms, scatter


def _suits(transform: Transform, values: Floats) -> bool:
    has_one_sign = (values > 0).all() or (values < 0).all()
    return bool(np.isfinite(transform.forward(values)).all() and (has_one_sign or transform is not TRANSFORMS["1/y"]))


class _Fit:
    """The problem in one transform, weighted so that a small residual is the result's relative error."""

    def __init__(self, problem: Problem, name: str) -> None:
        self.problem, self.name, self.transform = problem, name, TRANSFORMS[name]
        self.target = self.transform.forward(problem.values)
        self.weights = self.transform.slope(problem.values) / problem.scale
        self.sizes = np.linalg.norm(problem.matrix * self.weights[:, None], axis=0)
        self.prices = _PRICE_OF_LENGTH * np.array([length_of(term) for term in problem.terms])

    def beams(self, most: int) -> Iterator[Any]:
        """For one term, two and so on: the best sets, as rows of indices."""
        columns, target = self.problem.matrix * self.weights[:, None] / self.sizes, self.target * self.weights
        products = columns.T @ columns, columns.T @ target, float(target @ target)
        beam = np.zeros((1, 0), int)
        for count in range(1, most + 1):
            beam, scores = _best(*self._grown(beam, *products))
            if not len(beam):
                return
            tried: set[tuple[int, ...]] = set()
            for _ in range(4 * (count > 1)):
                shorter = {(*one[:at], *one[at + 1 :]) for one in beam[:_EXCHANGED].tolist() for at in range(count)}
                if not (new := sorted(shorter - tried)):
                    break
                tried |= shorter
                sets, more = self._grown(np.array(new), *products)
                beam, scores = _best(np.concatenate([beam, sets]), np.concatenate([scores, more]))
            yield beam[:_FINALISTS]

    def pruned(self, beams: list[Any]) -> list[Any]:
        """The beams, each with the next one's best set less one term. A good set may show only in a longer one."""
        for count in range(len(beams) - 1, 0, -1):
            best = self.best_of(beams[count], True)[2]
            beams[count - 1] = np.concatenate([beams[count - 1], [np.delete(best, at) for at in range(count + 1)]])
        return beams

    def _grown(self, sets: Any, gram: Floats, moments: Floats, total: float) -> tuple[Any, Floats]:
        """Each set with each of the terms that would help it most, and the scores of those longer sets."""
        inverse = np.linalg.inv(
            np.linalg.cholesky(gram[sets[:, :, None], sets[:, None]] + 1e-13 * np.eye(sets.shape[1]))
        )
        spanned, reached = inverse @ gram[sets], inverse @ moments[sets][..., None]
        new = 1 - np.einsum("skt,skt->st", spanned, spanned)
        gain = (moments - (reached.transpose(0, 2, 1) @ spanned)[:, 0]) ** 2 / new
        squares = np.maximum(total - (reached**2).sum(axis=1) - gain, _EXACT**2 * len(self.target))
        scores = np.where(new > _LEAST_NEW, np.log(squares) / 2 + self.prices, np.inf)
        kept = min(max(8, 2 * _BEAM // len(sets)), scores.shape[1])
        added = np.argpartition(scores, kept - 1, axis=1)[:, :kept]
        scores = np.take_along_axis(scores, added, 1) + self.prices[sets].sum(axis=1, keepdims=True)
        return np.sort(np.column_stack([sets.repeat(kept, axis=0), added.ravel()]), axis=1), scores.ravel()

    def best_of(self, sets: Any, scatter: bool) -> tuple[float, "_Fit", Any]:
        """The least score among these sets, by their true errors, and the set that has it."""
        scores = np.log(_size(self.solve(sets, scatter)[1], scatter)) + self.prices[sets].sum(axis=1)
        scores += _PRICE_OF_LENGTH * (self.name != "y")
        return float(scores.min()), self, sets[scores.argmin()]

    def solve(self, sets: Any, scatter: bool, fixed: Any = 0.0, steps: int = 20) -> tuple[Floats, Floats]:
        """Each set's constants and errors, beside the `fixed` part of the sum.

        Without scatter, Lawson's iteration moves weight to the worst points until the largest error is least.
        """
        columns = (self.problem.matrix.T[sets] / self.sizes[sets][..., None]).transpose(0, 2, 1)
        rows = (columns * self.weights[:, None]).transpose(0, 2, 1)
        shares, ridge = np.ones((len(sets), 1, len(self.target))), 1e-14 * np.eye(sets.shape[1])
        for _ in range(1 if scatter else steps):
            weighted = rows * shares
            right = weighted @ ((self.target - fixed) * self.weights)
            constants = np.linalg.solve(weighted @ rows.transpose(0, 2, 1) + ridge, right[..., None])
            fitted = self.transform.backward(fixed + (columns @ constants)[..., 0])
            errors = np.nan_to_num((fitted - self.problem.values) / self.problem.scale, nan=1e9).clip(-1e9, 1e9)
            shares = shares * (np.abs(errors[:, None]) + _EXACT)
            shares = shares / shares.mean(axis=2, keepdims=True) + 1e-6
        return constants[..., 0] / self.sizes[sets], errors

    def rounded(self, chosen: Any, scatter: bool) -> Form:
        """Round one constant at a time to its fewest digits, and let those that are left make up for it."""
        constants, errors = self.solve(chosen[None], scatter, steps=40)
        error, fixed, printed = _size(errors, scatter)[0], np.zeros_like(self.target), {}
        growth = (1 + _PRICE_OF_ROUNDING / (4 if scatter else 1)) ** (1 / len(chosen))
        # The constant of the largest term goes first, since it would need most digits if it went last.
        order = np.argsort(-np.abs(constants[0]) * self.sizes[chosen])
        left, constants = chosen[order], constants[:, order]
        while len(left):
            index, value, left = int(left[0]), float(constants[0, 0]), left[1:]
            is_multiplier = self.transform.is_log and not self.problem.terms[index]
            error *= growth
            for digits in range(1, 13):
                printed[index] = float(f"{np.exp(value) if is_multiplier else value:.{digits}g}")
                part = self.problem.matrix[:, index] * (np.log(printed[index]) if is_multiplier else printed[index])
                constants, errors = self.solve(left[None], scatter, fixed + part, steps=40 if len(left) else 1)
                if _size(errors, scatter)[0] <= max(error, _NEGLIGIBLE):
                    break
            fixed += part
        kept = [index for index in sorted(printed) if printed[index]]
        return Form(
            self.name, tuple(self.problem.terms[index] for index in kept), tuple(map(printed.__getitem__, kept))
        )


def _best(sets: Any, scores: Floats) -> tuple[Any, Floats]:
    """The best sets, each once."""
    order = np.argsort(scores, kind="stable")[: min(np.isfinite(scores).sum(), 8 * _BEAM)]
    first = {one.tobytes(): at for at, one in zip(order[::-1], sets[order[::-1]], strict=True)}
    kept = sorted(first.values(), key=scores.__getitem__)[:_BEAM]
    return sets[kept], scores[kept]


def _size(errors: Floats, scatter: bool) -> Floats:
    return np.maximum(np.sqrt((errors**2).mean(axis=1)) if scatter else np.abs(errors).max(axis=1), _EXACT)
