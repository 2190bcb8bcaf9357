import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bemvoid import InputError
from bemvoid.design import required_thickness, voided_over_solid
from bemvoid.fitting import Table, published_table
from tests.support import modules_loaded_by

SLAB = ("thickness", "--span-x", 6000, "--span-y", 9000, "--load", 3)


def test_the_papers_example_in_its_own_units(bemvoid):
    run = bemvoid("thickness", "--span-x", "600 cm", "--span-y", "9 m", "--load", "300 kgf/m2", "--phi", 0.5, "--json")
    assert [run.json[key] for key in ("formula_mm", "exact_mm", "phi")] == pytest.approx(
        [193.52, 196.75, 0.5], rel=1e-4
    )


def test_text_says_whose_table_and_constants_it_used(bemvoid):
    text = bemvoid(*SLAB, "--cover", 60).out
    assert text.isascii()
    assert "published Table 1" in text
    assert "0.37 and 0.71, as published" in text
    assert text.count("60.0 mm") == 2


@settings(max_examples=20)
@given(
    span=st.floats(2000, 15_000),
    load=st.floats(1, 20),
    length=st.sampled_from([("m", 1000), ("cm", 10), ("in", 25.4), ("ft", 304.8)]),
    pressure=st.sampled_from([("kgf/m2", 0.00980665), ("Pa", 0.001), ("psf", 0.047880258980336)]),
)
def test_any_units_give_the_same_thickness(bemvoid, span, load, length, pressure):
    spans = [f"{size / length[1]!r} {length[0]}" for size in (span, 1.4 * span)]
    flags = ("--span-x", spans[0], "--span-y", spans[1], "--load", f"{load / pressure[1]!r} {pressure[0]}")
    data, expected = (
        bemvoid("thickness", *flags, "--phi", 0.6, "--json").json,
        required_thickness(span, 1.4 * span, load / 1000, phi=0.6),
    )
    assert (data["exact_mm"], data["formula_mm"]) == pytest.approx((expected.exact, expected.formula), rel=1e-10)


def test_a_thickness_gives_back_its_span(bemvoid):
    thickness = bemvoid(*SLAB, "--phi", 0.5, "--json").json["exact_mm"]
    data = bemvoid("thickness", "--thickness", thickness, "--aspect", 1.5, "--load", 3, "--phi", 0.5, "--json").json
    assert data["exact"]["span_x_mm"] == pytest.approx(6000)
    assert data["best_exact"]["gain_percent"] > data["exact"]["gain_percent"] > 0


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--span-x", 9000, "--span-y", 6000, "--phi", 0.5), "lambda"),
        (("--span-x", 6000, "--span-y", 9000, "--phi", 50), "0 to 0.9"),
        (("--span-x", 6, "--span-y", 9000, "--phi", 0.5), '"6 m"'),
        (("--span-x", "6 kN", "--span-y", 9000, "--phi", 0.5), "a length"),
        (("--span-x", 6000, "--span-y", 9000), "--phi or --flange"),
        (("--span-x", 6000, "--phi", 0.5), "--span-y"),
        (("--thickness", 250, "--aspect", 0.5), "lambda"),
    ],
)
def test_bad_input(bemvoid, flags, message):
    run = bemvoid("thickness", "--load", 3, *flags)
    assert (run.status, run.out) == (2, "")
    assert message in run.err


def test_it_loads_no_heavy_library_even_with_a_table(tmp_path):
    published_table().save(tmp_path / "table.json")
    loaded = modules_loaded_by(*SLAB, "--cover", 60, "--table", tmp_path / "table.json")
    assert not loaded & {"numba", "sympy", "matplotlib"}


def test_a_thin_flange_gets_a_warning_and_the_reader_is_sent_on_to_size(bemvoid):
    text = bemvoid(*SLAB, "--phi", 0.9).out
    assert "Warning: At phi = 0.900 each flange is only 10." in text
    assert "`bemvoid size`" in text


def test_a_table_of_spheres_sizes_with_their_weight_and_their_stiffness_both_ways(bemvoid):
    spheres = Table("converged", 0.9, (0.0, 0.8), {"k_y": (1.0, -0.25)}, shape="sphere")
    spheres.save("spheres.json")
    data = bemvoid(*SLAB, "--phi", 0.8, "--table", "spheres.json", "--json").json
    t, voided, share = data["exact_mm"], math.pi * 0.8**3 / (6 * 0.9**2), 1.5**4 / (1 + 1.5**4)
    load = 2.4e-6 * 9.80665 * t * (1 - voided) + 0.003
    assert share * load * 6000**4 / (384 * 0.8 * data["modulus_mpa"] * t**3 / 12) == pytest.approx(6000 / 4000)
    assert (data["shape"], "spheres" in data["table"]) == ("sphere", True)
    with pytest.raises(InputError, match="spheres"):
        voided_over_solid(0.5, table=spheres)


def test_an_altered_table_is_named_as_such(bemvoid):
    bemvoid("table", "--units", 3, "--out", "table.json")
    assert "3 units" in bemvoid(*SLAB, "--phi", 0.5, "--table", "table.json").out
