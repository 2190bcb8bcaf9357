"""`long-term` and `anchorage` read the file that `design` reads, and the other way round."""

from dataclasses import fields
from pathlib import Path

import pytest

from bemvoid.codes.companion_keys import COMPANION_KEYS
from bemvoid.companions import anchorage, long_term
from bemvoid.core.quantities import field_types
from bemvoid.inputs import read_model
from bemvoid.slab import Slab
from tests.companions.examples import example_path
from tests.support import DATA

SLAB = """
[slab]
name = "B2"
span_x = 5000
span_y = 7000
thickness = 180
[concrete]
strength = 24
[load]
imposed = 3
"""
PATCH = "[[patch_load]]\nx = [0, 5000]\ny = [0, 7000]\nload = 1\n"
EXTRAS = "live = 2\nbeta = 1\n[bars]\ncover = 50\narea = 900\n[target]\nspan_ratio = 300\n[long_term]\nfactor = 8\n"


@pytest.fixture
def run(bemvoid):
    def run(command, text):
        Path("slab.toml").write_text(text)
        return bemvoid(command, "slab.toml", "--json")

    return run


@pytest.mark.parametrize(("command", "source"), [("long-term", "by the paper's rule"), ("anchorage", "by the AIJ")])
def test_designs_example_is_read_and_the_modulus_is_accounted_for(bemvoid, run, command, source):
    data = bemvoid(command, example_path("design"), "--json").json
    assert data["modulus_source"].startswith(source)
    assert data["section"].startswith(read_model(example_path("design"), Slab).cell.description)
    given = run(command, SLAB.replace("[load]", "modulus = 25000\n[load]")).json
    assert (given["modulus_mpa"], given["modulus_source"]) == (25_000, "as given")


def test_each_method_takes_its_own_keys_and_the_shared_ones(tmp_path):
    (path := tmp_path / "slab.toml").write_text(SLAB + EXTRAS)
    panel, fixed, anchored = (read_model(path, model) for model in (Slab, long_term.FixedSlab, anchorage.AnchoredSlab))
    assert fixed.panel == anchored.panel == panel
    assert (fixed.load.live, fixed.load.finishes, fixed.load.beta) == pytest.approx((0.002, 0.001, 1))
    assert (fixed.target.span_ratio, fixed.bar_insets) == (300, panel.bars.covers)
    assert (anchored.bars.area, anchored.long_term.factor, anchored.bar_depths[0]) == (0.9, 8, 130)


def test_the_keys_that_design_passes_over_are_those_of_the_two_methods():
    def keys(model):
        tables = {name: kind for name, kind in field_types(model).items() if hasattr(kind, "__dataclass_fields__")}
        tables.pop("panel", None)
        own = {("slab", name) for name in field_types(model) if name not in (*tables, "panel")}
        return own | {(name, field.name) for name, kind in tables.items() for field in fields(kind)}

    theirs = (keys(long_term.FixedSlab) | keys(anchorage.AnchoredSlab)) - keys(Slab) - {("slab", "thickness_factor")}
    listed = {(table, key) for table, names in COMPANION_KEYS.items() for key in names or ()}
    assert {(table, key) for table, key in theirs if COMPANION_KEYS[table] is not None} == listed


def test_a_long_term_file_with_a_thickness_opens_in_the_other_commands(bemvoid):
    path = DATA / "faults" / "long_term_thick.toml"
    assert read_model(path, Slab).load.imposed == pytest.approx(0.0018 + 80 * 9.80665e-6)
    assert bemvoid("anchorage", path).status == 0


def test_from_python_the_methods_take_a_slab(tmp_path, run):
    (path := tmp_path / "panel.toml").write_text(SLAB)
    panel = read_model(path, Slab)
    assert long_term.predict_long_term(panel).plate.long_term == run("long-term", SLAB).json["plate_mm"]
    assert anchorage.anchorage_deflection(panel).fixed.deflection == run("anchorage", SLAB).json["deflection_mm"]


@pytest.mark.parametrize("command", ["long-term", "anchorage"])
def test_edges_that_the_method_does_not_describe_are_refused(run, command):
    refused = run(command, SLAB + '[edges]\ny_max = "simple"')
    assert refused.status == 2
    assert "y_min and y_max are clamped and simple" in refused.err


def test_between_free_edges_anchorage_has_a_strip_and_long_term_nothing(run):
    text = SLAB + '[edges]\ny_min = "free"\ny_max = "free"'
    assert run("anchorage", text).json["two_way"] is None
    assert "clamped on all four edges" in run("long-term", text).err


@pytest.mark.parametrize(("command", "key"), [("long-term", "plate_mm"), ("anchorage", "deflection_mm")])
def test_half_a_slab_and_a_patch_over_all_of_it_are_the_plain_slab(run, command, key):
    whole = run(command, SLAB).json[key]
    half = SLAB.replace("7000", "3500") + '[edges]\ny_max = "symmetry"'
    assert run(command, half).json[key] == pytest.approx(whole)
    patched = run(command, SLAB.replace("imposed = 3", "imposed = 2") + PATCH).json
    assert patched[key] == pytest.approx(whole, rel=1e-6)
    assert any("35 kN, are taken as a permanent 1 kN/m2" in warning for warning in patched["warnings"])


def test_a_misspelt_key_is_still_refused(run):
    assert "unknown key 'slump_facter'" in run("long-term", SLAB.replace("[load]", "slump_facter = 1\n[load]")).err
