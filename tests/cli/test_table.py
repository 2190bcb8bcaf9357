from pathlib import Path

import pytest

from bemvoid.fitting import Table, published_table
from tests.support import terminal_on_stderr


def test_the_default_solves_the_papers_models_and_prints_them_beside_table_1(bemvoid):
    run = bemvoid("table", "--out", "table.json")
    assert (run.status, run.err) == (0, "")
    assert run.out.isascii()
    assert "not converged" in run.out
    last = next(line.split() for line in run.out.splitlines() if line.startswith("0.9000"))
    assert last[4:6] == [f"{Table.load('table.json').values['alpha'][-1]:.4f}", "4.1198"]


def test_the_values_never_come_from_the_published_table(bemvoid, monkeypatch):
    published = published_table()
    wrong = Table("published", 1, (0, 0.9), dict.fromkeys(published.polynomials, (7.0,)))
    monkeypatch.setattr("bemvoid.fitting.table.published_table", lambda: wrong)
    data = bemvoid("table", "--json", "--degree", 5).json
    assert data["published"]["values"]["k_y"] == [7] * 10
    assert data["values"]["k_y"] == pytest.approx(published.evaluate("k_y", data["phi"]), abs=0.0015)
    assert {name: len(powers) for name, powers in data["polynomials"].items()} == dict.fromkeys(wrong.polynomials, 6)


@pytest.mark.parametrize("change", [("--pitch", 0.8), ("--state", "strain"), ("--poisson", 0.3), ()])
def test_other_models_are_not_compared_with_table_1(bemvoid, change):
    run = bemvoid("table", "--units", 2, "--mesh", "10/4/12", *change)
    assert run.status == 0
    assert "Table 1" not in run.out


def test_the_converged_table_reports_its_fits_and_the_published_tables_error(bemvoid):
    data = bemvoid("table", "--method", "converged", "--pitch", 0.8, "--json").json
    assert (data["method"], data["published"], data["phi_range"]) == ("converged", None, pytest.approx([0.04, 0.72]))
    assert len(data["polynomials"]) == len(data["check_errors"]) == 9
    assert 0 < data["check_errors"]["k_y"] < 1e-3
    assert "-35.7%" in bemvoid("table", "--method", "converged").out  # 4.12 against 6.402


def test_the_surface_comes_with_formulas(bemvoid):
    run = bemvoid("table", "--method", "converged", "--surface", "--tol", 1e-3)
    assert run.out.count("=EXP(") == 9


def test_progress_shows_on_a_terminal_only(bemvoid, monkeypatch):
    terminal = terminal_on_stderr(monkeypatch)
    assert bemvoid("table", "--method", "converged", "--json").json["phi"]
    assert "solving" in terminal.getvalue()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--pitch", 0], "greater than zero"),
        (["--pitch", "nan"], "--pitch"),
        (["--pitch", 300], "more than 100 times the thickness"),
        (["--degree", 10], "degree is 10; it must be from 0 to 9"),
        (["--poisson", 0.5], "below 0.5"),
        (["--mesh", "70x20"], "three whole numbers"),
        (["--mesh", "70000/20/40"], "at most 12,000"),
        (["--tol", 1e-3], "--tol needs --method converged"),
        (["--method", "paper", "--surface"], "--surface needs --method converged"),
        (["--surface", "--pitch", 1], "leave out --pitch"),
        (["--out", "table.pdf"], "one of: .json"),
        (["--out", "missing/table.json"], "cannot write missing/table.json"),
    ],
)
def test_bad_input(bemvoid, flags, message):
    run = bemvoid("table", *flags)
    assert (run.status, run.out) == (2, "")
    assert message in run.err
    assert not list(Path().iterdir())


def test_an_outline_is_scaled_and_what_its_sharp_corners_lack_is_left_out(bemvoid):
    run = bemvoid("table", "--outline", "[[0, 0], [80, 0], [80, 40], [0, 40]]", "--tol", 0.01, "--out", "boxes.json")
    table = Table.load("boxes.json")
    assert table.phi_range == (0.025, 0.45)
    assert (table.void_fraction(0.4), table.k_x(0.4)) == pytest.approx((0.8 * 0.4, 1 - 0.8 * 0.4**3))
    assert "void_peak_shear" not in table.polynomials
    assert "Left out, as not defined" in run.out


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--aspect", 2, "--method", "paper"), "needs --method converged"),
        (("--liner-poisson", 0.3), "needs --liner"),
        (("--outline", "[[0, 0], [2, 0], [1, 1]]", "--aspect", 2), "leave out --shape, --aspect"),
        (("--offset", 0.45), "from -0.35 to 0.35"),
    ],
)
def test_a_family_that_cannot_be_is_refused(bemvoid, flags, message):
    run = bemvoid("table", *flags)
    assert (run.status, message in run.err) == (2, True)
