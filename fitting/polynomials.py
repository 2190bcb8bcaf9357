"""Fitting a table to solved points."""

import warnings

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial
from numpy.polynomial.chebyshev import chebvander
from numpy.polynomial.polynomial import polyval

from bemvoid.core.arrays import Bools, Floats
from bemvoid.core.errors import AccuracyWarning, InputError, require_count, shown
from bemvoid.core.samples import Samples, Solved
from bemvoid.fitting.table import PAPER_DEGREE, Table

#: Beyond this, coefficients of powers cancel too much to be stored as floats.
HIGHEST_DEGREE = 15


def fit_table(samples: Samples | Solved, degree: int = PAPER_DEGREE) -> Table:
    """Fit polynomials in φ by least squares, solved in a Chebyshev basis and then written as powers.

    The paper's values are fitted as he fitted them, for absolute error. Converged values span two orders of
    magnitude, so they are fitted for relative error.

    Args:
        samples: Solved points at one pitch, from `sample_paper`, `sample_converged` or `Family.sample`; or a sweep of
            one family of voids.
        degree: Of every polynomial. The paper's is 7.

    Returns:
        The table.
    """
    is_sweep, samples = isinstance(samples, Solved), as_samples(samples)
    if len(set(samples.pitch)) != 1:
        raise InputError("a table is for one pitch; fit samples of several pitches with fit_surface")
    degree = require_count("degree", degree, 0, min(len(set(samples.phi)) - 1, HIGHEST_DEGREE))
    polynomials = {}
    errors: dict[str, float] = {}
    for name, values in samples.values.items():
        weights = 1 / np.abs(values) if samples.method == "converged" else None
        powers = Chebyshev.fit(samples.phi, values, degree, w=weights).convert(kind=Polynomial).coef
        polynomials[name] = tuple(np.pad(powers, (0, degree + 1 - len(powers))).tolist())
        if is_sweep:
            x = np.interp(samples.phi, (min(samples.phi), max(samples.phi)), (-1, 1))
            basis = chebvander(x, degree) / np.array(values)[:, None]
            errors |= left_out_error(name, basis, polyval(samples.phi, powers) / values - 1, np.abs(x) < 1)
    if checks := samples.checks:
        errors = checks.largest_errors({name: polyval(checks.phi, powers) for name, powers in polynomials.items()})
    return Table(
        method=samples.method,
        pitch=samples.pitch[0],
        phi_range=(min(samples.phi), max(samples.phi)),
        polynomials=polynomials,
        phi=samples.phi,
        values=dict(samples.values),
        settings=dict(samples.settings),
        check_errors=errors,
        shape=samples.shape,
        proportions=samples.proportions,
    )


def as_samples(given: object) -> Samples:
    if not isinstance(given, Samples | Solved):
        raise InputError(f"samples is {shown(given)}; it must be a sweep, or what a `sample_` function returns")
    samples = given if isinstance(given, Samples) else given.samples()
    if len(set(samples.phi)) < 2:
        raise InputError(f"phi is {samples.phi[0]:g} at every point; a fit needs voids of several sizes")
    return samples


def left_out_error(name: str, basis: Floats, residuals: Floats, is_inner: Bools) -> dict[str, float]:
    """A least-squares fit's largest error at an inner point, had that point been left out; if that can be known."""
    freedom = 1 - (np.linalg.qr(basis)[0] ** 2).sum(axis=1)[is_inner]
    if freedom.size and freedom.min() > 1e-6:
        return {name: float(np.abs(residuals[is_inner] / freedom).max())}
    message = "the fit has no spare points, so its error between them is unknown; sweep more points or lower the degree"
    warnings.warn(message, AccuracyWarning, stacklevel=1)
    return {}
