from typing import Annotated

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bemvoid import InputError
from bemvoid.core.quantities import (
    LENGTH,
    AreaLoad,
    Dimension,
    Modulus,
    Number,
    Quantity,
    Size,
    Span,
    Strength,
    UnitWeight,
)
from bemvoid.inputs import units
from bemvoid.inputs.ranges import read_range
from bemvoid.inputs.units import conversion
from bemvoid.inputs.values import read_value

# Exact by definition (NIST SP 811, appendix B), in N and mm.
INCH, KGF, LBF = 25.4, 9.80665, 4.4482216152605
UNITS = [
    (Span, {"mm": 1, "㎜": 1, "CM": 10, "m": 1000, "Ｍ": 1000, "metres": 1000, "in": INCH, "ft": 12 * INCH}),
    (Strength, {"N/mm²": 1, "mpa": 1, "GPa": 1000, "kgf/㎠": KGF / 100, "tf/cm^2": KGF * 10, "psi": LBF / INCH**2}),
    (AreaLoad, {"kPa": 1e-3, "KN/㎡": 1e-3, "kN m-2": 1e-3, "kgf/m2": KGF / 1e6, "psf": LBF / (12 * INCH) ** 2}),
    (UnitWeight, {"kN/m³": 1e-6, "tf/m3": KGF / 1e6, "N/mm**3": 1, "pcf": LBF / (12 * INCH) ** 3}),
]


@given(st.sampled_from(UNITS), st.floats(1e-5, 1e5))
def test_a_value_is_the_same_in_any_unit(kind, value):
    annotation, units = kind
    for unit, size in units.items():
        assert read_value("x", f"{value / size!r} {unit}", annotation) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "annotation", "value"),
    [
        ("７２００", Span, 7200),
        ("7,2 m", Span, 7200),
        ("７。２ｍ", Span, 7200),
        ("7 200", Span, 7200),
        ("7\u202f200,5", Span, 7200.5),
        ("7'200", Span, 7200),
        ("7,200", Span, 7200),
        ("7,200 m", Span, 7200),
        ("7.200,0", Span, 7200),
        ("'7200", Span, 7200),
        ("2.1×10⁴", Modulus, 21000),
        ("2.1 x 10^4 MPa", Modulus, 21000),
        ("−0,5", Number, -0.5),
        ("▲20", Number, -20),
        ("20 %", Number, 0.2),
        ("３", int, 3),
        (" YES", bool, True),
    ],
)
def test_numbers_as_people_type_them(text, annotation, value):
    assert read_value("x", text, annotation) == value


@pytest.mark.parametrize(
    ("inches", "texts"),
    [
        (8, ['8"', "8”", "8″", "8''", "8 in.", "8 Inches", "0'-8\""]),
        (288, ["24'", "24’", "24′", "24 ft", "24'-0\""]),
        (294, ["24 ft 6 in", "24'6\"", "24' 6", "24′ 6″", "24 feet 6 inches", "24 1/2 ft", "24.5'"]),
        (7.5, ["7 1/2 in", '7-1/2"', "7½ in", "7 ½”", "15/2 in"]),
        (-18.25, ["-1'-6 1/4\""]),
    ],
)
def test_feet_and_inches(inches, texts):
    signed = Annotated[float, Quantity(LENGTH, "any")]
    assert [read_value("x", text, signed) for text in texts] == pytest.approx([inches * INCH] * len(texts))


@pytest.mark.parametrize("text", ["60 psf", "0.06 ksf", "60 lb/ft2", "60 LBS/FT²", "60 lb/sq ft", "0.06 kips/ft^2"])
def test_pounds_are_a_force(text):
    assert read_value("x", text, AreaLoad) == pytest.approx(60 * LBF / (12 * INCH) ** 2)


@pytest.mark.parametrize(
    ("size", "units"),
    [
        (1, ["kNm/m", "KN-m/m", "kN*m/m", "kN·m/m", "kN.m/m"]),
        (LBF, ["Kip-ft/ft", "Kip-in/in", "kips*ft/ft", "kipft/ft"]),
        (KGF, ["Tonf-m/m"]),
        (1e-3, ["N-mm/mm", "Nm/m"]),
    ],
)
def test_moments_as_finite_element_programs_head_them(size, units):
    moment = Dimension("a moment per width", "kN m/m")
    assert [conversion(unit, moment) for unit in units] == pytest.approx([size] * len(units))


@pytest.mark.parametrize(
    ("raw", "annotation", "message"),
    [
        (6, Span, 'Did you mean "6 m"'),
        (24000, Strength, 'Did you mean "24000 kPa"'),
        ("1,234", Number, "could mean 1234 or 1.234"),
        ("8,000 kgf/m2", AreaLoad, "could mean 8000 or 8"),
        ("6 MPa", Span, "must be a length"),
        ("300 kg/m2", AreaLoad, "write kgf"),
        ("6 furlongz", Span, "not a known unit"),
        ("20 degC", Span, "unit"),
        ("2 pi", Number, "not a known unit"),
        ("10⁵", Number, "not a known unit"),
        ("6 m**9**9**9", Span, "not a known unit"),
        ("1/2", Size, "not a known unit"),
        ("24 ft 14 in", Span, "not a known unit"),
        ("7 1/0 in", Size, "not a known unit"),
        ("0.5 1", Number, "not a number"),
        ("(20)", Number, "needs a minus sign"),
        ("1e999", Number, "finite"),
        (True, Number, "finite number"),
        ("2.5", int, "whole number"),
    ],
)
def test_doubtful_values_are_refused_with_the_cause(raw, annotation, message):
    with pytest.raises(InputError, match=message):
        read_value("x", raw, annotation)


@pytest.mark.parametrize(
    ("text", "entries"),
    [
        ("0.1:0.3:0.1", [0.1, 0.2, 0.3]),
        ("1:2:0.4", [1, 1.4, 1.8]),
        ("20:-20:-20", [20, 0, -20]),
        ("１５０，200:250:50", [150, 200, 250]),
        ("10:15:2.5cm", ["10 cm", "12.5 cm", "15 cm"]),
    ],
)
def test_ranges(text, entries):
    assert read_range(text) == entries


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1:2", "START:STOP:STEP"),
        ("1:2:0", "never gets"),
        ("2:1:1", "never gets"),
        ("1m:2m:5cm", "mixes units"),
        ("0:1:1e-300", "limit of 200,000"),
        ("0:1e999:1", "too large"),
        ("1,,2", "not a number"),
    ],
)
def test_bad_ranges(text, message):
    with pytest.raises(InputError, match=message):
        read_range(text)


@pytest.mark.parametrize("unit", [*units._COMMON, "kN/m2", "KGF / cm^2", "tf m", "N·mm", "1/m", "kN/m3", "mm2/m"])
def test_the_table_of_common_units_agrees_with_pint(unit):
    size, forces, lengths = units._from_table(unit)
    assert units._parse(unit).to(f"N**{forces} * mm**{lengths}").magnitude == pytest.approx(float(size), rel=1e-14)
