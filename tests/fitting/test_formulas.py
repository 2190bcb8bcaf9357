"""Short formulas, on tables whose true formula is known."""

import json
import math
import re

import numpy as np
import pytest
import sympy

from bemvoid import InputError, fit_formula
from bemvoid.fitting import Formulas, fit_formulas, load_fit

RANDOM = np.random.default_rng(3)
X, Y, Z = RANDOM.uniform([[0.2], [0.5], [2]], [[0.8], [3], [9]], (3, 300))
NOISE = 1 + 0.002 * RANDOM.standard_normal(300)
PLANTED = {
    "one variable": ("x", "1.5 + 4*x**3"),
    "power law": ("x,y,z", "2.5*x**1.7*y**-0.35*z**0.8"),
    "sum": ("x,y", "2 + 3*x**2/y + 0.5*log(y)"),
    "logistic": ("x,y", "1/(1 + 3.2*x**2.6*y**-1.3)"),
}


def value_of(expression, x=X, y=Y, z=Z):
    return sympy.lambdify("x,y,z", sympy.sympify(expression))(x, y, z)


def structure(expression):
    """The expression with one symbol for every fitted constant. Whole exponents stay, and so does the number 1."""
    return sympy.sympify(re.sub(r"-?\d+\.\d+|(?<!\*\*)\b[2-9]\b", "c", expression))


@pytest.fixture(scope="module")
def formula():
    return fit_formula({"x": X, "y": Y, "f": np.tanh(X + X / Y)}, "f", ("x", "y"), 5)


@pytest.mark.parametrize("name", PLANTED)
def test_a_planted_formula_is_found_again_through_noise(name):
    by, planted = PLANTED[name]
    found = fit_formula({"x": X, "y": Y, "z": Z, "f": value_of(planted) * NOISE}, "f", by, constants=6)
    assert structure(found.expression) == structure(planted), found.text
    assert value_of(found.expression) == pytest.approx(value_of(planted), rel=3e-3)
    assert "scatter" in found.notes[0]


def test_the_errors_are_those_of_the_printed_formula(formula):
    for each in (*formula.shorter, formula):
        errors = np.abs(value_of(each.expression) / np.tanh(X + X / Y) - 1)
        assert (each.max_error, each.unseen_error) == pytest.approx((errors.max(), errors[each.rows.is_unseen].max()))
    assert formula.rows.is_unseen.sum() == 60
    assert [each.constants for each in formula.shorter] == [1, 2, 3, 4]


def test_unseen_rows_have_no_part_in_the_formula(formula):
    spoilt = np.tanh(X + X / Y) * np.where(formula.rows.is_unseen, 0.9, 1)
    again = fit_formula({"x": X, "y": Y, "f": spoilt}, "f", ("x", "y"), 5)
    assert again.text == formula.text
    assert again.max_error > 0.1
    assert any("much larger at the unseen rows" in note for note in again.notes)


def test_every_notation_is_the_same_formula(formula):
    cells = {"A2": 0.5, "B2": 2.0, "SQRT": math.sqrt, "LN": math.log, "EXP": math.exp, "NA": lambda: None}
    cells |= {"IF": lambda test, yes, no: yes if test else no, "AND": lambda *tests: all(tests)}
    sheet = formula.spreadsheet[1:].replace("^", "**")
    assert eval(sheet, cells) == pytest.approx(formula(0.5, y=2))
    assert eval(sheet, cells | {"B2": 3.1}) is None
    assert value_of(formula.text.partition("=")[2], 0.5, 2) == pytest.approx(formula(0.5, 2))
    assert float(formula.to_sympy().subs({"x": 0.5, "y": 2})) == pytest.approx(formula(0.5, 2))


def test_names_that_sympy_has_for_itself_stay_variables():
    found = fit_formula({"beta": X, "E": Y, "f": 2 * X / Y}, "f", "beta,E", 1)
    assert found.to_sympy() == 2 * sympy.Symbol("beta") / sympy.Symbol("E")


def test_it_is_never_evaluated_outside_its_range(formula):
    with pytest.raises(InputError, match=r"y is 3\.5; the formula for f covers y from 0\.5\d* to 2\.9"):
        formula([0.5, 0.6], [1, 3.5])
    phi, web = (axis.ravel() for axis in np.meshgrid(np.linspace(0.2, 0.8, 7), np.linspace(0.1, 1, 7)))
    table = {"thickness": np.full(49, 250), "diameter": 250 * phi, "pitch": 250 * (phi + web), "f": phi / web}
    found = fit_formula(table, "f", ("phi", "pitch"))
    assert found.text == "f = 1*phi/(pitch - phi)"
    with pytest.raises(InputError, match=r"web is 0\.05"):  # though each variable is within its own range
        found(0.7, 0.75)


def test_a_saved_formula_opens_as_it_was_unless_it_is_edited(formula, tmp_path):
    Formulas([formula]).save(path := tmp_path / "f.json")
    assert load_fit(path)["f"] == formula
    data = json.loads(path.read_text())
    data["formulas"]["f"]["terms"][0]["constant"] *= 2
    path.write_text(json.dumps(data))
    with pytest.raises(InputError, match="the file was edited"):
        load_fit(path)


@pytest.mark.parametrize(
    ("columns", "note"),
    [
        ({"f": np.where(np.arange(300) < 7, np.nan, X * Y)}, "7 of the 300 rows have a blank"),
        ({"f": np.log(Y) * X}, "reaches zero"),
        ({"y": Y.round(), "f": X + Y.round()}, "No row has y between 1 and 2"),
        ({"y": 2 * X + 0.01 * Y, "f": np.exp(X)}, "rise and fall together"),
        ({"x": X.round(1), "y": Y.round(1), "f": X * Z}, "another input varies"),
        (
            {"x": X[X + Y / 4 < 1.05], "y": Y[X + Y / 4 < 1.05], "f": 1 / (1.2 - X - Y / 4)[X + Y / 4 < 1.05]},
            "far beyond",
        ),
    ],
)
def test_rows_that_do_not_establish_a_formula_get_a_note(columns, note):
    assert note in " ".join(fit_formula({"x": X, "y": Y} | columns, "f", "x,y", 3).notes)


@pytest.mark.parametrize(
    ("columns", "options", "message"),
    [
        ({}, {"of": "g"}, "there is no column 'g'"),
        ({}, {"by": "x,phi"}, "there is no column 'phi'"),
        ({"y": np.ones(300)}, {}, "'y' is constant, at 1"),
        ({"f": np.zeros(300)}, {}, "'f' is constant, at 0"),
        ({"f": [None] * 300}, {}, "'f' is blank"),
        ({"f": ["a"] * 300}, {}, "must be a number"),
        ({"f": X[:5]}, {}, "must be of one length"),
        ({"x": X[:9], "y": Y[:9], "f": Z[:9]}, {}, "9 different points, too few for 4 constants; give at least 10"),
        ({}, {"constants": 0}, "constants is 0"),
        ({}, {"by": "x,y,z,w"}, "one to three"),
        ({}, {"by": "x,f"}, "both a result and a variable"),
    ],
)
def test_bad_input(columns, options, message):
    with pytest.raises(InputError, match=message):
        fit_formulas({"x": X, "y": Y, "f": Z} | columns, **{"of": "f", "by": "x,y"} | options)
