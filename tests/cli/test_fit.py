"""`bemvoid fit`, and the sweeps that feed it."""

from pathlib import Path

import numpy as np
import pytest
import sympy

from bemvoid import Cell, Circle, fit_formula, solve_cell
from bemvoid.cell.sweep import read_sweep, sweep_cells
from bemvoid.fracture import Softening, crack_cell
from tests.released.test_stored_files import rows_of
from tests.support import DATA

OWN = [(x, y, 2 * x**2 / y) for x in (0.5, 1.0, 1.5, 2.0, 2.5) for y in (1.0, 2.0, 4.0, 5.0, 8.0)]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    path = tmp_path_factory.mktemp("fit") / "results.csv"
    sweep_cells({"thickness": 250, "diameter": np.arange(50, 201, 30)[:, None], "web": [40, 70, 110, 170, 250]}, path)
    return path


def own_table(change=lambda text: text):
    text = "Tests of 2020\nname,Load (kN),y,f\n" + "".join(f"beam,{x},{y},{f}\n" for x, y, f in OWN)
    Path("own.csv").write_text(change(text), encoding="utf-8")
    return "fit", "own.csv", "--of", "f", "--by", "Load,y"


def test_the_json_is_in_ratios_and_is_what_python_gives(bemvoid, results):
    run = bemvoid("fit", results, "--of", "k_y,s_y", "--by", "phi,pitch", "--constants", 4, "--json")
    assert (run.status, run.err, list(run.json["formulas"])) == (0, "", ["k_y", "s_y"])
    k_y = run.json["formulas"]["k_y"]
    value = float(sympy.sympify(k_y["expression"]).subs({"phi": 0.6, "pitch": 1.1}))
    assert value == pytest.approx(solve_cell(Cell(1, 1.1, Circle(0.6))).k_y, rel=2 * k_y["max_error"])
    assert fit_formula(read_sweep(results), "k_y").to_dict().items() <= k_y.items()


def test_saved_formulas_go_on_to_derive_and_thickness(bemvoid, results):
    run = bemvoid("fit", results, "--out", "k_y.json", "--plot", "errors.svg", "--width", "85mm")
    assert run.out.isascii()
    assert Path("errors.svg").stat().st_size
    derived = bemvoid("derive", "--table", "k_y.json", "--pitch", 0.8, "--json").json
    slab = ("--span-x", 6000, "--span-y", 9000, "--load", 3, "--phi", 0.5, "--table", "k_y.json")
    sized = bemvoid("thickness", *slab, "--pitch", 0.8, "--json").json
    for key in ("stiffness_constant", "weight_constant"):
        assert float(sympy.sympify(derived["spacing"][key]).subs("pitch", 0.8)) == pytest.approx(sized[key])


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text + "beam,3,nan,1\nTotal,37.5,100,57\n",
        lambda text: text.replace(",", ";").replace(".", ","),
        lambda text: text.replace(",", "\t"),
    ],
)
def test_any_table_of_numbers_can_be_fitted(bemvoid, change):
    assert "f = 2*Load^2/y\n" in bemvoid(*own_table(change)).out


@pytest.mark.parametrize(
    ("change", "flags", "message"),
    [
        (("", ""), ("--of", "g"), "own.csv: there is no column 'g'"),
        (("beam,0.5,1.0,0.5", "beam,0.5,1.0,high"), (), "line 3, column 'f'"),
        (("beam,0.5,1.0,0.5", "beam,0.5,1.0 m,0.5"), (), "has a unit"),
        (("beam,0.5,1.0,0.5", "beam,0,5,1.0,0.5"), (), "line 3: more entries than the header"),
        (("name,", "f,"), (), "'f'"),
        (("", ""), ("--constants", 12), "too few for 12 constants"),
        (("", ""), ("--out", "own.csv"), "own.csv"),
        (("", ""), ("--out", "f.doc"), "the ending of f.doc"),
        (("", ""), ("--plot", "e.png", "--style", "none.mplstyle"), "none.mplstyle"),
    ],
)
def test_bad_input(bemvoid, change, flags, message):
    run = bemvoid(*own_table(lambda text: text.replace(*change)), *flags)
    assert (run.status, run.out) == (2, "")
    assert message in run.err


@pytest.mark.parametrize("name", ["results-1.csv", "results-1.xlsx", "results-2.csv"])
@pytest.mark.filterwarnings("ignore:.*has no unit")
def test_the_results_of_earlier_releases_open_without_solving(name):
    path = DATA / "stored" / name
    rows = rows_of(path)
    sweep = read_sweep(path)
    assert not any(sweep.errors)
    assert sweep.columns()["k_y"] == pytest.approx([float(row["k_y"]) for row in rows])


def test_a_sweep_by_web_gives_the_pitch_and_the_void_fraction_and_can_be_swept_again(bemvoid):
    flags = ("--thickness", 250, "--height", 100, "--aspect", 1.5, "--web", "5 cm")
    (row,) = bemvoid("sweep", *flags, "--out", "one.csv", "--json").json["results"]
    assert (row["pitch"], row["void_fraction"]) == pytest.approx((200, np.pi * 75 * 50 / (200 * 250)))
    again = bemvoid("sweep", "one.csv", "--json")
    assert (again.err, again.json["results"][0]["k_y"]) == ("", row["k_y"])
    assert "not both" in bemvoid("sweep", *flags, "--pitch", 300).err


def test_a_sweep_adds_the_cracking_shears_and_says_what_they_are(bemvoid):
    flags = ("--thickness", 300, "--diameter", 200, "--web", 50, "--liner", "0,1", "--strength", 30, "--modulus", 25000)
    assert "--strength needs --cracks" in bemvoid("sweep", *flags).err
    assert "real size" in bemvoid("sweep", "--diameter", 0.5, "--web", 0.5, "--cracks", "--strength", 30).err
    assert "not design strengths" in bemvoid("sweep", *flags, "--cracks", "--out", "cracks.csv").out
    sweep, web = read_sweep("cracks.csv"), crack_cell(Cell(300, 250, Circle(200)), Softening.of_concrete(30), 25000)
    assert sweep.values["first_crack_kn_m"] == pytest.approx([web.first_crack, np.nan], nan_ok=True)
    assert sweep.values["peak_kn_m"] == pytest.approx([web.peak, np.nan], nan_ok=True)
    assert "liner" in sweep.notes[1]
    assert "peak_kn_m" not in bemvoid("sweep", "cracks.csv", "--json").json["results"][0]
    table = {"x": np.arange(1, 9), "peak_kn_m": np.arange(1, 9) ** 2}
    assert "not design strengths" in fit_formula(table, "peak_kn_m", "x", 1).to_latex()
