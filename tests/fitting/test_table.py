import csv
import json

import numpy as np
import pytest

from bemvoid import InputError
from bemvoid.core.samples import Samples
from bemvoid.fitting import Table, fit_table, published_table
from tests.support import DATA

PHI = tuple(np.linspace(0, 0.9, 19).tolist())
POWERS = (1.0, -2.0, 30.0, -400.0, 500.0, 60.0, -70.0, 8.0)


def samples_of(function, method="paper", checks=None):
    phi = PHI if checks is None else checks
    return Samples(method, phi, (1.2,) * len(phi), {"k_y": tuple(function(np.array(phi)).tolist())}, {"units": 7})


def test_a_polynomial_is_recovered_with_no_residual():
    table = fit_table(samples_of(np.polynomial.Polynomial(POWERS)))
    assert table.polynomials["k_y"] == pytest.approx(POWERS, rel=1e-9)
    assert table.residuals["k_y"] < 1e-11
    assert (table.method, table.pitch, table.phi_range, table.degree) == ("paper", 1.2, (0, 0.9), 7)


def test_a_high_degree_stays_well_conditioned():
    assert fit_table(samples_of(np.exp), degree=15).evaluate("k_y", 0.333) == pytest.approx(np.exp(0.333), rel=1e-12)


def test_the_residual_is_that_of_least_squares():
    residual = np.abs(np.polyval(np.polyfit(PHI, np.exp(PHI), 2), PHI) - np.exp(PHI)).max()
    assert fit_table(samples_of(np.exp), degree=2).residuals["k_y"] == pytest.approx(residual)


def test_check_points_are_measured_and_not_fitted():
    plain, wrong = samples_of(np.exp, "converged"), samples_of(lambda phi: np.exp(phi) / 1.1, checks=(0.33,))
    table = fit_table(Samples(**vars(plain) | {"checks": wrong}))
    assert table.polynomials == fit_table(plain).polynomials
    assert table.check_errors["k_y"] == pytest.approx(0.1, abs=1e-6)


def test_the_published_table_is_a_table_like_any_other(tmp_path):
    table = published_table()
    assert table.evaluate("alpha", [0.5, 0.9]) == pytest.approx([1.03, 4.12], abs=0.005)
    table.save(tmp_path / "table.json")
    assert Table.load(tmp_path / "table.json") == table
    assert json.loads((tmp_path / "table.json").read_text())["format_version"] == 1


def test_a_file_of_format_1_still_opens():
    table = Table.load(DATA / "stored" / "table-1.json")
    assert (table.method, table.pitch, table.settings["poisson"]) == ("converged", 1.5, 0.2)
    assert table.evaluate("k_y", 0.6) == pytest.approx(0.8936192, rel=1e-3)


def test_csv_markdown_and_latex_say_what_they_hold():
    table = fit_table(samples_of(np.polynomial.Polynomial(POWERS)))
    rows = list(csv.DictReader(table.to_csv().splitlines()))
    assert [float(row["k_y"]) for row in rows] == list(table.polynomials["k_y"])
    assert (rows[3]["power"], rows[3]["method"], rows[3]["pitch"]) == ("3", "paper", "1.2")
    assert "| 3 | -400.0000" in table.to_markdown()
    assert r"$i$ & $k_y$ \\" in table.to_latex()
    assert all("not converged" in text for text in (table.to_markdown(), table.to_latex()))


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda table: table.evaluate("k_y", 0.95), "phi is 0.95; the table covers phi from 0 to 0.9"),
        (lambda table: table.evaluate("k_y", [0.1, np.nan]), "phi is nan"),
        (lambda table: table.evaluate("s_y", 0.5), "has no 's_y'; it has k_y, alpha"),
        (lambda table: table.save("table.pdf"), "one of: .json, .csv, .md, .tex"),
        (lambda _: fit_table(samples_of(np.exp), degree=19), "degree is 19; it must be from 0 to 15"),
    ],
)
def test_error_names_the_cause(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt(published_table())
